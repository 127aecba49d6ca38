package org.hpz.reach.internal.engine.strategy.hull;

import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/** The points z with {@code normal . z <= limit}. Missing entries of the normal are zero. */
final class Halfspace {
    static final Halfspace NOWHERE = new Halfspace(new double[0], -1);

    final double[] normal;
    final double limit;

    private Halfspace(double[] normal, double limit) {
        this.normal = normal;
        this.limit = limit;
    }

    /**
     * Returns a halfspace that holds what the given one does of a box, scaled to vary by about 1 over it. Returns null if it says
     * nothing there, or cannot be scaled.
     */
    static @Nullable Halfspace within(double[] normal, double limit, double[] lower, double[] upper) {
        double span = 0;
        double most = 0;
        double size = Math.abs(limit);
        for (int j = 0; j < normal.length; j++) {
            span += Math.abs(normal[j]) * (upper[j] - lower[j]);
            most += normal[j] * (normal[j] > 0 ? upper[j] : lower[j]);
            size += Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
        }
        if (!(limit < most && span > 1e-100 && span < 1e100 && size < 1e100)) {
            return null;
        }
        // A power of two scales exactly, except for underflow, which the last term covers.
        double scale = Math.scalb(1.0, -Math.getExponent(span));
        double[] scaled = new double[normal.length];
        for (int j = 0; j < normal.length; j++) {
            scaled[j] = scale * normal[j];
        }
        return new Halfspace(scaled, Rounding.addUp(scale * limit, (size + 1) * Double.MIN_NORMAL));
    }
}
