package org.hpz.core.internal.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.hpz.core.Interval;

/** An exact fraction in lowest terms, with a positive denominator. */
public record Rational(BigInteger numerator, BigInteger denominator) implements Comparable<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);

    public Rational {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        if (!denominator.equals(BigInteger.ONE)) {
            BigInteger common = gcd(numerator, denominator);
            common = denominator.signum() < 0 ? common.negate() : common;
            numerator = numerator.divide(common);
            denominator = denominator.divide(common);
        }
    }

    public static Rational of(long value) {
        return new Rational(BigInteger.valueOf(value), BigInteger.ONE);
    }

    /** Returns the exact value of a finite double. */
    public static Rational of(double value) {
        if (!Double.isFinite(value)) {
            throw new NumberFormatException("no fraction is " + value);
        }
        int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
        BigInteger digits = BigInteger.valueOf((long) Math.scalb(value, -exponent));
        return new Rational(digits.shiftLeft(Math.max(0, exponent)), BigInteger.ONE.shiftLeft(Math.max(0, -exponent)));
    }

    /** Returns the greatest common divisor, quickly where one number is a power of two, as the denominator of a double is. */
    public static BigInteger gcd(BigInteger one, BigInteger other) {
        boolean twos = one.signum() != 0 && other.signum() != 0 && (isPowerOfTwo(one) || isPowerOfTwo(other));
        return twos
                ? BigInteger.ONE.shiftLeft(Math.min(one.getLowestSetBit(), other.getLowestSetBit()))
                : one.gcd(other);
    }

    private static boolean isPowerOfTwo(BigInteger number) {
        return number.signum() > 0 && number.getLowestSetBit() == number.bitLength() - 1;
    }

    public static Rational of(BigDecimal value) {
        return value.scale() <= 0
                ? new Rational(value.toBigIntegerExact(), BigInteger.ONE)
                : new Rational(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
    }

    public Rational plus(Rational other) {
        return new Rational(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Rational minus(Rational other) {
        return plus(other.negate());
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational times(Rational other) {
        return new Rational(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Rational dividedBy(Rational other) {
        return new Rational(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
    }

    /** Returns this to a power that is not negative. */
    public Rational power(int exponent) {
        return new Rational(numerator.pow(exponent), denominator.pow(exponent));
    }

    public int signum() {
        return numerator.signum();
    }

    /** Returns the greatest whole number that is not above this one. */
    public Rational floor() {
        return new Rational(numerator.subtract(numerator.mod(denominator)), denominator);
    }

    /** Returns the nearest whole number, with halves going away from zero. */
    public Rational round() {
        return signum() < 0
                ? negate().round().negate()
                : plus(new Rational(BigInteger.ONE, BigInteger.TWO)).floor();
    }

    public boolean isInteger() {
        return denominator.equals(BigInteger.ONE);
    }

    /** Returns the size of the larger of numerator and denominator, by which callers cap their work. */
    public int bits() {
        return Math.max(numerator.bitLength(), denominator.bitLength());
    }

    /** Returns the narrowest interval of doubles that holds this number. */
    public Interval enclosure() {
        if (bits() <= 53) {
            double above = numerator.doubleValue();
            double below = denominator.doubleValue();
            return Interval.of(Rounding.divideDown(above, below), Rounding.divideUp(above, below));
        }
        double near = new BigDecimal(numerator)
                .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
                .doubleValue();
        double lower = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, near));
        double upper = lower;
        while (Double.isFinite(lower) && compareTo(of(lower)) < 0) {
            lower = Math.nextDown(lower);
        }
        while (Double.isFinite(upper) && compareTo(of(upper)) > 0) {
            upper = Math.nextUp(upper);
        }
        return Interval.of(lower, upper);
    }

    @Override
    public int compareTo(Rational other) {
        return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    @Override
    public String toString() {
        return isInteger() ? numerator.toString() : numerator + "/" + denominator;
    }
}
