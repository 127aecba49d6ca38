package org.hpz.core.internal.lp;

/** The rows of a {@link BoxLp}, each scaled by a power of two so that its magnitudes sum to less than 1. */
final class ScaledRows {
    /** No scaled row gets this far, so it can stand in for every bound beyond it and each slack is boxed. */
    private static final double FAR = 2;

    private static final int[] DENSE = {};

    final double[] lower;
    final double[] upper;

    private final int columns;
    private final double[][] entries;
    private final double[] scale;

    /** The columns of a row's entries that are not zero, where those are few. */
    private final int[][] support;

    ScaledRows(double[][] rows, double[] lower, double[] upper, int columns) {
        this.columns = columns;
        this.entries = new double[rows.length][columns];
        this.scale = new double[rows.length];
        this.support = new int[rows.length][];
        this.lower = new double[rows.length];
        this.upper = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            load(i, rows[i], lower[i], upper[i]);
        }
    }

    private void load(int i, double[] row, double least, double most) {
        int length = Math.min(columns, row.length);
        double sum = 0;
        int count = 0;
        for (int j = 0; j < length; j++) {
            sum += Math.abs(row[j]);
            count += row[j] != 0 ? 1 : 0;
        }
        support[i] = DENSE;
        if (!Double.isFinite(sum)) {
            lower[i] = -FAR;
            upper[i] = FAR;
            return;
        }
        double size = sum > 0 ? sum : Math.min(1, Math.max(least, -most));
        double factor = size > 0 ? Math.scalb(1.0, -Math.max(-1000, Math.getExponent(size)) - 1) : 1;
        scale[i] = factor;
        lower[i] = least * factor > -FAR ? Math.min(least * factor, 0.75 * FAR) : -FAR;
        upper[i] = most * factor < FAR ? Math.max(most * factor, -0.75 * FAR) : FAR;
        upper[i] = Math.max(lower[i], upper[i]);
        for (int j = 0; j < length; j++) {
            entries[i][j] = row[j] * factor;
        }
        if (count > 0 && 4 * count < columns) {
            support[i] = new int[count];
            for (int j = 0, k = 0; j < length; j++) {
                if (row[j] != 0) {
                    support[i][k++] = j;
                }
            }
        }
    }

    double dot(int i, double[] point) {
        double[] row = entries[i];
        double sum = 0;
        for (int j = 0; j < columns; j++) {
            sum += row[j] * point[j];
        }
        return sum;
    }

    void addRow(int i, double weight, double[] target) {
        double[] row = entries[i];
        if (support[i].length == 0) {
            for (int j = 0; j < columns; j++) {
                target[j] += weight * row[j];
            }
        }
        for (int j : support[i]) {
            target[j] += weight * row[j];
        }
    }

    /** Adds a multiple of a variable's column. A slack's is a negative unit vector. */
    void addColumn(int variable, double weight, double[] target) {
        if (variable >= columns) {
            target[variable - columns] -= weight;
            return;
        }
        for (int i = 0; i < entries.length; i++) {
            target[i] += weight * entries[i][variable];
        }
    }

    /** Returns the multiplier of the caller's row, or zero where it would lean on a bound that cannot bind. */
    double unscaledMultiplier(int i, double scaled) {
        double multiplier = scaled * scale[i];
        boolean binds = scaled > 0 ? lower[i] > -FAR : upper[i] < FAR;
        return binds && Double.isFinite(multiplier) ? multiplier : 0;
    }
}
