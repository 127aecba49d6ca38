package org.hpz.reach.internal.trajectory.integrate;

/** A place in a {@link SolvedSpan}: the index of an arc, and a share of its length. */
public record Moment(int arc, double share) {
    /** The start of a span, once its inputs and held values are set. */
    public static final Moment FIRST = new Moment(0, 0);
}
