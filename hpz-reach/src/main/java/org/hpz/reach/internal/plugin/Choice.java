package org.hpz.reach.internal.plugin;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.spi.Options;
import org.jspecify.annotations.Nullable;

/**
 * A plug-in's name with its options, in the order given.
 *
 * @param source the file in which it was chosen, for messages
 */
public record Choice(
        Role role,
        String name,
        Map<String, String> values,
        @Nullable String source,
        int line) {
    public Choice {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** Reads {@code name} or {@code name:key=value,key=value}. */
    public static Choice parse(Role role, String text) {
        int colon = text.indexOf(':');
        String name = (colon < 0 ? text : text.substring(0, colon)).strip();
        if (name.isEmpty() || name.contains("=") || name.contains(",")) {
            throw malformed(role, text);
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (int start = colon + 1; colon >= 0 && start <= text.length(); ) {
            int equals = text.indexOf('=', start);
            String key = equals < 0 ? "" : text.substring(start, equals).strip();
            if (key.isEmpty()) {
                throw malformed(role, text);
            }
            int end = endOfValue(text, equals + 1);
            if (values.put(key, text.substring(equals + 1, end).strip()) != null) {
                throw new InputException(role.word() + " '" + name + "' is given the option " + key + " twice");
            }
            start = end + 1;
        }
        return new Choice(role, name, values, null, 0);
    }

    /** A value runs up to the comma before the next key, so that a path or a list may hold commas. */
    private static int endOfValue(String text, int start) {
        for (int equals = text.indexOf('=', start); equals >= 0; equals = text.indexOf('=', equals + 1)) {
            int comma = text.lastIndexOf(',', equals);
            if (comma >= start) {
                return comma;
            }
        }
        return text.length();
    }

    private static InputException malformed(Role role, String text) {
        return new InputException(
                "cannot read the " + role.word() + " '" + text + "'; write NAME or NAME:OPTION=VALUE,OPTION=VALUE");
    }

    Choice at(String file, int lineInFile) {
        return new Choice(role, name, values, file, lineInFile);
    }

    Options options() {
        return new Options(values);
    }

    /** Returns how messages name the plug-in, such as {@code solver 'scip'}. */
    String title() {
        return role.word() + " '" + name + "'";
    }

    /** Returns an error at the place where this was chosen. */
    InputException error(String reason) {
        return new InputException(source, line, reason);
    }

    /** Returns the choice as it is written on the command line. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(name);
        char separator = ':';
        for (Map.Entry<String, String> option : values.entrySet()) {
            text.append(separator).append(option.getKey()).append('=').append(option.getValue());
            separator = ',';
        }
        return text.toString();
    }
}
