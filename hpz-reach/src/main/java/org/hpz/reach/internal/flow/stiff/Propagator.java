package org.hpz.reach.internal.flow.stiff;

import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Enclosures of exp(s A) for the times s of a step, by scaling and squaring.
 *
 * @param halfway holds it in the middle of the step
 * @param throughout holds it at all times
 * @param forced times any box that is symmetric about zero holds the solutions of e' = A e + r from zero, with r in that box
 */
record Propagator(IntervalMatrix halfway, IntervalMatrix throughout, IntervalMatrix forced) {
    /** The series is summed for a matrix of at most this norm, whose exponential has no entry beyond 2, and to so many terms. */
    private static final double SERIES_NORM = 0.125;

    private static final int SERIES_TERMS = 10;

    /**
     * Takes a bounded matrix, and a basis that parts its slow modes from its fast ones. In any other, each squaring would wrap. Returns
     * null if the basis is not proved to be one.
     */
    static @Nullable Propagator of(IntervalMatrix a, IntervalMatrix basis, double length) {
        IntervalMatrix inverse = basis.inverse();
        if (inverse == null) {
            return null;
        }
        Propagator parted = bySquaring(inverse.times(a).times(basis), length);
        return new Propagator(
                withConstantRows(a, basis.times(parted.halfway).times(inverse), Interval.ONE),
                withConstantRows(a, basis.times(parted.throughout).times(inverse), Interval.ONE),
                withConstantRows(a, basis.times(parted.forced).times(inverse), Interval.around(0, length)));
    }

    /** A variable whose row of A is zero, such as the time, feels no other, and must stay exact. */
    private static IntervalMatrix withConstantRows(IntervalMatrix a, IntervalMatrix given, Interval diagonal) {
        return IntervalMatrix.of(
                a.size(), (i, j) -> !a.isZeroRow(i) ? given.get(i, j) : i.equals(j) ? diagonal : Interval.ZERO);
    }

    private static Propagator bySquaring(IntervalMatrix a, double length) {
        int halvings = Math.max(1, Math.getExponent(a.norm() * length / SERIES_NORM) + 1);
        Interval first = Interval.point(length).times(Math.scalb(1.0, -halvings));
        IntervalMatrix end = series(a.times(first));
        IntervalMatrix throughout = series(a.times(first.hull(Interval.ZERO)));
        IntervalMatrix forced = throughout.times(first.times(Interval.UNIT));
        for (int i = 0; i < halvings; i++) {
            end = i == 0 ? end : end.times(end);
            throughout = throughout.hull(end.times(throughout));
            forced = forced.plus(end.times(forced));
        }
        return new Propagator(end, throughout, forced);
    }

    /** Sums Taylor's series, with its rest as a mean of exponentials. */
    private static IntervalMatrix series(IntervalMatrix x) {
        IntervalMatrix identity = IntervalMatrix.identity(x.size());
        IntervalMatrix sum = IntervalMatrix.of(x.size(), (i, j) -> Interval.of(-2, 2));
        for (int k = SERIES_TERMS; k >= 1; k--) {
            sum = identity.plus(x.times(sum).times(Interval.ONE.dividedBy(Interval.point(k))));
        }
        return sum;
    }
}
