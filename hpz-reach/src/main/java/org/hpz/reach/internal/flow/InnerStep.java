package org.hpz.reach.internal.flow;

import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;

/**
 * The length of an inner step.
 *
 * @param duration the time that passes for each point of a leaf
 * @param last whether that is all the time that they have left
 */
record InnerStep(Polynomial duration, boolean last) {
    /** A length keeps only its leading bits, so that adding it to the time seldom rounds. */
    private static final long LEADING_BITS = -1L << 28;

    /** All points take the same step if that is at least this share of the one that is wanted. */
    static final double LEAST_COMMON = 0.4;

    /** Returns the first of some equal steps, of at most a length, that cover the time left. */
    static InnerStep within(Polynomial left, double length) {
        double longest = left.range().upper();
        if (longest <= length) {
            return new InnerStep(left, true);
        }
        double share = 1 / Math.ceil(longest / length * (1 + 1e-15));
        double common = Math.min(share * longest, left.range().lower());
        double fixed = Double.longBitsToDouble(Double.doubleToRawLongBits(common) & LEADING_BITS);
        return new InnerStep(
                common >= LEAST_COMMON * share * longest
                        ? Polynomial.constant(Interval.point(Math.min(fixed, length)))
                        : left.times(Interval.point(Math.min(share, Rounding.divideDown(length, longest)))),
                false);
    }

    /** Returns the length that covers the time left in equal steps of about at most another. */
    static double even(Polynomial left, double length) {
        double longest = left.range().upper();
        return longest <= length ? longest : longest / Math.ceil(longest / length - 1e-6) * (1 + 1e-6);
    }

    InnerStep shortened(double fraction) {
        return fraction == 1 ? this : new InnerStep(duration.times(Interval.point(fraction)), false);
    }
}
