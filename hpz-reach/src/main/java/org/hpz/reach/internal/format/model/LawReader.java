package org.hpz.reach.internal.format.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.Law;
import org.hpz.reach.internal.model.SetForm;

/** Reads the random inputs of a model, and keeps their laws by the name of each entry. */
final class LawReader {
    /** Weights that were rounded, such as three times 0.333333, may miss a sum of 1 by this much. */
    private static final double SLACK = 1e-5;

    private final Values constants;
    private final Map<String, Law> laws = new LinkedHashMap<>();

    LawReader(Values constants) {
        this.constants = constants;
    }

    static boolean isRandom(DocNode node) {
        return node.isMapping() && (node.has("uniform") || node.has("normal") || node.has("weights"));
    }

    Map<String, Law> laws() {
        return Collections.unmodifiableMap(laws);
    }

    /** Notes that an input is not random, though it may have been before {@code --set}. */
    void forget(String name) {
        laws.remove(name);
    }

    /** Returns the input's range. A normal one has none, and gets a stand-in that only a question of chance may take. */
    SetForm read(DocNode node, String name) {
        if (node.has("uniform")) {
            SetForm.Box range = constants.range(node.allowKeys("uniform").require("uniform"), name);
            laws.put(
                    name,
                    new Law.Uniform(
                            value(range.lower().get(0), node),
                            value(range.upper().get(0), node)));
            return range;
        }
        return node.has("normal") ? normal(node.allowKeys("normal").require("normal"), name) : weighted(node, name);
    }

    private SetForm normal(DocNode node, String name) {
        if (!node.isMapping()) {
            throw node.expected("a mean and a standard deviation, as in {mean: 0, sd: 1}");
        }
        Expr mean = constants.constant(node.allowKeys("mean", "sd").require("mean"));
        Expr deviation = constants.constant(node.require("sd"));
        if (value(deviation, node).equals(Interval.ZERO)) {
            laws.put(name, new Law.Weighted(List.of(value(mean, node)), List.of(Interval.ONE)));
            return new SetForm.Box(List.of(mean), List.of(mean));
        }
        if (value(deviation, node).lower() <= 0) {
            throw node.errorAt("sd", "the 'sd' of " + name + " must not be negative");
        }
        laws.put(name, new Law.Normal(value(mean, node), value(deviation, node)));
        return new SetForm.Box(List.of(mean.minus(deviation)), List.of(mean.plus(deviation)));
    }

    private SetForm weighted(DocNode node, String name) {
        List<DocNode> options =
                node.allowKeys("one-of", "weights").require("one-of").oneOrMore();
        List<DocNode> weights = node.require("weights").oneOrMore();
        if (options.size() != weights.size()) {
            throw node.errorAt(
                    "weights",
                    name + " has " + Values.count(options.size(), "value") + ", but "
                            + Values.count(weights.size(), "weight"));
        }
        List<List<Expr>> points = new ArrayList<>();
        List<Interval> values = new ArrayList<>();
        List<Interval> shares = new ArrayList<>();
        for (int i = 0; i < options.size(); i++) {
            if (options.get(i).isList()) {
                throw options.get(i)
                        .error("'weights' go with single numbers; draw an index, and choose the vector by it");
            }
            Expr option = constants.constant(options.get(i));
            points.add(List.of(option));
            Interval weight = value(constants.constant(weights.get(i)), node);
            if (weight.lower() < 0) {
                throw weights.get(i).error("the weights of " + name + " must not be negative");
            }
            if (weight.upper() > 0) {
                values.add(value(option, node));
                shares.add(weight);
            }
        }
        Interval sum = shares.stream().reduce(Interval.ZERO, Interval::plus);
        if (!sum.isBounded() || Math.abs(sum.midpoint() - 1) > SLACK) {
            throw node.errorAt(
                    "weights", "the weights of " + name + " must add up to 1, not " + (float) sum.midpoint());
        }
        laws.put(
                name,
                new Law.Weighted(
                        values,
                        shares.stream().map(share -> share.dividedBy(sum)).toList()));
        return Sides.oneOf(points, node, name);
    }

    private Interval value(Expr constant, DocNode place) {
        return constants.value(constant, place).enclosure();
    }
}
