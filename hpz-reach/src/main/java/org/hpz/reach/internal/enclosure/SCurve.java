package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.number.Rounding;

/**
 * An activation whose derivatives are bounded, and in size even. It is applied to a row through its interpolant at the
 * Chebyshev nodes of the row's range, which at order n errs 2^n times less than the Taylor series.
 */
final class SCurve {
    static final SCurve TANH = new SCurve(Elementary.TANH);
    static final SCurve SIGMOID = new SCurve(Elementary.SIGMOID);

    private static final int HIGHEST_ORDER = 7;

    /** At least the Lebesgue constant of the nodes up to that order. */
    private static final double LEBESGUE = 3;

    /** Covers that the nodes are rounded, and the few operations of a remainder. */
    private static final double SLACK = 1 + 1e-9;

    /** On a smaller radius the series errs by little more than rounding. */
    private static final double NARROWEST = 1e-4;

    /** On a greater radius a band is narrower. */
    private static final double WIDEST = 4;

    /** An interpolant whose error is below this share of the result's width is taken without trying a band. */
    private static final double GOOD_ENOUGH = 0.1;

    /** A remainder above this share of the rise is mostly overestimated, and is bounded in so many pieces, a power of two. */
    private static final double FINE = 0.01;

    private static final int PIECES = 32;

    /** The derivatives are tabulated on cells of this width, which is a power of two. The last cell has no end. */
    private static final double CELL = 1.0 / 32;

    private static final int CELLS = 512;

    /** For each order n, the n + 1 nodes in [-1, 1]. */
    private static final double[][] NODES = new double[HIGHEST_ORDER + 1][];

    static {
        for (int order = 0; order <= HIGHEST_ORDER; order++) {
            NODES[order] = new double[order + 1];
            for (int i = 0; i <= order; i++) {
                NODES[order][i] = StrictMath.cos(Math.PI * (i + 0.5) / (order + 1));
            }
        }
    }

    private final Curve curve;

    /** The Taylor coefficients on each cell, from when they are first needed. */
    private final AtomicReferenceArray<Interval[]> table = new AtomicReferenceArray<>(CELLS);

    private SCurve(Elementary function) {
        this.curve = new Curve.Named(function);
    }

    Interval range(Interval x) {
        return curve.range(x);
    }

    /** Encloses the derivative. */
    Interval slope(Interval x) {
        return curve.series(x, 1)[1];
    }

    /** Encloses the activation of a row. */
    Polynomial of(Polynomial x) {
        int order = x.basis().order();
        double radius = x.range().radius();
        if (order < 1 || order > HIGHEST_ORDER || x.spread() == 0 || !(radius > NARROWEST && radius < WIDEST)) {
            return Composition.of(curve, x);
        }
        Interpolant interpolant = new Interpolant(x.range().midpoint(), radius, order);
        double remainder = interpolant.remainder();
        if (remainder <= FINE * interpolant.rise()) {
            return interpolant.of(x, interpolant.errorFromNodes(remainder));
        }
        Interval values = curve.range(x.range());
        Polynomial best = interpolant.of(x, interpolant.errorInPieces()).within(values);
        if (best.error() <= GOOD_ENOUGH * values.width()) {
            return best;
        }
        Polynomial other = Composition.of(curve, x);
        return other.error() < best.error() ? other : best;
    }

    /** A polynomial p in the offset from a centre, which is found in plain floating point. Its errors enclose f - p. */
    private final class Interpolant {
        private final double center;
        private final double radius;
        private final int order;
        private final double[] offsets;
        private final double[] values;
        private final double[] coefficients;

        /** The greatest error of a value of f so far. */
        private double doubt;

        Interpolant(double center, double radius, int order) {
            this.center = center;
            this.radius = radius;
            this.order = order;
            this.offsets = new double[order + 1];
            this.values = new double[order + 1];
            for (int i = 0; i <= order; i++) {
                offsets[i] = radius * NODES[order][i];
                values[i] = activationAt(offsets[i]);
            }
            this.coefficients = coefficientsThrough(offsets, values);
        }

        private double activationAt(double offset) {
            Interval value = curve.range(Interval.point(center + offset));
            doubt = Math.max(doubt, value.width());
            return value.lower();
        }

        private double polynomialAt(double offset) {
            double sum = 0;
            for (int k = order; k >= 0; k--) {
                sum = sum * offset + coefficients[k];
            }
            return sum;
        }

        /** Bounds the error of a computed f - p. Neither f nor its slope is beyond 1. */
        private double rounding() {
            double magnitude = 0;
            for (int k = order; k >= 0; k--) {
                magnitude = magnitude * radius + Math.abs(coefficients[k]);
            }
            return Rounding.addUp(doubt, Rounding.sumError(magnitude + 1 + Math.abs(center) + radius, 2 * order + 4));
        }

        double rise() {
            return Math.abs(values[0] - values[order]);
        }

        /** The true interpolant is within |f^(n+1)| r^(n+1) / (2^n (n+1)!) of f. */
        double remainder() {
            double remainder = SLACK * greatestCoefficient(Interval.around(center, radius), order + 1) * radius;
            for (int k = 0; k < order; k++) {
                remainder *= 0.5 * radius;
            }
            return remainder + Double.MIN_NORMAL;
        }

        /** The true interpolant is within the Lebesgue constant times the residuals of p. */
        Interval errorFromNodes(double remainder) {
            double residual = 0;
            for (int i = 0; i <= order; i++) {
                residual = Math.max(residual, Math.abs(values[i] - polynomialAt(offsets[i])));
            }
            return Interval.around(0, SLACK * (remainder + LEBESGUE * (residual + rounding())));
        }

        /** On a piece of width w, f - p is within |f'' - p''| w^2 / 8 of its chord. */
        Interval errorInPieces() {
            Interval error = Interval.EMPTY;
            for (int i = 0; i <= PIECES; i++) {
                double offset = radius * (2.0 * i / PIECES - 1);
                error = error.hull(Interval.point(activationAt(offset) - polynomialAt(offset)));
            }
            double bend = 2 * greatestCoefficient(Interval.around(center, radius), 2);
            double power = 1;
            for (int k = 2; k <= order; k++) {
                bend += k * (k - 1) * Math.abs(coefficients[k]) * power;
                power *= radius;
            }
            double width = 2 * radius / PIECES;
            return error.plus(Interval.around(0, SLACK * (bend * width * width / 8 + rounding())));
        }

        Polynomial of(Polynomial x, Interval error) {
            List<Polynomial> powers = Composition.powers(x.plus(Interval.point(-center)), order);
            List<Interval> weights = new ArrayList<>(order);
            for (int k = 1; k <= order; k++) {
                weights.add(Interval.point(coefficients[k]));
            }
            return Polynomial.affine(error.plus(Interval.point(coefficients[0])), weights, powers);
        }
    }

    /** Returns the coefficients of about the polynomial through some points, from Newton's divided differences. */
    private static double[] coefficientsThrough(double[] x, double[] y) {
        double[] c = y.clone();
        for (int k = 1; k < c.length; k++) {
            for (int i = c.length - 1; i >= k; i--) {
                c[i] = (c[i] - c[i - 1]) / (x[i] - x[i - k]);
            }
        }
        for (int k = c.length - 2; k >= 0; k--) {
            for (int i = k; i < c.length - 1; i++) {
                c[i] -= x[k] * c[i + 1];
            }
        }
        return c;
    }

    /** Bounds the size of a Taylor coefficient, but the first, on an interval. */
    private double greatestCoefficient(Interval x, int k) {
        Interval distance = x.abs();
        double greatest = 0;
        for (int cell = cellOf(distance.lower()); cell <= cellOf(distance.upper()); cell++) {
            Interval[] series = table.get(cell);
            if (series == null) {
                double end = cell == CELLS - 1 ? Double.POSITIVE_INFINITY : (cell + 1) * CELL;
                series = curve.series(Interval.of(cell * CELL, end), HIGHEST_ORDER + 1);
                table.set(cell, series);
            }
            greatest = Math.max(greatest, series[k].magnitude());
        }
        return greatest;
    }

    private static int cellOf(double distance) {
        return (int) Math.min(CELLS - 1, distance / CELL);
    }
}
