package org.hpz.reach.internal.chance;

import org.hpz.core.Interval;
import org.hpz.core.internal.number.IntervalFunctions;

/** The standard normal distribution, with rounding bounded. */
final class StandardNormal {
    private static final Interval SCALE = IntervalFunctions.sqrt(Interval.PI.times(2));

    private StandardNormal() {}

    static Interval density(double z) {
        return IntervalFunctions.exp(Interval.point(z).power(2).times(-0.5)).dividedBy(SCALE);
    }

    /** Encloses the chance of at most z, as 1/2 + density(z) (z + z^3/3 + z^5/(3 5) + ...). It takes z from -30 to 30. */
    static Interval below(double z) {
        Interval square = Interval.point(z).power(2);
        Interval term = Interval.point(z);
        Interval sum = term;
        for (int n = 3; n <= 2 * square.upper() + 3 || term.magnitude() > 0x1p-60 * sum.magnitude(); n += 2) {
            term = term.times(square).dividedBy(Interval.point(n));
            sum = sum.plus(term);
        }
        // From here on each term is at most half the one before, so all of them add up to at most the last.
        return Interval.point(0.5).plus(density(z).times(sum.plus(term.hull(Interval.ZERO))));
    }
}
