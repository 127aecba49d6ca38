package org.hpz.core.internal.text;

import java.math.BigDecimal;
import org.hpz.core.InputException;
import org.jspecify.annotations.Nullable;

/** Reads decimals exactly, in any locale, and refuses those whose exact value would be costly to hold. */
public final class Numerals {
    /** Leaves room for any double that is written out in full. */
    private static final int MAX_LENGTH = 1200;

    private static final int LARGEST_EXPONENT = 308;
    private static final int SMALLEST_EXPONENT = -400;

    private Numerals() {}

    /** Returns the value of text that is one decimal with an optional sign, and null for any other text. */
    public static @Nullable BigDecimal parse(String text) {
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int end = end(text, start);
        return end > start && end == text.length() ? value(text) : null;
    }

    /** Returns where the unsigned decimal that starts at an index ends; that index if there is none. */
    static int end(String text, int start) {
        int at = digits(text, start);
        if (text.startsWith(".", at) && (at > start || isDigit(text, at + 1))) {
            at = digits(text, at + 1);
        }
        if (at > start && (text.startsWith("e", at) || text.startsWith("E", at))) {
            boolean signed = at + 1 < text.length() && "+-−".indexOf(text.charAt(at + 1)) >= 0;
            int first = at + (signed ? 2 : 1);
            at = isDigit(text, first) ? digits(text, first) : at;
        }
        return at;
    }

    static boolean isDigit(String text, int at) {
        return at >= 0 && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    static BigDecimal value(String numeral) {
        if (numeral.length() > MAX_LENGTH) {
            throw new InputException(
                    "the number " + Suggestions.quote(numeral) + " is over the limit of " + MAX_LENGTH + " digits");
        }
        BigDecimal value;
        try {
            value = new BigDecimal(numeral.replace('−', '-'));
        } catch (NumberFormatException hugeExponent) {
            throw outOfRange(numeral);
        }
        if (value.signum() == 0) {
            return BigDecimal.ZERO;
        }
        long exponent = (long) value.precision() - value.scale() - 1;
        if (exponent < SMALLEST_EXPONENT
                || exponent > LARGEST_EXPONENT
                || (exponent == LARGEST_EXPONENT && value.abs().compareTo(new BigDecimal(Double.MAX_VALUE)) > 0)) {
            throw outOfRange(numeral);
        }
        return value;
    }

    private static InputException outOfRange(String numeral) {
        return new InputException("the exponent of " + Suggestions.quote(numeral)
                + " is past the limit: a number is 0, or between 1e-400 and 1.79e308 in size");
    }

    private static int digits(String text, int start) {
        int at = start;
        while (isDigit(text, at)) {
            at++;
        }
        return at;
    }
}
