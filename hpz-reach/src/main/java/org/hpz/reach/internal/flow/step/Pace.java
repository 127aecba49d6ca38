package org.hpz.reach.internal.flow.step;

/**
 * How closely a flow is followed.
 *
 * @param tolerance about the share of a set's width that the errors of all inner steps may add up to
 * @param generators the most independent generators of a leaf between inner steps
 */
public record Pace(double tolerance, int generators) {
    /** One step gets this share of the tolerance: there are hundreds, and the dynamics may amplify their errors. */
    private static final double STEP_SHARE = 1e-4;

    /** Errors that are amplified would lose the set at any coarser tolerance, and finer ones are lost in rounding. */
    private static final double COARSEST = 0.2;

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
