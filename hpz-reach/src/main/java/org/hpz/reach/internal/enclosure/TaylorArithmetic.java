package org.hpz.reach.internal.enclosure;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.IntervalFunctions;

/** Arithmetic on rows that share one complete head. What lies above the head's order goes into the error. */
public enum TaylorArithmetic implements Arithmetic<Polynomial> {
    INSTANCE;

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

    @Override
    public Polynomial multiply(Polynomial x, Polynomial y) {
        if (x.spread() == 0 || y.spread() == 0) {
            return x.spread() == 0 ? y.times(x.range()) : x.times(y.range());
        }
        return x.timesTruncated(y);
    }

    @Override
    public Polynomial divide(Polynomial x, Polynomial y) {
        Interval quotient = x.range().dividedBy(y.range());
        return y.range().contains(0)
                ? Polynomial.constant(quotient)
                : multiply(x, Composition.of(Curve.Power.RECIPROCAL, y)).within(quotient);
    }

    @Override
    public Polynomial power(Polynomial x, int exponent) {
        if (exponent == 1) {
            return x;
        }
        Polynomial half = power(x, exponent / 2);
        Polynomial square = multiply(half, half);
        return (exponent % 2 == 0 ? square : multiply(square, x))
                .within(x.range().power(exponent));
    }

    @Override
    public Polynomial realPower(Polynomial x, Polynomial y) {
        Interval values = IntervalFunctions.power(x.range(), y.range());
        if (y.spread() == 0 && y.range().isBounded()) {
            return Composition.of(new Curve.Power(y.range()), x);
        }
        return x.range().lower() > 0
                ? apply(Elementary.EXP, multiply(y, apply(Elementary.LOG, x))).within(values)
                : Polynomial.constant(values);
    }

    @Override
    public Polynomial apply(Elementary function, Polynomial x) {
        return Composition.of(new Curve.Named(function), x);
    }

    @Override
    public Polynomial abs(Polynomial x) {
        Interval range = x.range();
        if (range.lower() >= 0 || range.upper() <= 0) {
            return range.lower() >= 0 ? x : x.negate();
        }
        if (!range.isBounded()) {
            return Polynomial.constant(range.abs());
        }
        Interval share = shareAbove(range);
        Interval slope = share.times(2).minus(Interval.ONE);
        return Polynomial.affine(heightOfKink(range, share).times(2), List.of(slope), List.of(x))
                .within(range.abs());
    }

    @Override
    public Polynomial min(Polynomial x, Polynomial y) {
        return max(x.negate(), y.negate()).negate();
    }

    @Override
    public Polynomial max(Polynomial x, Polynomial y) {
        Interval values = x.range().max(y.range());
        Interval gap = x.minus(y).range();
        if (gap.lower() >= 0 || gap.upper() <= 0) {
            return (gap.lower() >= 0 ? x : y).within(values);
        }
        if (!gap.isBounded()) {
            return Polynomial.constant(values);
        }
        Interval share = shareAbove(gap);
        return Polynomial.affine(heightOfKink(gap, share), List.of(share, Interval.ONE.minus(share)), List.of(x, y))
                .within(values);
    }

    /** Returns a number from 0 to 1 near the slope of the secant of max(d, 0). */
    private static Interval shareAbove(Interval d) {
        return Interval.point(d.upper() / d.width());
    }

    /** Encloses max(d, 0) - share d. */
    private static Interval heightOfKink(Interval d, Interval share) {
        return Interval.ZERO.hull(Interval.ONE.minus(share).times(d.upper())).hull(share.times(-d.lower()));
    }

    @Override
    public Polynomial either(Polynomial x, Polynomial y) {
        Interval values = x.range().hull(y.range());
        if (x.range().isEmpty() || y.range().isEmpty()) {
            return x.range().isEmpty() ? y : x;
        }
        // One side may be undefined where the other is taken, and then its range says nothing of its polynomial there.
        Polynomial first = unranged(x);
        Polynomial second = unranged(y);
        Interval jump = first.minus(second).range().times(HALF).times(Interval.UNIT);
        return Polynomial.affine(jump, List.of(HALF, HALF), List.of(first, second))
                .within(values);
    }

    private static Polynomial unranged(Polynomial x) {
        return Polynomial.of(x.basis(), x.coefficients(), x.error());
    }

    @Override
    public List<Polynomial> call(Operator operator, List<Polynomial> arguments) {
        return operator.network()
                .map(network -> NetworkPass.enclose(network, arguments))
                .orElseGet(() -> operator.enclose(arguments));
    }
}
