package org.hpz.core;

import java.math.BigInteger;

/**
 * How many leaves of a set have a point.
 *
 * @param nonEmpty the leaves that are known to have one
 * @param undecided the further leaves that may have one
 */
public record LeafCount(BigInteger nonEmpty, BigInteger undecided) {}
