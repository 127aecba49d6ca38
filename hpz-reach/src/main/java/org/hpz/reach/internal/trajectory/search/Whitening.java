package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.reach.internal.trajectory.WorkClock;

/**
 * Maps a cloud of points to one with zero mean and unit covariance. Reachable sets are often thin and slanted, and a grid
 * along the states would not tell their two faces apart.
 */
final class Whitening {
    /** An axis that the earlier ones explain up to this share of its size holds only rounding, and is left out. */
    private static final double EXPLAINED = 1e-9;

    private Whitening() {}

    /** Takes the points one after the other, and returns an array for each axis along which they vary. */
    static double[][] axes(double[] points, int dimension, int count) {
        List<double[]> axes = new ArrayList<>();
        WorkClock clock = new WorkClock();
        for (int state = 0; state < dimension; state++) {
            clock.add((long) count * (1 + axes.size()));
            double[] axis = new double[count];
            double size = 0;
            double sum = 0;
            for (int i = 0; i < count; i++) {
                axis[i] = points[i * dimension + state];
                size = Math.abs(axis[i]) > size ? Math.abs(axis[i]) : size;
                sum += axis[i] / count;
            }
            for (int i = 0; i < count; i++) {
                axis[i] = (axis[i] - sum) / size;
            }
            for (double[] earlier : axes) {
                double along = LinearProgram.dot(axis, earlier) / count;
                for (int i = 0; i < count; i++) {
                    axis[i] -= along * earlier[i];
                }
            }
            double deviation = Math.sqrt(LinearProgram.dot(axis, axis) / count);
            if (deviation > EXPLAINED) {
                for (int i = 0; i < count; i++) {
                    axis[i] /= deviation;
                }
                axes.add(axis);
            }
        }
        return axes.toArray(new double[0][]);
    }
}
