package org.hpz.core.internal.geometry;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hpz.core.Interval;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.polyhedra.PolyhedralSet;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;

/** The volume of a set, and its containment in another, from ever finer {@link Patchwork}s. */
public final class Measures {
    /** The most columns of a scan, which then takes some seconds. */
    private static final double MOST_COLUMNS = 2e7;

    private static final int FINEST = 1 << 22;
    private static final double FIRST_ERROR = 0.01;

    /** The columns along one coordinate, times the cells' error, at which both lose about as much. */
    private static final double COLUMNS_BY_ERROR = 0.6;

    private static final double LEAST_ERROR = 1e-8;

    /** The patchworks of sets that are intersected. */
    private static final class Overlay {
        private final List<Patchwork> layers;

        Overlay(List<List<Patchwork.Source>> conjuncts, List<Interval> frame) {
            layers = conjuncts.stream()
                    .map(sources -> new Patchwork(sources, frame))
                    .toList();
        }

        void refine(double share, Budget budget) {
            layers.forEach(layer -> layer.refine(share, budget));
        }

        List<List<Solid>> outer() {
            return layers.stream().map(Patchwork::outer).toList();
        }

        List<List<Solid>> inner() {
            return layers.stream().map(Patchwork::inner).toList();
        }
    }

    private Measures() {}

    /** Returns bounds of a set's volume, which are exact for polytopes that are few enough. */
    public static Interval volume(Subsets.Operand set, Supplier<List<Interval>> box, double tolerance, Budget budget) {
        // Fractions get half of the time, so that some is left for the cells.
        Budget half = Budget.time(budget.remaining().dividedBy(2)).cancelledWhen(budget::isExpired);
        Optional<Interval> exact = Overtime.attempt(
                half,
                () -> set.polyhedra().flatMap(known -> PolyhedralSet.unlessTooLarge(() -> Optional.of(known.volume()))),
                Optional.empty());
        return exact.orElseGet(() -> byCells(() -> set.conjuncts(budget), box.get(), tolerance, budget));
    }

    /** Returns bounds of the volume of a set within a box. They differ by the tolerance unless the budget or a limit ends the work. */
    private static Interval byCells(
            Supplier<List<List<Patchwork.Source>>> set, List<Interval> box, double tolerance, Budget budget) {
        Interval whole = volume(box);
        Interval[] share = {Interval.of(0, 1)};
        if (whole.upper() > 0 && whole.isBounded()) {
            attempt(budget, () -> narrow(new Overlay(set.get(), box), box.size(), share, tolerance, budget));
        }
        return whole.times(share[0]).intersect(Interval.NON_NEGATIVE);
    }

    private static Interval volume(List<Interval> box) {
        if (box.stream().anyMatch(side -> side.isEmpty() || side.isPoint())) {
            return Interval.ZERO;
        }
        Interval whole = Interval.ONE;
        for (Interval side : box) {
            whole = whole.times(
                    side.isBounded()
                            ? Interval.point(side.upper()).minus(Interval.point(side.lower()))
                            : Interval.NON_NEGATIVE);
        }
        return whole;
    }

    private static void narrow(Overlay cells, int dimension, Interval[] share, double tolerance, Budget budget) {
        double error = FIRST_ERROR;
        for (int last = 0; resolution(error, dimension) > last && error > LEAST_ERROR; ) {
            last = resolution(error, dimension);
            cells.refine(error, budget);
            share[0] =
                    share[0].intersect(new ColumnScan(cells.outer(), cells.inner(), dimension, last, budget).share());
            double gap = share[0].width();
            if (gap <= tolerance * share[0].lower()) {
                return;
            }
            error *= Math.max(0.125, Math.min(0.5, 0.9 * tolerance * share[0].lower() / gap));
        }
    }

    /** Returns bounds of the volume of a set's convex hull. The box must hold the set. */
    public static Interval hullVolume(Subsets.Operand set, List<Interval> box, double tolerance, Budget budget) {
        Interval[] volume = {Interval.ZERO.hull(volume(box))};
        if (volume[0].upper() > 0 && volume[0].isBounded()) {
            attempt(budget, () -> {
                Patchwork cells = new Patchwork(set.sources(budget), box);
                for (double error = FIRST_ERROR;
                        volume[0].width() > tolerance * volume[0].lower() && error > LEAST_ERROR;
                        error /= 3) {
                    cells.refine(error, budget);
                    volume[0] = volume[0].intersect(cells.hullVolume());
                }
            });
        }
        return volume[0];
    }

    private static int resolution(double error, int dimension) {
        double most = dimension == 1 ? FINEST : Math.pow(MOST_COLUMNS, 1.0 / (dimension - 1));
        return Math.min(
                Integer.highestOneBit((int) Math.min(FINEST, most)),
                2 * Integer.highestOneBit((int) Math.min(FINEST, COLUMNS_BY_ERROR / error)));
    }

    /** Returns whether a set, which a box holds, is shown to lie within another. That needs room between their boundaries. */
    static boolean isWithin(
            Supplier<List<List<Patchwork.Source>>> set,
            Supplier<List<List<Patchwork.Source>>> other,
            List<Interval> box,
            Budget budget) {
        double size = box.stream()
                .mapToDouble(side -> Math.max(side.width(), 1e-6 * side.magnitude()))
                .max()
                .orElse(0);
        List<Interval> frame = box.stream()
                .map(side -> side.plus(Interval.around(0, 0.01 * (side.isPoint() ? size + 1e-6 : side.width()))))
                .toList();
        boolean[] covered = {false};
        if (frame.stream().allMatch(Interval::isBounded)) {
            attempt(budget, () -> {
                Overlay mine = new Overlay(set.get(), frame);
                Overlay theirs = new Overlay(other.get(), frame);
                int last = 0;
                for (double error = FIRST_ERROR;
                        !covered[0] && resolution(error, frame.size()) > last && error > 1e-5;
                        error /= 4) {
                    last = resolution(error, frame.size());
                    mine.refine(error, budget);
                    theirs.refine(error, budget);
                    covered[0] = new ColumnScan(mine.outer(), theirs.inner(), frame.size(), last, budget).isCovered();
                }
            });
        }
        return covered[0];
    }

    private static void attempt(Budget budget, Runnable work) {
        try {
            Overtime.attempt(budget, work);
        } catch (TooLargeException ignored) {
            // What was shown before stands.
        }
    }
}
