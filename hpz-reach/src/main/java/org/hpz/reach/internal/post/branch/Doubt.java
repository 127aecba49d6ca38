package org.hpz.reach.internal.post.branch;

import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * A place where the model might be in error: the enclosure reaches it, though perhaps no trajectory does.
 *
 * @param leaf the points in question
 * @param what what might happen there, as a clause
 * @param thin whether the enclosure reaches it by no more than rounding
 */
public record Doubt(ReachLeaf leaf, String what, boolean thin) {
    /** The share of a value's size up to which an overlap counts as rounding. */
    static final double ROUNDING = 1e-12;
}
