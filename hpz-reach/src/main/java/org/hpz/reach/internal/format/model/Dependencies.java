package org.hpz.reach.internal.format.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.Parser;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;

/** Reads declarations that may stand in any order, each after those that it names. */
final class Dependencies {
    private record Item(DocNode name, Set<String> mentions, Runnable reading) {}

    private record Visit(String key, Item item, Iterator<String> rest) {}

    private final Map<String, Item> items = new LinkedHashMap<>();

    /** Returns what {@link Parser#mentions} finds in all the values of a node. */
    static Set<String> mentions(DocNode node) {
        Set<String> names = new LinkedHashSet<>();
        addMentions(node, names);
        return names;
    }

    private static void addMentions(DocNode node, Set<String> names) {
        if (node.isScalar()) {
            names.addAll(node.locate(() -> Parser.mentions(node.text())));
            return;
        }
        Overtime.check();
        if (node.isList()) {
            node.items().forEach(item -> addMentions(item, names));
        } else {
            node.entries().forEach(entry -> addMentions(entry.value(), names));
        }
    }

    void addValue(DocNode name, Set<String> mentions, Runnable reading) {
        items.put(Names.key(name.text()), new Item(name, mentions, reading));
    }

    void addFunction(DocNode name, Set<String> mentions, Runnable reading) {
        items.put(Names.key(name.text()) + "(", new Item(name, mentions, reading));
    }

    /** Reads them all, otherwise in the order in which they were added. Chains can be very long, so the stack is its own. */
    void read() {
        Set<String> done = new HashSet<>();
        Set<String> open = new HashSet<>();
        Deque<Visit> path = new ArrayDeque<>();
        for (Iterator<String> all = items.keySet().iterator(); all.hasNext() || !path.isEmpty(); ) {
            Iterator<String> wanted = path.isEmpty() ? all : path.getLast().rest;
            if (!wanted.hasNext()) {
                Visit ready = path.removeLast();
                ready.item.reading.run();
                done.add(ready.key);
                continue;
            }
            String key = wanted.next();
            Item item = items.get(key);
            if (item != null && !done.contains(key)) {
                if (!open.add(key)) {
                    throw cycle(key, item, path);
                }
                path.addLast(new Visit(key, item, item.mentions.iterator()));
            }
        }
    }

    private static InputException cycle(String key, Item first, Deque<Visit> path) {
        List<String> names = new ArrayList<>();
        path.stream().dropWhile(visit -> !visit.key.equals(key)).forEach(visit -> names.add(visit.item.name.text()));
        names.add(first.name.text());
        return first.name.error(Suggestions.quote(first.name.text()) + " depends on itself, in the cycle "
                + Suggestions.list(names).replace(", ", " -> "));
    }
}
