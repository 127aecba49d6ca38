package org.hpz.reach.internal.trajectory.tape;

import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;

/** Splits a real constant into a double and the small rest. */
public final class Doubles {
    private static final int EXACT_BITS = 53;

    private Doubles() {}

    public static double nearest(Scalar constant) {
        Rational exact = constant.exact();
        return exact != null && exact.bits() <= EXACT_BITS
                ? exact.numerator().doubleValue() / exact.denominator().doubleValue()
                : constant.enclosure().midpoint();
    }

    /** Returns the constant minus {@link #nearest}, or a number of that size where it is not known. */
    public static double rest(Scalar constant) {
        Rational exact = constant.exact();
        if (exact == null || exact.bits() > EXACT_BITS) {
            // Two long constants that differ only in far digits must not seem equal, so each gets a size of its own.
            double own = 1 + ((constant.origin().hashCode() * 0x9E3779B1) >>> 8) * 0x1p-25;
            return own * constant.enclosure().radius();
        }
        double denominator = exact.denominator().doubleValue();
        return Math.fma(-nearest(constant), denominator, exact.numerator().doubleValue()) / denominator;
    }

    public static double clamp(double value, double low, double high) {
        return value > high ? high : value > low ? value : low;
    }
}
