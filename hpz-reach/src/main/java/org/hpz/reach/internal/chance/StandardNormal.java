package org.hpz.reach.internal.chance;

import org.hpz.core.Interval;
import org.hpz.core.internal.number.IntervalFunctions;

/** The standard normal distribution up to {@link #DEVIATIONS}, by Taylor's series around the nodes of a table. */
final class StandardNormal {
    static final int DEVIATIONS = 6;

    /** Bounds the error of each result: that of the table, less than 1e-14 from the series' end, and less still from rounding. */
    static final double ERROR = 2e-13;

    private static final double TABLE_ERROR = 1e-13;
    private static final int NODES_PER_UNIT = 64;
    private static final double[] BELOW = new double[DEVIATIONS * NODES_PER_UNIT + 1];
    private static final double[] DENSITY = new double[BELOW.length];

    static {
        Interval scale = IntervalFunctions.sqrt(Interval.PI.times(2));
        for (int node = 0; node < BELOW.length; node++) {
            Interval z = Interval.point((double) node / NODES_PER_UNIT);
            Interval density = IntervalFunctions.exp(z.power(2).times(-0.5)).dividedBy(scale);
            DENSITY[node] = entry(density);
            BELOW[node] = entry(Interval.point(0.5).plus(density.times(series(z))));
        }
    }

    private StandardNormal() {}

    private static double entry(Interval value) {
        if (value.radius() > TABLE_ERROR) {
            throw new IllegalStateException("the table of the normal distribution is too rough at " + value);
        }
        return value.midpoint();
    }

    /** Encloses z + z^3/3 + z^5/(3 5) + ... */
    private static Interval series(Interval z) {
        Interval square = z.power(2);
        Interval term = z;
        Interval sum = term;
        for (int n = 3; n <= 2 * square.upper() + 3 || term.magnitude() > 0x1p-60 * sum.magnitude(); n += 2) {
            term = term.times(square).dividedBy(Interval.point(n));
            sum = sum.plus(term);
        }
        // From here on each term is at most half the one before, so all of them add up to at most the last.
        return sum.plus(term.hull(Interval.ZERO));
    }

    static double density(double z) {
        int node = (int) Math.rint(Math.abs(z) * NODES_PER_UNIT);
        return DENSITY[node] * expansion(node, Math.abs(z), 0);
    }

    /** Returns the chance of at most z. */
    static double below(double z) {
        int node = (int) Math.rint(Math.abs(z) * NODES_PER_UNIT);
        double below = BELOW[node] + DENSITY[node] * expansion(node, Math.abs(z), 1);
        return z < 0 ? 1 - below : below;
    }

    /**
     * Sums six terms of the density's series, or with an offset of 1 of its integral, as a share of the density at the node. The
     * sixth derivative of the density is at most 6, and z is within 1/128 of the node.
     */
    private static double expansion(int node, double z, int offset) {
        double at = (double) node / NODES_PER_UNIT;
        double distance = z - at;
        double before = 0;
        double hermite = 1;
        double power = offset == 0 ? 1 : distance;
        double sum = 0;
        for (int n = 0; n < 6; n++) {
            sum += hermite * power;
            power *= -distance / (n + 1 + offset);
            double next = at * hermite - n * before;
            before = hermite;
            hermite = next;
        }
        return sum;
    }
}
