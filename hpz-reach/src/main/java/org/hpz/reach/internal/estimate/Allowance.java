package org.hpz.reach.internal.estimate;

import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * The work that may go into accuracy. There is a stock at the start, when little is known, and each row adds to it. So a short
 * record gets many leaves, and an endless one a steady pace. Work is counted, and is the same on every run.
 */
final class Allowance {
    private static final double USUAL_TOLERANCE = 0.01;
    private static final double STOCK = 2000;
    private static final double PER_ROW = 6;
    private static final double PER_LEAF = 32;
    private static final double CONSTRAINTS_PER_UNIT = 6;

    private final double scale;
    private double left;

    Allowance(double tolerance) {
        this.scale = Math.max(0.1, Math.min(30, USUAL_TOLERANCE / tolerance));
        this.left = scale * STOCK;
    }

    void nextRow() {
        left = Math.min(scale * STOCK, left + scale * PER_ROW);
    }

    void spend(ReachLeaf leaf) {
        left = Math.max(0, left - 1 - leaf.constraints().size() / CONSTRAINTS_PER_UNIT);
    }

    /** Returns the number of leaves up to which they may be halved. */
    int room() {
        return 1 + (int) (left / PER_LEAF);
    }

    /** Returns whether a leaf may keep a long past. */
    boolean isAmple() {
        return left > STOCK / 4;
    }
}
