package org.hpz.reach.internal.relaxation;

import org.hpz.core.internal.lp.LinearProgram;

/** The statement that a value is at most {@code slopes . z + constant}, rounding included, where z are a circuit's columns. */
public final class AffineBound {
    public final double[] slopes;

    /** It is infinite if nothing is known. */
    public final double constant;

    AffineBound(double[] slopes, double constant) {
        this.slopes = slopes;
        this.constant = constant;
    }

    /** Returns the bound at a point, in plain floating point. */
    public double at(double[] columns) {
        return LinearProgram.dot(slopes, columns) + constant;
    }
}
