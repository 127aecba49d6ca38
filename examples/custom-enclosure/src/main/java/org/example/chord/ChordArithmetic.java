package org.example.chord;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Operator;

/**
 * Encloses f(x) as {@code slope * x + rest}, with the slope of the chord over the whole range of x. For a convex or a
 * concave f no other line leaves a smaller rest. Unlike a Taylor remainder, the rest stays small where a derivative
 * grows large, as that of the square root does near zero. No result has more terms than its arguments.
 *
 * <p>Plain doubles only make choices, such as the slope, for which any value is sound. All bounds are computed with
 * {@link Interval} and {@link Polynomial}, which round outward.
 */
record ChordArithmetic(int pieces) implements Arithmetic<Polynomial> {
    private static final Interval HALF = Interval.point(0.5);

    @Override
    public Interval range(Polynomial x) {
        return x.range();
    }

    @Override
    public Polynomial within(Polynomial x, Interval known) {
        return x.within(known);
    }

    @Override
    public Polynomial affine(Interval offset, List<Interval> weights, List<Polynomial> terms) {
        return Polynomial.affine(offset, weights, terms);
    }

    /** For any a and b, x y = b x + a y - a b + (x - a)(y - b). */
    @Override
    public Polynomial multiply(Polynomial x, Polynomial y) {
        Interval product = x.range().times(y.range());
        if (!isFinite(product) || !isFinite(x.range()) || !isFinite(y.range())) {
            return Polynomial.constant(product);
        }
        Interval a = Interval.point(x.range().midpoint());
        Interval b = Interval.point(y.range().midpoint());
        Interval rest = x.range().minus(a).times(y.range().minus(b)).minus(a.times(b));
        return affine(rest, List.of(b, a), List.of(x, y)).within(product);
    }

    @Override
    public Polynomial divide(Polynomial x, Polynomial y) {
        if (y.range().contains(0)) {
            return Polynomial.constant(x.range().dividedBy(y.range()));
        }
        return multiply(
                x,
                chord(
                        y,
                        Interval.ONE::dividedBy,
                        t -> Interval.ONE.dividedBy(t.power(2)).negate()));
    }

    @Override
    public Polynomial power(Polynomial x, int exponent) {
        return chord(x, t -> t.power(exponent), t -> t.power(exponent - 1).times(exponent));
    }

    @Override
    public Polynomial realPower(Polynomial x, Polynomial y) {
        if (x.range().lower() <= 0) {
            return Polynomial.constant(Arithmetic.intervals().realPower(x.range(), y.range()));
        }
        return apply(Elementary.EXP, multiply(y, apply(Elementary.LOG, x)));
    }

    @Override
    public Polynomial apply(Elementary function, Polynomial x) {
        if (!function.isDefinedOn(x.range())) {
            return Polynomial.constant(function.range(x.range()));
        }
        return chord(x, function::range, t -> derivative(function, t));
    }

    @Override
    public Polynomial abs(Polynomial x) {
        return chord(
                x, Interval::abs, t -> Interval.of(t.lower() >= 0 ? 1 : -1, t.lower() < 0 && t.upper() <= 0 ? -1 : 1));
    }

    @Override
    public Polynomial min(Polynomial x, Polynomial y) {
        return max(x.negate(), y.negate()).negate();
    }

    @Override
    public Polynomial max(Polynomial x, Polynomial y) {
        return affine(Interval.ZERO, List.of(HALF, HALF, HALF), List.of(x, y, abs(x.minus(y))))
                .within(x.range().max(y.range()));
    }

    @Override
    public Polynomial either(Polynomial x, Polynomial y) {
        return Polynomial.constant(x.range().hull(y.range()));
    }

    /** A network goes through this arithmetic layer by layer. A table brings its own enclosure. */
    @Override
    public List<Polynomial> call(Operator operator, List<Polynomial> arguments) {
        return operator.network()
                .map(network -> network.evaluate(this, arguments))
                .orElseGet(() -> operator.enclose(arguments));
    }

    /** The function must be continuous on the range of x, and {@code slopes} must hold all its slopes on an interval. */
    private Polynomial chord(Polynomial x, UnaryOperator<Interval> function, UnaryOperator<Interval> slopes) {
        Interval range = x.range();
        Interval image = function.apply(range);
        if (!isFinite(range) || !isFinite(image) || range.isPoint()) {
            return Polynomial.constant(image);
        }
        double rise = function.apply(Interval.point(range.upper())).midpoint()
                - function.apply(Interval.point(range.lower())).midpoint();
        double ratio = rise / range.width();
        Interval slope = Interval.point(Double.isFinite(ratio) ? ratio : 0);
        Interval rest = Interval.EMPTY;
        double from = range.lower();
        for (int left = pieces; left > 0; left--) {
            double to = left == 1 ? range.upper() : Math.min(range.upper(), from + (range.upper() - from) / left);
            rest = rest.hull(rest(Interval.of(from, to), slope, function, slopes));
            from = to;
        }
        return affine(rest, List.of(slope), List.of(x)).within(image);
    }

    /** Bounds f(t) - slope t on a piece in two ways: directly, and by the mean value theorem. */
    private static Interval rest(
            Interval piece, Interval slope, UnaryOperator<Interval> function, UnaryOperator<Interval> slopes) {
        Interval direct = function.apply(piece).minus(slope.times(piece));
        Interval excess = slopes.apply(piece).minus(slope);
        if (!isFinite(excess)) {
            return direct;
        }
        Interval middle = Interval.point(piece.midpoint());
        Interval atMiddle = function.apply(middle).minus(slope.times(middle));
        return direct.intersect(atMiddle.plus(excess.times(piece.minus(middle))));
    }

    private static Interval derivative(Elementary function, Interval t) {
        return switch (function) {
            case SIN -> Elementary.COS.range(t);
            case COS -> Elementary.SIN.range(t).negate();
            case TAN -> Interval.ONE.plus(function.range(t).power(2));
            case ATAN -> Interval.ONE.dividedBy(Interval.ONE.plus(t.power(2)));
            case EXP -> function.range(t);
            case LOG -> Interval.ONE.dividedBy(t);
            case SQRT -> HALF.dividedBy(function.range(t));
            case TANH -> Interval.ONE.minus(function.range(t).power(2));
            case SIGMOID ->
                Interval.point(0.25).minus(function.range(t).minus(HALF).power(2));
        };
    }

    private static boolean isFinite(Interval interval) {
        return !interval.isEmpty() && interval.isBounded();
    }
}
