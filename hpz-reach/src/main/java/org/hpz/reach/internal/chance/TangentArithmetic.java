package org.hpz.reach.internal.chance;

import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.IntervalFunctions;
import org.hpz.core.internal.number.Rounding;

/** Encloses operations on one box to first order, so that the rest falls with the square of the box's size. */
final class TangentArithmetic implements Arithmetic<Tangent> {
    /** Greater values are lost, so that no product overflows and an underflow stays below {@link #UNDERFLOW}. */
    private static final double HUGE = 1e60;

    static final double UNDERFLOW = 1e-200;

    private static final Interval HALF = Interval.point(0.5);
    private static final List<Interval> DIFFERENCE = List.of(Interval.ONE, Interval.ONE.negate());

    private final double[] radii;
    private final double[] flat;

    /** Takes the radius of each side of the box, of which there is at least one. */
    TangentArithmetic(double[] radii) {
        this.radii = radii;
        this.flat = new double[radii.length];
    }

    Tangent constant(Interval range) {
        return range.isEmpty() || !(range.magnitude() < HUGE) ? Tangent.LOST : new Tangent(flat, 0, range, range);
    }

    /** Returns the coordinate of a side, whose radius is that of the interval. */
    Tangent coordinate(int index, Interval side) {
        if (side.isPoint() || !(side.magnitude() < HUGE)) {
            return constant(side);
        }
        double[] slopes = new double[radii.length];
        slopes[index] = 1;
        return new Tangent(slopes, radii[index], Interval.point(side.midpoint()), side);
    }

    @Override
    public Interval range(Tangent x) {
        return x.range;
    }

    @Override
    public Tangent within(Tangent x, Interval known) {
        Interval range = x.range.intersect(known);
        return x.isLost() || range.isEmpty() ? Tangent.LOST : new Tangent(x.slopes, x.spread, x.rest, range);
    }

    @Override
    public Tangent affine(Interval offset, List<Interval> weights, List<Tangent> terms) {
        Interval rest = offset;
        Interval range = offset;
        for (int i = 0; i < terms.size(); i++) {
            Interval weight = weights.get(i);
            Tangent term = terms.get(i);
            boolean plain = weight.equals(Interval.ONE);
            rest = rest.plus(plain ? term.rest : weight.times(term.rest));
            range = range.plus(plain ? term.range : weight.times(term.range));
        }
        return combined(rest, weights, terms, range);
    }

    /** Adds multiples of the terms' linear parts to a rest. */
    private Tangent combined(Interval rest, List<Interval> weights, List<Tangent> terms, Interval range) {
        double[] slopes = new double[radii.length];
        double error = 0;
        for (int i = 0; i < terms.size(); i++) {
            Tangent term = terms.get(i);
            if (term.isLost()) {
                return Tangent.LOST;
            }
            if (term.spread > 0) {
                double weight = weights.get(i).midpoint();
                for (int j = 0; j < slopes.length; j++) {
                    slopes[j] += weight * term.slopes[j];
                }
                double rounding = 2 * (terms.size() + 2) * Rounding.UNIT * Math.abs(weight);
                error += (weights.get(i).radius() + rounding) * term.spread + UNDERFLOW;
            }
        }
        double spread = 0;
        for (int j = 0; j < slopes.length; j++) {
            spread += slopes[j] == 0 ? 0 : Math.abs(slopes[j]) * radii[j] + UNDERFLOW;
        }
        spread *= 1 + 4 * (slopes.length + 2) * Rounding.UNIT;
        if (!(spread < HUGE && error < HUGE)) {
            return constant(range);
        }
        Interval wider = error == 0 ? rest : rest.plus(Interval.of(-2 * error, 2 * error));
        Interval narrowed = range.intersect(wider.plus(Interval.of(-spread, spread)));
        return wider.width() < narrowed.width() && narrowed.magnitude() < HUGE
                ? new Tangent(slopes, spread, wider, narrowed)
                : constant(narrowed);
    }

    @Override
    public Tangent multiply(Tangent x, Tangent y) {
        double cross = Rounding.multiplyUp(x.spread, y.spread);
        Interval rest = x.rest.times(y.rest).plus(Interval.of(-cross, cross));
        return combined(rest, List.of(y.rest, x.rest), List.of(x, y), x.range.times(y.range));
    }

    @Override
    public Tangent divide(Tangent x, Tangent y) {
        return y.range.contains(0) ? Tangent.LOST : within(multiply(x, power(y, -1)), x.range.dividedBy(y.range));
    }

    @Override
    public Tangent power(Tangent x, int exponent) {
        Interval slope = x.range.power(exponent - 1).times(exponent);
        return curve(x, middle(x).power(exponent), slope, x.range.power(exponent));
    }

    @Override
    public Tangent realPower(Tangent x, Tangent y) {
        if (x.isLost() || y.isLost() || !IntervalFunctions.isPowerDefined(x.range, y.range)) {
            return Tangent.LOST;
        }
        Interval range = IntervalFunctions.power(x.range, y.range);
        Tangent smooth = apply(Elementary.EXP, multiply(y, apply(Elementary.LOG, x)));
        return smooth.isLost() ? constant(range) : within(smooth, range);
    }

    @Override
    public Tangent apply(Elementary function, Tangent x) {
        if (x.isLost() || !function.isDefinedOn(x.range)) {
            return Tangent.LOST;
        }
        Interval range = function.range(x.range);
        Interval slope = switch (function) {
            case SIN -> IntervalFunctions.cos(x.range);
            case COS -> IntervalFunctions.sin(x.range).negate();
            case TAN -> Interval.ONE.plus(range.power(2));
            case ATAN -> Interval.ONE.dividedBy(Interval.ONE.plus(x.range.power(2)));
            case EXP -> range;
            case LOG -> Interval.ONE.dividedBy(x.range);
            case SQRT -> HALF.dividedBy(range);
            case TANH -> Interval.ONE.minus(range.power(2));
            case SIGMOID -> range.times(Interval.ONE.minus(range));
        };
        return curve(x, function.range(middle(x)), slope, range);
    }

    private static Interval middle(Tangent x) {
        return Interval.point(x.range.midpoint());
    }

    /** Applies the mean value theorem, given a function's value at the middle of the range, and all its slopes and values. */
    private Tangent curve(Tangent x, Interval atMiddle, Interval slopes, Interval range) {
        if (x.isLost() || !slopes.isBounded()) {
            return x.isLost() ? x : constant(range);
        }
        Interval slope = Interval.point(slopes.midpoint());
        Interval bend = slopes.minus(slope).times(x.range.minus(middle(x)));
        Interval rest = atMiddle.plus(bend).plus(slope.times(x.rest.minus(middle(x))));
        return combined(rest, List.of(slope), List.of(x), range);
    }

    @Override
    public Tangent abs(Tangent x) {
        double low = x.range.lower();
        double high = x.range.upper();
        if (x.isLost() || low >= 0) {
            return x;
        }
        Interval chord = Interval.point(high <= 0 ? -1 : Math.max(-1, Math.min(1, (high + low) / (high - low))));
        // The distance from the line is convex, and not negative.
        Interval above = Interval.ZERO;
        for (double end : new double[] {low, high}) {
            above = above.hull(Interval.point(Math.abs(end)).minus(chord.times(end)));
        }
        return within(affine(above, List.of(chord), List.of(x)), x.range.abs());
    }

    @Override
    public Tangent min(Tangent x, Tangent y) {
        return within(extreme(x, y, -1), x.range.min(y.range));
    }

    @Override
    public Tangent max(Tangent x, Tangent y) {
        return within(extreme(x, y, 1), x.range.max(y.range));
    }

    private Tangent extreme(Tangent x, Tangent y, int sign) {
        Tangent gap = affine(Interval.ZERO, DIFFERENCE, List.of(x, y));
        if (gap.range.lower() >= 0 || gap.range.upper() <= 0) {
            return (gap.range.lower() >= 0) == (sign > 0) ? x : y;
        }
        return affine(Interval.ZERO, List.of(HALF, HALF, HALF.times(sign)), List.of(x, y, abs(gap)));
    }

    @Override
    public Tangent either(Tangent x, Tangent y) {
        Interval half = affine(Interval.ZERO, DIFFERENCE, List.of(x, y)).range.times(HALF);
        return within(affine(half.hull(half.negate()), List.of(HALF, HALF), List.of(x, y)), x.range.hull(y.range));
    }

    @Override
    public List<Tangent> call(Operator operator, List<Tangent> arguments) {
        return arguments.stream().anyMatch(Tangent::isLost)
                ? Collections.nCopies(operator.outputs(), Tangent.LOST)
                : operator.range(arguments.stream().map(x -> x.range).toList()).stream()
                        .map(this::constant)
                        .toList();
    }
}
