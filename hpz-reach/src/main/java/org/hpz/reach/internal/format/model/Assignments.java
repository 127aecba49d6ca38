package org.hpz.reach.internal.format.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.value.NameList;
import org.hpz.reach.internal.model.SetForm;
import org.jspecify.annotations.Nullable;

/** The values of {@code --set}. Each replaces what the model says of a name, or of one of its entries. */
final class Assignments {
    private static final Pattern ENTRY = Pattern.compile("(.+)\\[(\\d{1,9})]");
    private static final int WHOLE = -1;

    /** By the key of a name, and by the index of an entry or {@link #WHOLE}. */
    private final Map<String, Map<Integer, DocNode>> values = new HashMap<>();

    Assignments(DocNode root, Map<String, String> given) {
        if (given.isEmpty()) {
            return;
        }
        List<String> names = new ArrayList<>();
        for (String section : List.of("parameters", "states", "inputs", "controls", "matrices", "networks")) {
            DocNode node = root.get(section);
            if (node != null && node.isMapping()) {
                node.entries().forEach(entry -> names.add(entry.name()));
            } else if (node != null) {
                node.oneOrMore().forEach(name -> names.add(name.text()));
            }
        }
        NameList known = new NameList(names);
        given.forEach((name, value) -> add(name, value.strip(), known));
    }

    private void add(String name, String text, NameList known) {
        String source = "--set " + name;
        Matcher entry = ENTRY.matcher(name);
        String whole = entry.matches() ? entry.group(1) : name;
        known.indexOf(DocNode.scalar(source, 0, whole, false), "parameter");
        values.computeIfAbsent(Names.key(whole), key -> new HashMap<>())
                .put(
                        entry.matches() ? Integer.parseInt(entry.group(2)) : WHOLE,
                        text.startsWith("[") || text.startsWith("{")
                                ? Documents.parse(text, source)
                                : DocNode.scalar(source, 0, text, false));
    }

    /** Returns all values that are given for a name and its entries. */
    List<DocNode> of(String name) {
        return List.copyOf(byIndex(name).values());
    }

    /** Returns the value that is given for a whole name, if one is. */
    @Nullable
    DocNode whole(String name) {
        return byIndex(name).get(WHOLE);
    }

    /** Returns the value of a whole name. */
    DocNode whole(DocNode.Entry written) {
        return byIndex(written.name()).getOrDefault(WHOLE, written.value());
    }

    /** Returns the values that are given for entries of a name, which has so many. A single number has none. */
    Map<Integer, DocNode> entries(String name, int size) {
        Map<Integer, DocNode> entries = new HashMap<>(byIndex(name));
        entries.remove(WHOLE);
        entries.forEach((index, node) -> {
            if (index >= size) {
                throw node.error(
                        Suggestions.quote(name) + (size == 0 ? " is no vector" : " has only the size " + size));
            }
        });
        return entries;
    }

    /** Returns the folder that a file's name is relative to: the working directory if {@code --set} gives it. */
    static Path folderFor(DocNode name, Path folderOfTheModel) {
        return name.line() <= 1 && name.source().startsWith("--set ") ? Path.of("") : folderOfTheModel;
    }

    /** Returns the factors of a box of these coordinates, with the sides that are given in place of its own. */
    List<SetForm> inBox(List<SetForm> factors, Coordinates coordinates, Sides sides, String what) {
        Map<Integer, SetForm> changed = new HashMap<>();
        DocNode place = null;
        for (String name : values.keySet()) {
            List<Integer> places = coordinates.placesOf(name);
            if (places.isEmpty()) {
                continue;
            }
            place = of(name).get(0);
            int size = coordinates.sizeOf(name);
            DocNode whole = whole(name);
            List<DocNode> all =
                    whole == null ? List.of() : size == 0 ? List.of(whole) : sides.perEntry(whole, name, size);
            Map<Integer, DocNode> entries = entries(name, size);
            for (int i = 0; i < places.size(); i++) {
                DocNode side = entries.getOrDefault(i, all.isEmpty() ? null : all.get(i));
                if (side != null) {
                    changed.put(
                            places.get(i),
                            sides.choices(side, coordinates.names().get(places.get(i))));
                }
            }
        }
        if (place == null) {
            return factors;
        }
        List<SetForm> box = new ArrayList<>();
        for (SetForm factor : factors) {
            if (factor instanceof SetForm.Box ranges) {
                for (int i = 0; i < ranges.dimension(); i++) {
                    box.add(new SetForm.Box(
                            List.of(ranges.lower().get(i)),
                            List.of(ranges.upper().get(i))));
                }
            } else if (factor.dimension() == 1) {
                box.add(factor);
            } else {
                throw place.error("this sets a side of a box, but the " + what + " set is not given as one;"
                        + " use a parameter in the set, and set that");
            }
        }
        changed.forEach(box::set);
        return box;
    }

    private Map<Integer, DocNode> byIndex(String name) {
        return values.getOrDefault(Names.key(name), Map.of());
    }
}
