package org.hpz.core.spi;

import java.util.Map;
import java.util.Optional;
import org.hpz.core.InputException;

/**
 * The options that a user gave to a plug-in, as in {@code taylor:order=5}.
 *
 * @param values the text of each option that was given
 */
public record Options(Map<String, String> values) {
    /** No options. */
    public static final Options NONE = new Options(Map.of());

    /**
     * An option that a plug-in takes.
     *
     * @param name what users type
     * @param description its meaning and its default
     */
    public record Option(String name, String description) {}

    /** Copies the map. */
    public Options {
        values = Map.copyOf(values);
    }

    /** Returns an option's text, if it was given. */
    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** Returns a whole number from {@code min} to {@code max}, or the fallback if the option was not given. */
    public int integer(String name, int fallback, int min, int max) {
        double value = number(name, fallback, min, max);
        if (value != Math.rint(value)) {
            throw new InputException("option " + name + " must be a whole number, not '" + values.get(name) + "'");
        }
        return (int) value;
    }

    /** Returns a number from {@code min} to {@code max}, or the fallback if the option was not given. */
    public double number(String name, double fallback, double min, double max) {
        String text = values.get(name);
        if (text == null) {
            return fallback;
        }
        double value =
                text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw new InputException("option " + name + " must be a number from " + plain(min) + " to " + plain(max)
                    + ", not '" + text + "'");
        }
        return value;
    }

    private static String plain(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
