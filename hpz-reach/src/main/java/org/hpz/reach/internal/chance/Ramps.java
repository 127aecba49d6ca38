package org.hpz.reach.internal.chance;

import java.util.Arrays;
import org.hpz.core.internal.number.Rounding;

/**
 * Lower bounds of chances on a box, each affine in the distances from the box's middle. One is an array of the slopes,
 * followed by its height at the middle.
 *
 * <p>A box has four kinds. The first two are below the least chance that the property holds, and that it fails. They are the
 * proof. The other two are below the greatest such chances, and only tell how good the proof is. Where nothing is left to
 * choose they would be the same, and are left out.
 */
final class Ramps {
    /** No ramp is kept whose {@link #magnitude} is greater. So a bound on the rounding of a few of them need not look at them. */
    static final double STEEP = 16;

    private Ramps() {}

    static double height(double[] ramp) {
        return ramp[ramp.length - 1];
    }

    /** Takes away the slopes of a ramp, and sets its height. */
    static void level(double[] ramp, double height) {
        Arrays.fill(ramp, 0);
        ramp[ramp.length - 1] = height;
    }

    /** Returns a lower bound of a sum of so many rounded products, given the sum of their magnitudes. */
    static double down(double sum, double magnitude, long terms) {
        return sum - (4.0 * (terms + 4) * Rounding.UNIT * magnitude + 1e-200);
    }

    private static double swing(double[] ramp, double[] radii) {
        double swing = 0;
        for (int i = 0; i < ramp.length - 1; i++) {
            swing += Math.abs(ramp[i]) * radii[i];
        }
        return swing;
    }

    /** Returns about the sum of the magnitudes of a ramp's terms, on a box with these radii. */
    static double magnitude(double[] ramp, double[] radii) {
        return Math.abs(height(ramp)) + swing(ramp, radii);
    }

    /** Returns a lower bound of the chance on the whole box. */
    static double least(double[] ramp, double[] radii) {
        double swing = swing(ramp, radii);
        return Math.max(0, down(height(ramp) - swing, Math.abs(height(ramp)) + swing, ramp.length));
    }

    /** Returns a lower bound of the chance at the best point of the set in an inhabited box, which has these radii. */
    static double greatest(double[] ramp, CoverBox box, double[] radii) {
        double height = height(ramp);
        for (int i = 0; i < radii.length; i++) {
            height += box.rise(i, ramp[i]);
        }
        return down(height, magnitude(ramp, radii), ramp.length);
    }

    /** Puts a floor in place of a ramp that is no higher, or too steep. */
    static void keepAbove(double[] ramp, double floor, double[] radii) {
        if (!(height(ramp) > floor && magnitude(ramp, radii) <= STEEP)) {
            level(ramp, floor);
        }
    }

    /** Lowers a ramp, so that it bounds the lesser of its own chance and that of another. */
    static void lower(double[] ramp, double[] other, double[] radii) {
        int size = ramp.length - 1;
        double floor = Math.min(least(ramp, radii), least(other, radii));
        double drop = 0;
        for (int i = 0; i < size; i++) {
            drop += Math.abs(ramp[i] - other[i]) * radii[i];
        }
        double higher = Math.max(ramp[size], other[size]);
        if (other[size] < ramp[size]) {
            System.arraycopy(other, 0, ramp, 0, ramp.length);
        }
        ramp[size] = Math.min(ramp[size], down(higher - drop, Math.abs(higher) + drop, ramp.length));
        keepAbove(ramp, floor, radii);
    }

    /** Returns how far the bounds may be from the least or the greatest chance, at the middle. */
    static double gap(double[][] ramps) {
        int greatest = ramps.length - 2;
        return 1 - Math.min(height(ramps[0]) + height(ramps[greatest + 1]), height(ramps[1]) + height(ramps[greatest]));
    }

    /** Returns the fate whose chance a kind of ramp bounds. */
    static int fate(int kind) {
        return kind % 2 == 0 ? Watch.HOLDS : Watch.FAILS;
    }
}
