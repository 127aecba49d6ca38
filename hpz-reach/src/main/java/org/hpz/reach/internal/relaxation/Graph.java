package org.hpz.reach.internal.relaxation;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.IntervalFunctions;
import org.hpz.reach.internal.enclosure.Curve;
import org.hpz.reach.internal.enclosure.Softplus;

/** A function of one argument, as far as the convex hull of its graph needs it. It is 0 wherever it is not defined. */
interface Graph {
    /** Encloses the values on an interval that is not empty. */
    Interval range(Interval x);

    /** Encloses the second derivative on an interval. It is unbounded if that may not exist. */
    Interval bend(Interval x);

    static Graph of(Elementary function) {
        return of(new Curve.Named(function), function::isDefinedOn);
    }

    static Graph reciprocal() {
        Graph power = of(Curve.Power.RECIPROCAL, x -> !x.contains(0));
        return of(x -> orZero(Interval.ONE.dividedBy(x), !x.contains(0)), power::bend);
    }

    static Graph realPower(Interval exponent) {
        return of(new Curve.Power(exponent), x -> IntervalFunctions.isPowerDefined(x, exponent));
    }

    /** Takes an exponent of at least 2. */
    static Graph wholePower(int exponent) {
        Interval factor = Interval.point(exponent).times(exponent - 1);
        return of(
                x -> x.power(exponent),
                x -> exponent == 2 ? factor : x.power(exponent - 2).times(factor));
    }

    /** Its slope is continuous, so the second derivatives on either side of zero bound its distance from a chord. */
    static Graph elu() {
        return of(
                x -> Activation.ELU.apply(Arithmetic.intervals(), x),
                x -> x.lower() >= 0
                        ? Interval.ZERO
                        : Elementary.EXP
                                .range(x.min(Interval.ZERO))
                                .hull(x.upper() > 0 ? Interval.ZERO : Interval.EMPTY));
    }

    static Graph softplus() {
        return of(Softplus.CURVE, x -> true);
    }

    /** Takes an operator with one argument. */
    static Graph of(Operator operator, int result) {
        return of(x -> operator.range(List.of(x)).get(result), x -> Interval.ENTIRE);
    }

    /** Returns the values of a function that is 0 where it is not defined. */
    static Interval orZero(Interval values, boolean defined) {
        return defined ? values : values.hull(Interval.ZERO);
    }

    private static Graph of(Curve curve, Predicate<Interval> defined) {
        return of(
                x -> orZero(curve.range(x), defined.test(x)),
                x -> curve.isSmoothOn(x) ? curve.series(x, 2)[2].times(2) : Interval.ENTIRE);
    }

    private static Graph of(UnaryOperator<Interval> range, UnaryOperator<Interval> bend) {
        return new Graph() {
            @Override
            public Interval range(Interval x) {
                return range.apply(x);
            }

            @Override
            public Interval bend(Interval x) {
                return bend.apply(x);
            }
        };
    }
}
