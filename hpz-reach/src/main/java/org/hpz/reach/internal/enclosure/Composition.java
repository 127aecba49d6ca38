package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;

/** Encloses a curve applied to a row: by its Taylor series, or by a straight band where that is narrower. */
final class Composition {
    /** A series whose error is below this share of the result's width is taken without trying a band. */
    private static final double GOOD_ENOUGH = 0.01;

    private static final int BAND_PIECES = 16;

    private Composition() {}

    static Polynomial of(Curve curve, Polynomial x) {
        Interval domain = x.range();
        Interval values = curve.range(domain);
        if (x.spread() == 0 || !domain.isBounded() || !values.isBounded() || domain.isPoint()) {
            return Polynomial.constant(values);
        }
        Polynomial best = curve.isSmoothOn(domain) ? series(curve, x).within(values) : Polynomial.constant(values);
        if (best.error() <= GOOD_ENOUGH * values.width()) {
            return best;
        }
        Polynomial band = band(curve, x).within(values);
        return band.error() < best.error() ? band : best;
    }

    private static Polynomial series(Curve curve, Polynomial x) {
        Interval domain = x.range();
        int order = x.basis().order();
        Interval center = Interval.point(domain.contains(x.coefficient(0)) ? x.coefficient(0) : domain.midpoint());
        Interval[] series = curve.series(center, order);
        List<Polynomial> powers = powers(x.plus(center.negate()), order);
        Interval offset = series[0].plus(remainder(curve, series, center, domain));
        return Polynomial.affine(offset, List.of(series).subList(1, order + 1), powers);
    }

    /** Returns a row's powers from the first up to an order. */
    static List<Polynomial> powers(Polynomial x, int order) {
        List<Polynomial> powers = new ArrayList<>(order);
        powers.add(x);
        for (int k = 2; k <= order; k++) {
            powers.add(powers.get(k / 2 - 1).timesTruncated(powers.get(k - k / 2 - 1)));
        }
        return powers;
    }

    private static Interval remainder(Curve curve, Interval[] series, Interval center, Interval domain) {
        Interval lagrange = Interval.ENTIRE;
        if (!curve.keepsSigns()) {
            Interval next = curve.series(domain, series.length)[series.length];
            lagrange = next.times(domain.minus(center).power(series.length));
            if (next.contains(0)) {
                return lagrange;
            }
        }
        // Where the next derivative keeps its sign, the remainder is monotone on either side of the centre.
        return lagrange.intersect(Interval.ZERO
                .hull(remainderAt(curve, series, center, domain.lower()))
                .hull(remainderAt(curve, series, center, domain.upper())));
    }

    private static Interval remainderAt(Curve curve, Interval[] series, Interval center, double end) {
        Interval distance = Interval.point(end).minus(center);
        Interval sum = series[series.length - 1];
        for (int k = series.length - 2; k >= 0; k--) {
            sum = sum.times(distance).plus(series[k]);
        }
        return curve.range(Interval.point(end)).minus(sum);
    }

    /** Takes the secant's slope, and bounds the distance from that line piece by piece. */
    private static Polynomial band(Curve curve, Polynomial x) {
        Interval domain = x.range();
        double[] ends = new double[BAND_PIECES + 1];
        for (int i = 0; i <= BAND_PIECES; i++) {
            double share = (double) i / BAND_PIECES;
            double end = (1 - share) * domain.lower() + share * domain.upper();
            ends[i] = i == 0 ? domain.lower() : Math.max(ends[i - 1], Math.min(domain.upper(), end));
        }
        ends[BAND_PIECES] = domain.upper();
        double rise = curve.range(Interval.point(domain.upper())).midpoint()
                - curve.range(Interval.point(domain.lower())).midpoint();
        double secant = rise / domain.width();
        Interval slope = Interval.point(Double.isFinite(secant) ? secant : 0);
        Interval offset = Interval.EMPTY;
        for (int i = 0; i < BAND_PIECES; i++) {
            Interval piece = Interval.of(ends[i], ends[i + 1]);
            Interval distance = curve.range(piece).minus(slope.times(piece));
            if (curve.isSmoothOn(piece)) {
                Interval middle = Interval.point(piece.midpoint());
                Interval tilt = curve.series(piece, 1)[1].minus(slope);
                distance = distance.intersect(
                        curve.range(middle).minus(slope.times(middle)).plus(tilt.times(piece.minus(middle))));
            }
            offset = offset.hull(distance);
        }
        return Polynomial.affine(offset, List.of(slope), List.of(x));
    }
}
