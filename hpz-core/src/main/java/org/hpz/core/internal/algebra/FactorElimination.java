package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.jspecify.annotations.Nullable;

/** Solves equalities for factors that occur only in linear terms. Each leaves an inequality and one factor less. */
public final class FactorElimination {
    /** The least share of a row's spread that a pivot must have, which limits the growth of rounding errors. */
    private static final double LEAST_PIVOT = 0.01;

    /** The most terms that all steps together may write, as a multiple of the draft's size. */
    private static final int MAX_WORK = 64;

    private FactorElimination() {}

    /**
     * Returns a superset with at most so many constraints. Equalities are solved first, so that the values keep most of
     * what they say. Then the constraints go that cut off the smallest share of their row's range.
     */
    public static Part dropConstraints(Part part, int kept) {
        if (part.constraints().size() <= kept) {
            return part;
        }
        Draft draft = Draft.of(part);
        solveEqualities(draft);
        List<Row> strongestFirst = new ArrayList<>(draft.constraints);
        strongestFirst.sort((first, second) -> Double.compare(shareLeft(first), shareLeft(second)));
        draft.constraints.clear();
        draft.constraints.addAll(strongestFirst.subList(0, kept));
        return draft.toPart();
    }

    private static double shareLeft(Row constraint) {
        Interval range = constraint.naturalRange();
        Interval left = range.intersect(constraint.bounds);
        return left.isEmpty() ? -1 : range.isBounded() && !range.isPoint() ? left.width() / range.width() : 1;
    }

    static void solveEqualities(Draft draft) {
        int[] uses = draft.linearUses();
        List<Row> rows = draft.rows();
        long work = MAX_WORK * draft.size();
        for (Row equality : draft.constraints) {
            Monomial pivot = work > 0 ? pivot(draft, equality, uses) : null;
            if (pivot != null) {
                solve(equality, pivot);
                for (Row row : rows) {
                    Double weight = row.terms.remove(pivot);
                    if (weight != null) {
                        row.add(Interval.point(weight), equality);
                        work -= equality.terms.size();
                    }
                }
                work -= rows.size() / MAX_WORK;
            }
        }
    }

    private static @Nullable Monomial pivot(Draft draft, Row row, int[] uses) {
        double spread = row.spread();
        // What is left of the error would be independent in each row that the solution goes into.
        if (row.bounds.radius() + row.error > 1e-13 * spread) {
            return null;
        }
        Monomial best = null;
        double largest = LEAST_PIVOT * spread;
        for (Map.Entry<Monomial, Double> term : row.terms.entrySet()) {
            if (draft.hasBinary(term.getKey())) {
                return null;
            }
            if (uses[term.getKey().place(0)] != Integer.MAX_VALUE && Math.abs(term.getValue()) >= largest) {
                best = term.getKey();
                largest = Math.abs(term.getValue());
            }
        }
        return best;
    }

    /** Turns the equality into the value of the pivot's factor, which must lie between -1 and 1. */
    private static void solve(Row equality, Monomial pivot) {
        Row rest = equality.copy().add(Monomial.ONE, equality.bounds.negate());
        Interval weight = Interval.point(-1).dividedBy(Interval.point(rest.terms.getOrDefault(pivot, 0.0)));
        rest.terms.remove(pivot);
        equality.terms.clear();
        equality.clearOffset();
        equality.scale = 0;
        equality.add(weight, rest).within(Interval.UNIT);
    }
}
