package org.hpz.reach.internal.engine;

import java.util.Arrays;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.hpz.reach.internal.work.Workers;

/** Decides when and how closely the estimated inner boxes of a flow are validated. In discrete time it does nothing. */
final class InnerProof {
    /** An estimate is refuted once it lies beyond an outer bound by this share of the tolerance. */
    private static final double REFUTING = 0.25;

    /** Inner bounds may lose the room that outer ones leave, and always this share of the tolerance, for the estimates' error. */
    private static final double LEAST_OF_TOLERANCE = 1e-3;

    /** Each side may lose this share of the room. */
    private static final double OF_ROOM = 0.499;

    /** Where the tolerance is missed anyway, it may lose this share of the gap, up to the share {@link #OF_WIDTH} of the width. */
    private static final double OF_GAP = 0.02;

    private static final double OF_WIDTH = 0.01;

    /** Verdicts do not rest on the inner boxes, which may then lose this share of their width, and get one batch of trajectories. */
    private static final double FOR_MONITORS = 0.25;

    /** Once a run has done this much work it may meet its timeout, so it validates as it goes, with this share of its work. */
    private static final long LONG_RUN = 100_000_000;

    private static final double INTERIM_SHARE = 0.1;

    /** The last validation may take as much work as the run before it, and at least this. */
    private static final long LEAST_WORK = 10_000_000_000L;

    private final Job job;
    private final InnerBoxes inner;
    private final BoundTable outer;
    private final Goal goal;
    private final Workers workers;

    InnerProof(Job job, StepBounds bounds, Goal goal, Workers workers) {
        this.job = job;
        this.inner = bounds.inner();
        this.outer = bounds.outer();
        this.goal = goal;
        this.workers = workers;
    }

    /**
     * Validates what a run that has done so much work should not wait with, and returns the work done. Estimates that the outer
     * bounds refute, as where a short pulse was stepped over, would keep the goal out of reach, so they are dropped for good.
     */
    long keepUp(long spent) {
        if (!inner.isEstimated() || !goal.boxesCount()) {
            return 0;
        }
        if (isRefuted()) {
            long work = validate(Math.max(1, spent), job.budget());
            inner.keepProved();
            return work;
        }
        return spent < LONG_RUN ? 0 : validate((long) (INTERIM_SHARE * spent), job.budget());
    }

    /** Replaces the estimates by proved bounds. It gets a moment for that even if the time is up. */
    void conclude(long spent) {
        if (inner.isEstimated()) {
            validate(goal.boxesCount() ? Math.max(LEAST_WORK, spent) : 1, Overtime.withGrace(job.budget()));
            inner.keepProved();
        }
    }

    private boolean isRefuted() {
        for (int k = 0; k <= outer.lastStep(); k++) {
            for (int side = 0; side < outer.sides(); side++) {
                double scale = goal.scale(inner, k, side);
                if (Goal.attained(inner, k, side) - outer.get(k, side) > REFUTING * job.tolerance() * scale) {
                    return true;
                }
            }
        }
        return false;
    }

    private long validate(long work, Budget budget) {
        double[] floors = new double[outer.sides() / 2];
        Arrays.setAll(floors, this::keptFloor);
        return inner.validate((k, entry) -> leeway(k, entry, floors), work, workers, budget);
    }

    private double width(int k, int entry) {
        return inner.upper(k, entry) - inner.lower(k, entry);
    }

    private double gap(int k, int entry) {
        return outer.upperBound(k, entry) - outer.lowerBound(k, entry) - width(k, entry);
    }

    /**
     * Narrow steps are measured against a share of an entry's greatest width, which falls with what that loses. Returns the least that
     * this floor may become: halfway down to what those steps need.
     */
    private double keptFloor(int entry) {
        double floor = 0;
        for (int k = 0; k <= outer.lastStep(); k++) {
            floor = Math.max(floor, Gaps.LEAST_OF_GREATEST * width(k, entry));
        }
        double needed = 0;
        for (int k = 0; k <= outer.lastStep(); k++) {
            needed = width(k, entry) < floor ? Math.max(needed, gap(k, entry) / job.tolerance()) : needed;
        }
        return needed < floor ? (needed + floor) / 2 : floor;
    }

    private double leeway(int k, int entry, double[] floors) {
        double scale = goal.scale(inner, k, 2 * entry);
        double width = width(k, entry);
        // A single value is shown only if it is sharp.
        double most = width <= 0 && scale <= Gaps.leastWidth(inner.magnitude(entry))
                ? InnerBoxes.SHARP * inner.magnitude(entry) / 2
                : Double.POSITIVE_INFINITY;
        if (!goal.boxesCount()) {
            return Math.min(most, FOR_MONITORS * scale);
        }
        double tolerance = job.tolerance();
        double gap = gap(k, entry);
        double measure = Math.max(Goal.width(inner, k, 2 * entry), floors[entry]);
        if (Gaps.LEAST_OF_GREATEST * width >= floors[entry]) {
            most = Math.min(most, (width - floors[entry] / Gaps.LEAST_OF_GREATEST) / 2);
        }
        // What the inner bounds lose adds to the gap, and takes from the width that it is measured against.
        double room = (tolerance * measure - Math.max(0, gap)) / (1 + tolerance);
        double leeway = Math.min(most, room >= 0 ? OF_ROOM * room : Math.min(OF_WIDTH * scale, OF_GAP * gap));
        double least = LEAST_OF_TOLERANCE * tolerance * scale / (1 + tolerance);
        return leeway > least ? leeway : least;
    }
}
