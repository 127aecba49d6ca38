package org.hpz.core.internal.number;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A real constant: always enclosed, and known exactly as long as it is a fraction of modest size.
 *
 * @param origin how the number came about. Equal scalars are the same real number, which equal enclosures need not be.
 */
public record Scalar(Interval enclosure, @Nullable Rational exact, Object origin) {
    public static final Scalar ZERO = of(Rational.ZERO);
    public static final Scalar ONE = of(Rational.ONE);
    public static final Scalar MINUS_ONE = ONE.negate();

    private static final int MAX_BITS = 4096;
    private static final int MAX_RECIPE = 400;
    private static final AtomicLong UNNAMED = new AtomicLong();

    public static Scalar of(Rational value) {
        return new Scalar(value.enclosure(), value.bits() <= MAX_BITS ? value : null, value);
    }

    /** Returns the number that the recipe identifies: an operation and its operands. */
    public static Scalar of(Interval value, Object... recipe) {
        if (value.isPoint()) {
            return of(Rational.of(value.lower()));
        }
        // The recipe is kept as text, so that comparing two takes a bounded time however deeply they are nested.
        String text = Arrays.toString(recipe);
        return new Scalar(value, null, text.length() <= MAX_RECIPE ? text : "#" + UNNAMED.incrementAndGet());
    }

    public boolean isZero() {
        return enclosure.equals(Interval.ZERO);
    }

    public boolean isOne() {
        return enclosure.equals(Interval.ONE);
    }

    public Scalar negate() {
        return exact != null ? of(exact.negate()) : of(enclosure.negate(), "-", this);
    }

    public Scalar plus(Scalar other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        return exact != null && other.exact != null
                ? of(exact.plus(other.exact))
                : of(enclosure.plus(other.enclosure), "+", this, other);
    }

    public Scalar times(Scalar other) {
        if (isOne() || other.isZero()) {
            return other;
        }
        if (other.isOne() || isZero()) {
            return this;
        }
        return exact != null && other.exact != null
                ? of(exact.times(other.exact))
                : of(enclosure.times(other.enclosure), "*", this, other);
    }

    /** Returns one over this number, whose enclosure must not hold zero. */
    public Scalar reciprocal() {
        return exact != null ? of(Rational.ONE.dividedBy(exact)) : of(Interval.ONE.dividedBy(enclosure), "/", this);
    }

    /** Returns this to a power that is not negative. */
    public Scalar power(int exponent) {
        return exact != null && (long) exact.bits() * exponent <= MAX_BITS
                ? of(exact.power(exponent))
                : of(enclosure.power(exponent), "^", this, exponent);
    }

    @Override
    public String toString() {
        return origin.toString();
    }
}
