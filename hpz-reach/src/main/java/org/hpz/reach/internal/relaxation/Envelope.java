package org.hpz.reach.internal.relaxation;

import java.util.Arrays;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;

/**
 * Lines above and below the graph of a function on an interval: the facets of a polygon around it, and on each side one with
 * the slope of the chord. It is immutable.
 */
final class Envelope {
    /** With so many pieces, the polygon adds a 64th to the error of a parabola's chord. */
    private static final int PIECES = 8;

    /** Lines with {@code f(t) <= slope t + intercept}. The first has the chord's slope. */
    static final class Side {
        final double[] slopes;
        final double[] intercepts;

        /** Takes the corners of a polygon that is nowhere below the graph, from left to right. */
        private Side(double[] knots, double[] heights, double chord) {
            int[] hull = new int[knots.length];
            int size = 0;
            for (int i = 0; i < knots.length; i++) {
                while (size >= 2 && !turnsDown(knots, heights, hull[size - 2], hull[size - 1], i)) {
                    size--;
                }
                hull[size++] = i;
            }
            slopes = new double[size];
            intercepts = new double[size];
            for (int line = 0; line < size; line++) {
                double slope = line == 0 ? chord : slope(knots, heights, hull[line - 1], hull[line]);
                double intercept = Double.NEGATIVE_INFINITY;
                for (int i = 0; i < knots.length; i++) {
                    intercept = Math.max(intercept, Rounding.addUp(heights[i], Rounding.multiplyUp(-slope, knots[i])));
                }
                slopes[line] = slope;
                intercepts[line] = intercept;
            }
        }

        private static boolean turnsDown(double[] x, double[] y, int a, int b, int c) {
            return (y[b] - y[a]) * (x[c] - x[a]) > (y[c] - y[a]) * (x[b] - x[a]);
        }

        /** Returns the line that is lowest at an argument. */
        int lineAt(double t) {
            int best = 0;
            double least = valueOf(0, t);
            for (int line = 1; line < slopes.length; line++) {
                double value = valueOf(line, t);
                best = value < least ? line : best;
                least = Math.min(least, value);
            }
            return best;
        }

        double valueOf(int line, double t) {
            return slopes[line] * t + intercepts[line];
        }

        double at(double t) {
            return valueOf(lineAt(t), t);
        }
    }

    /** The lines above f. */
    final Side above;

    /** The lines above -f. */
    final Side below;

    private Envelope(double[] knots, double[] lows, double[] highs) {
        double[] depths = new double[lows.length];
        Arrays.setAll(depths, i -> -lows[i]);
        int last = knots.length - 1;
        double chord = 0.5 * slope(knots, highs, 0, last) + 0.5 * slope(knots, lows, 0, last);
        this.above = new Side(knots, highs, chord);
        this.below = new Side(knots, depths, -chord);
    }

    /** Any slope gives a valid line, so one that is too steep to work with is replaced. */
    private static double slope(double[] x, double[] y, int from, int to) {
        double slope = (y[to] - y[from]) / (x[to] - x[from]);
        return Math.abs(slope) < Relaxation.LARGEST ? slope : 0;
    }

    /** Takes a bounded interval, and bounds of the function on it. */
    static Envelope of(Graph graph, Interval x, Interval y) {
        double[] knots = new double[PIECES + 1];
        Arrays.setAll(knots, i -> i == PIECES ? x.upper() : Math.min(x.upper(), x.lower() + x.width() * i / PIECES));
        double[] lows = new double[knots.length];
        double[] highs = new double[knots.length];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
        Interval whole = graph.bend(x);
        Interval left = graph.range(Interval.point(knots[0]));
        for (int i = 0; i < PIECES; i++) {
            Interval piece = Interval.of(knots[i], knots[i + 1]);
            Interval right = graph.range(Interval.point(knots[i + 1]));
            // A function lies within -f'' w^2 / 8 of its chord on a piece of width w.
            Interval sag = (whole.isBounded() ? whole : graph.bend(piece))
                    .times(Interval.point(piece.width()).power(2).times(-0.125))
                    .hull(Interval.ZERO);
            Interval flat = sag.width() < y.width() / (PIECES * PIECES) ? Interval.ENTIRE : graph.range(piece);
            boolean chord = sag.width() < flat.width();
            for (int end = 0; end < 2; end++) {
                Interval band = chord ? (end == 0 ? left : right).plus(sag) : flat;
                lows[i + end] = Math.min(lows[i + end], band.lower());
                highs[i + end] = Math.max(highs[i + end], band.upper());
            }
            left = right;
        }
        for (int i = 0; i < knots.length; i++) {
            if (!(Math.abs(lows[i]) + Math.abs(highs[i]) < Relaxation.LARGEST)) {
                return flat(x, y);
            }
        }
        return new Envelope(knots, lows, highs);
    }

    private static Envelope flat(Interval x, Interval y) {
        return new Envelope(new double[] {x.lower(), x.upper()}, new double[] {y.lower(), y.lower()}, new double[] {
            y.upper(), y.upper()
        });
    }

    /** Takes a bounded interval that holds zero. */
    static Envelope ofRelu(Interval x) {
        double[] values = {0, 0, x.upper()};
        return new Envelope(new double[] {x.lower(), 0, x.upper()}, values, values);
    }

    /** Returns the envelope of a function that is constant on either side of zero, and 0 or 1 at it. */
    static Envelope ofJump(Interval x, double left, double right) {
        return new Envelope(
                new double[] {x.lower(), 0, x.upper()},
                new double[] {x.lower() < 0 ? left : 0, 0, x.upper() > 0 ? right : 0},
                new double[] {x.lower() < 0 ? left : 1, 1, x.upper() > 0 ? right : 1});
    }

    /** Returns how far apart the two lines with the chord's slope are. */
    double thickness() {
        return above.intercepts[0] + below.intercepts[0];
    }
}
