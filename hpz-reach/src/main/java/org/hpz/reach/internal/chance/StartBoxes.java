package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.jspecify.annotations.Nullable;

/** Boxes that cover the initial states and parameters. Those are refined that may hold the least or the greatest chance. */
final class StartBoxes {
    private static final long NODES = 200;

    private static final class Start {
        final ChanceCell cell = new ChanceCell();
        final CoverBox part;
        final int fates;

        /** Whether the box is proved to hold a start. */
        boolean inhabited;

        /** A point near which no start has been looked for yet, if the box seems to hold one. */
        @Nullable
        List<Double> witness;

        /** For each kind of {@link Ramps}, a chance that all starts in the box have, or for the last two that some start has. */
        final double[] least = new double[4];

        boolean critical = true;

        Start(CoverBox part, int fates) {
            this.part = part;
            cell.box = part.box;
            this.fates = fates;
            inhabited = part.isInhabited();
        }

        /** Returns how far this may keep a bound from the least or the greatest chance, given the bounds over all starts. */
        double gap(double[] proved) {
            return 1 - Math.min(least[0] + proved[3], least[1] + proved[2]);
        }

        boolean isActive() {
            return critical && (fates & Watch.PENDING) != 0;
        }
    }

    final double[] hull;
    private final WatchedStep system;
    private final boolean exact;
    private List<Start> starts = new ArrayList<>();
    private @Nullable StartFinder finder;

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

    private void add(CoverBox part, List<double[]> choices) {
        Start start = new Start(part, system.monitor.fatesAtStart(part.box));
        start.cell.choices = choices;
        if (!exact) {
            Hpz inside = system.transition.model().initialSet().intersect(Hpz.box(FlatBox.sides(part.box)));
            Emptiness answer = new BranchAndBound().check(inside, Budget.nodes(NODES));
            if (answer instanceof Emptiness.Empty) {
                return;
            }
            start.witness =
                    answer instanceof Emptiness.NonEmpty found ? found.witness().point() : null;
        }
        starts.add(start);
    }

    /** Returns true only if a box holds a start. It searches for one at most once. */
    private boolean isInhabited(Start start) {
        if (!start.inhabited && start.witness != null) {
            finder = finder != null
                    ? finder
                    : new StartFinder(system.transition.model().initial(), hull);
            start.inhabited = finder.findsIn(start.part.box, start.witness);
            start.witness = null;
        }
        return start.inhabited;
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

    /** Returns the four bounds of {@link Ramps} over all starts, after a round, given those before it. */
    double[] bounds(double[] proved) {
        for (Start start : starts) {
            double[][] ramps = start.cell.ramps;
            double[] radii = new double[system.carried];
            Arrays.setAll(radii, i -> FlatBox.radius(start.cell.box(), i));
            for (int kind = 0; kind < 4; kind++) {
                int wanted = Ramps.fate(kind);
                if (start.fates == wanted) {
                    start.least[kind] = 1;
                } else if (start.isActive() && (start.fates & ~wanted) == Watch.PENDING) {
                    double[] ramp = ramps[kind % ramps.length];
                    boolean free = kind >= 2 && start.part.isInhabited() && start.fates == Watch.PENDING;
                    double found = free ? Ramps.greatest(ramp, start.part, radii) : Ramps.least(ramp, radii);
                    start.least[kind] = found > start.least[kind] ? Math.min(1, found) : start.least[kind];
                }
            }
        }
        return new double[] {least(0), least(1), attained(2, proved[2]), attained(3, proved[3])};
    }

    private double least(int kind) {
        return starts.stream().mapToDouble(start -> start.least[kind]).min().orElseThrow();
    }

    /** Returns the greatest chance that some start is proved to have. The best boxes are searched first. */
    private double attained(int kind, double known) {
        List<Start> better = starts.stream()
                .filter(start -> start.least[kind] > known)
                .sorted(Comparator.comparingDouble(start -> -start.least[kind]))
                .toList();
        for (Start start : better) {
            Overtime.check();
            if (isInhabited(start)) {
                return start.least[kind];
            }
        }
        return known;
    }

    /** Scales each box's losses down to its gap. One that straddles a jump loses much, but may be as good as its worst point. */
    void limitLosses(double[] proved) {
        for (Start start : starts) {
            double[] losses = start.cell.losses;
            double share = Math.max(0, start.gap(proved)) / ChanceLayer.sum(losses);
            if (share < 1) {
                Arrays.setAll(losses, i -> share * losses[i]);
            }
        }
    }

    /** Halves the boxes that keep the bounds apart by their own size, and returns whether there were any. */
    boolean split(double[] proved, double tolerance, double threshold) {
        List<Start> old = starts;
        starts = new ArrayList<>();
        boolean changed = false;
        for (Start start : old) {
            Overtime.check();
            start.critical &= start.gap(proved) > 0.9 * tolerance;
            int side = start.critical ? side(start, start.gap(proved), threshold) : -1;
            if (side >= 0) {
                add(start.part.half(side, 0), start.cell.choices);
                add(start.part.half(side, 1), start.cell.choices);
                changed = true;
            } else {
                starts.add(start);
            }
        }
        requireAny();
        return changed;
    }

    /** Returns the side to halve, or -1. */
    private int side(Start start, double gap, double threshold) {
        ChanceCell cell = start.cell;
        double[] box = cell.box();
        boolean bounded =
                start.fates == Watch.PENDING && (start.inhabited || start.witness != null) && cell.ramps.length > 0;
        double[] gains = new double[box.length / 2];
        for (int i = 0; i < gains.length; i++) {
            if (system.influences.relevant.get(i) && FlatBox.hasLengthIn(box, hull, i)) {
                double size = FlatBox.width(box, i) / FlatBox.width(hull, i);
                double tilt = bounded
                        ? (Math.abs(cell.ramps[0][i]) + Math.abs(cell.ramps[1][i])) * FlatBox.radius(box, i)
                        : 0;
                gains[i] = bounded ? cell.losses[i] + tilt : size;
            }
        }
        double own = ChanceLayer.sum(gains);
        boolean wide = !bounded || (own > 0.2 * Math.min(gap, Ramps.gap(cell.ramps)) && cell.weight * own > threshold);
        return own > 0 && wide ? ChanceLayer.greatest(gains) : -1;
    }
}
