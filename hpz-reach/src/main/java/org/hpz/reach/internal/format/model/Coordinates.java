package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.Names;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.jspecify.annotations.Nullable;

/** The states, the inputs or the unknown parameters of a model, with each entry of a vector on its own. */
final class Coordinates {
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> sizes = new HashMap<>();

    private final Map<String, Integer> firsts = new HashMap<>();

    /** Adds a vector, or a single number if the size is 0, and returns the index of its first coordinate. */
    int add(String name, int size, DocNode place) {
        int first = names.size();
        if (first + Math.max(1, size) > Limits.DIMENSION) {
            throw place.error(
                    "there are more than the limit of " + Limits.DIMENSION + " states, inputs or unknown parameters");
        }
        firsts.put(Names.key(name), first);
        if (size == 0) {
            names.add(name);
        } else {
            sizes.put(Names.key(name), size);
        }
        for (int i = 0; i < size; i++) {
            names.add(Entries.entryName(name, i));
        }
        return first;
    }

    List<String> names() {
        return Collections.unmodifiableList(names);
    }

    boolean hasVectors() {
        return !sizes.isEmpty();
    }

    /** Returns the name of the vector that has all the coordinates, or null if none does. */
    @Nullable
    String onlyVector() {
        return sizes.containsValue(names.size()) ? sizes.keySet().iterator().next() : null;
    }

    /** Returns the size of a vector, and 0 for any other name. */
    int sizeOf(String name) {
        return sizes.getOrDefault(Names.key(name), 0);
    }

    /** Returns the indices of a name's coordinates, and none for any other name. */
    List<Integer> placesOf(String name) {
        Integer first = firsts.get(Names.key(name));
        return first == null
                ? List.of()
                : IntStream.range(first, first + Math.max(1, sizeOf(name)))
                        .boxed()
                        .toList();
    }
}
