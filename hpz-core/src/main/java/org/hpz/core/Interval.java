package org.hpz.core;

import static org.hpz.core.internal.number.Rounding.addDown;
import static org.hpz.core.internal.number.Rounding.addUp;
import static org.hpz.core.internal.number.Rounding.divideDown;
import static org.hpz.core.internal.number.Rounding.divideUp;
import static org.hpz.core.internal.number.Rounding.multiplyDown;
import static org.hpz.core.internal.number.Rounding.multiplyUp;

import java.math.BigDecimal;
import org.hpz.core.internal.number.NotANumber;
import org.hpz.core.internal.number.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A closed interval of real numbers, possibly empty or unbounded.
 *
 * <p>Every operation returns a superset of the real result, and rounds outward only when it was inexact. An operation
 * that is undefined on part of its operands encloses its values on the rest.
 */
public final class Interval {
    /** No number. */
    public static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    /** All real numbers. */
    public static final Interval ENTIRE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    /** Exactly 0. */
    public static final Interval ZERO = new Interval(0, 0);
    /** Exactly 1. */
    public static final Interval ONE = new Interval(1, 1);
    /** From -1 to 1, the range of a factor. */
    public static final Interval UNIT = new Interval(-1, 1);
    /** Zero and everything above. */
    public static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
    /** Zero and everything below. */
    public static final Interval NON_POSITIVE = new Interval(Double.NEGATIVE_INFINITY, 0);
    /** The two doubles around pi. */
    public static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));

    private final double lower;
    private final double upper;

    private Interval(double lower, double upper) {
        // Adding zero turns -0.0 into 0.0.
        this.lower = lower + 0.0;
        this.upper = upper + 0.0;
    }

    /**
     * Returns the numbers from {@code lower} to {@code upper}.
     *
     * @throws IllegalArgumentException if the bounds are reversed, NaN, or hold no real number
     */
    public static Interval of(double lower, double upper) {
        if (!(lower <= upper) || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            throw refusal(lower, upper);
        }
        return new Interval(lower, upper);
    }

    private static IllegalArgumentException refusal(double lower, double upper) {
        String message = "[" + lower + ", " + upper + "] is not an interval";
        return Double.isNaN(lower) || Double.isNaN(upper)
                ? new NotANumber(message)
                : new IllegalArgumentException(message);
    }

    /** Returns exactly this finite double. */
    public static Interval point(double value) {
        return of(value, value);
    }

    /** Returns the narrowest interval that holds a decimal such as 0.1. */
    public static Interval enclosing(BigDecimal value) {
        return Rational.of(value).enclosure();
    }

    /** Returns the numbers within {@code radius} of {@code center}; all numbers if either is not finite. */
    public static Interval around(double center, double radius) {
        return Double.isFinite(center) && Double.isFinite(radius)
                ? of(addDown(center, -radius), addUp(center, radius))
                : ENTIRE;
    }

    /** Returns the lower bound. */
    public double lower() {
        return lower;
    }

    /** Returns the upper bound. */
    public double upper() {
        return upper;
    }

    /** Returns whether this holds no number. */
    public boolean isEmpty() {
        return lower > upper;
    }

    /** Returns whether this holds exactly one number. */
    public boolean isPoint() {
        return lower == upper;
    }

    /** Returns whether both bounds are finite, which they are not for the empty interval. */
    public boolean isBounded() {
        return Double.isFinite(lower) && Double.isFinite(upper);
    }

    /** Returns a number near the middle, or 0 if the interval is not bounded. */
    public double midpoint() {
        return isBounded() ? Math.min(upper, Math.max(lower, 0.5 * lower + 0.5 * upper)) : 0;
    }

    /** Returns an upper bound of the distance from {@link #midpoint} to either end; infinite if not bounded. */
    public double radius() {
        double middle = midpoint();
        return isBounded() ? Math.max(addUp(upper, -middle), addUp(middle, -lower)) : Double.POSITIVE_INFINITY;
    }

    /** Returns an upper bound of the length, which is 0 for the empty interval. */
    public double width() {
        return isEmpty() ? 0 : addUp(upper, -lower);
    }

    /** Returns the largest absolute value. */
    public double magnitude() {
        return Math.max(Math.abs(lower), Math.abs(upper));
    }

    /** Returns whether the number lies in this interval. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    /** Returns whether the other interval is a subset of this one. */
    public boolean contains(Interval other) {
        return lower <= other.lower && other.upper <= upper;
    }

    /** Returns the common part, which may be empty. */
    public Interval intersect(Interval other) {
        if (other.contains(this)) {
            return this;
        }
        double from = Math.max(lower, other.lower);
        double to = Math.min(upper, other.upper);
        return from <= to ? new Interval(from, to) : EMPTY;
    }

    /** Returns the smallest interval that holds both. */
    public Interval hull(Interval other) {
        return contains(other) ? this : new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }

    /** Returns -x. */
    public Interval negate() {
        return new Interval(-upper, -lower);
    }

    /** Encloses x + y. */
    public Interval plus(Interval other) {
        return isEmpty() || other.isEmpty()
                ? EMPTY
                : new Interval(addDown(lower, other.lower), addUp(upper, other.upper));
    }

    /** Encloses x - y. */
    public Interval minus(Interval other) {
        return plus(other.negate());
    }

    /** Encloses x y. */
    public Interval times(Interval other) {
        if (isEmpty() || other.isEmpty()) {
            return EMPTY;
        }
        double from = other.lower;
        double to = other.upper;
        if (lower >= 0) {
            return new Interval(multiplyDown(from >= 0 ? lower : upper, from), multiplyUp(to >= 0 ? upper : lower, to));
        }
        if (upper <= 0) {
            return new Interval(multiplyDown(to >= 0 ? lower : upper, to), multiplyUp(from >= 0 ? upper : lower, from));
        }
        return new Interval(
                Math.min(multiplyDown(lower, to), multiplyDown(upper, from)),
                Math.max(multiplyUp(lower, from), multiplyUp(upper, to)));
    }

    /** Encloses x times a finite number. */
    public Interval times(double factor) {
        return times(point(factor));
    }

    /** Encloses x / y where y is not zero. */
    public Interval dividedBy(Interval other) {
        if (isEmpty() || other.isEmpty() || other.equals(ZERO)) {
            return EMPTY;
        }
        if (other.upper <= 0) {
            return negate().dividedBy(other.negate());
        }
        if (other.lower < 0) {
            return equals(ZERO) ? ZERO : ENTIRE;
        }
        return new Interval(
                divideDown(lower, lower >= 0 ? other.upper : other.lower),
                divideUp(upper, upper >= 0 ? other.lower : other.upper));
    }

    /** Encloses x to a whole power, where 0 to the power 0 is 1. */
    public Interval power(int exponent) {
        if (isEmpty()) {
            return EMPTY;
        }
        long count = Math.abs((long) exponent);
        Interval base = count % 2 == 0 ? abs() : this;
        Interval raised = new Interval(oddPower(base.lower, count, false), oddPower(base.upper, count, true));
        return exponent < 0 ? ONE.dividedBy(raised) : raised;
    }

    /** Bounds sign(x) |x|^count. */
    private static double oddPower(double base, long count, boolean up) {
        if (base < 0) {
            return -oddPower(-base, count, !up);
        }
        double result = 1;
        double square = base;
        for (long left = count; left > 0; left >>= 1) {
            if ((left & 1) == 1) {
                result = up ? multiplyUp(result, square) : multiplyDown(result, square);
            }
            square = up ? multiplyUp(square, square) : multiplyDown(square, square);
        }
        return result;
    }

    /** Returns |x|. */
    public Interval abs() {
        if (lower >= 0) {
            return this;
        }
        return upper <= 0 ? negate() : new Interval(0, magnitude());
    }

    /** Returns the values of min(x, y). */
    public Interval min(Interval other) {
        return isEmpty() || other.isEmpty()
                ? EMPTY
                : new Interval(Math.min(lower, other.lower), Math.min(upper, other.upper));
    }

    /** Returns the values of max(x, y). */
    public Interval max(Interval other) {
        return negate().min(other.negate()).negate();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Interval that && lower == that.lower && upper == that.upper;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(lower) + Double.hashCode(upper);
    }

    @Override
    public String toString() {
        return isEmpty() ? "[]" : "[" + lower + ", " + upper + "]";
    }
}
