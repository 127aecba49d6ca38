package org.hpz.reach.internal.read;

import java.util.Set;
import org.hpz.core.internal.text.Suggestions;

/** Reads the names of modes and properties, which may be any text but must differ. */
final class Labels {
    private Labels() {}

    /** Returns the item's name and adds it to those taken. An item without one is named after its place. */
    static String read(Node item, String kind, Set<String> taken) {
        Node given = item.get("name");
        String name = given == null ? kind + "-" + (taken.size() + 1) : given.text();
        if (!taken.add(name)) {
            throw item.errorAt("name", "there is already a " + kind + " named " + Suggestions.quote(name));
        }
        return name;
    }
}
