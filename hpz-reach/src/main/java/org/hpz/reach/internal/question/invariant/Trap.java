package org.hpz.reach.internal.question.invariant;

import org.hpz.core.Hpz;
import org.jspecify.annotations.Nullable;

/**
 * A region with this guarantee: a trajectory that is in it at some step, and keeps the property up to {@link #delay} steps
 * later, keeps it for ever.
 */
public interface Trap {
    /** A set that satisfies the property, and holds such trajectories so many steps after they were in the region. */
    record Invariant(Hpz set, int after) {}

    /** Returns true only if the region holds all of the footprint. */
    boolean holds(Footprint footprint);

    int delay();

    /** Returns the invariant, or null if it is not bounded or the time is up before it is worked out. */
    @Nullable
    Invariant invariant();

    /** Returns a number of steps that maps the invariant into itself. */
    int period();
}
