package org.hpz.cli.option;

import java.math.BigDecimal;
import java.time.Duration;
import org.hpz.core.InputException;

/** Reads the numbers of options, with messages that name the option. */
public final class Numbers {
    private Numbers() {}

    /** Returns a decimal above zero. */
    public static double positive(String option, String text) {
        double value = decimal(text);
        if (!(value > 0 && Double.isFinite(value))) {
            throw refusal(option, "a number above 0", text);
        }
        return value;
    }

    /** Returns a time above zero. */
    public static Duration seconds(String option, String text) {
        if (Double.isNaN(decimal(text))) {
            throw refusal(option, "a number above 0, in seconds", text);
        }
        return Duration.ofNanos((long) Math.ceil(positive(option, text) * 1e9));
    }

    /** Returns a whole number from {@code min} to {@code max}. */
    public static int whole(String option, String text, int min, int max) {
        double value = decimal(text);
        if (!(value >= min && value <= max && value == Math.rint(value))) {
            throw refusal(option, "a whole number from " + min + " to " + max, text);
        }
        return (int) value;
    }

    /** Returns a decimal, or NaN if the text is none. */
    static double decimal(String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    private static InputException refusal(String option, String wanted, String text) {
        String hint = text.indexOf(',') >= 0
                ? "; write numbers with a decimal point and no comma"
                : text.endsWith("%") ? "; write 1% as 0.01" : "";
        return new InputException(option + " must be " + wanted + ", not '" + text + "'" + hint);
    }
}
