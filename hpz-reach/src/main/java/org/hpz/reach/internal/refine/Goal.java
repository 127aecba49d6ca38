package org.hpz.reach.internal.refine;

import java.util.List;
import java.util.function.Consumer;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.trajectory.Hint;
import org.jspecify.annotations.Nullable;

/**
 * What refinement is for. A goal has some entries at each step, each an upper bound that should come down. The first are
 * -x and x for each state x.
 *
 * <p>A goal changes only between batches of runs, so that these may read it from any thread.
 */
interface Goal {
    /** Returns the number of entries at each step. */
    int entries();

    /** Returns by how much a bound is too high, as a share of something comparable between entries. */
    double excess(int k, int entry, double bound);

    /** Returns how much is allowed before any excess begins, in the same units. */
    double allowance();

    /** Returns whether it matters that the model might be in error at a step. */
    boolean mindsDoubt(int k);

    /** Returns whether bounds of the whole initial set are good enough together, even if some are too high alone. */
    boolean isMetBy(double[] bounds, int width);

    /**
     * Works on the other side of the gap: it looks for trajectories where these bounds are too high.
     *
     * @param work about the nanoseconds to spend on a global search, beside a quick local one
     */
    void pursue(double[] bounds, int width, long work);

    /** Returns the number of trajectories that a global search can follow for some work. */
    static int population(long work, int steps) {
        return (int) Math.max(100, Math.min(20_000, work / 2000 / steps));
    }

    /** Stops asking for an entry that refinement cannot help. Returns whether the others are still worth the work. */
    boolean giveUp(int entry);

    /** Returns the observer of one run. */
    Watch watch(LeafRules rules);

    /** Observes one run of a piece, on one thread. */
    interface Watch {
        /**
         * Lowers the entries of a step to what its leaves show.
         *
         * @param bounds holds what was known before, from {@code offset} on
         * @return the leaf behind the worst excess, if there is one
         */
        @Nullable
        Culprit observe(int k, List<Leaf> leaves, double[] bounds, int offset, Consumer<Doubt> doubts);

        /** Looks near a hint for a trajectory that shows an error in the model at step k. */
        void check(int k, Hint hint);

        /** Ends the run, still on its thread. */
        void finish();

        /** Hands what the run found to the goal, between batches. */
        void report();
    }

    /**
     * A leaf that sticks out.
     *
     * @param hopeless whether it is so dominated by errors that following it further would tell nothing
     */
    record Culprit(Leaf leaf, double excess, boolean hopeless) {}
}
