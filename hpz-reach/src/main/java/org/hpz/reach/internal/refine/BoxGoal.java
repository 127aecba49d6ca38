package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.hpz.reach.internal.work.Workers;

/** The goal of {@code reach}: every step's box within the tolerance of the values that trajectories take. */
final class BoxGoal implements Goal {
    /** Each side may use just under half of the tolerance. */
    private static final double SIDE_SHARE = 0.495;

    /** The inner boxes are pursued in this many independent groups of states. */
    private static final int GROUPS = 8;

    final InnerBoxes inner;
    final int states;
    private final double tolerance;
    private final Workers workers;

    /** The entries whose inner bound has been climbed, for each side of each state. */
    private final BitSet[] climbed;

    BoxGoal(InnerBoxes inner, int states, double tolerance, Workers workers) {
        this.inner = inner;
        this.states = states;
        this.tolerance = tolerance;
        this.workers = workers;
        this.climbed = new BitSet[2 * states];
        for (int entry = 0; entry < climbed.length; entry++) {
            climbed[entry] = new BitSet();
        }
    }

    @Override
    public int entries() {
        return 2 * states;
    }

    /** Returns the share of the inner width by which one side may stick out. */
    @Override
    public double allowance() {
        return SIDE_SHARE * tolerance;
    }

    /** Returns the most that an entry was seen to be, or minus infinity. */
    static double attained(InnerBoxes boxes, int k, int entry) {
        return entry % 2 == 0 ? -boxes.lower(k, entry / 2) : boxes.upper(k, entry / 2);
    }

    /** Returns the width that an entry's excess is measured against. */
    static double width(InnerBoxes boxes, int k, int entry) {
        int state = entry / 2;
        return Math.max(boxes.upper(k, state) - boxes.lower(k, state), Gaps.leastWidth(boxes.magnitude(state)));
    }

    @Override
    public double excess(int k, int entry, double bound) {
        return excess(inner, k, entry, bound);
    }

    double excess(InnerBoxes boxes, int k, int entry, double bound) {
        if (bound == Double.NEGATIVE_INFINITY) {
            return -1;
        }
        return (bound - attained(boxes, k, entry)) / width(boxes, k, entry) - allowance();
    }

    @Override
    public boolean mindsDoubt(int k) {
        return true;
    }

    @Override
    public boolean isMetBy(double[] bounds, int width) {
        for (int k = 0; k < bounds.length / width; k++) {
            for (int entry = 0; entry < entries(); entry += 2) {
                int at = k * width + entry;
                if (!(excess(k, entry, bounds[at]) + excess(k, entry + 1, bounds[at + 1]) <= 0)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void pursue(double[] bounds, int width, long work) {
        for (int entry = 0; entry < climbed.length && work > 0; entry++) {
            climbed[entry].clear();
        }
        if (work > 0) {
            inner.explore(Goal.population(work, bounds.length / width));
        }
        int groups = states < 2 * GROUPS ? 1 : GROUPS;
        List<Supplier<InnerBoxes>> tasks = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            int from = entries() * group / groups;
            int to = entries() * (group + 1) / groups;
            tasks.add(() -> {
                InnerBoxes boxes = groups == 1 ? inner : inner.fork();
                for (int entry = from; entry < to; entry++) {
                    climb(boxes, entry, bounds, width);
                }
                return boxes;
            });
        }
        for (InnerBoxes found : workers.run(tasks)) {
            if (groups > 1) {
                inner.merge(found);
            }
        }
    }

    /** Climbs at the worst steps for as long as that helps. Where it does not, the outer bound is at fault. */
    private void climb(InnerBoxes boxes, int entry, double[] bounds, int width) {
        while (!workers.isExpired()) {
            int worst = -1;
            double most = 0;
            for (int k = 0; k < bounds.length / width; k++) {
                double excess = excess(boxes, k, entry, bounds[k * width + entry]);
                if (excess >= most && excess > 0 && Double.isFinite(excess)) {
                    worst = k;
                    most = excess;
                }
            }
            if (worst < 0 || climbed[entry].get(worst)) {
                return;
            }
            climbed[entry].set(worst);
            boxes.improve(worst, entry / 2, entry % 2 == 1);
        }
    }

    @Override
    public boolean giveUp(int entry) {
        return false;
    }

    @Override
    public BoxWatch watch(LeafRules rules) {
        return new BoxWatch(this, rules);
    }
}
