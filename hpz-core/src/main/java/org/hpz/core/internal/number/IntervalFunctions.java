package org.hpz.core.internal.number;

import java.util.function.DoubleUnaryOperator;
import org.hpz.core.Interval;

/**
 * Ranges of the elementary functions, on the part of an interval where they are defined.
 *
 * <p>They rest on the accuracy that {@link Math} promises: 1 ulp, but 1.25 for tan and 2.5 for tanh. Each result is
 * moved outward by twice that many doubles, because an ulp halves at a power of two.
 */
public final class IntervalFunctions {
    private static final Interval HALF = Interval.point(0.5);
    private static final Interval HALF_TURN = Interval.UNIT.times(Interval.PI).times(HALF);

    private IntervalFunctions() {}

    public static Interval sqrt(Interval x) {
        Interval defined = x.intersect(Interval.NON_NEGATIVE);
        return defined.isEmpty()
                ? defined
                : Interval.of(Rounding.sqrtDown(defined.lower()), Rounding.sqrtUp(defined.upper()));
    }

    public static Interval exp(Interval x) {
        return rising(x, Math::exp, 2, 0).intersect(Interval.NON_NEGATIVE);
    }

    public static Interval log(Interval x) {
        return x.upper() <= 0 ? Interval.EMPTY : rising(x.intersect(Interval.NON_NEGATIVE), Math::log, 2, 1);
    }

    public static Interval atan(Interval x) {
        return rising(x, Math::atan, 2, 0).intersect(HALF_TURN);
    }

    public static Interval tanh(Interval x) {
        return rising(x, Math::tanh, 5, 0).intersect(Interval.UNIT);
    }

    public static Interval sigmoid(Interval x) {
        return Interval.ONE.dividedBy(Interval.ONE.plus(exp(x.negate())));
    }

    public static Interval tan(Interval x) {
        return meetsPoleOfTan(x) ? Interval.ENTIRE : rising(x, Math::tan, 3, 0);
    }

    /** Returns false only if no odd multiple of pi/2 lies in the interval. */
    public static boolean meetsPoleOfTan(Interval x) {
        Interval turns = x.dividedBy(Interval.PI).minus(HALF);
        return Math.ceil(turns.lower()) <= turns.upper();
    }

    public static Interval sin(Interval x) {
        return wave(x, Math::sin, x.dividedBy(Interval.PI).minus(HALF));
    }

    public static Interval cos(Interval x) {
        return wave(x, Math::cos, x.dividedBy(Interval.PI));
    }

    /**
     * Encloses x^y. It is defined where x is positive, where x is 0 and y is not negative, and where x is negative and y
     * is whole.
     */
    public static Interval power(Interval x, Interval y) {
        if (y.isPoint() && y.lower() == (int) y.lower()) {
            return x.power((int) y.lower());
        }
        Interval values = exp(y.times(log(x)));
        if (x.contains(0) && y.upper() > 0) {
            values = values.hull(Interval.ZERO);
        }
        if (x.contains(0) && y.contains(0)) {
            values = values.hull(Interval.ONE);
        }
        if (x.lower() < 0 && Math.ceil(y.lower()) <= y.upper()) {
            values = values.hull(exp(y.times(log(x.negate()))).times(Interval.UNIT));
        }
        return values;
    }

    /** Returns true only if x^y is defined for all values of both intervals. */
    public static boolean isPowerDefined(Interval x, Interval y) {
        boolean whole = y.isPoint() && y.lower() == Math.rint(y.lower());
        return x.lower() > 0 || ((x.lower() >= 0 || whole) && (y.lower() >= 0 || !x.contains(0)));
    }

    /** Encloses a function that is 1 where {@code turns} is even, -1 where it is odd, and monotone in between. */
    private static Interval wave(Interval x, DoubleUnaryOperator function, Interval turns) {
        if (x.isEmpty()) {
            return x;
        }
        double first = Math.ceil(turns.lower());
        if (!x.isBounded() || (!x.isPoint() && first + 1 <= turns.upper())) {
            return Interval.UNIT;
        }
        Interval values = at(x.lower(), function, 2, 0);
        if (!x.isPoint()) {
            values = values.hull(at(x.upper(), function, 2, 0));
            if (first <= turns.upper()) {
                values = values.hull(Interval.point(first % 2 == 0 ? 1 : -1));
            }
        }
        return values.intersect(Interval.UNIT);
    }

    private static Interval rising(Interval x, DoubleUnaryOperator function, int steps, double exactAt) {
        if (x.isEmpty()) {
            return x;
        }
        Interval first = at(x.lower(), function, steps, exactAt);
        return x.isPoint() ? first : first.hull(at(x.upper(), function, steps, exactAt));
    }

    private static Interval at(double x, DoubleUnaryOperator function, int steps, double exactAt) {
        double lower = function.applyAsDouble(x);
        double upper = lower;
        for (int i = 0; i < steps && x != exactAt; i++) {
            lower = Math.nextDown(lower);
            upper = Math.nextUp(upper);
        }
        return Interval.of(lower, upper);
    }
}
