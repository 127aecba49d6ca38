package org.hpz.reach.internal.chance;

import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.model.Law;

/**
 * One end of a {@link DrawRange}. It may move, so that it follows a jump. It then lies at {@code at} plus the sum of each shift
 * times its variable: a factor of the cell or the choice, or the distance of another draw from the middle of its range.
 */
final class RangeEnd {
    /** Ends lie on multiples of this, so that their sums and differences are exact. */
    static final double UNIT = 0x1p-40;

    private static final double[] FIXED = {};

    final double at;

    /** Empty if the end is fixed. */
    final double[] shifts;

    /** An upper bound of how far it moves. */
    final double reach;

    /** The chance below {@code at} and the density there, for a continuous draw. */
    final double below;

    final double density;

    /** How far each variable of the shifts goes. */
    private final double[] radii;

    RangeEnd(Law law, double near) {
        this(law, near, FIXED, FIXED);
    }

    RangeEnd(Law law, double near, double[] shifts, double[] radii) {
        this.at = Math.rint(near / UNIT) * UNIT;
        this.shifts = shifts;
        this.radii = radii;
        this.reach = distance(FIXED);
        this.below = law instanceof Law.Normal ? StandardNormal.below(at) : at;
        this.density = law instanceof Law.Normal ? StandardNormal.density(at) : 1;
    }

    boolean moves() {
        return shifts.length > 0;
    }

    /** Returns how far one variable moves this. */
    double effect(int variable) {
        return Math.abs(shifts[variable]) * radii[variable];
    }

    /** Returns whether this stays below another end of the same draws, even if both move so many times as far as they do. */
    boolean precedes(RangeEnd other, double times) {
        return other.at - at > times * (moves() ? distance(other.shifts) : other.reach);
    }

    private double distance(double[] others) {
        double sum = 0;
        for (int i = 0; i < shifts.length; i++) {
            sum += Math.abs(shifts[i] - (others.length == 0 ? 0 : others[i])) * radii[i];
        }
        return moves() ? Math.ceil(Rounding.inflate(sum, shifts.length + 2) / UNIT) * UNIT : 0;
    }

    /**
     * Returns this end for a part of another draw's range. Rounding moves it up (1) or down (-1).
     *
     * @param offset the middle of the part, less that of the whole
     */
    RangeEnd narrowed(Law law, int variable, double offset, double radius, int direction) {
        if (!moves()) {
            return this;
        }
        double[] changed = radii.clone();
        changed[variable] = radius;
        double moved = shifts[variable] == 0 ? 0 : shifts[variable] * offset + direction * UNIT;
        return new RangeEnd(law, at + moved, shifts, changed);
    }
}
