package org.hpz.reach.internal.chance;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;

/**
 * The one comparison on which a monitor's answer hangs, on a box. Where a continuous draw moves it, the share of the draws on
 * each side is affine in the rest, so the jump costs no more than a curve does.
 *
 * @param value times the sign is above 0 where the edge is taken, and below 0 where it is not
 * @param taken the fate on that edge
 * @param otherwise the fate beside it
 */
record Threshold(Tangent value, int sign, int taken, int otherwise) {
    /** Returns the continuous draw that moves the value most, or -1 if there is none. */
    int side(WatchedStep system, List<DrawRange> draws) {
        int side = -1;
        double most = 1e-6 * value.spread;
        for (int i = 0; i < draws.size(); i++) {
            double own = Math.abs(value.slopes[system.carried + system.drawn[i]])
                    * draws.get(i).side.radius();
            if (own > most) {
                most = own;
                side = i;
            }
        }
        return side;
    }

    /** Returns about the draws of a range, at a place of the box, that do not decide the comparison. */
    Interval band(DrawRange range, int place) {
        double slope = value.slopes[place];
        double others = Math.max(0, value.spread - Math.abs(slope) * range.side.radius()) + value.rest.radius();
        return Interval.around(
                range.side.midpoint() - value.rest.midpoint() / slope, 1.001 * others / Math.abs(slope) + 0x1p-20);
    }

    /**
     * Returns a ramp below the mean payoff over a range of draws, which has no slope along them.
     *
     * @param wins whether the edge pays 1, and not 0
     * @param floor a lower bound of the payoff beside the edge, from 0 to 1
     */
    double[] mean(DrawRange range, int place, boolean wins, double floor, double[] radii) {
        // The length of the draws that pay more is at least the lesser of the whole range and this affine function.
        Interval scale = Interval.point(wins ? sign : -sign).dividedBy(Interval.point(Math.abs(value.slopes[place])));
        Interval middle = Interval.point(range.side.midpoint());
        Interval low = Interval.point(range.side.lower());
        Interval high = Interval.point(range.side.upper());
        double length = value.rest
                .times(scale)
                .plus(high.minus(middle).min(middle.minus(low)))
                .lower();
        Interval swing = Interval.ZERO;
        for (int i = 0; i < radii.length; i++) {
            swing = i == place
                    ? swing
                    : swing.plus(scale.times(value.slopes[i]).abs().times(radii[i]));
        }
        Interval most = swing.plus(Interval.point(length));
        length = Rounding.addDown(
                length, -Math.max(0, most.minus(high.minus(low)).upper()));
        double jump = wins ? Rounding.addDown(1, -floor) : floor;
        double gain = Rounding.multiplyDown(jump, range.leastDensity());
        double[] ramp = new double[radii.length + 1];
        for (int i = 0; i < radii.length; i++) {
            ramp[i] = i == place ? 0 : gain * scale.midpoint() * value.slopes[i];
        }
        ramp[radii.length] =
                Ramps.down((wins ? floor : 0) + gain * length, 1 + gain * (Math.abs(length) + swing.upper()), 4);
        return ramp;
    }
}
