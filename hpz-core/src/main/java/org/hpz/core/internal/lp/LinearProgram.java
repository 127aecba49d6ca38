package org.hpz.core.internal.lp;

/** Minimize {@code cost x} over x in [-1, 1]^n, with each row between its bounds. Nobody changes the arrays. */
public final class LinearProgram {
    public final double[][] rows;
    public final double[] lower;
    public final double[] upper;
    public final double[] cost;

    /** Takes over the arrays. Each row is as long as the cost, and a bound may be infinite. */
    public LinearProgram(double[][] rows, double[] lower, double[] upper, double[] cost) {
        this.rows = rows;
        this.lower = lower;
        this.upper = upper;
        this.cost = cost;
    }

    /** Returns the same rows under another cost. */
    public LinearProgram withCost(double[] other) {
        return new LinearProgram(rows, lower, upper, other);
    }

    /** Returns the same rows under a cost of zero, so that a positive lower bound proves them infeasible. */
    public LinearProgram withoutCost() {
        return withCost(new double[cost.length]);
    }

    /** Returns the sum of the magnitudes of a row's entries, in plain floating point. */
    public static double magnitude(double[] row) {
        double sum = 0;
        for (double entry : row) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    /** Returns a row's value at a point, in plain floating point. */
    public static double dot(double[] row, double[] point) {
        double sum = 0;
        for (int j = 0; j < row.length; j++) {
            sum += row[j] * point[j];
        }
        return sum;
    }
}
