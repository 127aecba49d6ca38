package org.hpz.reach.internal.trajectory.exact;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.program.Test;

/**
 * The elementary functions on balls. Each sums a series at the middle, bounds what is left of the series, and adds the
 * radius times a bound of the slope.
 */
final class BallFunctions {
    /** Extra bits for the losses of argument reduction. */
    private static final int GUARD_BITS = 32;

    private static final int MAX_EXP_SIZE = 24;
    private static final int MAX_ANGLE_SIZE = 1100;
    private static final Map<Integer, Ball> PI = new ConcurrentHashMap<>();

    private BallFunctions() {}

    /** Applies a function to a ball inside its domain. */
    static Ball apply(Elementary function, Ball argument) {
        Ball x = argument.withPrecision(argument.precision() + GUARD_BITS);
        Ball value = switch (function) {
            case SIN -> wave(x, true);
            case COS -> wave(x, false);
            case TAN -> wave(x, true).dividedBy(wave(x, false));
            case ATAN -> atan(x.centre()).plus(x.spread());
            case EXP -> exp(x);
            case LOG -> log(x.centre()).plus(x.spread().dividedBy(x));
            case SQRT -> x.sqrt();
            case TANH -> sigmoid(x.centre().scaled(1)).scaled(1).minus(one(x)).plus(x.spread());
            case SIGMOID -> sigmoid(x.centre()).plus(x.spread().scaled(-2));
        };
        return value.withPrecision(argument.precision());
    }

    /** Returns pi by Machin's formula. */
    static Ball pi(int precision) {
        Ball pi = PI.get(precision);
        if (pi == null) {
            Ball one = Ball.of(1L, precision + GUARD_BITS);
            Ball fifth = oddSeries(one.dividedBy(5), true);
            pi = fifth.scaled(4)
                    .minus(oddSeries(one.dividedBy(239), true).scaled(2))
                    .withPrecision(precision);
            PI.put(precision, pi);
        }
        return pi;
    }

    private static Ball one(Ball like) {
        return Ball.of(1L, like.precision());
    }

    private static Ball exp(Ball x) {
        if (x.size() > MAX_EXP_SIZE) {
            if (x.plus(one(x).scaled(MAX_EXP_SIZE - 1)).signs() != Test.NEGATIVE) {
                throw new Ball.Unbounded();
            }
            return one(x).scaled(-(1 << (MAX_EXP_SIZE - 1))).symmetric().abs();
        }
        int halvings = Math.max(0, x.size() + 6);
        Ball small = x.scaled(-halvings);
        Ball sum = one(x);
        Ball term = sum;
        for (int n = 1; term.size() > -x.precision(); n++) {
            term = term.times(small).dividedBy(n);
            sum = sum.plus(term);
        }
        // Each further term is less than half of the one before.
        sum = sum.plus(term.symmetric());
        for (int i = 0; i < halvings; i++) {
            sum = sum.times(sum);
        }
        return sum;
    }

    private static Ball sigmoid(Ball x) {
        Ball decay = exp(x.abs().negate());
        return (x.middle().signum() < 0 ? decay : one(x)).dividedBy(one(x).plus(decay));
    }

    private static Ball wave(Ball x, boolean sine) {
        Ball unit = one(x).symmetric();
        if (x.size() > MAX_ANGLE_SIZE || x.spread().size() > 0) {
            return unit;
        }
        Ball turn = pi(x.precision()).scaled(1);
        Ball angle = x.centre().minus(x.centre().dividedBy(turn).nearWhole().times(turn));
        if (angle.size() > 3) {
            return unit;
        }
        Ball square = angle.centre().times(angle.centre()).negate();
        Ball term = sine ? angle.centre() : one(x);
        Ball sum = term;
        int negligible = term.size() - x.precision();
        for (long n = sine ? 2 : 1;
                !term.isZero() && term.size() > Math.max(negligible, -Ball.MAX_EXPONENT / 2);
                n += 2) {
            term = term.times(square).dividedBy(n * (n + 1));
            sum = sum.plus(term);
        }
        // By Lagrange's form, what follows the last term but one is no larger than the last.
        return sum.plus(term.symmetric().scaled(1)).plus(angle.spread()).plus(x.spread());
    }

    private static Ball atan(Ball point) {
        Ball x = point;
        int halvings = 0;
        for (; x.size() > -3; halvings++) {
            x = x.dividedBy(one(x).plus(one(x).plus(x.times(x)).sqrt()));
        }
        return oddSeries(x, true).scaled(halvings);
    }

    /** Uses log x = 2 atanh((x - 1)/(x + 1)), after scaling x into [1/2, 1) unless it is near 1 already. */
    private static Ball log(Ball point) {
        int doublings = point.size() == 1 ? 0 : point.size();
        Ball x = point.scaled(-doublings);
        Ball log = oddSeries(x.minus(one(x)).dividedBy(x.plus(one(x))), false).scaled(1);
        if (doublings == 0) {
            return log;
        }
        Ball logOfTwo = oddSeries(one(x).dividedBy(3), false).scaled(1);
        return log.plus(logOfTwo.times(Ball.of((long) doublings, x.precision())));
    }

    /** Sums x + x^3/3 + x^5/5 + ..., with alternating signs or not, for x of at most a half. */
    private static Ball oddSeries(Ball x, boolean alternating) {
        Ball square = alternating ? x.times(x).negate() : x.times(x);
        Ball power = x;
        Ball sum = x;
        int negligible = Math.max(x.size() - x.precision(), -Ball.MAX_EXPONENT / 2);
        for (long n = 3; power.size() > negligible; n += 2) {
            power = power.times(square);
            sum = sum.plus(power.dividedBy(n));
        }
        return sum.plus(power.symmetric());
    }
}
