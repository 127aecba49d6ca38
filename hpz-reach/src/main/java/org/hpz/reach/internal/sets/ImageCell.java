package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.FactorRestriction;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Witness;

/** The points of a {@link BasePart} whose factors lie in a box, and an enclosure of what the stage makes of them. */
final class ImageCell {
    /** The nodes that a solver gets for one cell. Splitting the cell helps more than searching on. */
    static final long NODES = 1_000;

    private static final double LEAST_WIDTH = 0x1p-46;

    /** No factor is split more than this many times as finely as another, since a trial may mislead. */
    private static final double MAX_ASPECT = 0x1p12;

    /** The widest factor is split unless another leaves this many times less; following every small gain makes slivers. */
    private static final double CLEAR_GAIN = 1.25;

    private static final double ZOOM = 1.0 / 32;
    private static final int MAX_ZOOMS = 8;

    private final BasePart source;
    private final Map<Factor, Interval> box;
    private final Part base;
    private final Enclosing enclosing;
    private final List<Part> parts;

    ImageCell(BasePart source, Map<Factor, Interval> box) {
        this.source = source;
        this.box = box;
        this.base = box.isEmpty() ? source.part() : FactorRestriction.restrict(source.part(), box);
        this.enclosing = new Enclosing(source.enclosure());
        this.parts = source.set().enclose(base, enclosing);
    }

    /** Returns parts that hold the cell's points. */
    List<Part> parts() {
        return parts;
    }

    /** Returns the points of the base. */
    Part base() {
        return base;
    }

    /** Returns how much of the enclosure may be slack, as a share of the whole set's size. */
    double roughness() {
        return enclosing.roughness(source.scales());
    }

    /** Returns whether halves can tell more than the whole. On a jump they can even if the enclosure is exact. */
    boolean isSplittable() {
        return (roughness() > Scales.ROUNDING || enclosing.isCoarse() || enclosing.isForked())
                && widest() > LEAST_WIDTH;
    }

    /** Returns the halves along the factor that leaves the least roughness. */
    List<ImageCell> halves() {
        List<ImageCell> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        double bestWidth = 0;
        double narrowest = Math.max(LEAST_WIDTH, widest() / MAX_ASPECT);
        for (Factor factor : source.factors()) {
            Interval side = side(factor);
            if (side.width() > narrowest) {
                double middle = side.midpoint();
                List<ImageCell> halves = factor.isBinary()
                        ? List.of(with(factor, Interval.point(-1)), with(factor, Interval.ONE))
                        : List.of(
                                with(factor, Interval.of(side.lower(), middle)),
                                with(factor, Interval.of(middle, side.upper())));
                double left = Math.max(
                        Scales.ROUNDING,
                        halves.get(0).roughness() + halves.get(1).roughness());
                if (best.isEmpty()
                        || CLEAR_GAIN * left < least
                        || (left <= CLEAR_GAIN * least && side.width() > bestWidth)) {
                    best = halves;
                    least = left;
                    bestWidth = side.width();
                }
            }
        }
        return best;
    }

    private ImageCell with(Factor factor, Interval side) {
        Map<Factor, Interval> smaller = new HashMap<>(box);
        smaller.put(factor, side);
        return new ImageCell(source, smaller);
    }

    private Interval side(Factor factor) {
        return box.getOrDefault(factor, Interval.UNIT);
    }

    private double widest() {
        return source.factors().stream()
                .mapToDouble(factor -> side(factor).width())
                .max()
                .orElse(0);
    }

    /** Asks the solver about the enclosure. */
    Emptiness check(Budget budget) {
        return parts.isEmpty()
                ? new Emptiness.Empty(Emptiness.Rigor.PROVED)
                : source.solver().check(toSet(), share(budget));
    }

    Hpz toSet() {
        return Hpz.of(parts.get(0).values().size(), parts);
    }

    /** Returns the budget for one question about this cell. */
    Budget share(Budget budget) {
        return isSplittable() ? budget.withNodes(Math.min(NODES, budget.maxNodes())) : budget;
    }

    /**
     * Returns a real point of the written set near a witness of the enclosure. Where the witness owes something to the
     * slack, it looks again in ever smaller cells around it. Only in the last may the point miss by more than rounding.
     */
    Optional<List<Double>> confirm(Witness witness, Budget budget) {
        ImageCell cell = this;
        Witness latest = witness;
        for (int zoom = 0; ; zoom++) {
            boolean last = zoom == MAX_ZOOMS || !cell.isSplittable();
            Optional<List<Double>> point = last ? cell.realPoint(latest, source.scales()) : cell.realPoint(latest);
            if (point.isPresent() || last) {
                return point;
            }
            cell = cell.around(latest);
            if (!(cell.check(budget) instanceof Emptiness.NonEmpty found)) {
                return Optional.empty();
            }
            latest = found.witness();
        }
    }

    /** Returns what the stage makes of the base's point at the witness's factors, if it keeps that point up to rounding. */
    Optional<List<Double>> realPoint(Witness witness) {
        return realPoint(witness, source.scales().strict());
    }

    private Optional<List<Double>> realPoint(Witness witness, Scales scales) {
        List<Double> blur = source.blur();
        if (blur == null) {
            return Optional.empty();
        }
        List<Interval> point = new ArrayList<>();
        for (Polynomial row : base.values()) {
            double value = row.valueAt(witness.valuesOn(row.basis()));
            if (!Double.isFinite(value) || row.range().isEmpty()) {
                return Optional.empty();
            }
            point.add(Interval.around(
                    Math.max(row.range().lower(), Math.min(row.range().upper(), value)), blur.get(point.size())));
        }
        return source.set().apply(point, scales);
    }

    private ImageCell around(Witness witness) {
        Map<Factor, Interval> smaller = new HashMap<>();
        for (Factor factor : source.factors()) {
            Interval side = side(factor);
            double value = side.midpoint()
                    + side.radius() * witness.factors().getOrDefault(factor, factor.isBinary() ? 1.0 : 0.0);
            double radius = factor.isBinary() ? 0 : ZOOM * side.radius();
            smaller.put(
                    factor,
                    Interval.around(Math.max(side.lower(), Math.min(side.upper(), value)), radius)
                            .intersect(side));
        }
        return new ImageCell(source, smaller);
    }
}
