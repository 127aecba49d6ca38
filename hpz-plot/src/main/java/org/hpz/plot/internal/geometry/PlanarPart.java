package org.hpz.plot.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;

/**
 * Two coordinates of a part and its constraints, as plain arrays. Rows 0 and 1 are the coordinates, counted in cells;
 * the constraints follow.
 */
final class PlanarPart {
    static final int COORDINATES = 2;

    /** Stands for an error without a bound, in cells. */
    private static final double HUGE = 1e9;

    final Basis basis;
    final Terms terms;

    /** Where the coordinates are known to lie. */
    final Convex frame;

    /** For each row, one coefficient for each of the terms, and then one for each independent generator. */
    final double[][] rows;

    /** For each row, the error that it has of itself. It belongs to the set, so no splitting shrinks it. */
    final double[] error;

    final double[] lower;
    final double[] upper;

    /** For each row, the sum of the magnitudes of its coefficients. */
    final double[] scale;

    /** Whether a term was too large to expand, and went into the error. */
    boolean coarse;

    PlanarPart(Part part, int x, int y, PixelGrid grid, Convex frame, Function<Basis, Terms> termsOf) {
        List<Polynomial> given = new ArrayList<>();
        given.add(part.values().get(x));
        given.add(part.values().get(y));
        part.constraints().forEach(constraint -> given.add(constraint.row()));
        List<Polynomial> aligned = Polynomial.align(given);
        this.basis = aligned.get(0).basis();
        this.terms = termsOf.apply(basis);
        this.frame = frame;
        this.rows = new double[aligned.size()][];
        this.error = new double[rows.length];
        this.lower = new double[rows.length];
        this.upper = new double[rows.length];
        this.scale = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            copy(i, aligned.get(i));
        }
        countInCells(0, grid.left(), grid.cellWidth());
        countInCells(1, grid.bottom(), grid.cellHeight());
        for (int i = COORDINATES; i < rows.length; i++) {
            Constraint constraint = part.constraints().get(i - COORDINATES);
            Interval bounds = constraint.bounds().intersect(constraint.row().range());
            lower[i] = bounds.lower() - error[i];
            upper[i] = bounds.upper() + error[i];
        }
    }

    private void copy(int i, Polynomial polynomial) {
        double[] row = new double[terms.size() + basis.generatorCount()];
        error[i] = polynomial.error();
        for (int term = 0; term < basis.size(); term++) {
            double coefficient = polynomial.coefficient(term);
            int place = term < basis.headSize() ? terms.place(term) : terms.size() + term - basis.headSize();
            if (place >= 0) {
                row[place] = coefficient;
            } else {
                error[i] += Math.abs(coefficient);
                coarse |= coefficient != 0;
            }
        }
        scale[i] = Math.abs(row[0]) + polynomial.spread();
        rows[i] = row;
    }

    private void countInCells(int i, double origin, double cell) {
        error[i] /= cell;
        if (!Double.isFinite(error[i] + scale[i] / cell)) {
            rows[i] = new double[rows[i].length];
            error[i] = HUGE;
            return;
        }
        rows[i][0] -= origin;
        for (int term = 0; term < rows[i].length; term++) {
            rows[i][term] /= cell;
        }
    }

    int factors() {
        return basis.factorCount();
    }

    boolean isBinary(int factor) {
        return basis.factor(factor).isBinary();
    }

    /** Returns where a factor's linear term stands in a row. */
    int linearTerm(int factor) {
        return factor < terms.factors() ? factor + 1 : terms.size() + factor - terms.factors();
    }
}
