package org.hpz.reach.internal.engine.strategy.hull;

/**
 * How hard a run tries.
 *
 * @param hulls the most hulls of a step, unless the flags alone ask for more
 * @param forks how many forks a step should take, beside those at guards
 * @param slack the share of a step's width that a fork must gain at least
 * @param urgent the share from which a fork is taken however many others are
 * @param passes the most passes backward for the range of a gate
 * @param questions the questions of one pass after which it follows only the highest edge of each hull
 * @param tolerance the share of a step's width to which its sides are bounded
 */
record Resolution(int hulls, int forks, double slack, double urgent, int passes, int questions, double tolerance) {
    /** The last level. Its 8,192 hulls fit into a heap only for a few steps. */
    static final int FINEST = 5;

    /** In more coordinates a few hulls are hardly smaller than one, and one bound of a forked edge serves for all its parts. */
    private static final int FEW_COORDINATES = 8;

    /** One convex leaf, which forks only where a flag is set. That is enough for monotone systems and mild kinks. */
    private static final Resolution CONVEX = new Resolution(1, 0, 0.005, 0.5, 2, 1, 0.005);

    /**
     * Returns a level from 0 on. The work goes into passes backward, and smaller hulls need fewer of them. So it grows much more
     * slowly than the hulls do, and runs with only a few would cost nearly as much as the first one here.
     */
    static Resolution at(int level, int mostHulls, int coordinates) {
        if (level == 0) {
            return CONVEX;
        }
        int hulls = Math.min(mostHulls, (coordinates > FEW_COORDINATES ? 1 : 32) << (2 * level - 2));
        return new Resolution(hulls, 2 * hulls + 4, 0.0015 / level, 0.05, 2 + level, 200, 0.004 / level);
    }
}
