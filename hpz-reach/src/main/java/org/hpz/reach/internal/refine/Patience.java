package org.hpz.reach.internal.refine;

/** Tells when refinement has stopped helping: the worst piece got no better while the work grew severalfold. */
final class Patience {
    private static final double PROGRESS = 0.85;
    private static final int GROWTH = 3;

    /** So little work is never grudged. */
    private static final long LEAST_WORK = 600_000_000;

    private final int leastRounds;
    private double best = Double.POSITIVE_INFINITY;
    private long workAtBest;
    private int rounds;

    /** Takes the number of factors, each of which may have to be split before anything is gained. */
    Patience(int factors) {
        this.leastRounds = Math.min(2 * factors + 2, 12);
    }

    /**
     * Notes a round of refinement.
     *
     * @param lost whether the badness only tells how early a piece was lost, so that any gain is a whole step
     */
    boolean isOver(long work, double badness, boolean lost) {
        if (badness < (lost ? 1 : PROGRESS) * best) {
            best = badness;
            workAtBest = work;
            rounds = 0;
        }
        return ++rounds > leastRounds && work > GROWTH * workAtBest && work > workAtBest + LEAST_WORK;
    }
}
