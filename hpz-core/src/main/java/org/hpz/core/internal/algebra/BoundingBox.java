package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Bounds;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness.Rigor;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Witness;

/**
 * Bounds every coordinate to a tolerance that is relative to its width, which is not known beforehand. It asks in
 * rounds, each with a finer distance and more nodes, so that one hard side cannot use up the time of the others.
 */
public final class BoundingBox {
    /** Bounds one side of a set to a distance. */
    public interface Sides {
        Extremum bound(int coordinate, boolean upper, double distance, Budget budget);
    }

    /** A width counts as at least this share of the coordinate's magnitude. */
    private static final double LEAST_WIDTH = 1e-6;

    private static final long FIRST_NODES = 2_000;
    private static final int MAX_ROUNDS = 16;
    private static final int MAX_IDLE_ROUNDS = 2;

    private final Sides sides;
    private final double tolerance;
    private final List<Interval> crude;
    private final List<Interval> outer;
    private final List<Interval> inner;

    /** The part of the witnesses' box that the real set is known to span. An end may lie beyond the other. */
    private final double[] realLower;

    private final double[] realUpper;
    private final List<Part> parts;
    private Rigor rigor = Rigor.PROVED;

    /** Starts from any box that holds the set, for sides whose witnesses are real points. */
    public BoundingBox(List<Interval> crude, Sides sides, double tolerance) {
        this(crude, List.of(), sides, tolerance);
    }

    /** Takes the parts that the witnesses refer to, whose rounding is taken off the inner box. */
    public BoundingBox(List<Interval> crude, List<Part> parts, Sides sides, double tolerance) {
        this.parts = parts;
        this.realLower = new double[crude.size()];
        this.realUpper = new double[crude.size()];
        Arrays.fill(realLower, Double.POSITIVE_INFINITY);
        Arrays.fill(realUpper, Double.NEGATIVE_INFINITY);
        this.sides = sides;
        this.tolerance = tolerance;
        this.crude = crude;
        this.outer = new ArrayList<>(crude);
        this.inner = new ArrayList<>(Collections.nCopies(crude.size(), Interval.EMPTY));
    }

    /** Returns the hull of the parts' ranges. */
    public static List<Interval> crude(int dimension, List<Part> parts) {
        List<Interval> box = new ArrayList<>(Collections.nCopies(dimension, Interval.EMPTY));
        for (Part part : parts) {
            for (int i = 0; i < dimension; i++) {
                box.set(i, box.get(i).hull(part.values().get(i).range()));
            }
        }
        return box;
    }

    public Bounds run(Budget budget) {
        long nodes = FIRST_NODES;
        int idle = 0;
        for (int round = 0; round < MAX_ROUNDS && idle < MAX_IDLE_ROUNDS && !isEmpty() && !isTight(); round++) {
            double before = totalGap();
            boolean reached = true;
            for (int i = 0; i < outer.size() && !budget.isExpired(); i++) {
                reached &= refine(i, budget.withNodes(Math.min(nodes, budget.maxNodes())));
            }
            nodes *= reached ? 1 : 8;
            idle = totalGap() < 0.99 * before || (inner.get(0).isEmpty() && !reached) ? 0 : idle + 1;
        }
        if (isEmpty()) {
            List<Interval> none = Collections.nCopies(outer.size(), Interval.EMPTY);
            return new Bounds(none, none, true, rigor);
        }
        List<Interval> attained = new ArrayList<>();
        for (int i = 0; i < outer.size(); i++) {
            inner.set(i, realLower[i] <= realUpper[i] ? Interval.of(realLower[i], realUpper[i]) : Interval.EMPTY);
            attained.add(attained(i));
        }
        return new Bounds(outer, attained, isTight(), rigor);
    }

    /** Returns whether both sides came within the distance that was asked for. */
    private boolean refine(int i, Budget budget) {
        boolean reached = true;
        for (int side = 0; side < 2 && !isEmpty() && !isTight(i); side++) {
            boolean upper = side == 0;
            double width = outer.get(i).isBounded()
                    ? outer.get(i).width()
                    : attained(i).width();
            double distance = tolerance / 4 * Math.max(width / 4, countedWidth(i));
            if (gap(i, upper) > distance) {
                accept(i, upper, sides.bound(i, upper, distance, budget));
                reached &= gap(i, upper) <= distance;
            }
        }
        return reached;
    }

    private void accept(int i, boolean upper, Extremum found) {
        double beyond = upper ? found.bound() : -found.bound();
        Interval allowed =
                beyond == Double.NEGATIVE_INFINITY ? Interval.EMPTY : Interval.of(Double.NEGATIVE_INFINITY, beyond);
        outer.set(i, outer.get(i).intersect(upper ? allowed : allowed.negate()));
        rigor = found.rigor() == Rigor.PROVED ? rigor : Rigor.NUMERICAL;
        found.witness().ifPresent(this::accept);
    }

    private void accept(Witness witness) {
        Part part = parts.isEmpty() ? null : parts.get(witness.part());
        boolean real = part == null || !Accuracy.isDoubtful(part);
        for (int k = 0; k < witness.point().size(); k++) {
            double value = witness.point().get(k);
            if (Double.isFinite(value)) {
                inner.set(k, inner.get(k).hull(Interval.point(value)));
            }
            if (Double.isFinite(value) && real) {
                Polynomial row = part == null ? Polynomial.ZERO : part.values().get(k);
                double rounding = Accuracy.isAccurate(row) ? 0 : 2 * Accuracy.totalRounding(row);
                realLower[k] = Math.min(realLower[k], value + rounding);
                realUpper[k] = Math.max(realUpper[k], value - rounding);
            }
        }
    }

    /** Returns the witnesses' range, moved into the outer one, which a witness may miss by its tolerance. */
    private Interval attained(int i) {
        Interval side = outer.get(i);
        return inner.get(i).isEmpty() || side.isEmpty()
                ? Interval.EMPTY
                : Interval.of(
                        clamp(inner.get(i).lower(), side), clamp(inner.get(i).upper(), side));
    }

    private static double clamp(double value, Interval side) {
        return Math.max(side.lower(), Math.min(side.upper(), value));
    }

    private double gap(int i, boolean upper) {
        Interval attained = attained(i);
        if (attained.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        return upper
                ? outer.get(i).upper() - attained.upper()
                : attained.lower() - outer.get(i).lower();
    }

    private double countedWidth(int i) {
        Interval attained = attained(i);
        if (attained.isEmpty()) {
            return 0;
        }
        double size = crude.get(i).isBounded() ? crude.get(i).magnitude() : 1;
        boolean zero = outer.get(i).contains(0) && attained.magnitude() <= Accuracy.WITNESS_ERROR * size;
        return Math.max(attained.width(), LEAST_WIDTH * (zero ? Math.min(1, size) : attained.magnitude()));
    }

    private double totalGap() {
        double sum = 0;
        for (int i = 0; i < outer.size(); i++) {
            sum += isTight(i) ? 0 : (gap(i, true) + gap(i, false)) / Math.max(countedWidth(i), Double.MIN_NORMAL);
        }
        return sum;
    }

    private boolean isTight(int i) {
        return gap(i, true) + gap(i, false) <= tolerance * countedWidth(i) + Double.MIN_NORMAL;
    }

    private boolean isTight() {
        return totalGap() == 0;
    }

    private boolean isEmpty() {
        return outer.stream().anyMatch(Interval::isEmpty);
    }
}
