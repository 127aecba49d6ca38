package org.hpz.reach.internal.flow.step;

import org.hpz.core.Polynomial;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** A proof that the solutions from a leaf exist for some time, from which their sweeps are made. */
public interface Corridor {
    /** Returns the time for which it holds. */
    double length();

    /**
     * Returns the sweep of the leaf, or of a part of it.
     *
     * @param duration at most the length
     */
    Sweep sweep(LeafAlgebra algebra, ReachLeaf leaf, Polynomial duration);
}
