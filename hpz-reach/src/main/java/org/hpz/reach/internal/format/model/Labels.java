package org.hpz.reach.internal.format.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;

/** Reads the lists of modes and properties, and their names, which may be any text but must differ. */
final class Labels {
    private Labels() {}

    /**
     * Returns the items of a list, whose mappings may have these keys. MATLAB's jsonencode writes a single item without the
     * list, and gives each item every key of the others, with an empty list for those that it lacks.
     */
    static List<DocNode> items(DocNode list, List<String> keys) {
        boolean single = list.isMapping() && keys.stream().anyMatch(list::has);
        return (single ? List.of(list) : list.items())
                .stream().map(Labels::withoutEmptyLists).toList();
    }

    private static DocNode withoutEmptyLists(DocNode item) {
        Map<String, DocNode.Entry> entries = new LinkedHashMap<>();
        for (DocNode.Entry entry : item.entries()) {
            if (!entry.value().isList() || !entry.value().items().isEmpty()) {
                entries.put(entry.name(), entry);
            }
        }
        return DocNode.mapping(item.source(), item.line(), entries);
    }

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
