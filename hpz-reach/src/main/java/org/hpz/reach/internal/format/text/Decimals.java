package org.hpz.reach.internal.format.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Prints doubles as decimals, in any locale. A printed bound holds whether it is read as an exact decimal, as a double,
 * or as a double that another program prints again in its shortest form.
 */
public final class Decimals {
    private static final int SMALLEST_PLAIN_EXPONENT = -5;
    private static final int LARGEST_PLAIN_EXPONENT = 15;

    private Decimals() {}

    /** Returns the shortest decimal that reads back as {@code value}; {@code inf}, {@code -inf} or {@code nan}. */
    public static String nearest(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        }
        return format(shortest(value));
    }

    /** Returns a decimal that is at most {@code bound}, and at most one double away from it. */
    public static String lower(double bound) {
        boolean holds = !Double.isFinite(bound) || shortest(bound).compareTo(new BigDecimal(bound)) <= 0;
        return nearest(holds ? bound : Math.nextDown(bound));
    }

    /** Returns a decimal that is at least {@code bound}, and at most one double away from it. */
    public static String upper(double bound) {
        boolean holds = !Double.isFinite(bound) || shortest(bound).compareTo(new BigDecimal(bound)) >= 0;
        return nearest(holds ? bound : Math.nextUp(bound));
    }

    /** Returns {@code bound} rounded down to so many significant digits. */
    public static String lower(double bound, int digits) {
        return round(bound, digits, RoundingMode.FLOOR);
    }

    /** Returns {@code bound} rounded up to so many significant digits. */
    public static String upper(double bound, int digits) {
        return round(bound, digits, RoundingMode.CEILING);
    }

    /** Returns {@code value} rounded to so many significant digits. */
    public static String nearest(double value, int digits) {
        return round(value, digits, RoundingMode.HALF_EVEN);
    }

    /** Returns exactly this number, with an exponent only where it is very large or very small. */
    public static String format(BigDecimal value) {
        BigDecimal number = value.stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        if (exponent >= SMALLEST_PLAIN_EXPONENT && exponent <= LARGEST_PLAIN_EXPONENT) {
            return number.toPlainString();
        }
        return number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static String round(double value, int digits, RoundingMode mode) {
        return Double.isFinite(value) ? format(new BigDecimal(value, new MathContext(digits, mode))) : nearest(value);
    }

    /** Before Java 19, {@link Double#toString} sometimes prints more digits than are needed. */
    private static BigDecimal shortest(double value) {
        return new BigDecimal(NumberOutput.toString(value, true));
    }
}
