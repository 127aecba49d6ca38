package org.hpz.reach.internal.paths;

import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;

/** Splits a real constant into a double and the small rest. */
final class Doubles {
    private static final int EXACT_BITS = 53;

    private Doubles() {}

    static double nearest(Scalar constant) {
        Rational exact = constant.exact();
        return exact != null && exact.bits() <= EXACT_BITS
                ? exact.numerator().doubleValue() / exact.denominator().doubleValue()
                : constant.enclosure().midpoint();
    }

    /** Returns the constant minus {@link #nearest}, or a number of that size where it is not known. */
    static double rest(Scalar constant) {
        Rational exact = constant.exact();
        if (exact == null || exact.bits() > EXACT_BITS) {
            return constant.enclosure().radius();
        }
        double denominator = exact.denominator().doubleValue();
        return Math.fma(-nearest(constant), denominator, exact.numerator().doubleValue()) / denominator;
    }

    static double clamp(double value, double low, double high) {
        return value > high ? high : value > low ? value : low;
    }
}
