package org.hpz.reach.internal.question.safeset;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;

/** Points that fill a box evenly: each axis moves in strides of a power of a generalised golden ratio. */
final class LowDiscrepancySequence {
    private final double[] strides;

    private LowDiscrepancySequence(double[] strides) {
        this.strides = strides;
    }

    static LowDiscrepancySequence of(int dimension) {
        double ratio = 2;
        for (int i = 0; i < 60; i++) {
            ratio = StrictMath.pow(1 + ratio, 1.0 / (dimension + 1));
        }
        double[] strides = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            strides[i] = StrictMath.pow(ratio, -1.0 - i);
        }
        return new LowDiscrepancySequence(strides);
    }

    /** Returns the point with an index. The first is the middle. */
    double[] pointIn(List<Interval> box, long index) {
        double[] point = new double[strides.length];
        Arrays.setAll(
                point,
                i -> box.get(i).lower()
                        + (0.5 + index * strides[i]) % 1 * box.get(i).width());
        return point;
    }
}
