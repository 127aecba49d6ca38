package org.hpz.reach.internal.trajectory.exact;

import java.math.BigInteger;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.format.text.Decimals;
import org.jspecify.annotations.Nullable;

/** Arithmetic on defined values: exact while the fractions stay within the precision, and in balls from then on. */
final class Reals {
    private static final Real ZERO = Real.of(Rational.ZERO);
    private static final Real ONE = Real.of(Rational.ONE);
    private static final Rational HALF = new Rational(BigInteger.ONE, BigInteger.TWO);
    private static final int MAX_WHOLE_POWER_BITS = 40;

    private final int precision;

    Reals(int precision) {
        this.precision = precision;
    }

    Ball ball(Real value) {
        if (value instanceof Real.Exact exact) {
            Ball ball = Ball.of(exact.rational(), precision);
            return exact.turns().signum() == 0
                    ? ball
                    : ball.plus(Ball.of(exact.turns(), precision).times(BallFunctions.pi(precision)));
        }
        return ((Real.Enclosed) value).ball;
    }

    private Real exact(Rational rational, Rational turns) {
        Real value = new Real.Exact(rational, turns);
        return Math.max(rational.bits(), turns.bits()) <= precision ? value : new Real.Enclosed(ball(value));
    }

    static Real of(Ball ball) {
        return ball.isZero() ? ZERO : new Real.Enclosed(ball);
    }

    /** Returns the signs that a value may have, as {@link Test} writes them. */
    int signs(Real value) {
        Rational fraction = value.fraction();
        if (fraction == null) {
            return ball(value).signs();
        }
        return fraction.signum() < 0 ? Test.NEGATIVE : fraction.signum() > 0 ? Test.POSITIVE : Test.ZERO;
    }

    /** Returns the signs that a - b may have. */
    int compare(Real a, Real b) {
        Rational x = a.fraction();
        Rational y = b.fraction();
        return signs(x != null && y != null ? Real.of(Rational.of(x.compareTo(y))) : minus(a, b));
    }

    Real negate(Real a) {
        return a instanceof Real.Exact x
                ? new Real.Exact(x.rational().negate(), x.turns().negate())
                : of(ball(a).negate());
    }

    Real plus(Real a, Real b) {
        if (a instanceof Real.Exact x && b instanceof Real.Exact y) {
            return exact(
                    x.rational().plus(y.rational()),
                    y.turns().signum() == 0 ? x.turns() : x.turns().plus(y.turns()));
        }
        return a.equals(ZERO) ? b : b.equals(ZERO) ? a : of(ball(a).plus(ball(b)));
    }

    /** One enclosed object is one number, so a state that was copied from another equals it. */
    Real minus(Real a, Real b) {
        return a.equals(b) ? ZERO : plus(a, negate(b));
    }

    Real times(Real a, Real b) {
        Rational x = a.fraction();
        Rational y = b.fraction();
        if (y != null && a instanceof Real.Exact exact) {
            return scale(exact, y);
        }
        if (x != null && b instanceof Real.Exact exact) {
            return scale(exact, x);
        }
        if (a.equals(b)) {
            return of(ball(a).power(BigInteger.TWO));
        }
        return a.equals(ONE) ? b : b.equals(ONE) ? a : of(ball(a).times(ball(b)));
    }

    private Real scale(Real.Exact value, Rational factor) {
        Rational turns = value.turns();
        return exact(value.rational().times(factor), turns.signum() == 0 ? turns : turns.times(factor));
    }

    Real divide(Real a, Real b, Expr source) {
        int signs = signs(b);
        if ((signs & Test.ZERO) != 0) {
            return signs == Test.ZERO ? new Real.Undefined(source, "it divides by zero") : Real.Unknown.VALUE;
        }
        Rational divisor = b.fraction();
        if (divisor != null) {
            return times(a, Real.of(Rational.ONE.dividedBy(divisor)));
        }
        Rational above = turns(a);
        Rational below = turns(b);
        return above != null && below != null ? Real.of(above.dividedBy(below)) : of(ball(a).dividedBy(ball(b)));
    }

    /** Returns the value over pi, if that is known to be a fraction. */
    private static @Nullable Rational turns(Real value) {
        return value instanceof Real.Exact exact && exact.rational().signum() == 0 ? exact.turns() : null;
    }

    Real power(Real base, Real exponent, Expr source) {
        Rational count = exponent.fraction();
        if (count != null && count.isInteger()) {
            if (count.bits() > MAX_WHOLE_POWER_BITS) {
                return Real.Unknown.VALUE;
            }
            Real raised = wholePower(base, count.numerator().abs());
            return count.signum() < 0 ? divide(ONE, raised, source) : raised;
        }
        int signs = signs(base);
        if (signs == Test.POSITIVE) {
            return HALF.equals(count)
                    ? apply(Elementary.SQRT, base, source)
                    : apply(Elementary.EXP, times(exponent, apply(Elementary.LOG, base, source)), source);
        }
        if (signs == Test.ZERO) {
            int side = signs(exponent);
            return side == Test.POSITIVE
                    ? ZERO
                    : side == Test.NEGATIVE ? divide(ONE, ZERO, source) : Real.Unknown.VALUE;
        }
        boolean fractional = count != null
                || Math.ceil(exponent.enclosure().lower())
                        > exponent.enclosure().upper();
        return signs == Test.NEGATIVE && fractional
                ? undefined(source, "its base is", base, " and its exponent is not whole")
                : Real.Unknown.VALUE;
    }

    private Real wholePower(Real base, BigInteger count) {
        Rational fraction = base.fraction();
        if (count.bitLength() <= 1) {
            return count.signum() == 0 ? ONE : base;
        }
        if (fraction != null && count.longValue() * fraction.bits() <= 2L * precision && count.bitLength() < 31) {
            return exact(fraction.power(count.intValue()), Rational.ZERO);
        }
        return of(ball(base).power(count));
    }

    Real apply(Elementary function, Real x, Expr source) {
        int outside = function == Elementary.SQRT
                ? Test.NEGATIVE
                : function == Elementary.LOG ? Test.NEGATIVE | Test.ZERO : 0;
        int signs = outside == 0 ? 0 : signs(x);
        if ((signs & outside) != 0) {
            return (signs & ~outside) == 0 ? undefined(source, "its argument is", x, "") : Real.Unknown.VALUE;
        }
        Real special = x instanceof Real.Exact ? special(function, x, source) : null;
        return special != null ? special : of(BallFunctions.apply(function, ball(x)));
    }

    /** Returns a value that is known exactly, or null. */
    private @Nullable Real special(Elementary function, Real x, Expr source) {
        Rational turns = turns(x);
        return switch (function) {
            case SIN -> turns == null ? null : sine(turns);
            case COS -> turns == null ? null : sine(turns.plus(HALF));
            case TAN -> turns == null ? null : tangent(turns, x, source);
            case ATAN -> x.equals(ONE) ? new Real.Exact(Rational.ZERO, HALF.times(HALF)) : x.equals(ZERO) ? ZERO : null;
            case EXP -> x.equals(ZERO) ? ONE : null;
            case LOG -> x.equals(ONE) ? ZERO : null;
            case SQRT -> root(x.fraction());
            case TANH -> x.equals(ZERO) ? ZERO : null;
            case SIGMOID -> x.equals(ZERO) ? Real.of(HALF) : null;
        };
    }

    /** Returns the number of times that pi/parts goes into the angle, modulo a full turn, or -1 if it does not. */
    private static int sector(Rational turns, int parts) {
        Rational count = turns.times(Rational.of(parts));
        return count.isInteger()
                ? count.numerator().mod(BigInteger.valueOf(2L * parts)).intValue()
                : -1;
    }

    private static @Nullable Real sine(Rational turns) {
        return switch (sector(turns, 6)) {
            case 0, 6 -> ZERO;
            case 1, 5 -> Real.of(HALF);
            case 3 -> ONE;
            case 7, 11 -> Real.of(HALF.negate());
            case 9 -> Real.of(Rational.ONE.negate());
            default -> null;
        };
    }

    private @Nullable Real tangent(Rational turns, Real x, Expr source) {
        return switch (sector(turns, 4) % 4) {
            case 0 -> ZERO;
            case 1 -> ONE;
            case 2 -> undefined(source, "its argument is", x, ", an odd multiple of pi/2");
            case 3 -> negate(ONE);
            default -> null;
        };
    }

    private static @Nullable Real root(@Nullable Rational square) {
        if (square == null) {
            return null;
        }
        Rational root =
                new Rational(square.numerator().sqrt(), square.denominator().sqrt());
        return root.times(root).equals(square) ? Real.of(root) : null;
    }

    Real abs(Real a) {
        int signs = signs(a);
        return signs == Test.ANY_SIGN ? of(ball(a).abs()) : (signs & Test.NEGATIVE) == 0 ? a : negate(a);
    }

    Real max(Real a, Real b) {
        int signs = compare(a, b);
        return signs == Test.ANY_SIGN ? either(a, b) : (signs & Test.NEGATIVE) == 0 ? a : b;
    }

    Real min(Real a, Real b) {
        int signs = compare(a, b);
        return signs == Test.ANY_SIGN ? either(a, b) : (signs & Test.POSITIVE) == 0 ? a : b;
    }

    /** Returns what is known of a value that is one of two. */
    Real either(Real a, Real b) {
        return a.equals(b) ? a : of(ball(a).hull(ball(b)));
    }

    static Real undefined(Expr source, String before, Real value, String after) {
        return new Real.Undefined(
                source, before + " " + Decimals.nearest(value.enclosure().midpoint(), 6) + after);
    }
}
