package org.hpz.reach.internal.flow.step;

/**
 * How closely a flow is followed.
 *
 * @param tolerance about the share of a set's width that the errors of all inner steps may add up to
 * @param generators the most independent generators of a leaf between inner steps
 * @param accuracy the error that one step may make in any case, as a share of a value's magnitude. A single trajectory has no width.
 */
public record Pace(double tolerance, int generators, double accuracy) {
    /** One step gets this share of the tolerance: there are hundreds, and the dynamics may amplify their errors. */
    private static final double STEP_SHARE = 1e-4;

    /** A coarser tolerance saves little, and loses the set where errors are amplified. Finer ones are lost in rounding. */
    public static final double COARSEST = 0.05;

    public static final double FINEST = 3e-5;

    /** Below this tolerance the error of a step falls with its square. One more order costs little, and amplified errors ask for much. */
    private static final double USUAL = 0.01;

    /** A radius counts as at least this share of the magnitude, as in the gap of a result. */
    private static final double LEAST_RADIUS = 1e-6;

    /** With this, errors may about double at the default tolerance. */
    private static final double INFLATION = 2;

    public Pace {
        tolerance = Math.max(FINEST, Math.min(COARSEST, tolerance));
    }

    /** Makes the pace of a set. */
    public Pace(double tolerance, int generators) {
        this(tolerance, generators, 0);
    }

    /** Returns the size that the errors of a value are measured against, given the largest magnitude of any value. */
    public static double scale(double radius, double magnitude, double largest) {
        // The last term keeps a set that is exactly zero from asking for no error at all.
        return radius + LEAST_RADIUS * (magnitude + LEAST_RADIUS * largest) + 1e-100;
    }

    /** Returns the error that one step may make, as a share of the {@link #scale}. */
    public double local() {
        return STEP_SHARE * tolerance * Math.min(1, tolerance / USUAL);
    }

    /** Returns the logarithm of the factor by which the later terms of a series may inflate the errors of the first. */
    double inflation() {
        return INFLATION * Math.sqrt(Math.sqrt(tolerance));
    }
}
