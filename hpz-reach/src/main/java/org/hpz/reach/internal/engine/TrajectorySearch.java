package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

    /** The nominal work of these samples for each step, with the climbs from the nearest ones. */
    private static final long SAMPLING_WORK = 10_000;

    /** A flow's trajectories may be costly, so one call climbs with at most the work of the run so far, or with this. */
    private static final long LEAST_FLOW_WORK = 100_000_000;

    /** Fresh samples of a map get one part in so many of the work. Chaos has more peaks than any climb can leave. */
    private static final int SAMPLING_PARTS = 128;

    private final Job job;
    private final StepBounds bounds;
    private final Goal goal;
    private final Workers workers;
    private final InnerProof proof;
    private final Map<Integer, Falsifier> falsifiers = new HashMap<>();

    /** For each side, the steps at which its inner bound has been climbed. */
    private final BitSet[] climbed;

    TrajectorySearch(Job job, StepBounds bounds, Goal goal, Workers workers) {
        this.job = job;
        this.bounds = bounds;
        this.goal = goal;
        this.workers = workers;
        this.proof = new InnerProof(job, bounds, goal, workers);
        this.climbed = new BitSet[goal.boxesCount() ? bounds.outer().sides() : 0];
        Arrays.setAll(climbed, side -> new BitSet());
    }

    /** Returns a search for counterexamples to a monitor, for one thread. */
    public Falsifier newFalsifier(int monitor) {
        return new Falsifier(job.transition(), bounds.monitors().get(monitor).property(), job.budget());
    }

    /** Returns the least margin that the samples for a monitor and the climbs from them have kept; infinite if there was none. */
    public double leastMargin(int monitor) {
        Falsifier falsifier = falsifiers.get(monitor);
        return falsifier == null ? Double.POSITIVE_INFINITY : falsifier.leastMargin();
    }

    /** Searches locally: it climbs at the worst bounds, and samples for the open monitors. It takes the work of the run so far, and returns its own. */
    public long climb(long spent) {
        long work = falsify() + resample(spent);
        // Each group copies the inner boxes, which takes long for many states.
        int groups = climbed.length < 4 * GROUPS || workers.isExpired() ? 1 : GROUPS;
        InnerBoxes inner = bounds.inner();
        long allowed = job.model().isContinuous() ? Math.max(LEAST_FLOW_WORK, spent) / groups : Long.MAX_VALUE;
        List<InnerBoxes> copies = new ArrayList<>();
        List<Supplier<Long>> tasks = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            int from = climbed.length * group / groups;
            int to = climbed.length * (group + 1) / groups;
            InnerBoxes boxes = groups == 1 ? inner : inner.fork();
            copies.add(boxes);
            tasks.add(() -> {
                long done = 0;
                for (int side = from; side < to; side++) {
                    done += climb(boxes, side, allowed - done);
                }
                return done;
            });
        }
        for (long done : workers.run(tasks)) {
            work += done;
        }
        if (groups > 1) {
            copies.forEach(inner::merge);
        }
        return work + proof.keepUp(spent);
    }

    /** Samples for the boxes of a map. A bound that this moves is on another peak, so it may be climbed again. */
    private long resample(long spent) {
        if (!goal.boxesCount() || job.model().isContinuous() || workers.isExpired()) {
            return 0;
        }
        InnerBoxes inner = bounds.inner();
        InnerBoxes before = inner.fork();
        long work = inner.sampleFor(spent / SAMPLING_PARTS);
        for (int side = 0; side < climbed.length; side++) {
            for (int k = climbed[side].nextSetBit(0); k >= 0; k = climbed[side].nextSetBit(k + 1)) {
                climbed[side].set(k, Goal.attained(inner, k, side) <= Goal.attained(before, k, side));
            }
        }
        return work;
    }

    /** Makes the inner boxes fit to be shown, after a run with so much work. Those of a flow are only estimates before. */
    public void conclude(long spent) {
        proof.conclude(spent);
    }

    /** Climbs at the worst steps for as long as that helps. Where it does not, the outer bound is at fault. */
    private long climb(InnerBoxes boxes, int side, long allowed) {
        long work = 0;
        while (work < allowed && !workers.isExpired()) {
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
                break;
            }
            climbed[side].set(worst);
            work += boxes.improve(worst, side / 2, side % 2 == 1);
        }
        return work;
    }

    /** Samples for each open monitor, and returns the work done. That of a flow varies too much to be guessed. */
    private long falsify() {
        long work = 0;
        for (int monitor = 0; monitor < bounds.monitors().size(); monitor++) {
            if (goal.isOpen(monitor)) {
                Falsifier falsifier = falsifiers.computeIfAbsent(monitor, this::newFalsifier);
                long before = falsifier.work();
                Counterexample found = falsifier.sample(SAMPLES).orElse(null);
                if (found != null) {
                    bounds.refute(monitor, found);
                }
                work += job.model().isContinuous()
                        ? falsifier.work() - before
                        : SAMPLING_WORK * (bounds.lastStep() + 1);
            }
        }
        return work;
    }
}
