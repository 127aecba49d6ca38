package org.hpz.reach.internal.chance;

import org.hpz.reach.internal.model.Law;

/**
 * The integral of ramps over parts of the draws, as a ramp in the factors of the cell and the choice.
 *
 * <p>If an end of a part moves by s, it adds the integral over t from 0 to s of (v + g + a t) (p + r(t)). Here v is the ramp at the
 * end, g what the other variables add, a its slope, p the density at the end, and r the density's change. The term v p s is
 * affine, and the {@link #rest} is of second order.
 */
final class RampSum {
    private final int factors;
    private final double[] sum;

    /** What is taken off the height for errors other than rounding. */
    private double lost;

    /** Bounds the sum of the magnitudes of all terms. */
    private double magnitude;

    private long terms;

    RampSum(int factors) {
        this.factors = factors;
        sum = new double[factors + 1];
    }

    /** Adds the integral of a ramp that is given as a {@link Payoff}'s is. */
    void add(double[] ramp, double[] radii, Draws draws) {
        double size = Ramps.magnitude(ramp, radii);
        if (size == 0) {
            return;
        }
        for (int i = 0; i < factors; i++) {
            sum[i] += draws.chance * ramp[i];
        }
        sum[factors] += draws.chance * Ramps.height(ramp);
        double drawSlopes = 0;
        for (int i = 0; i < draws.ranges.length; i++) {
            sum[factors] += ramp[factors + i] * draws.ranges[i].moment * draws.chanceWithout(i, i);
            drawSlopes += Math.abs(ramp[factors + i]);
        }
        // Twice the errors of the chance, of the densities at two ends that move less than 1, and of the moments.
        double error = 2 * (3 * size + drawSlopes) * draws.error();
        lost += error;
        magnitude += size * Math.abs(draws.chance) + error;
        terms += 4 + 3L * draws.ranges.length;
        for (int direction = -1; direction <= 1 && draws.moving >= 0; direction += 2) {
            RangeEnd end = draws.ranges[draws.moving].end(direction);
            if (end.moves()) {
                addMotion(end, valueAtEnd(ramp, draws, direction) * end.density, draws);
                lost += rest(ramp, radii, draws, direction);
                magnitude += 8 * size * end.reach;
            }
        }
    }

    /** Adds the integral of a multiple of an end's motion, over the other draws. */
    private void addMotion(RangeEnd end, double multiple, Draws draws) {
        double others = draws.chanceWithout(draws.moving, draws.moving);
        for (int i = 0; i < factors; i++) {
            sum[i] += multiple * end.shifts[i] * others;
        }
        for (int i = 0; i < draws.ranges.length; i++) {
            double slope = multiple * end.shifts[factors + i];
            sum[factors] += slope * draws.ranges[i].moment * draws.chanceWithout(draws.moving, i);
            lost += 2 * Math.abs(slope) * draws.error();
        }
    }

    /** Returns v at the upper end (1), or its negative at the lower one (-1). */
    private static double valueAtEnd(double[] ramp, Draws draws, int direction) {
        double slope = ramp[ramp.length - 1 - draws.ranges.length + draws.moving];
        return direction * Ramps.height(ramp) + slope * draws.ranges[draws.moving].width() / 2;
    }

    /** Bounds what the terms of second order may take off, at the lower (-1) or the upper (1) end, which must move. */
    static double rest(double[] ramp, double[] radii, Draws draws, int direction) {
        DrawRange range = draws.ranges[draws.moving];
        RangeEnd end = range.end(direction);
        int moving = radii.length - draws.ranges.length + draws.moving;
        double halfway = 0;
        double whole = Math.abs(ramp[moving]) * end.reach;
        for (int i = 0; i < radii.length; i++) {
            if (i != moving) {
                halfway += Math.abs(ramp[i] + ramp[moving] * end.shifts[i] / 2) * radii[i];
                whole += Math.abs(ramp[i]) * radii[i];
            }
        }
        double rest = end.density * end.reach * halfway;
        if (range.law instanceof Law.Normal) {
            // The slope of the density at z is -z times the density, so it takes from v only on one side of 0.
            double value = valueAtEnd(ramp, draws, direction);
            double taken = Math.max(0, value * end.at + Math.abs(value) * end.reach);
            double peak = StandardNormal.density(Math.max(0, Math.abs(end.at) - end.reach)) + StandardNormal.ERROR;
            rest += peak * (taken + whole * (Math.abs(end.at) + end.reach)) * end.reach * end.reach / 2;
        }
        return Math.abs(rest * draws.chanceWithout(draws.moving, draws.moving));
    }

    double[] total() {
        double[] ramp = sum.clone();
        ramp[factors] = Ramps.down(sum[factors] - lost, magnitude + lost, terms + factors);
        return ramp;
    }
}
