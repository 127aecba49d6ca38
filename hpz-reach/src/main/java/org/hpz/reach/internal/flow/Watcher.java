package org.hpz.reach.internal.flow;

import java.util.List;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Hears what the leaves of a flow pass through between two instants. */
public interface Watcher {
    Watcher NONE = sweep -> {};

    /**
     * Takes an inner step, or as a still sweep the leaf at a crossing or on one side of a jump. Together they cover the span. Each
     * extreme of a state lies at an instant, or in a sweep on which that state is not {@linkplain Sweep#isMonotone monotone}.
     */
    void see(Sweep sweep);

    /** Takes the reason, as a clause, why a leaf could not be followed to the instant. */
    default void obstruct(String why) {}

    /** Returns whether the leaves have become so wide that they are not worth much more work. */
    default boolean isHopeless() {
        return false;
    }

    /** Returns the fraction of an inner step after which to ask for the {@link #survivors}. */
    default double pause(Sweep sweep) {
        return 1;
    }

    /** Returns leaves that cover the points of one which are to be followed further. */
    default List<ReachLeaf> survivors(ReachLeaf leaf) {
        return List.of(leaf);
    }
}
