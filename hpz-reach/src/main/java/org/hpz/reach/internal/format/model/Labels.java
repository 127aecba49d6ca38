package org.hpz.reach.internal.format.model;

import java.util.Set;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;

/** Reads the names of modes and properties, which may be any text but must differ. */
final class Labels {
    private Labels() {}

    /** Keys that were indented under a description by mistake must not vanish with it. */
    static void checkDescription(DocNode item) {
        DocNode description = item.get("description");
        if (description != null && !description.isScalar()) {
            throw description.expected("text as the description");
        }
    }

    /** Returns the item's name and adds it to those taken. An item without one is named after its place. */
    static String read(DocNode item, String kind, Set<String> taken) {
        checkDescription(item);
        DocNode given = item.get("name");
        String name = given == null ? kind + "-" + (taken.size() + 1) : given.text();
        if (!taken.add(name)) {
            throw item.errorAt("name", "there is already a " + kind + " named " + Suggestions.quote(name));
        }
        return name;
    }
}
