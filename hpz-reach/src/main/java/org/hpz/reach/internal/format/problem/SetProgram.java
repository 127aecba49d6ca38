package org.hpz.reach.internal.format.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.algebra.EntryList;
import org.hpz.core.internal.algebra.Matrices;
import org.hpz.core.internal.algebra.TupleWriter;

/**
 * A set's tuple as equations, without any rounding. The variables are the coordinates x, the continuous factors c, the
 * binary factors s, and for each of those a b that is 0 or 1.
 */
public final class SetProgram {
    /** The terms, by the text of their monomials, add up to the value. */
    record Equation(String name, Map<String, Double> terms, double value) {}

    final Map<String, Interval> continuous = new LinkedHashMap<>();
    final List<String> binaries = new ArrayList<>();
    final List<Equation> equations = new ArrayList<>();

    /** What is maximized. It names every coordinate. */
    final Map<String, Double> objective = new LinkedHashMap<>();

    final boolean linear;

    /** Asks for the greatest value of direction . x over the points of the set that lie in a box. */
    public SetProgram(Hpz set, List<Interval> box, List<Double> direction) {
        Matrices tuple = TupleWriter.write(set.dimension(), set.parts(), true, entry -> 0);
        linear = tuple.linear();
        for (int i = 0; i < set.dimension(); i++) {
            continuous.put(name("x", i), box.get(i));
            objective.put(name("x", i), direction.get(i));
        }
        int factors = linear ? tuple.gc().columns() : tuple.e().rows();
        IntStream.range(0, factors).forEach(j -> continuous.put(name("c", j), Interval.UNIT));
        List<Equation> coordinates = add("coordinate", tuple.c(), -1, tuple.gc(), tuple.e(), tuple.gb());
        IntStream.range(0, set.dimension())
                .forEach(i -> coordinates.get(i).terms.put(name("x", i), -1.0));
        add("constraint", tuple.b(), 1, tuple.ac(), tuple.r(), tuple.ab());
        for (int k = 0; k < tuple.gb().columns(); k++) {
            continuous.put(name("s", k), Interval.UNIT);
            binaries.add(name("b", k));
            Equation tie = new Equation(name("binary", k), new LinkedHashMap<>(), 1);
            tie.terms.put(name("b", k), 2.0);
            tie.terms.put(name("s", k), -1.0);
            equations.add(tie);
        }
    }

    private List<Equation> add(
            String kind, EntryList values, int sign, EntryList weights, EntryList exponents, EntryList onBinaries) {
        double[] sides = values.toVector();
        List<Equation> rows = IntStream.range(0, sides.length)
                .mapToObj(i -> new Equation(name(kind, i), new LinkedHashMap<>(), sign * sides[i] + 0.0))
                .toList();
        List<String> monomials = monomials(weights.columns(), exponents);
        for (EntryList.Entry entry : weights.entries()) {
            rows.get(entry.row()).terms.merge(monomials.get(entry.column()), entry.value(), Double::sum);
        }
        for (EntryList.Entry entry : onBinaries.entries()) {
            rows.get(entry.row()).terms.merge(name("s", entry.column()), entry.value(), Double::sum);
        }
        equations.addAll(rows);
        return rows;
    }

    private List<String> monomials(int count, EntryList exponents) {
        List<String> texts = new ArrayList<>();
        IntStream.range(0, count).forEach(j -> texts.add(linear ? name("c", j) : ""));
        for (EntryList.Entry entry : linear ? List.<EntryList.Entry>of() : exponents.entries()) {
            String power = name("c", entry.row()) + (entry.value() == 1 ? "" : "^" + (int) entry.value());
            texts.set(entry.column(), (texts.get(entry.column()) + " " + power).strip());
        }
        return texts;
    }

    private static String name(String kind, int index) {
        return kind + (index + 1);
    }
}
