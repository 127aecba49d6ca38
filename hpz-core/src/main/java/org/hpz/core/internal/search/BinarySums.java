package org.hpz.core.internal.search;

import static org.hpz.core.internal.number.Rounding.addDown;
import static org.hpz.core.internal.number.Rounding.addUp;

import java.util.Arrays;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;

/**
 * The values of one row as a list of intervals, built up one binary variable at a time. It sees the gaps that no
 * relaxation does: forty equal weights have 41 sums, where branching would visit 2^40 leaves.
 */
final class BinarySums {
    private static final int FEWEST_BINARIES = 3;
    private static final int MOST_INTERVALS = 4096;

    private final Problem problem;
    private final Contractor contractor;

    BinarySums(Problem problem, Contractor contractor) {
        this.problem = problem;
        this.contractor = contractor;
    }

    /** Returns false only if the row cannot meet its bounds on the box. */
    boolean admits(BoundedRow row, Box box) {
        double[] weights = weights(row, box);
        return weights.length < FEWEST_BINARIES
                || row.upper - row.lower >= 2 * weights[weights.length - 1]
                || least(row, box, weights, row.lower, row.upper) <= row.upper;
    }

    /** Raises a lower bound of the objective to the next value that it can take, or beyond the cutoff. */
    double raise(double bound, double cutoff, Box box) {
        double[] weights = weights(problem.objective, box);
        return weights.length < FEWEST_BINARIES ? bound : least(problem.objective, box, weights, bound, cutoff);
    }

    private double[] weights(BoundedRow row, Box box) {
        double[] weights = new double[row.terms.length];
        int count = 0;
        for (int k = 0; k < weights.length; k++) {
            if (row.terms[k] < problem.variables() && problem.isFreeBinary(row.terms[k], box)) {
                weights[count++] = Math.abs(row.coefficients[k]);
            }
        }
        Arrays.sort(weights, 0, count);
        return Arrays.copyOf(weights, count);
    }

    /** Returns a lower bound of the row's values from {@code from} to {@code to}; infinity if there are none. */
    private double least(BoundedRow row, Box box, double[] weights, double from, double to) {
        double[] remaining = new double[weights.length + 1];
        for (int k = weights.length - 1; k >= 0; k--) {
            remaining[k] = addUp(remaining[k + 1], weights[k]);
        }
        Interval rest = contractor.rangeWithoutBinaries(row, box);
        double[] ends = {rest.lower(), rest.upper()};
        for (int k = 0; k < weights.length; k++) {
            if (ends.length > 2 * MOST_INTERVALS) {
                return leastOnLattice(weights, rest, from, to);
            }
            ends = spread(ends, weights[k], addDown(from, -remaining[k + 1]), addUp(to, remaining[k + 1]));
        }
        return ends.length == 0 ? Double.POSITIVE_INFINITY : Math.max(from, ends[0]);
    }

    /** With too many intervals, this still uses that all sums are even, or all odd, multiples of a common divisor. */
    private static double leastOnLattice(double[] weights, Interval rest, double from, double to) {
        double divisor = 0;
        for (double weight : weights) {
            // The remainder of two doubles is exact.
            for (double other = weight; other != 0; ) {
                double remainder = divisor % other;
                divisor = other;
                other = remainder;
            }
        }
        double needed = Math.ceil(Rounding.divideDown(addDown(from, -rest.upper()), divisor));
        if (!(Math.abs(needed) < 1e15 && divisor < 1e300)) {
            return from;
        }
        boolean odd = needed % 2 != 0;
        for (double weight : weights) {
            odd ^= weight % (2 * divisor) != 0;
        }
        double least = addDown(Rounding.multiplyDown(odd ? needed + 1 : needed, divisor), rest.lower());
        return least > to ? Double.POSITIVE_INFINITY : Math.max(from, least);
    }

    /** Merges the sorted intervals moved down by the weight with those moved up, and keeps those that touch a window. */
    private static double[] spread(double[] ends, double weight, double from, double to) {
        double[] merged = new double[2 * ends.length];
        int count = 0;
        int down = 0;
        int up = 0;
        while (up < ends.length || down < ends.length) {
            boolean takeDown = up == ends.length
                    || (down < ends.length && addDown(ends[down], -weight) <= addDown(ends[up], weight));
            double shift = takeDown ? -weight : weight;
            double low = addDown(ends[takeDown ? down : up], shift);
            double high = addUp(ends[(takeDown ? down : up) + 1], shift);
            down += takeDown ? 2 : 0;
            up += takeDown ? 0 : 2;
            if (high < from || low > to) {
                continue;
            }
            if (count > 0 && low <= merged[count - 1] + 1e-12 * weight) {
                merged[count - 1] = Math.max(merged[count - 1], high);
            } else {
                merged[count++] = low;
                merged[count++] = high;
            }
        }
        return Arrays.copyOf(merged, count);
    }
}
