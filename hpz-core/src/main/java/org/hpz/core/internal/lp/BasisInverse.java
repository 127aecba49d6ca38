package org.hpz.core.internal.lp;

import java.util.Arrays;

/** The explicit inverse of a simplex basis, with the norms of its rows for pricing. */
final class BasisInverse {
    /** In a smaller inverse it does not pay to look for zeros. */
    private static final int LEAST_SPARSE = 40;

    private static final double CANCELLED = 1e-2;

    /** The share of an entry that counts as what cancellation has left of it. */
    private static final double NOISE = 1e-12;

    private final double[][] rows;
    private final double[] squaredNorms;
    private final int[] support;
    private boolean changed = true;
    private double noise;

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

    /** Says whether entries that have nearly cancelled are dropped, which costs precision and keeps the inverse sparse. */
    void dropNoise(boolean drop) {
        noise = drop && rows.length >= LEAST_SPARSE ? NOISE : 0;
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
            double magnitude = 0;
            for (int k = 0; k < count; k++) {
                double term = row[support[k]] * vector[support[k]];
                sum += term;
                magnitude += Math.abs(term);
            }
            result[i] = Math.abs(sum) < noise * magnitude ? 0 : sum;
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
        int count = rows.length < LEAST_SPARSE ? rows.length : findSupport(pivot);
        for (int i = 0; i < rows.length; i++) {
            if (i != position && solved[i] != 0) {
                worst = Math.max(worst, squaredNorms[i]);
                squaredNorms[i] = 3 * count > 2 * rows.length
                        ? subtract(rows[i], solved[i], pivot)
                        : subtractOnSupport(i, solved[i], pivot, count);
            }
        }
        return worst;
    }

    /** Takes a multiple of the pivot row from a row, and returns its squared norm. */
    private static double subtract(double[] row, double weight, double[] pivot) {
        double norm = 0;
        for (int k = 0; k < row.length; k++) {
            row[k] -= weight * pivot[k];
            norm += row[k] * row[k];
        }
        return norm;
    }

    /** Does the same for a pivot row with few entries. The norm is added up anew only where most of it has cancelled. */
    private double subtractOnSupport(int i, double weight, double[] pivot, int count) {
        double[] row = rows[i];
        double change = 0;
        for (int n = 0; n < count; n++) {
            int k = support[n];
            double before = row[k];
            double after = before - weight * pivot[k];
            row[k] = Math.abs(after) < noise * Math.abs(before) ? 0 : after;
            change += (after - before) * (after + before);
        }
        double norm = squaredNorms[i] + change;
        return norm > CANCELLED * squaredNorms[i] ? norm : subtract(row, 0, pivot);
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
