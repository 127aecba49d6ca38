package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.Formula;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Timing;
import org.jspecify.annotations.Nullable;

/** Reads the properties of a model whose last step is known. */
record PropertyReader(
        Declarations names, int lastStep, @Nullable TimeReader time) {
    private static final List<String> KEYS = List.of(
            "name", "description", "always", "never", "eventually", "avoid", "steps", "during", "formula", "expect");

    private static final List<String> KINDS = List.of("always", "never", "eventually", "formula");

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
            throw item.error("a property needs exactly one of 'always', 'never', 'eventually' and 'formula'");
        }
        if (item.has("formula")) {
            return formula(item, name);
        }
        Property.Kind kind = Property.Kind.valueOf(claims.get(0).toUpperCase(Locale.ROOT));
        Condition condition = names.properties().condition(item.require(claims.get(0)));
        if (item.has("avoid") && kind != Property.Kind.EVENTUALLY) {
            throw item.errorAt("avoid", "'avoid' goes only with 'eventually'; use a 'never' property of its own");
        }
        Condition avoid = item.has("avoid") ? names.properties().condition(item.require("avoid")) : null;
        if (time != null) {
            time.requireUnheld(avoid == null ? condition : Condition.all(List.of(condition, avoid)), item);
            Timing timing = time.timing(List.of());
            Property.During during = during(item, timing);
            int last = item.has("during") ? timing.spanOf(during.to(), true) : lastStep;
            if (last > Limits.STEPS) {
                throw item.errorAt("during", "the window ends after the limit of " + Limits.STEPS + " steps");
            }
            return new Property(
                    name,
                    kind,
                    condition,
                    avoid,
                    timing.spanOf(during.from(), false),
                    last,
                    item.line(),
                    during,
                    written(item));
        }
        if (item.has("during")) {
            throw item.errorAt("during", "'during' needs a model with 'time'; in discrete time, give 'steps'");
        }
        Window window = item.has("steps") ? window(item.require("steps")) : new Window(0, lastStep);
        if (window.to() == Property.FOREVER && kind == Property.Kind.EVENTUALLY) {
            throw item.errorAt("steps", "'forever' goes only with 'always' and 'never'; give 'eventually' a last step");
        }
        return new Property(name, kind, condition, avoid, window.from(), window.to(), item.line(), null, written(item));
    }

    private Property formula(DocNode item, String name) {
        if (time != null) {
            throw item.errorAt("formula", "a formula needs discrete time; sample the flow with an 'integrator'");
        }
        for (String key : List.of("avoid", "steps", "during")) {
            if (item.has(key)) {
                throw item.errorAt(key, "'" + key + "' does not go with a formula, which has its own windows");
            }
        }
        Formula formula = names.properties().temporalFormula(item.require("formula"));
        long horizon = formula.root().horizon();
        if (horizon > lastStep) {
            throw item.errorAt(
                    "formula",
                    "the formula of '" + name + "' looks ahead to step " + horizon + ", but the last step is "
                            + lastStep);
        }
        return new Property(name, formula, item.line(), written(item));
    }

    private static Property.Written written(DocNode item) {
        List<String> parts = new ArrayList<>();
        for (String key : List.of("always", "never", "eventually", "formula", "avoid", "steps", "during")) {
            DocNode value = item.get(key);
            if (value != null) {
                parts.add(key + ": "
                        + (value.isList()
                                ? value.items().stream().map(DocNode::text).toList()
                                : value.text().strip()));
            }
        }
        DocNode expect = item.has("expect") ? item.require("expect") : null;
        if (expect != null && !(expect.isScalar() && List.of("safe", "unsafe").contains(expect.text()))) {
            throw expect.expected("safe or unsafe");
        }
        return new Property.Written(
                String.join(", ", parts),
                expect == null ? null : Verdict.valueOf(expect.text().toUpperCase(Locale.ROOT)));
    }

    private Property.During during(DocNode item, Timing timing) {
        if (item.has("steps")) {
            throw item.errorAt("steps", "with 'time', a property's window is 'during: [from, to]', in units of time");
        }
        DocNode node = item.get("during");
        if (node == null) {
            return new Property.During(Values.ZERO, timing.instant(lastStep));
        }
        if (!node.isList() || node.items().size() != 2) {
            throw node.error("'during' is a window of two times, [from, to]");
        }
        DocNode last = node.items().get(1);
        if (last.isScalar()
                && (last.text().equals("forever")
                        || ENDLESS.contains(last.text().toLowerCase(Locale.ROOT)))) {
            throw last.error("a proof for all time needs discrete time; give 'during' an end");
        }
        Expr from = names.constants().constant(node.items().get(0));
        Expr to = names.constants().constant(last);
        if (names.constants().compare(from, Values.ZERO, node) < 0) {
            throw node.error("the window starts before the time 0, at " + from);
        }
        if (names.constants().compare(from, to, node) > 0) {
            throw node.error("the window is reversed: " + from + " is after " + to);
        }
        return new Property.During(from, to);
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
