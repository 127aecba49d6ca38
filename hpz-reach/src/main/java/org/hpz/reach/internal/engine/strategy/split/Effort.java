package org.hpz.reach.internal.engine.strategy.split;

/**
 * How much one run of a piece may spend.
 *
 * @param order the degree of the leaves' heads
 * @param generators the most independent generators of a leaf
 * @param leaves the most leaves at a step
 * @param networks whether kinks inside networks are forked
 * @param tolerance that to which a flow is followed in time
 */
record Effort(int order, int generators, int leaves, boolean networks, double tolerance) {
    /** Forks that could be enclosed instead stop at this share of the limit, which leaves room for those that cannot. */
    private static final int OPTIONAL_SHARE = 8;

    /** Returns the number of leaves up to which kinks and finite inputs are forked. */
    int optionalLeaves() {
        return leaves / OPTIONAL_SHARE;
    }
}
