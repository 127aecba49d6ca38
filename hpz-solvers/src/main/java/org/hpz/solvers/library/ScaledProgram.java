package org.hpz.solvers.library;

import org.hpz.core.internal.lp.LinearProgram;

/**
 * A program in the range of numbers that the libraries' fixed tolerances are made for: the magnitudes of each row and of
 * the cost sum to less than 1, and every bound is finite.
 */
final class ScaledProgram {
    /** No scaled row gets this far. */
    private static final double FAR = 2;

    final LinearProgram program;

    private final double[] scales;
    private final double costScale;

    ScaledProgram(LinearProgram given) {
        int height = given.rows.length;
        scales = new double[height];
        costScale = scale(given.cost);
        program = new LinearProgram(
                new double[height][], new double[height], new double[height], times(given.cost, costScale));
        for (int i = 0; i < height; i++) {
            scales[i] = scale(given.rows[i]);
            program.rows[i] = times(given.rows[i], scales[i]);
            program.lower[i] = Math.max(-FAR, Math.min(FAR, given.lower[i] * scales[i]));
            program.upper[i] = Math.max(-FAR, Math.min(FAR, given.upper[i] * scales[i]));
        }
    }

    /** Turns multipliers of the scaled program into those of the given one. */
    double[] multipliers(double[] scaled) {
        double[] multipliers = new double[scales.length];
        for (int i = 0; i < multipliers.length; i++) {
            double multiplier = scaled[i] * scales[i] / costScale;
            multipliers[i] = Double.isFinite(multiplier) ? multiplier : 0;
        }
        return multipliers;
    }

    /** Returns the nearest point of the box; NaN becomes -1. */
    static double[] clamp(double[] point) {
        double[] inside = new double[point.length];
        for (int j = 0; j < inside.length; j++) {
            inside[j] = point[j] > -1 ? Math.min(point[j], 1) : -1;
        }
        return inside;
    }

    private static double scale(double[] row) {
        double magnitude = LinearProgram.magnitude(row);
        return magnitude > 0 ? Math.scalb(1.0, -Math.max(-1000, Math.getExponent(magnitude)) - 1) : 1;
    }

    private static double[] times(double[] row, double scale) {
        double[] scaled = new double[row.length];
        for (int j = 0; j < scaled.length; j++) {
            scaled[j] = row[j] * scale;
        }
        return scaled;
    }
}
