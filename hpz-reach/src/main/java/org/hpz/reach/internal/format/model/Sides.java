package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Entries;
import org.hpz.core.internal.text.Numerals;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.SetForm;
import org.jspecify.annotations.Nullable;

/** Reads what a state, an input or a parameter may be: a number, a range or {@code one-of} a list, or these for a vector. */
record Sides(Values constants, @Nullable LawReader laws) {
    /** Reads sides that may not be random. */
    Sides(Values constants) {
        this(constants, null);
    }

    /** Reads the side of one number. */
    SetForm choices(DocNode node, String name) {
        if (LawReader.isRandom(node)) {
            if (laws == null) {
                throw node.error("only an input may be random, and " + name + " is none; give it a range");
            }
            return laws.read(node, name);
        }
        if (laws != null) {
            laws.forget(name);
        }
        if (!node.isMapping()) {
            return constants.range(node, name);
        }
        return oneOf(
                options(node).stream()
                        .map(item -> List.of(constants.constant(item)))
                        .toList(),
                node,
                name);
    }

    private static List<DocNode> options(DocNode node) {
        return node.allowKeys("one-of").require("one-of").oneOrMore();
    }

    static SetForm oneOf(List<List<Expr>> options, DocNode node, String name) {
        if (options.isEmpty()) {
            throw node.error("'one-of' needs at least one value for " + name);
        }
        List<SetForm> points = options.stream()
                .<SetForm>map(point -> new SetForm.Box(point, point))
                .toList();
        return points.size() == 1 ? points.get(0) : new SetForm.Combination(SetForm.Operation.UNION, points);
    }

    /** Returns whether a node chooses among whole vectors, and so has no side for each entry. */
    static boolean isJoint(DocNode node) {
        return node.isMapping()
                && !LawReader.isRandom(node)
                && options(node).stream().anyMatch(DocNode::isList);
    }

    /** Returns whether a node is a list of two plain items, and so a range. */
    static boolean isPair(DocNode node) {
        return node.isList()
                && node.items().size() == 2
                && node.items().stream().allMatch(DocNode::isScalar);
    }

    /** Returns the factors of a vector's set. */
    List<SetForm> ofVector(DocNode node, String name, int size) {
        if (!isJoint(node)) {
            List<DocNode> sides = perEntry(node, name, size);
            return IntStream.range(0, size)
                    .mapToObj(i -> choices(sides.get(i), Entries.entryName(name, i)))
                    .toList();
        }
        List<List<Expr>> points = new ArrayList<>();
        for (DocNode item : options(node)) {
            points.add(constants.vector(item));
            requireSize(item, points.get(points.size() - 1).size(), name, size);
        }
        return List.of(oneOf(points, node, name));
    }

    /** Returns the side of each entry of a vector. A number, a pair of them or a {@code one-of} serves all entries. */
    List<DocNode> perEntry(DocNode node, String name, int size) {
        if (node.isScalar()) {
            return numbers(node, name, size);
        }
        if (node.isMapping()) {
            return Collections.nCopies(size, node);
        }
        List<DocNode> items = node.items();
        if (!isPair(node)) {
            requireSize(node, items.size(), name, size);
            return items;
        }
        List<DocNode> low = numbers(items.get(0), name, size);
        List<DocNode> high = numbers(items.get(1), name, size);
        return IntStream.range(0, size)
                .mapToObj(i -> DocNode.list(node.source(), node.line(), List.of(low.get(i), high.get(i))))
                .toList();
    }

    /** Returns a number for each entry, from one number or from a constant vector. */
    private List<DocNode> numbers(DocNode node, String name, int size) {
        FormulaReader formulas = new FormulaReader(constants.scope());
        if (node.locate(() -> Numerals.parse(node.text())) != null
                || formulas.entries(node).isNumber()) {
            return Collections.nCopies(size, node);
        }
        return IntStream.range(0, formulas.vector(node, name, size).size())
                .mapToObj(i -> Entries.entryName("(" + node.text() + ")", i))
                .map(text -> DocNode.scalar(node.source(), node.line(), text, false))
                .toList();
    }

    private static void requireSize(DocNode node, int given, String name, int size) {
        if (given != size) {
            throw node.error(name + " has size " + size + ", but this list has " + Values.count(given, "item"));
        }
    }
}
