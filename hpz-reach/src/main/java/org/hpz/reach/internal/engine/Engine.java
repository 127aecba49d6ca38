package org.hpz.reach.internal.engine;

/** An algorithm for the reachable sets. It keeps no state between jobs. */
public interface Engine {
    /** Bounds every step. */
    Outcome reach(Job job);

    /** Decides the model's properties, which must all be {@code always} or {@code never} with a finite window. */
    Outcome verify(Job job);
}
