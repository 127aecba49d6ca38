package org.hpz.reach.internal.chance;

import org.hpz.core.internal.number.Rounding;

/**
 * Lower bounds of chances on a box, each affine in the distances from the box's middle. One is an array of the slopes,
 * followed by its height at the middle.
 *
 * <p>A box has four. The first two are below the least chance that the property holds, and that it fails. They are the
 * proof. The other two are below the greatest such chances, and only tell how good the proof is. Where nothing is left to
 * choose they would be the same, and are left out.
 */
final class Ramps {
    private Ramps() {}

    static double height(double[] ramp) {
        return ramp[ramp.length - 1];
    }

    static double[] level(int size, double height) {
        double[] ramp = new double[size + 1];
        ramp[size] = height;
        return ramp;
    }

    /** Returns a lower bound of a sum of so many rounded products, given the sum of their magnitudes. */
    static double down(double sum, double magnitude, int terms) {
        return sum - (4.0 * (terms + 4) * Rounding.UNIT * magnitude + TangentArithmetic.UNDERFLOW);
    }

    /** Returns the least value on the box. */
    static double least(double[] ramp, double[] radii) {
        double drop = 0;
        for (int i = 0; i < ramp.length - 1; i++) {
            drop += ramp[i] == 0 ? 0 : Math.abs(ramp[i]) * radii[i];
        }
        return down(height(ramp) - drop, Math.abs(height(ramp)) + drop, ramp.length);
    }

    /** Returns a ramp below both. */
    static double[] below(double[] first, double[] second, double[] radii) {
        double[] lower = (height(first) <= height(second) ? first : second).clone();
        double[] other = height(first) <= height(second) ? second : first;
        double drop = 0;
        for (int i = 0; i < lower.length - 1; i++) {
            drop += Math.abs(lower[i] - other[i]) * radii[i];
        }
        lower[lower.length - 1] =
                Math.min(height(lower), down(height(other) - drop, Math.abs(height(other)) + drop, lower.length));
        double floor = Math.max(0, Math.min(least(first, radii), least(second, radii)));
        return height(lower) > floor ? lower : level(lower.length - 1, floor);
    }

    /** Returns how far the bounds may be from the least or the greatest chance, at the middle. */
    static double gap(double[][] ramps) {
        int greatest = ramps.length - 2;
        return 1 - Math.min(height(ramps[0]) + height(ramps[greatest + 1]), height(ramps[1]) + height(ramps[greatest]));
    }
}
