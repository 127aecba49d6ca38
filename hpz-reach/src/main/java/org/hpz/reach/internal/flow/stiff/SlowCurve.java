package org.hpz.reach.internal.flow.stiff;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * The solution of d' = F + A d without its fast modes, as a polynomial in time whose coefficients are matrices times F. The matrices
 * are only near the true ones, and the defect says how near.
 */
final class SlowCurve {
    /** Beyond this order, rounding would take more than a further term gains. */
    private static final int MAX_ORDER = 20;

    /** A term is left out once it is below this share of the allowed error. */
    private static final double NEGLIGIBLE = 0.01;

    private final List<IntervalMatrix> terms = new ArrayList<>();
    private final IntervalMatrix a;
    private final ModeSplit split;

    private SlowCurve(IntervalMatrix a, ModeSplit split) {
        this.a = a;
        this.split = split;
    }

    /** Returns the curve that keeps within some errors for a time, given the range of F, or null if none does. */
    static @Nullable SlowCurve of(
            IntervalMatrix a, ModeSplit split, List<Interval> rates, double length, double[] allowed) {
        SlowCurve curve = new SlowCurve(a, split);
        IntervalMatrix slowPart = split.slow().times(a).middle();
        curve.terms.add(split.fastInverse().times(Interval.point(-1)));
        IntervalMatrix term = split.slow();
        double power = length;
        for (int k = 1; k <= MAX_ORDER && Double.isFinite(term.norm()); k++) {
            curve.terms.add(term);
            term = slowPart.times(term).times(Interval.point(1.0 / (k + 1)));
            power *= length;
            if (isNegligible(term.times(rates), power, allowed)) {
                return curve;
            }
            term = Double.isFinite(term.norm()) ? term.middle() : term;
        }
        return null;
    }

    private static boolean isNegligible(List<Interval> term, double power, double[] allowed) {
        return IntStream.range(0, allowed.length)
                .allMatch(i -> term.get(i).magnitude() * power <= NEGLIGIBLE * allowed[i]);
    }

    /** Returns what carries the distance of a solution from this curve along for a time, or null if none is found. */
    @Nullable
    Propagator propagator(double length) {
        return Propagator.of(a, split.basis(), length);
    }

    int order() {
        return terms.size() - 1;
    }

    /** Returns the coefficients from order 0 on, each with a row for each variable. */
    List<List<Polynomial>> coefficients(List<Polynomial> rates) {
        return terms.stream().map(term -> term.map(rates)).toList();
    }

    /** Encloses F + A d - d' at some times. */
    List<Interval> defect(List<Interval> rates, Interval times) {
        IntervalMatrix sum = a.times(terms.get(order()));
        for (int k = order() - 1; k >= 0; k--) {
            IntervalMatrix own = a.times(terms.get(k)).minus(terms.get(k + 1).times(Interval.point(k + 1)));
            sum = sum.times(times).plus(k == 0 ? own.plus(IntervalMatrix.identity(a.size())) : own);
        }
        return sum.times(rates);
    }
}
