package org.hpz.reach.internal.engine.strategy.hull;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.time.Overtime;

/** Bounds one side of all hulls of a step: each roughly, and the highest until that is close to what is attained. */
final class SideBounds {
    /** The tolerance of a hull that does not set the step's box, as a multiple of that of one which does. */
    private static final double ROUGH = 15;

    /** The passes for the highest hulls, as a multiple of those for a range. */
    private static final int PASSES = 8;

    /** A bound is not brought closer to the relaxation than this share of how far that is from the trajectories. */
    private static final double POLISH = 0.15;

    /** The passes that may take less than a tenth off the gap, after which it is left as it is. Each doubles the effort. */
    private static final int MISSES = 2;

    /** A gap of so many tolerances gets twice as many, since it would be the worst of the whole result. */
    private static final int WIDE = 8;

    private SideBounds() {}

    /**
     * Returns the bound of each hull.
     *
     * @param seen the most that a trajectory is known to attain, or minus infinity
     */
    static double[] of(List<Hull> hulls, int side, double seen, double tolerance, int passes, SupportSearch search) {
        double[] bounds = new double[hulls.size()];
        double[] direction = new double[hulls.isEmpty() ? 0 : hulls.get(0).lower.length];
        Arrays.setAll(direction, i -> i != side / 2 ? 0 : side % 2 == 0 ? -1 : 1);
        double attained = seen;
        for (int h = 0; h < bounds.length; h++) {
            Overtime.check();
            Hull hull = hulls.get(h);
            bounds[h] = Math.min(
                    hull.bound(side), search.bound(hull, direction, Double.NEGATIVE_INFINITY, ROUGH * tolerance, 1));
            attained = Math.max(attained, search.attained(hull, direction));
        }
        int misses = 0;
        for (int pass = 0; pass < PASSES * passes && bounds.length > 0; pass++) {
            Overtime.check();
            int highest = 0;
            for (int h = 1; h < bounds.length; h++) {
                highest = bounds[h] > bounds[highest] ? h : highest;
            }
            double close = Double.isFinite(seen) ? Math.max(tolerance, POLISH * (attained - seen)) : tolerance;
            double goal = attained + close;
            if (!(bounds[highest] > goal)) {
                break;
            }
            double before = bounds[highest] - attained;
            bounds[highest] =
                    Math.min(bounds[highest], search.bound(hulls.get(highest), direction, goal, close, 1 << misses));
            attained = Math.max(attained, search.attained(hulls.get(highest), direction));
            if (bounds[highest] > attained + close
                    && bounds[highest] - attained > 0.9 * before
                    && ++misses >= (before > WIDE * close ? 2 * MISSES : MISSES)) {
                break;
            }
        }
        return bounds;
    }
}
