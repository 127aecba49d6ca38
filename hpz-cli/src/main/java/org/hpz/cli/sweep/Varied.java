package org.hpz.cli.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/** A name of the model, with the values that a sweep gives it. Each is a text as {@code --set} takes it. */
record Varied(String name, List<String> values) {
    static final int MOST_VALUES = 100_000;

    /** Beyond this, a decimal is no double, and arithmetic on it could take any time. */
    private static final int LARGEST_SCALE = 400;

    /** Reads {@code NAME=A,B,C}, in which each item may also be {@code FROM:STEP:TO}. */
    static Varied ofList(String text) {
        String form = "--vary takes NAME=A,B,C or NAME=FROM:STEP:TO";
        String name = nameOf(text, form);
        List<String> values = new ArrayList<>();
        for (String item : Wording.items(text.substring(text.indexOf('=') + 1))) {
            List<BigDecimal> range = decimals(item);
            if (item.isEmpty() || range.size() == 2 || range.size() > 3) {
                throw new InputException(form + ", not '" + text + "'");
            }
            values.addAll(range.size() == 3 ? steps(range.get(0), range.get(1), range.get(2), item) : List.of(item));
        }
        return new Varied(name, values);
    }

    /** Reads {@code NAME=LOW:HIGH}, whose values are its two ends. */
    static Varied ofEnds(String text) {
        String form = "--bisect takes NAME=LOW:HIGH with two rising numbers";
        String name = nameOf(text, form);
        List<BigDecimal> ends = decimals(text.substring(text.indexOf('=') + 1));
        if (ends.size() != 2 || ends.get(0).compareTo(ends.get(1)) >= 0) {
            throw new InputException(form + ", not '" + text + "'");
        }
        return new Varied(name, ends.stream().map(Varied::text).toList());
    }

    static String text(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    /** Returns the number that a value is, or null if it is a range, a file or an expression. */
    static @Nullable BigDecimal decimal(String value) {
        try {
            BigDecimal number = new BigDecimal(value.strip());
            return Math.abs((long) number.scale()) <= LARGEST_SCALE ? number : null;
        } catch (NumberFormatException noNumber) {
            return null;
        }
    }

    private static String nameOf(String text, String form) {
        String name = text.substring(0, Math.max(0, text.indexOf('='))).strip();
        if (name.isEmpty()) {
            throw new InputException(form + ", not '" + text + "'");
        }
        return name;
    }

    /** Returns the numbers between the colons, or none unless all are numbers. */
    private static List<BigDecimal> decimals(String item) {
        List<BigDecimal> numbers = new ArrayList<>();
        for (String part : item.split(":", -1)) {
            BigDecimal number = decimal(part);
            if (number == null) {
                return List.of();
            }
            numbers.add(number);
        }
        return numbers;
    }

    private static List<String> steps(BigDecimal from, BigDecimal step, BigDecimal to, String item) {
        BigDecimal span = to.subtract(from);
        if (step.signum() == 0 || span.signum() == -step.signum()) {
            throw new InputException("--vary: in " + item + ", steps of " + text(step) + " do not lead from "
                    + text(from) + " to " + text(to));
        }
        BigDecimal last = span.divide(step, 0, RoundingMode.FLOOR);
        if (last.compareTo(BigDecimal.valueOf(MOST_VALUES)) >= 0) {
            throw new InputException("--vary: " + item + " has more than the limit of " + MOST_VALUES + " values");
        }
        List<String> values = new ArrayList<>();
        for (int i = 0; i <= last.intValue(); i++) {
            values.add(text(from.add(step.multiply(BigDecimal.valueOf(i)))));
        }
        return values;
    }
}
