package org.hpz.reach.internal.chance;

import org.hpz.core.Interval;

/** A value on a box: a linear function of the distances from the box's middle, plus an interval. It is immutable. */
final class Tangent {
    /** Stands for a value that may be undefined, or is too large to be of use. */
    static final Tangent LOST = new Tangent(new double[0], 0, Interval.ENTIRE, Interval.ENTIRE);

    final double[] slopes;

    /** An upper bound of the linear function's magnitude, which is 0 only if all slopes are. */
    final double spread;

    final Interval rest;

    /** Holds the whole value, and may be narrower than the other parts say. */
    final Interval range;

    Tangent(double[] slopes, double spread, Interval rest, Interval range) {
        this.slopes = slopes;
        this.spread = spread;
        this.rest = rest;
        this.range = range;
    }

    boolean isLost() {
        return slopes.length == 0;
    }
}
