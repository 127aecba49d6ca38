package org.hpz.core.internal.lp;

import org.hpz.core.internal.number.Rounding;

/**
 * The rigorous check of a solver's multipliers: the cost minus a multiple of each row's distance from its bound. It is
 * at most the cost wherever the rows hold, whatever the multipliers are, so its minimum over the box is a lower bound.
 */
public final class Lagrangian {
    private static final int[] NO_SQUARES = {};

    private final double[] reduced;
    private final int[] squares;
    private final double bound;

    /** Checks multipliers. Those that are not finite, or that lean on an infinite bound, count as zero. */
    public Lagrangian(LinearProgram program, double[] multipliers) {
        this(program, multipliers, NO_SQUARES);
    }

    /** Also uses that column {@code squares[j]}, where that is not negative, stands for {@code 2 x_j^2 - 1}. */
    public Lagrangian(LinearProgram program, double[] multipliers, int[] squares) {
        this.squares = squares;
        this.reduced = program.cost.clone();
        double constant = 0;
        double magnitude = LinearProgram.magnitude(reduced);
        int used = 0;
        for (int i = 0; i < program.rows.length; i++) {
            double weight = multipliers[i];
            double side = weight > 0 ? program.lower[i] : program.upper[i];
            if (weight != 0 && Double.isFinite(weight * side)) {
                double[] row = program.rows[i];
                for (int j = 0; j < row.length; j++) {
                    reduced[j] -= weight * row[j];
                }
                constant += weight * side;
                magnitude += Math.abs(weight) * (LinearProgram.magnitude(row) + Math.abs(side));
                used++;
            }
        }
        double least = Rounding.addDown(constant, leastOverBox());
        double checked = Rounding.addDown(least, -Rounding.sumError(magnitude, used + 2));
        this.bound = Double.isFinite(magnitude) ? checked : Double.NEGATIVE_INFINITY;
    }

    /** Returns whether the multipliers prove that no point of the box meets the rows. */
    public static boolean refutes(LinearProgram program, double[] multipliers) {
        return new Lagrangian(program.withoutCost(), multipliers).bound > 0;
    }

    /** Returns a proved lower bound of the cost. */
    public double bound() {
        return bound;
    }

    /**
     * Returns a rate s such that the cost is at least the bound plus |s| times a column's distance from its better end,
     * which is -1 if s is positive. The column must not be one that stands for a square.
     */
    public double slope(int column) {
        double curvature = column < squares.length && squares[column] >= 0 ? reduced[squares[column]] : 0;
        double rate = Rounding.addDown(Math.abs(reduced[column]), -4 * Math.max(0, curvature));
        return Math.copySign(Math.max(0, rate), reduced[column]);
    }

    private double leastOverBox() {
        double sum = 0;
        for (double entry : reduced) {
            sum = Rounding.addDown(sum, -Math.abs(entry));
        }
        for (int j = 0; j < squares.length; j++) {
            if (squares[j] >= 0 && reduced[squares[j]] > 0) {
                sum = Rounding.addDown(sum, gainOfSquare(Math.abs(reduced[j]), reduced[squares[j]]));
            }
        }
        return sum;
    }

    /** Returns how much the minimum of {@code a t + b (2 t^2 - 1)} is above {@code -a - b}, rounded down. */
    private static double gainOfSquare(double a, double b) {
        if (a >= 4 * b) {
            return 2 * b;
        }
        return Rounding.addDown(a, -Rounding.multiplyUp(a, Rounding.divideUp(a, Rounding.multiplyDown(8, b))));
    }
}
