package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.hpz.reach.internal.work.Workers;

/** Works on the inner side of the gap: it looks for trajectories where the outer bounds miss the goal. */
public final class TrajectorySearch {
    /** Many states are climbed in this many independent groups, which threads can share. */
    private static final int GROUPS = 8;

    /** The trajectories that each call samples for an open monitor. */
    private static final int SAMPLES = 32;

    /** The nominal work of one step of one member of a beam, with its trials of inputs and its thinning. */
    private static final long MEMBER_WORK = 2000;

    /** The nominal work of one step of a climb, which simulates some tens of times. */
    private static final long CLIMB_WORK = 2000;

    /** A smaller beam finds no more than the first samples, and a larger one outgrows the caches. */
    private static final int LEAST_POPULATION = 100;

    private static final int MOST_POPULATION = 20_000;

    private final Job job;
    private final StepBounds bounds;
    private final Goal goal;
    private final Workers workers;
    private final Map<Integer, Falsifier> falsifiers = new HashMap<>();

    /** For each side, the steps at which its inner bound has been climbed. */
    private final BitSet[] climbed;

    TrajectorySearch(Job job, StepBounds bounds, Goal goal, Workers workers) {
        this.job = job;
        this.bounds = bounds;
        this.goal = goal;
        this.workers = workers;
        this.climbed = new BitSet[goal.boxesCount() ? bounds.outer().sides() : 0];
        Arrays.setAll(climbed, side -> new BitSet());
    }

    Falsifier newFalsifier(int monitor) {
        return new Falsifier(job.transition(), bounds.monitors().get(monitor).property(), job.budget());
    }

    /** Searches locally: it climbs at the worst bounds, and samples for the open monitors. Returns the work done. */
    public long climb() {
        long climbs = falsify(falsifier -> falsifier.sample(SAMPLES));
        // Each group copies the inner boxes, which takes long for many states.
        int groups = climbed.length < 4 * GROUPS || workers.isExpired() ? 1 : GROUPS;
        int before = climbs();
        InnerBoxes inner = bounds.inner();
        List<Supplier<InnerBoxes>> tasks = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            int from = climbed.length * group / groups;
            int to = climbed.length * (group + 1) / groups;
            tasks.add(() -> {
                InnerBoxes boxes = groups == 1 ? inner : inner.fork();
                for (int side = from; side < to; side++) {
                    climb(boxes, side);
                }
                return boxes;
            });
        }
        for (InnerBoxes found : workers.run(tasks)) {
            if (groups > 1) {
                inner.merge(found);
            }
        }
        return (climbs + climbs() - before) * CLIMB_WORK * (bounds.lastStep() + 1);
    }

    private int climbs() {
        return Arrays.stream(climbed).mapToInt(BitSet::cardinality).sum();
    }

    /** Climbs at the worst steps for as long as that helps. Where it does not, the outer bound is at fault. */
    private void climb(InnerBoxes boxes, int side) {
        while (!workers.isExpired()) {
            int worst = -1;
            double most = 0;
            for (int k = 0; k <= bounds.lastStep(); k++) {
                double excess = goal.sideExcess(boxes, k, side, bounds.outer().get(k, side));
                if (excess >= most && excess > 0 && Double.isFinite(excess)) {
                    worst = k;
                    most = excess;
                }
            }
            if (worst < 0 || climbed[side].get(worst)) {
                return;
            }
            climbed[side].set(worst);
            boxes.improve(worst, side / 2, side % 2 == 1);
        }
    }

    /** Searches globally, with a beam that takes about so much work, and climbs anew. Returns the work done. */
    public long beam(long work) {
        long each = MEMBER_WORK * (bounds.lastStep() + 1);
        int population = (int) Math.max(LEAST_POPULATION, Math.min(MOST_POPULATION, work / each));
        long beams = falsify(falsifier -> falsifier.explore(population));
        if (goal.boxesCount()) {
            bounds.inner().explore(population);
            beams++;
        }
        Arrays.stream(climbed).forEach(BitSet::clear);
        return beams * population * each + climb();
    }

    /** Tries a search on each open monitor, and returns their number. */
    private int falsify(Function<Falsifier, Optional<Counterexample>> search) {
        int tried = 0;
        for (int monitor = 0; monitor < bounds.monitors().size(); monitor++) {
            if (goal.isOpen(monitor)) {
                tried++;
                Counterexample found = search.apply(falsifiers.computeIfAbsent(monitor, this::newFalsifier))
                        .orElse(null);
                if (found != null) {
                    bounds.refute(monitor, found);
                }
            }
        }
        return tried;
    }
}
