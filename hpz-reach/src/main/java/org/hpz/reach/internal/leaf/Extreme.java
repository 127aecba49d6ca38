package org.hpz.reach.internal.leaf;

/** A bound on one side of a row over a leaf, and the place that suggests itself for reaching it. */
public final class Extreme {
    private final double bound;
    private final double sure;
    private final double[] place;

    public Extreme(double bound, double sure, double[] place) {
        this.bound = bound;
        this.sure = sure;
        this.place = place;
    }

    /** Returns a number that the signed row never exceeds. It is minus infinity if the leaf is empty. */
    public double bound() {
        return bound;
    }

    /** Returns about what the signed row reaches at the place, whatever the generators and the error do. */
    public double sure() {
        return sure;
    }

    /** Returns the values of the first factors: those of the head, or all. */
    public double[] place() {
        return place;
    }
}
