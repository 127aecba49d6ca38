package org.hpz.reach.internal.format.value;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;

/** Finds the place of a name in a list, such as that of the states. */
public final class NameList {
    private final List<String> names;
    private final Map<String, Integer> indices = new HashMap<>();

    public NameList(List<String> names) {
        this.names = names;
        for (String name : names) {
            indices.put(Names.key(name), indices.size());
        }
    }

    /** Returns the index of the name that the node holds; {@code what} says what it should have been. */
    public int indexOf(DocNode name, String what) {
        Integer index = indices.get(Names.key(name.text()));
        if (index == null) {
            throw name.error(Suggestions.unknown(what, name.text(), names));
        }
        return index;
    }
}
