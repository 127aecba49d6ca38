package org.hpz.reach.internal.estimate;

import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * The work that may go into accuracy. There is a stock at the start, when little is known, and each row adds to it. So a short
 * record gets many leaves, and an endless one a steady pace. Work is counted, and is the same on every run.
 */
final class Allowance {
    private static final double USUAL_TOLERANCE = 0.01;

    /** The stock in up to three coordinates. In more, a leaf costs more and halving gains less, so it falls to the least. */
    private static final double STOCK = 24_000;

    private static final double LEAST_STOCK = 2000;
    private static final double FEW_COORDINATES = 3;
    private static final double AMPLE = 500;
    private static final double PER_ROW = 6;
    private static final double PER_LEAF = 80;
    private static final double CONSTRAINTS_PER_UNIT = 6;

    private final double stock;
    private final double income;
    private double left;

    Allowance(double tolerance, int coordinates) {
        double scale = Math.max(0.1, Math.min(30, USUAL_TOLERANCE / tolerance));
        double usual = Math.max(LEAST_STOCK, STOCK * Math.pow(Math.min(1, FEW_COORDINATES / coordinates), 3));
        this.stock = usual * Math.min(scale, Math.sqrt(scale));
        this.income = scale * PER_ROW;
        this.left = stock;
    }

    void nextRow() {
        left = Math.min(stock, left + income);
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
        return left > AMPLE;
    }
}
