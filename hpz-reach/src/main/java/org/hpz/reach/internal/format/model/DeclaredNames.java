package org.hpz.reach.internal.format.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;

/** The names that a model has declared, each of which has one role. */
final class DeclaredNames {
    private final Map<String, String> roles = new HashMap<>();

    /** Returns the entries under a key. An empty list has none, as which jsonencode writes an empty field. */
    static List<DocNode.Entry> section(DocNode root, String key) {
        DocNode node = root.get(key);
        return node == null || (node.isList() && node.items().isEmpty()) ? List.of() : List.copyOf(node.entries());
    }

    /** Returns the name that a node holds, unless that is no name or is taken. */
    String declare(DocNode node, String role) {
        String name = node.text();
        try {
            Names.check(name);
        } catch (InputException fault) {
            throw node.error(
                    fault.reason() + (name.endsWith("]") ? "; for a vector, give the name a size under 'sizes'" : ""));
        }
        if (Names.key(name).equals("step")) {
            throw node.error("'step' is the index of the current step; choose another name");
        }
        String earlier = roles.putIfAbsent(Names.key(name), role + (node.line() > 0 ? " on line " + node.line() : ""));
        if (earlier != null) {
            throw node.error(Suggestions.quote(name) + " is declared twice; it is already " + earlier);
        }
        return name;
    }

    boolean has(String name) {
        return roles.containsKey(Names.key(name));
    }
}
