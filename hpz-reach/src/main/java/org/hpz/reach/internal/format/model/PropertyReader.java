package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hpz.core.expr.Condition;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.model.Property;

/** Reads the properties of a model whose last step is known. */
record PropertyReader(Declarations names, int lastStep) {
    private static final List<String> KEYS =
            List.of("name", "description", "always", "never", "eventually", "avoid", "steps");

    private static final List<String> KINDS = List.of("always", "never", "eventually");

    private static final List<String> ENDLESS = List.of("inf", ".inf", "infinity", "∞");

    private record Window(int from, int to) {}

    List<Property> read(DocNode root) {
        DocNode listed = root.get("properties");
        List<Property> properties = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (DocNode item : listed == null ? List.<DocNode>of() : Labels.items(listed, KEYS)) {
            item.allowKeys(KEYS.toArray(String[]::new));
            properties.add(property(item, Labels.read(item, "property", taken)));
        }
        return List.copyOf(properties);
    }

    private Property property(DocNode item, String name) {
        List<String> claims = new ArrayList<>(KINDS);
        claims.removeIf(kind -> !item.has(kind));
        if (claims.size() != 1) {
            throw item.error("a property needs exactly one of 'always', 'never' and 'eventually'");
        }
        Property.Kind kind = Property.Kind.valueOf(claims.get(0).toUpperCase(Locale.ROOT));
        Condition condition = names.properties().condition(item.require(claims.get(0)));
        if (item.has("avoid") && kind != Property.Kind.EVENTUALLY) {
            throw item.errorAt("avoid", "'avoid' goes only with 'eventually'; use a 'never' property of its own");
        }
        Condition avoid = item.has("avoid") ? names.properties().condition(item.require("avoid")) : null;
        Window window = item.has("steps") ? window(item.require("steps")) : new Window(0, lastStep);
        if (window.to() == Property.FOREVER && kind == Property.Kind.EVENTUALLY) {
            throw item.errorAt("steps", "'forever' goes only with 'always' and 'never'; give 'eventually' a last step");
        }
        return new Property(name, kind, condition, avoid, window.from(), window.to(), item.line());
    }

    private Window window(DocNode node) {
        if (!node.isList() || node.items().size() != 2) {
            throw node.error("the steps of a property are a window, [from, to] or [from, forever]");
        }
        int from = step(node.items().get(0));
        DocNode last = node.items().get(1);
        if (last.isScalar() && ENDLESS.contains(last.text().toLowerCase(Locale.ROOT))) {
            throw last.error("a window without an end is [" + from + ", forever]");
        }
        int to = last.isScalar() && last.text().equals("forever") ? Property.FOREVER : step(last);
        if (from > to) {
            throw node.error("the window of steps is reversed: " + from + " is after " + to);
        }
        return new Window(from, to);
    }

    private int step(DocNode node) {
        return names.constants().whole(node, "a step of the window", 0, Limits.STEPS);
    }
}
