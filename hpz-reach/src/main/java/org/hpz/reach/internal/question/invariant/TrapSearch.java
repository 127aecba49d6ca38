package org.hpz.reach.internal.question.invariant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/** Looks for a trap around given states, harder in each round: first among boxes, then among sets of cells. */
public final class TrapSearch {
    /** The numbers of steps between two roundings to cells. More steps lose less, but not where the system stretches. */
    private static final int[] PERIODS = {1, 16, 4, 64};

    /** A single point already touches up to 2 to this power of cells. */
    private static final int MAX_DIMENSION = 12;

    private static final int COARSEST = 8;
    private static final int FINEST = 1 << 14;
    /** The steps of cells that each period gets in the first round, which is about a tenth of a second. Each round triples it. */
    private static final int FIRST_WORK = 15_000;

    /** An image that is this many extents away from all simulations has run away. */
    private static final double FENCE = 16;

    private final Job job;

    /** For each period, the coarsest grid that has not leaked yet. */
    private final int[] resolutions = new int[PERIODS.length];

    public TrapSearch(Job job) {
        this.job = job;

        Arrays.fill(resolutions, COARSEST);
    }

    public static @Nullable Trap amongBoxes(List<Footprint> seeds, TimeInvariantSystem system, int round) {
        int steps = 200 << Math.min(6, 2 * round);
        int leaves = 6 << Math.min(4, round);
        List<BoxTrap.Attempt> attempts = new ArrayList<>();
        attempts.add(new BoxTrap.Attempt(steps, 0, false, leaves));
        attempts.add(new BoxTrap.Attempt(steps / 2, 0, true, leaves));
        if (round > 0) {
            attempts.add(new BoxTrap.Attempt(100 + 50 * round, round + 1, false, 4));
        }
        for (BoxTrap.Attempt attempt : attempts) {
            Trap trap = BoxTrap.around(seeds, system, attempt);
            if (trap != null) {
                return trap;
            }
        }
        return null;
    }

    /** Lays grids over the seeds and the box in which trajectories are expected. */
    public @Nullable Trap amongCells(
            List<Footprint> seeds, TimeInvariantSystem system, List<Interval> expected, int round) {
        List<Interval> all = seeds.stream().map(Footprint::box).reduce(expected, Boxes::hull);
        List<Interval> extent = system.project(Footprint.of(all)).box();
        if (!Boxes.isBounded(extent) || extent.size() - system.ignored().size() > MAX_DIMENSION) {
            return null;
        }
        List<Interval> fence = extent.stream()
                .map(side -> side.plus(Interval.around(0, FENCE * Math.max(side.width(), Boxes.isThin(side) ? 1 : 0))))
                .toList();
        List<Interval> limits = new ArrayList<>();
        for (int i = 0; i < extent.size(); i++) {
            limits.add(i < job.model().states().size() ? Interval.ENTIRE : extent.get(i));
        }
        long[] work = new long[PERIODS.length];
        Arrays.fill(work, (long) (FIRST_WORK * Math.pow(3, round)));
        for (int resolution = COARSEST; resolution <= FINEST; resolution *= 2) {
            for (int i = 0; i < PERIODS.length && !system.isExpired(); i++) {
                if (work[i] > 0 && resolutions[i] == resolution) {
                    CellTrap trap = new CellTrap(
                            system,
                            new TrapCells(job.transition(), system.algebra(), extent, limits, resolution),
                            PERIODS[i],
                            fence);
                    switch (close(trap, seeds, work[i])) {
                        case CLOSED -> {
                            return trap;
                        }
                        case LEAKS -> {
                            resolutions[i] *= 2;
                            work[i] -= trap.work();
                        }
                        case EXHAUSTED -> work[i] = 0;
                    }
                }
            }
        }
        return null;
    }

    private CellTrap.End close(CellTrap trap, List<Footprint> seeds, long work) {
        try (Workers workers = new Workers(job.threads(), job.budget())) {
            return trap.close(seeds, work, workers);
        }
    }
}
