package org.hpz.reach.internal.flow.stiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
                (i, j) -> a.isZeroRow(i) ? Interval.ZERO : Interval.point(((i.equals(j) ? 1 : 0) - sign[i][j]) / 2));
        IntervalMatrix slow = IntervalMatrix.identity(size).minus(fast).middle();
        double[][] inverse = IntervalMatrix.inverse(
                a.times(fast).minus(slow.times(Interval.point(rate))).midpoints());
        return inverse == null
                ? null
                : new ModeSplit(slow, fast.times(IntervalMatrix.of(inverse)).middle());
    }

    /** Returns a basis whose first columns span the slow modes and the others the fast ones, as far as rounding lets them. */
    IntervalMatrix basis() {
        double[][] projector = slow.midpoints();
        int size = projector.length;
        double rank = IntStream.range(0, size).mapToDouble(i -> projector[i][i]).sum();
        IntervalMatrix fast = IntervalMatrix.identity(size).minus(slow).middle();
        List<Integer> ofSlow = independentColumns(projector, (int) Math.max(0, Math.min(size, Math.round(rank))));
        List<Integer> ofFast = independentColumns(fast.midpoints(), size - ofSlow.size());
        return IntervalMatrix.of(
                size,
                (i, j) -> j < ofSlow.size() ? slow.get(i, ofSlow.get(j)) : fast.get(i, ofFast.get(j - ofSlow.size())));
    }

    /** Picks columns of a projector by elimination along its diagonal, which no change of units affects. It overwrites the projector. */
    private static List<Integer> independentColumns(double[][] projector, int count) {
        List<Integer> picked = new ArrayList<>();
        while (picked.size() < count) {
            int best = 0;
            for (int j = 1; j < projector.length; j++) {
                best = projector[j][j] > projector[best][best] ? j : best;
            }
            picked.add(best);
            double[] pivot = projector[best].clone();
            for (double[] row : projector) {
                double weight = row[best] / pivot[best];
                Arrays.setAll(row, j -> row[j] - weight * pivot[j]);
            }
        }
        return picked;
    }

    private static double @Nullable [][] sign(double[][] x) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[][] inverse = IntervalMatrix.inverse(x);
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
}
