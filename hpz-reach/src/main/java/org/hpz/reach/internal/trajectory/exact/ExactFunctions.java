package org.hpz.reach.internal.trajectory.exact;

import java.math.BigInteger;
import java.util.List;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Derived;
import org.hpz.core.internal.program.Test;

/** The {@link Derived} functions on defined values. It goes by their definitions, and not by the compiler's formulas. */
final class ExactFunctions {
    private static final Real ZERO = Real.of(Rational.ZERO);
    private static final Real ONE = Real.of(Rational.ONE);
    private static final Rational ONE_HALF = new Rational(BigInteger.ONE, BigInteger.TWO);
    private static final Real HALF = Real.of(ONE_HALF);
    private static final Real QUARTER_TURN = new Real.Exact(Rational.ZERO, ONE_HALF);
    private static final Real HALF_TURN = new Real.Exact(Rational.ZERO, Rational.ONE);

    private final Reals reals;
    private final Expr source;

    /** Takes the call that is evaluated. */
    ExactFunctions(Reals reals, Expr source) {
        this.reals = reals;
        this.source = source;
    }

    Real apply(Derived function, List<Real> arguments) {
        Real x = arguments.get(0);
        return switch (function.kind()) {
            case FLOOR -> floor(x);
            case CEIL -> reals.negate(floor(reals.negate(x)));
            case ROUND -> round(x);
            case SIGN -> sign(x);
            case MOD -> mod(x, arguments.get(1));
            case ATAN2 -> atan2(x, arguments.get(1));
            case ASIN -> asin(x);
            case ACOS -> {
                Real angle = asin(x);
                yield angle.isDefined() ? reals.minus(QUARTER_TURN, angle) : angle;
            }
            case SINH -> reals.times(HALF, reals.minus(exp(x), exp(reals.negate(x))));
            case COSH -> reals.times(HALF, reals.plus(exp(x), exp(reals.negate(x))));
            case HYPOT ->
                reals.apply(
                        Elementary.SQRT,
                        arguments.stream().map(side -> reals.times(side, side)).reduce(ZERO, reals::plus),
                        source);
            case ARGMAX -> argmax(arguments);
            case MISSING ->
                Reals.undefined(
                        source,
                        "its index is",
                        x,
                        ", but must be a whole number from 0 to " + (function.choices() - 1));
        };
    }

    private Real exp(Real x) {
        return reals.apply(Elementary.EXP, x, source);
    }

    private Real floor(Real x) {
        Rational fraction = x.fraction();
        if (fraction != null) {
            return Real.of(fraction.floor());
        }
        Ball ball = reals.ball(x);
        if (ball.size() > ball.precision()) {
            throw new Ball.Unbounded();
        }
        return reals.either(
                whole(ball.middle().subtract(ball.radius()).shiftLeft(ball.exponent())),
                whole(ball.middle().add(ball.radius()).shiftLeft(ball.exponent())));
    }

    private static Real whole(BigInteger value) {
        return Real.of(new Rational(value, BigInteger.ONE));
    }

    private Real round(Real x) {
        int signs = reals.signs(x);
        Real above = floor(reals.plus(HALF, x));
        Real below = reals.negate(floor(reals.minus(HALF, x)));
        return signs == Test.ANY_SIGN ? reals.either(below, above) : (signs & Test.NEGATIVE) == 0 ? above : below;
    }

    private Real sign(Real x) {
        int signs = reals.signs(x);
        return reals.either(
                signs == Test.POSITIVE ? ONE : (signs & Test.NEGATIVE) == 0 ? ZERO : reals.negate(ONE),
                signs == Test.NEGATIVE ? reals.negate(ONE) : (signs & Test.POSITIVE) == 0 ? ZERO : ONE);
    }

    private Real mod(Real a, Real b) {
        Real quotient = reals.divide(a, b, source);
        return quotient.isDefined() ? reals.minus(a, reals.times(b, floor(quotient))) : quotient;
    }

    private Real atan2(Real y, Real x) {
        int across = reals.signs(x);
        int up = reals.signs(y);
        if (across == Test.POSITIVE) {
            return atan(y, x);
        }
        if (up == Test.POSITIVE || up == Test.NEGATIVE) {
            return reals.minus(up == Test.POSITIVE ? QUARTER_TURN : reals.negate(QUARTER_TURN), atan(x, y));
        }
        if (across == Test.NEGATIVE && (up & Test.NEGATIVE) == 0) {
            return reals.plus(HALF_TURN, atan(y, x));
        }
        return across == Test.ZERO && up == Test.ZERO ? ZERO : Real.Unknown.VALUE;
    }

    /** Takes a divisor that is surely not zero. */
    private Real atan(Real above, Real below) {
        Real quotient = reals.divide(above, below, source);
        return reals.signs(quotient) == Test.NEGATIVE
                ? reals.negate(reals.apply(Elementary.ATAN, reals.negate(quotient), source))
                : reals.apply(Elementary.ATAN, quotient, source);
    }

    private Real asin(Real x) {
        if (reals.compare(reals.abs(x), ONE) == Test.POSITIVE) {
            return Reals.undefined(source, "its argument is", x, ", but must be from -1 to 1");
        }
        if (reals.abs(x).equals(HALF)) {
            return reals.times(x, new Real.Exact(Rational.ZERO, Rational.ONE.dividedBy(Rational.of(3))));
        }
        Real cosine = reals.apply(Elementary.SQRT, reals.minus(ONE, reals.times(x, x)), source);
        return cosine.isDefined() ? atan2(x, cosine) : Real.Unknown.VALUE;
    }

    /** A race that is too close to call matters only if no other argument surely beats both. */
    private Real argmax(List<Real> arguments) {
        int best = 0;
        for (int i = 1; i < arguments.size(); i++) {
            best = reals.compare(arguments.get(i), arguments.get(best)) == Test.POSITIVE ? i : best;
        }
        for (int i = 0; i < arguments.size(); i++) {
            int harmful = i < best ? Test.POSITIVE | Test.ZERO : Test.POSITIVE;
            if ((reals.compare(arguments.get(i), arguments.get(best)) & harmful) != 0) {
                return Real.Unknown.VALUE;
            }
        }
        return Real.of(Rational.of(best));
    }
}
