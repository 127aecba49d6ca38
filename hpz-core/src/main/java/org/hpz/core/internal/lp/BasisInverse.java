package org.hpz.core.internal.lp;

import java.util.Arrays;

/** The explicit inverse of a simplex basis, with the norms of its rows for pricing. */
final class BasisInverse {
    private final double[][] rows;
    private final double[] squaredNorms;
    private final int[] support;
    private boolean changed = true;

    BasisInverse(int size) {
        rows = new double[size][size];
        squaredNorms = new double[size];
        support = new int[size];
    }

    /** Goes back to the basis of the slacks, whose columns are negative unit vectors. */
    void reset() {
        if (changed) {
            for (int i = 0; i < rows.length; i++) {
                Arrays.fill(rows[i], 0);
                rows[i][i] = -1;
                squaredNorms[i] = 1;
            }
        }
        changed = false;
    }

    double[] row(int i) {
        return rows[i];
    }

    double squaredNorm(int i) {
        return squaredNorms[i];
    }

    void times(double[] vector, double[] result) {
        int count = findSupport(vector);
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double sum = 0;
            for (int k = 0; k < count; k++) {
                sum += row[support[k]] * vector[support[k]];
            }
            result[i] = sum;
        }
    }

    /**
     * Puts a column into the basis at a position, given this inverse times that column. Returns the largest squared norm
     * that a changed row had before.
     */
    double replace(int position, double[] solved) {
        changed = true;
        double[] pivot = rows[position];
        double scale = 1 / solved[position];
        for (int k = 0; k < pivot.length; k++) {
            pivot[k] *= scale;
        }
        double worst = squaredNorms[position];
        squaredNorms[position] *= scale * scale;
        for (int i = 0; i < rows.length; i++) {
            double weight = solved[i];
            if (i != position && weight != 0) {
                double[] row = rows[i];
                double norm = 0;
                for (int k = 0; k < row.length; k++) {
                    row[k] -= weight * pivot[k];
                    norm += row[k] * row[k];
                }
                worst = Math.max(worst, squaredNorms[i]);
                squaredNorms[i] = norm;
            }
        }
        return worst;
    }

    private int findSupport(double[] vector) {
        int count = 0;
        for (int k = 0; k < vector.length; k++) {
            if (vector[k] != 0) {
                support[count++] = k;
            }
        }
        return count;
    }
}
