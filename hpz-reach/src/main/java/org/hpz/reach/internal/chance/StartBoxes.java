package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Answer;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;

/** Boxes that cover the initial states and parameters. Those are refined that may hold the least or the greatest chance. */
final class StartBoxes {
    private static final long NODES = 200;

    private static final class Start {
        final ChanceCell cell = new ChanceCell();
        final int fates;
        final boolean inhabited;

        /** The least value of each of the {@link Ramps} on the box. */
        final double[] least = new double[4];

        boolean critical = true;

        Start(List<Interval> box, int fates, boolean inhabited) {
            cell.box = box;
            this.fates = fates;
            this.inhabited = inhabited;
        }

        boolean isActive() {
            return critical && (fates & WatchedStep.PENDING) != 0;
        }
    }

    final List<Interval> hull;
    private final WatchedStep system;
    private final boolean exact;
    private List<Start> starts = new ArrayList<>();

    StartBoxes(WatchedStep system) {
        this.system = system;
        BoxCover cover = BoxCover.of(system.transition.model().initial());
        exact = cover.exact();
        cover.boxes().forEach(box -> add(box, List.of()));
        requireAny();
        hull = cover.hull();
    }

    private void requireAny() {
        if (starts.isEmpty()) {
            throw new InputException(
                    system.transition.model().source(), 0, "the initial set is empty, so there is no chance to bound");
        }
    }

    private void add(List<Interval> box, List<List<Interval>> choices) {
        Answer empty = exact
                ? Answer.NO
                : system.transition
                        .model()
                        .initialSet()
                        .intersect(Hpz.box(box))
                        .isEmpty(new BranchAndBound(), Budget.nodes(NODES));
        if (empty != Answer.YES) {
            Start start = new Start(box, system.fatesAtStart(box), empty == Answer.NO);
            start.cell.choices = choices;
            starts.add(start);
        }
    }

    int size() {
        return starts.size();
    }

    /** Returns the cells whose ramps the next round is to set. */
    List<ChanceCell> active() {
        List<ChanceCell> cells =
                starts.stream().filter(Start::isActive).map(start -> start.cell).toList();
        cells.forEach(cell -> cell.weight = 1.0 / cells.size());
        return cells;
    }

    /** Returns the four bounds of {@link Ramps} over all starts, after a round. */
    double[] bounds() {
        double[] bounds = {1, 1, 0, 0};
        for (Start start : starts) {
            double[][] ramps = start.cell.ramps;
            double[] radii =
                    start.cell.box().stream().mapToDouble(Interval::radius).toArray();
            for (int kind = 0; kind < 4; kind++) {
                int wanted = kind % 2 == 0 ? WatchedStep.HOLDS : WatchedStep.FAILS;
                if (start.fates == wanted) {
                    start.least[kind] = 1;
                } else if (start.isActive() && (start.fates & ~wanted) == WatchedStep.PENDING) {
                    double found = Ramps.least(ramps[kind % ramps.length], radii);
                    start.least[kind] = found > start.least[kind] ? Math.min(1, found) : start.least[kind];
                }
                bounds[kind] = kind < 2
                        ? Math.min(bounds[kind], start.least[kind])
                        : Math.max(bounds[kind], start.inhabited ? start.least[kind] : 0);
            }
        }
        return bounds;
    }

    /** Halves the boxes that keep the bounds apart by their own size, and returns whether there were any. */
    boolean split(double[] proved, double tolerance, double meanScore) {
        List<Start> old = starts;
        starts = new ArrayList<>();
        boolean changed = false;
        for (Start start : old) {
            Overtime.check();
            double gap = 1 - Math.min(start.least[0] + proved[3], start.least[1] + proved[2]);
            start.critical &= gap > 0.9 * tolerance;
            ChanceCell cell = start.cell;
            int side = start.critical ? BoxCover.widest(cell.box(), hull, system.relevant, 0) : -1;
            if (side >= 0 && (start.fates != WatchedStep.PENDING || !start.inhabited || isTooWide(start, meanScore))) {
                BoxCover.halves(cell.box(), side).forEach(half -> add(half, cell.choices));
                changed = true;
            } else {
                starts.add(start);
            }
        }
        requireAny();
        return changed;
    }

    private static boolean isTooWide(Start start, double meanScore) {
        double[][] ramps = start.cell.ramps;
        double tilt = Math.max(0, Ramps.height(ramps[0]) - start.least[0])
                + Math.max(0, Ramps.height(ramps[1]) - start.least[1]);
        double own = start.cell.loss + tilt;
        return own > 0.2 * Ramps.gap(ramps) && start.cell.weight * own > 0.5 * meanScore;
    }
}
