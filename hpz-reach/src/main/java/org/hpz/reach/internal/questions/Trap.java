package org.hpz.reach.internal.questions;

import org.hpz.core.Hpz;

/**
 * A region with this guarantee: a trajectory that is in it at some step, and keeps the property up to {@link #delay} steps
 * later, keeps it for ever.
 */
interface Trap {
    /** Returns true only if the region holds all of the footprint. */
    boolean holds(Footprint footprint);

    int delay();

    /** Returns a set that satisfies the property, and holds the region's states after the delay. */
    Hpz invariant();

    /** Returns a number of steps that maps the invariant into itself. */
    int period();
}
