package org.hpz.reach.internal.engine.strategy.split;

/**
 * Tells when refinement has stopped helping: the worst piece got little better while the work tripled. Close to the
 * goal, where there is little left to win, a shorter stretch with next to no gain is enough.
 */
final class StallDetector {
    /** So little work is never grudged. */
    private static final long LEAST_WORK = 600_000_000;

    private final Stretch slow;
    private final Stretch flat;
    private final double allowance;

    /** A stretch is slow if this share of the badness is left while the work has grown by this factor. */
    private static final double SLOW_SHARE = 0.85;

    private static final double SLOW_GROWTH = 3;

    /** The same for a flat stretch. */
    private static final double FLAT_SHARE = 0.95;

    private static final double FLAT_GROWTH = 1.7;

    /** With many factors, some gain shows long before each has been split twice. */
    private static final int MOST_ROUNDS = 12;

    /** Takes the goal's allowance, and the number of factors, each of which may have to be split before any gain. */
    StallDetector(double allowance, int factors) {
        this.allowance = allowance;
        int rounds = Math.min(2 * factors + 2, MOST_ROUNDS);
        this.slow = new Stretch(SLOW_SHARE, SLOW_GROWTH, rounds);
        this.flat = new Stretch(FLAT_SHARE, FLAT_GROWTH, rounds / 2);
    }

    /**
     * Notes a round of refinement.
     *
     * @param lost whether the badness only tells how early a piece was lost, so that any gain is a whole step
     */
    boolean isOver(long work, double badness, boolean lost) {
        boolean isSlow = slow.isOver(work, badness, lost);
        return flat.isOver(work, badness, lost) ? isSlow || badness < allowance : isSlow;
    }

    /** The rounds since the badness last fell to a share of what it was. */
    private static final class Stretch {
        private final double share;
        private final double growth;
        private final int leastRounds;
        private double best = Double.POSITIVE_INFINITY;
        private long workAtBest;
        private int rounds;

        Stretch(double share, double growth, int leastRounds) {
            this.leastRounds = leastRounds;
            this.share = share;
            this.growth = growth;
        }

        boolean isOver(long work, double badness, boolean lost) {
            if (badness < (lost ? 1 : share) * best) {
                best = badness;
                workAtBest = work;
                rounds = 0;
            }
            return ++rounds > leastRounds
                    && (double) work > growth * (double) workAtBest
                    && work > workAtBest + LEAST_WORK;
        }
    }
}
