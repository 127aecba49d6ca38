package org.hpz.reach.internal.operator;

import java.util.Arrays;
import org.hpz.core.InputException;
import org.hpz.core.Interval;

/** The constants of a network that is being built, each exact or enclosed. They have negative numbers. */
final class NetworkConstants {
    /** Room for the weights, and for what is computed from them. */
    private static final int MAX_COUNT = 3 * NetworkBuilder.MAX_WEIGHTS;

    private double[] ends = new double[64];
    private int count;

    int add(double lower, double upper) {
        if (count == MAX_COUNT) {
            throw new InputException("it computes more than " + MAX_COUNT + " constants");
        }
        if (2 * count == ends.length) {
            ends = Arrays.copyOf(ends, 2 * ends.length);
        }
        ends[2 * count] = lower;
        ends[2 * count + 1] = upper;
        return ~count++;
    }

    /** Returns the lower end, which may be infinite. */
    double lower(int constant) {
        return ends[2 * ~constant];
    }

    boolean isExact(int constant) {
        return lower(constant) == ends[2 * ~constant + 1];
    }

    Interval value(int constant) {
        double upper = ends[2 * ~constant + 1];
        if (!Double.isFinite(lower(constant)) || !Double.isFinite(upper)) {
            throw new InputException("a weight or a bias is not a finite number");
        }
        return Interval.of(lower(constant), upper);
    }
}
