package org.hpz.reach.internal.engine;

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
        return inner.validate(this::leeway, work, workers, budget);
    }

    private double leeway(int k, int entry) {
        double scale = goal.scale(inner, k, 2 * entry);
        if (!goal.boxesCount()) {
            return FOR_MONITORS * scale;
        }
        double tolerance = job.tolerance();
        double gap = outer.upperBound(k, entry)
                - outer.lowerBound(k, entry)
                - (inner.upper(k, entry) - inner.lower(k, entry));
        double allowed = tolerance * scale / (1 + tolerance);
        double leeway =
                gap <= tolerance * scale ? (allowed - Math.max(0, gap)) / 2 : Math.min(OF_WIDTH * scale, OF_GAP * gap);
        if (inner.upper(k, entry) - inner.lower(k, entry) <= 0 && scale <= Gaps.leastWidth(inner.magnitude(entry))) {
            // A single value is shown only if it is sharp.
            leeway = Math.min(leeway, InnerBoxes.SHARP * inner.magnitude(entry) / 2);
        }
        return leeway > LEAST_OF_TOLERANCE * allowed ? leeway : LEAST_OF_TOLERANCE * allowed;
    }
}
