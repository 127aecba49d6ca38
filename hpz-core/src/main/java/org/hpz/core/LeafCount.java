package org.hpz.core;

import java.math.BigInteger;

/**
 * How many leaves of a set have a point.
 *
 * @param nonEmpty the leaves that are known to have one
 * @param undecided the further leaves that may have one
 */
public record LeafCount(BigInteger nonEmpty, BigInteger undecided) {
    /** The count of the empty set. */
    public static final LeafCount NONE = new LeafCount(BigInteger.ZERO, BigInteger.ZERO);

    /** Returns the count of the union of both sets. */
    public LeafCount plus(LeafCount other) {
        return new LeafCount(nonEmpty.add(other.nonEmpty), undecided.add(other.undecided));
    }
}
