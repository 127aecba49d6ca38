package org.hpz.reach.spi;

import org.hpz.core.Hpz;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Reduction;
import org.hpz.reach.Model;
import org.hpz.reach.Post;

/** What an {@link Engine} is asked, and where it answers. One thread uses it. Only this library implements it. */
public interface ReachTask {
    /**
     * Returns the model, whose steps are those to be covered. A question may have changed the user's model, as by adding a
     * state that remembers an arrival.
     */
    Model model();

    /** Returns what expires when the run is stopped. */
    Budget budget();

    /**
     * Returns the model's step, with the chosen solver, enclosure and reduction. Unlike {@link Post#of}, it may leave out
     * what follows a state that no trajectory takes, such as a counter between two whole numbers.
     */
    Post post();

    /** Returns the chosen solver. */
    EmptinessSolver solver();

    /** Returns the chosen reduction. */
    Reduction reduction();

    /**
     * Takes a set that holds every state of step k, followed by the unknown parameters. Of several sets for a step, each
     * bound is the best of all.
     *
     * <p>This also takes the step from the set, to see whether the model may be in error on it. Asking {@link #post} for that
     * step next costs little more.
     *
     * @return whether it is worth going on from this set, which it is not if that is unbounded or the work is used up
     * @throws IllegalArgumentException if there is no such step, or the set has another dimension than the initial set
     */
    boolean report(int k, Hpz set);

    /** Returns whether better sets would be of no use: the tolerance is met, all is decided, or the run is stopped. */
    boolean isDone();
}
