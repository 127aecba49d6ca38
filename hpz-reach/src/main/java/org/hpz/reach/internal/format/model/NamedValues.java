package org.hpz.reach.internal.format.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.text.Commas;
import org.hpz.reach.internal.format.value.Values;

/** Reads a list such as {@code x=1,v=max(1, 2)} from the command line. */
public final class NamedValues {
    private NamedValues() {}

    /**
     * Returns the text of each value, by the place of its name. The name of a vector takes one value for all entries, or a list
     * in brackets.
     *
     * @param plain how many values a list without names has, which are those of the first names
     */
    public static Map<Integer, String> read(String option, String text, List<String> names, int plain, String what) {
        Map<Integer, String> values = new LinkedHashMap<>();
        if (!text.contains("=")) {
            assign(option, IntStream.range(0, plain).boxed().toList(), Commas.split(unbracketed(text)), values, names);
            return values;
        }
        for (String item : Commas.split(text)) {
            int sign = item.indexOf('=');
            if (sign < 0) {
                throw new InputException(option + " takes NAME=VALUE, not " + Suggestions.quote(item));
            }
            String name = item.substring(0, sign).strip();
            String value = item.substring(sign + 1).strip();
            List<Integer> places = IntStream.range(0, names.size())
                    .filter(i -> Names.key(names.get(i)).equals(Names.key(name))
                            || names.get(i).startsWith(name + "["))
                    .boxed()
                    .toList();
            if (places.isEmpty()) {
                throw new InputException(option + ": " + Suggestions.unknown(what, name, names));
            }
            assign(
                    option,
                    places,
                    value.startsWith("[")
                            ? Commas.split(unbracketed(value))
                            : Collections.nCopies(places.size(), value),
                    values,
                    names);
        }
        return values;
    }

    private static void assign(
            String option, List<Integer> places, List<String> given, Map<Integer, String> values, List<String> names) {
        if (given.size() != places.size()) {
            throw new InputException(option + ": " + Values.count(given.size(), "value") + " for "
                    + Suggestions.list(places.stream().map(names::get).toList())
                    + "; give one each, as NAME=VALUE or in that order");
        }
        for (int i = 0; i < places.size(); i++) {
            if (values.put(places.get(i), given.get(i)) != null) {
                throw new InputException(
                        option + ": " + Suggestions.quote(names.get(places.get(i))) + " is given twice");
            }
        }
    }

    private static String unbracketed(String text) {
        String bare = text.strip();
        return bare.startsWith("[") && bare.endsWith("]") ? bare.substring(1, bare.length() - 1) : bare;
    }
}
