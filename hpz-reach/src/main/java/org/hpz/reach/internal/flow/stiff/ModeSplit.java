package org.hpz.reach.internal.flow.stiff;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Parts the modes of a matrix into the fast ones, which decay beyond some rate, and the slow ones. It works in plain floating point,
 * and nothing rests on its accuracy but tightness.
 *
 * @param slow about the projector onto the slow modes
 * @param fastInverse about the inverse of the matrix on the fast modes, and zero on the slow ones
 */
record ModeSplit(IntervalMatrix slow, IntervalMatrix fastInverse) {
    /** Newton's method for the sign of a matrix first halves the eigenvalues in each round, and then doubles the digits. */
    private static final int MAX_ROUNDS = 60;

    private static final double CONVERGED = 1e-9;

    /** Returns null if a mode decays at just about the rate. */
    static @Nullable ModeSplit of(IntervalMatrix a, double rate) {
        int size = a.size();
        double[][] shifted = a.midpoints();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                shifted[i][j] = shifted[i][j] / rate + (i == j ? 1 : 0);
            }
        }
        double[][] sign = sign(shifted);
        if (sign == null) {
            return null;
        }
        // A variable with a constant rate, such as the time, takes no part in any fast mode, and must stay exact.
        IntervalMatrix fast = IntervalMatrix.of(
                size,
                (i, j) -> isConstant(a, i) ? Interval.ZERO : Interval.point(((i.equals(j) ? 1 : 0) - sign[i][j]) / 2));
        IntervalMatrix slow = IntervalMatrix.identity(size).minus(fast).middle();
        double[][] inverse =
                inverse(a.times(fast).minus(slow.times(Interval.point(rate))).midpoints());
        return inverse == null
                ? null
                : new ModeSplit(slow, fast.times(IntervalMatrix.of(inverse)).middle());
    }

    private static boolean isConstant(IntervalMatrix a, int row) {
        return IntStream.range(0, a.size()).allMatch(j -> a.get(row, j).magnitude() == 0);
    }

    private static double @Nullable [][] sign(double[][] x) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[][] inverse = inverse(x);
            if (inverse == null) {
                return null;
            }
            double change = 0;
            double size = 0;
            for (int i = 0; i < x.length; i++) {
                for (int j = 0; j < x.length; j++) {
                    change += Math.abs(x[i][j] - inverse[i][j]);
                    x[i][j] = (x[i][j] + inverse[i][j]) / 2;
                    size += Math.abs(x[i][j]);
                }
            }
            if (change <= CONVERGED * size) {
                return Double.isFinite(size) ? x : null;
            }
        }
        return null;
    }

    /** Inverts by Gauss and Jordan. Returns null unless the result is finite. */
    private static double @Nullable [][] inverse(double[][] matrix) {
        int size = matrix.length;
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = Arrays.copyOf(matrix[i], 2 * size);
            rows[i][size + i] = 1;
        }
        for (int column = 0; column < size; column++) {
            eliminate(rows, column);
        }
        for (int i = 0; i < size; i++) {
            rows[i] = Arrays.copyOfRange(rows[i], size, 2 * size);
            for (double entry : rows[i]) {
                if (!Double.isFinite(entry)) {
                    return null;
                }
            }
        }
        return rows;
    }

    private static void eliminate(double[][] rows, int column) {
        int best = column;
        for (int i = column + 1; i < rows.length; i++) {
            best = Math.abs(rows[i][column]) > Math.abs(rows[best][column]) ? i : best;
        }
        double[] pivot = rows[best];
        rows[best] = rows[column];
        rows[column] = pivot;
        double scale = 1 / pivot[column];
        Arrays.setAll(pivot, j -> pivot[j] * scale);
        for (int i = 0; i < rows.length; i++) {
            double weight = i == column ? 0 : rows[i][column];
            for (int j = 0; weight != 0 && j < pivot.length; j++) {
                rows[i][j] -= weight * pivot[j];
            }
        }
    }
}
