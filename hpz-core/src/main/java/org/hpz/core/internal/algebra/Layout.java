package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;

/** A basis for rows of a draft. The factors of nonlinear terms form its head, and the others are its generators. */
final class Layout {
    /** Rows share one basis unless that takes more than this many entries for each one that is not zero. */
    private static final int MAX_FILL = 16;

    private static final int SMALL = 20_000;

    private final Basis basis;
    private final Map<Monomial, Integer> indices = new HashMap<>();

    private Layout(Draft draft, List<Row> rows, Collection<Integer> keptPlaces, boolean inOrder) {
        Set<Monomial> used = monomials(rows);
        TreeSet<Integer> head = new TreeSet<>();
        TreeSet<Integer> tail = new TreeSet<>(keptPlaces);
        for (Monomial monomial : used) {
            for (int i = 0; i < monomial.length(); i++) {
                (monomial.degree() > 1 ? head : tail).add(monomial.place(i));
            }
        }
        if (inOrder && !head.isEmpty()) {
            head.addAll(tail.headSet(head.last()));
        }
        tail.removeAll(head);
        Basis start = head.isEmpty() ? Basis.CONSTANT : head(draft, head, used);
        List<Factor> generators = new ArrayList<>();
        for (int place : tail) {
            indices.put(Monomial.of(place, 1), start.size() + generators.size());
            generators.add(draft.factors.get(place));
        }
        this.basis = start.withGenerators(generators);
    }

    /** With {@code inOrder} the factors keep their order, at the price of a larger head. */
    static Part part(Draft draft, boolean inOrder) {
        List<Row> rows = draft.rows();
        long dense = (long) rows.size() * monomials(rows).size();
        boolean shared = dense <= SMALL || dense <= MAX_FILL * draft.size();
        Layout first = new Layout(draft, shared ? rows : draft.values, draft.binaries, inOrder);
        List<Polynomial> values = new ArrayList<>();
        for (Row row : draft.values) {
            values.add(first.polynomial(row, row.bounds, draft.doubtful));
        }
        List<Constraint> constraints = new ArrayList<>();
        for (Row row : draft.constraints) {
            Layout layout = shared ? first : new Layout(draft, List.of(row), List.of(), false);
            constraints.add(new Constraint(layout.polynomial(row, Interval.ENTIRE, false), row.bounds));
        }
        return new Part(values, constraints);
    }

    /** Returns the monomials of the rows in the order in which they first occur. */
    static Set<Monomial> monomials(List<Row> rows) {
        Set<Monomial> used = new LinkedHashSet<>();
        for (Row row : rows) {
            used.addAll(row.terms.keySet());
        }
        return used;
    }

    private Basis head(Draft draft, Set<Integer> places, Set<Monomial> used) {
        Map<Integer, Integer> moved = new HashMap<>();
        List<Factor> factors = new ArrayList<>();
        for (int place : places) {
            moved.put(place, factors.size());
            factors.add(draft.factors.get(place));
        }
        List<Monomial> monomials = new ArrayList<>(List.of(Monomial.ONE));
        for (Monomial monomial : used) {
            if (places.contains(monomial.place(0))) {
                Monomial inHead = Monomial.ONE;
                for (int i = 0; i < monomial.length(); i++) {
                    inHead = inHead.times(Monomial.of(moved.getOrDefault(monomial.place(i), -1), monomial.exponent(i)));
                }
                indices.put(monomial, monomials.size());
                monomials.add(inHead);
            }
        }
        return Basis.of(factors, monomials);
    }

    private Polynomial polynomial(Row row, Interval known, boolean doubtful) {
        Overtime.checkAfterGrace();
        double[] coefficients = new double[basis.size()];
        coefficients[0] = row.constant;
        for (Map.Entry<Monomial, Double> term : row.terms.entrySet()) {
            coefficients[indices.getOrDefault(term.getKey(), -1)] = term.getValue();
        }
        Polynomial result = Polynomial.of(basis, coefficients, row.error, known.intersect(row.naturalRange()));
        // A row that falls back to its range may get a larger error.
        double added = result.error() > row.error ? result.error() - row.error : 0;
        return new Accuracy(row.rounding + added, row.scale, doubtful).on(result);
    }
}
