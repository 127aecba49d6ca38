package org.hpz.reach.internal.trajectory.exact;

import java.math.BigInteger;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;

/**
 * The real numbers within {@code radius * 2^exponent} of {@code middle * 2^exponent}. Each operation returns a ball that
 * holds all its real results, with about {@code precision} bits.
 */
record Ball(BigInteger middle, BigInteger radius, int exponent, int precision) {
    /** Numbers beyond 2 to this power are not followed, and those below its inverse are only bounded. */
    static final int MAX_EXPONENT = 1 << 26;

    private static final int DOUBLE_BITS = 52;

    /** With more bits one series can take seconds, so each operation looks at the clock. */
    private static final int SLOW_PRECISION = 4096;

    /** Thrown when a result is too large, or cannot be bounded at this precision. */
    static final class Unbounded extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unbounded() {
            super(null, null, false, false);
        }
    }

    static Ball of(long value, int precision) {
        return new Ball(BigInteger.valueOf(value), BigInteger.ZERO, 0, precision);
    }

    static Ball of(Rational value, int precision) {
        Ball above = new Ball(value.numerator(), BigInteger.ZERO, 0, precision);
        return value.isInteger()
                ? above
                : above.dividedBy(new Ball(value.denominator(), BigInteger.ZERO, 0, precision));
    }

    static Ball of(Interval range, int precision) {
        if (!range.isBounded()) {
            throw new Unbounded();
        }
        return of(range.lower(), precision).hull(of(range.upper(), precision));
    }

    private static Ball of(double value, int precision) {
        int exponent = Math.getExponent(value) - DOUBLE_BITS;
        return new Ball(BigInteger.valueOf((long) Math.scalb(value, -exponent)), BigInteger.ZERO, exponent, precision);
    }

    private Ball rounded(BigInteger newMiddle, BigInteger newRadius, long newExponent) {
        if (precision > SLOW_PRECISION) {
            Overtime.check();
        }
        int length = Math.max(newMiddle.bitLength(), newRadius.bitLength());
        if (newMiddle.signum() == 0 && newRadius.signum() == 0) {
            return of(0L, precision);
        }
        if (newExponent + length > MAX_EXPONENT) {
            throw new Unbounded();
        }
        if (newExponent + length < -MAX_EXPONENT) {
            return new Ball(BigInteger.ZERO, BigInteger.TWO, -MAX_EXPONENT, precision);
        }
        Ball ball = new Ball(newMiddle, newRadius, (int) newExponent, precision);
        return length > precision ? ball.at(ball.exponent + length - precision) : ball;
    }

    /** Returns this ball in units of another power of two. */
    private Ball at(int unit) {
        int dropped = unit - exponent;
        if (dropped <= 0) {
            return new Ball(middle.shiftLeft(-dropped), radius.shiftLeft(-dropped), unit, precision);
        }
        int lost = (losesBits(middle, dropped) ? 1 : 0) + (losesBits(radius, dropped) ? 1 : 0);
        return new Ball(
                middle.shiftRight(dropped), radius.shiftRight(dropped).add(BigInteger.valueOf(lost)), unit, precision);
    }

    private static boolean losesBits(BigInteger value, int dropped) {
        return value.signum() != 0 && value.getLowestSetBit() < dropped;
    }

    boolean isZero() {
        return middle.signum() == 0 && radius.signum() == 0;
    }

    /** Returns an n such that all numbers of the ball are less than 2^n in magnitude. */
    int size() {
        return isZero() ? -MAX_EXPONENT : exponent + middle.abs().add(radius).bitLength();
    }

    /** Returns the signs that occur, as {@link Test} writes them. */
    int signs() {
        int reach = middle.abs().compareTo(radius);
        int own = middle.signum() > 0 ? Test.POSITIVE : middle.signum() < 0 ? Test.NEGATIVE : 0;
        return reach > 0 ? own : reach == 0 ? own | Test.ZERO : Test.ANY_SIGN;
    }

    Ball negate() {
        return new Ball(middle.negate(), radius, exponent, precision);
    }

    Ball plus(Ball other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        int unit = commonUnit(other);
        Ball a = at(unit);
        Ball b = other.at(unit);
        return rounded(a.middle.add(b.middle), a.radius.add(b.radius), unit);
    }

    private int commonUnit(Ball other) {
        return Math.max(Math.min(exponent, other.exponent), Math.max(size(), other.size()) - precision - 8);
    }

    Ball minus(Ball other) {
        return plus(other.negate());
    }

    Ball times(Ball other) {
        BigInteger spread = middle.abs()
                .multiply(other.radius)
                .add(radius.multiply(other.middle.abs().add(other.radius)));
        return rounded(middle.multiply(other.middle), spread, (long) exponent + other.exponent);
    }

    Ball dividedBy(Ball other) {
        BigInteger divisor = other.middle.abs();
        BigInteger least = divisor.subtract(other.radius);
        if (least.signum() <= 0) {
            throw new Unbounded();
        }
        int shift = Math.max(0, precision + 2 + divisor.bitLength() - Math.max(middle.bitLength(), radius.bitLength()));
        BigInteger[] quotient = middle.shiftLeft(shift).divideAndRemainder(other.middle);
        // |x/y - m/n| <= (r |n| + |m| s) / (|n| (|n| - s)) for x within r of m and y within s of n.
        BigInteger spread = radius.multiply(divisor).add(middle.abs().multiply(other.radius));
        if (spread.signum() != 0) {
            spread = spread.shiftLeft(shift).divide(divisor.multiply(least)).add(BigInteger.ONE);
        }
        spread = quotient[1].signum() == 0 ? spread : spread.add(BigInteger.ONE);
        return rounded(quotient[0], spread, (long) exponent - other.exponent - shift);
    }

    Ball dividedBy(long divisor) {
        return dividedBy(of(divisor, precision));
    }

    /** Returns this times 2^power. */
    Ball scaled(int power) {
        return rounded(middle, radius, (long) exponent + power);
    }

    /** Returns this to a power that is not negative. */
    Ball power(BigInteger count) {
        Ball result = of(1L, precision);
        for (int bit = count.bitLength() - 1; bit >= 0; bit--) {
            result = result.times(result);
            result = count.testBit(bit) ? result.times(this) : result;
        }
        return count.testBit(0) ? result : result.abs();
    }

    Ball abs() {
        if (signs() != Test.ANY_SIGN) {
            return middle.signum() < 0 ? negate() : this;
        }
        BigInteger reach = middle.abs().add(radius);
        return new Ball(reach, reach, exponent - 1, precision);
    }

    /** Returns the root of a ball without negative numbers. */
    Ball sqrt() {
        int shift = 2 * precision + (exponent & 1);
        BigInteger from =
                middle.subtract(radius).max(BigInteger.ZERO).shiftLeft(shift).sqrt();
        BigInteger to = middle.add(radius).shiftLeft(shift).sqrt().add(BigInteger.ONE);
        return isZero() ? this : rounded(to.add(from), to.subtract(from), (exponent - shift) / 2 - 1L);
    }

    Ball hull(Ball other) {
        int unit = commonUnit(other);
        Ball a = at(unit);
        Ball b = other.at(unit);
        BigInteger from = a.middle.subtract(a.radius).min(b.middle.subtract(b.radius));
        BigInteger to = a.middle.add(a.radius).max(b.middle.add(b.radius));
        return rounded(to.add(from), to.subtract(from), unit - 1L);
    }

    Ball centre() {
        return new Ball(middle, BigInteger.ZERO, exponent, precision);
    }

    /** Returns the ball around zero with this one's radius. */
    Ball spread() {
        return new Ball(BigInteger.ZERO, radius, exponent, precision);
    }

    /** Returns the smallest ball around zero that holds this one. */
    Ball symmetric() {
        return new Ball(BigInteger.ZERO, middle.abs().add(radius), exponent, precision);
    }

    /** Returns a whole number near the middle. */
    Ball nearWhole() {
        BigInteger whole = middle.shiftLeft(exponent + 1).add(BigInteger.ONE).shiftRight(1);
        return new Ball(whole, BigInteger.ZERO, 0, precision);
    }

    Ball withPrecision(int bits) {
        return new Ball(middle, radius, exponent, bits).rounded(middle, radius, exponent);
    }

    /** Returns an interval of doubles that holds this ball. */
    Interval enclosure() {
        if (size() >= Double.MAX_EXPONENT) {
            return Interval.ENTIRE;
        }
        // In these units both ends are whole numbers that doubles hold exactly.
        int unit = Math.max(size() - DOUBLE_BITS, Double.MIN_EXPONENT - DOUBLE_BITS);
        Ball coarse = isZero() ? this : at(unit);
        return Interval.of(
                Math.scalb(coarse.middle.subtract(coarse.radius).doubleValue(), unit),
                Math.scalb(coarse.middle.add(coarse.radius).doubleValue(), unit));
    }
}
