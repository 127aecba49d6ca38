package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;

/**
 * A part while it is being worked on: sparse rows whose monomials name factors by their place in one list. Powers of
 * binary factors are reduced as rows come in.
 */
final class Draft {
    final List<Factor> factors = new ArrayList<>();
    final List<Row> values = new ArrayList<>();
    final List<Row> constraints = new ArrayList<>();

    /** The places of the binaries that are not fixed. They count towards the leaves even if no term holds them. */
    final Set<Integer> binaries = new LinkedHashSet<>();

    /** As in {@link Accuracy}: whether any row that came in was doubtful. */
    boolean doubtful;

    private final Map<Factor, Integer> places = new HashMap<>();
    private final IdentityHashMap<Basis, int[]> placesOfBases = new IdentityHashMap<>();

    static Draft of(Part part) {
        Draft draft = new Draft();
        for (Polynomial value : part.values()) {
            draft.values.add(draft.row(value).within(value.range()));
        }
        for (Constraint constraint : part.constraints()) {
            boolean possible =
                    !constraint.row().range().intersect(constraint.bounds()).isEmpty();
            draft.constraints.add(possible ? draft.row(constraint.row()).within(constraint.bounds()) : contradiction());
        }
        if (part.values().stream().anyMatch(value -> value.range().isEmpty())) {
            draft.constraints.add(contradiction());
        }
        return draft;
    }

    /** Returns the constraint 1 = 0. */
    static Row contradiction() {
        return Row.of(Interval.ONE).within(Interval.ZERO);
    }

    /** Returns a draft without rows, in which the factors have the same places. */
    Draft withoutRows() {
        Draft draft = new Draft();
        draft.factors.addAll(factors);
        draft.binaries.addAll(binaries);
        draft.doubtful = doubtful;
        return draft;
    }

    int place(Factor factor) {
        // Filled late, because most copies never look a factor up.
        for (int place = places.size(); place < factors.size(); place++) {
            places.put(factors.get(place), place);
        }
        Integer known = places.putIfAbsent(factor, factors.size());
        if (known != null) {
            return known;
        }
        if (factor.isBinary()) {
            binaries.add(factors.size());
        }
        factors.add(factor);
        return factors.size() - 1;
    }

    /** Returns the monomial that is just this factor. */
    Monomial linear(Factor factor) {
        return Monomial.of(place(factor), 1);
    }

    boolean isBinary(int place) {
        return factors.get(place).isBinary();
    }

    /** Returns whether some factor of the monomial is binary. */
    boolean hasBinary(Monomial monomial) {
        for (int i = 0; i < monomial.length(); i++) {
            if (isBinary(monomial.place(i))) {
                return true;
            }
        }
        return false;
    }

    /** Returns the polynomial in this draft's places, without its range. The row is not added to any list. */
    Row row(Polynomial polynomial) {
        Overtime.checkAfterGrace();
        Basis basis = polynomial.basis();
        int[] moved = placesOfBases.computeIfAbsent(basis, this::placesOf);
        Row row = Row.of(Interval.point(polynomial.coefficient(0)));
        row.widen(polynomial.error());
        Accuracy accuracy = Accuracy.of(polynomial);
        row.rounding = accuracy.rounding();
        row.scale = accuracy.scale();
        doubtful |= accuracy.doubtful();
        for (int term = 1; term < basis.size(); term++) {
            if (polynomial.coefficient(term) != 0) {
                row.add(moved(basis.monomial(term), moved), polynomial.coefficient(term));
            }
        }
        return row;
    }

    private int[] placesOf(Basis basis) {
        int[] moved = new int[basis.factorCount()];
        for (int i = 0; i < moved.length; i++) {
            moved[i] = place(basis.factor(i));
        }
        return moved;
    }

    /** Returns the monomial with each place p moved to the place {@code moved[p]} of this draft. */
    Monomial moved(Monomial monomial, int[] moved) {
        Monomial result = Monomial.ONE;
        for (int i = 0; i < monomial.length(); i++) {
            int place = moved[monomial.place(i)];
            result =
                    result.times(Monomial.of(place, isBinary(place) ? monomial.exponent(i) % 2 : monomial.exponent(i)));
        }
        return result;
    }

    /** Returns the values followed by the constraints. */
    List<Row> rows() {
        List<Row> rows = new ArrayList<>(values);
        rows.addAll(constraints);
        return rows;
    }

    /** Returns the number of rows and terms. */
    long size() {
        long size = 0;
        for (Row row : rows()) {
            size += 1 + row.terms.size();
        }
        return size;
    }

    /** Returns for each place the number of terms that hold it, where a nonlinear term counts as all there are. */
    int[] linearUses() {
        int[] uses = new int[factors.size()];
        for (Row row : rows()) {
            for (Monomial monomial : row.terms.keySet()) {
                for (int i = 0; i < monomial.length(); i++) {
                    int place = monomial.place(i);
                    boolean linear = monomial.degree() == 1 && uses[place] != Integer.MAX_VALUE;
                    uses[place] = linear ? uses[place] + 1 : Integer.MAX_VALUE;
                }
            }
        }
        return uses;
    }

    /** Turns each error of a value that is more than rounding into a factor, so that copies of the row agree on it. */
    Draft withExplicitErrors() {
        for (Row row : values) {
            if (row.error > row.roundingLevel() && Double.isFinite(row.error)) {
                boolean rounding = 2 * row.rounding >= row.error;
                row.add(linear(rounding ? Accuracy.roundingFactor() : Factor.continuous()), row.error);
                row.rounding = rounding ? Math.max(0, row.rounding - row.error) : row.rounding;
                row.error = 0;
            }
        }
        return this;
    }

    boolean holdsRounding(Monomial monomial) {
        return Accuracy.holdsRounding(monomial, factors);
    }

    /** Gives each row that was built term by term its spread as its scale. */
    Draft measured() {
        rows().forEach(row -> row.scale = Math.max(row.scale, row.spread()));
        return this;
    }

    Part toPart() {
        return Layout.part(this, false);
    }
}
