package org.hpz.core.internal.search;

import java.util.Arrays;

/**
 * The step nearest to a wanted one that keeps linear rows and each variable within bounds, by a few rounds of the
 * primal-dual active-set method. It may miss them; callers judge the result.
 */
final class LeastStep {
    private static final int MOST_ROUNDS = 10;
    private static final int MOST_BINDING = 500;

    /** A row of unit length depends on others if its squared distance from them is below this. */
    private static final double DEPENDENT = 1e-15;

    final int[][] variables;
    final double[][] entries;
    final double[] rowLower;
    final double[] rowUpper;
    final double[] lower;
    final double[] upper;

    LeastStep(int rows, int columns) {
        variables = new int[rows][];
        entries = new double[rows][];
        rowLower = new double[rows];
        rowUpper = new double[rows];
        lower = new double[columns];
        upper = new double[columns];
    }

    double[] solve(double[] wanted) {
        double[] multipliers = new double[entries.length];
        double[] free = wanted.clone();
        double[] step = clamp(free);
        double[] best = step;
        double bestMiss = Double.POSITIVE_INFINITY;
        double firstMiss = miss(step);
        for (int round = 0; round < MOST_ROUNDS && firstMiss > 0 && bestMiss > 1e-20 * firstMiss; round++) {
            multipliers = nextMultipliers(multipliers, wanted, free, step);
            free = wanted.clone();
            for (int i = 0; i < entries.length; i++) {
                for (int k = 0; k < entries[i].length; k++) {
                    free[variables[i][k]] += multipliers[i] * entries[i][k];
                }
            }
            double[] previous = step;
            step = clamp(free);
            double miss = miss(step);
            if (miss < bestMiss) {
                best = step;
                bestMiss = miss;
            } else if (Arrays.equals(step, previous)) {
                break;
            }
        }
        return best;
    }

    private double[] clamp(double[] free) {
        double[] step = new double[free.length];
        for (int j = 0; j < step.length; j++) {
            step[j] = Math.max(lower[j], Math.min(upper[j], free[j]));
        }
        return step;
    }

    private double dot(int row, double[] vector) {
        double sum = 0;
        for (int k = 0; k < entries[row].length; k++) {
            sum += entries[row][k] * vector[variables[row][k]];
        }
        return sum;
    }

    private double miss(double[] step) {
        double sum = 0;
        for (int i = 0; i < entries.length; i++) {
            double value = dot(i, step);
            double miss = Math.max(0, Math.max(rowLower[i] - value, value - rowUpper[i]));
            sum += miss * miss;
        }
        return sum;
    }

    /** Holds the rows and variables that press against a bound at that bound, and solves for the rest. */
    private double[] nextMultipliers(double[] multipliers, double[] wanted, double[] free, double[] step) {
        double[] base = new double[step.length];
        for (int j = 0; j < base.length; j++) {
            base[j] = free[j] == step[j] ? wanted[j] : step[j];
        }
        int[] binding = new int[Math.min(entries.length, MOST_BINDING)];
        double[] missing = new double[binding.length];
        int count = 0;
        for (int i = 0; i < entries.length && count < binding.length; i++) {
            double pressed = dot(i, step) - multipliers[i];
            if (pressed <= rowLower[i] || pressed >= rowUpper[i]) {
                missing[count] = (pressed <= rowLower[i] ? rowLower[i] : rowUpper[i]) - dot(i, base);
                binding[count++] = i;
            }
        }
        solveSymmetric(gram(binding, count, free, step), missing);
        double[] next = new double[entries.length];
        for (int a = 0; a < count; a++) {
            next[binding[a]] = missing[a];
        }
        return next;
    }

    private double[][] gram(int[] binding, int count, double[] free, double[] step) {
        double[][] gram = new double[count][];
        double[] scattered = new double[step.length];
        for (int a = 0; a < count; a++) {
            int[] used = variables[binding[a]];
            for (int k = 0; k < used.length; k++) {
                scattered[used[k]] = free[used[k]] == step[used[k]] ? entries[binding[a]][k] : 0;
            }
            gram[a] = new double[a + 1];
            for (int b = 0; b <= a; b++) {
                gram[a][b] = dot(binding[b], scattered);
            }
            for (int variable : used) {
                scattered[variable] = 0;
            }
        }
        return gram;
    }

    /** Cholesky's method on a lower triangle, in place. A row that depends on earlier ones gets a multiplier of zero. */
    private static void solveSymmetric(double[][] matrix, double[] vector) {
        for (int a = 0; a < matrix.length; a++) {
            double[] row = matrix[a];
            for (int b = 0; b <= a; b++) {
                double sum = row[b];
                for (int k = 0; k < b; k++) {
                    sum -= row[k] * matrix[b][k];
                }
                row[b] = b < a ? sum / matrix[b][b] : sum > DEPENDENT ? Math.sqrt(sum) : Double.POSITIVE_INFINITY;
            }
            for (int k = 0; k < a; k++) {
                vector[a] -= row[k] * vector[k];
            }
            vector[a] /= row[a];
        }
        for (int a = matrix.length - 1; a >= 0; a--) {
            vector[a] /= matrix[a][a];
            for (int k = 0; k < a; k++) {
                vector[k] -= matrix[a][k] * vector[a];
            }
        }
    }
}
