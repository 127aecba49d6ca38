package org.hpz.solvers.external;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.internal.search.FlatRow;
import org.hpz.core.internal.search.FlatRow.Term;

/**
 * A row for a solver whose tolerances are absolute, and which reads small coefficients as zero. It is scaled to size 1,
 * its small terms have moved into its bounds, and those are widened by more than the tolerances.
 *
 * @param lower beyond {@link #FAR} if it cannot bind, as is the upper one
 */
public record WidenedRow(List<Term> terms, double lower, double upper) {
    /** No scaled row gets this far. */
    public static final double FAR = 4;

    private static final double MARGIN = 4e-6;
    private static final double SMALLEST_COEFFICIENT = 1e-7;

    /** Takes a constraint, and its row in the solver's variables. */
    public static WidenedRow of(Constraint constraint, FlatRow row) {
        Interval bounds = constraint.bounds().intersect(constraint.row().range());
        return of(row, constraint.row().spread(), bounds.minus(row.constant()));
    }

    /** Says that the terms, without the constant, lie within the bounds. */
    static WidenedRow of(FlatRow row, double size, Interval bounds) {
        double scale = size > 0 ? size : 1;
        double margin = MARGIN;
        List<Term> kept = new ArrayList<>();
        for (Term term : row.terms()) {
            double coefficient = term.coefficient() / scale;
            if (Math.abs(coefficient) < SMALLEST_COEFFICIENT) {
                margin += Math.abs(coefficient);
            } else {
                kept.add(new Term(term.monomial(), coefficient));
            }
        }
        return new WidenedRow(
                kept,
                Math.max(-2 * FAR, Math.min(FAR, bounds.lower() / scale - margin)),
                Math.min(2 * FAR, Math.max(-FAR, bounds.upper() / scale + margin)));
    }

    /**
     * An objective, which the solver minimizes as one more variable that is at least the scaled terms.
     *
     * @param size the spread of the row
     */
    public record Goal(FlatRow row, double size) {
        public boolean isConstant() {
            return row.terms().isEmpty();
        }

        /** Returns the row from which the variable is to be subtracted. */
        public WidenedRow widened() {
            return of(row, size, Interval.NON_POSITIVE);
        }

        /** Returns the gap at which the solver may stop. Half of the tolerance is left for the margins. */
        public double gapFor(double tolerance) {
            return !isConstant() && size > 0 && tolerance > 0 ? Math.min(FAR, tolerance / size / 2) : 0;
        }

        /** Turns a lower bound of the variable into one of the objective. */
        public double bound(double scaled) {
            return Math.abs(scaled) <= FAR
                    ? Math.nextDown(row.constant().lower() + (isConstant() ? 0 : size * (scaled - MARGIN)))
                    : Double.NEGATIVE_INFINITY;
        }
    }
}
