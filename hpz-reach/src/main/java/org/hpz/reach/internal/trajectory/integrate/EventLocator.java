package org.hpz.reach.internal.trajectory.integrate;

import org.jspecify.annotations.Nullable;

/** Finds where an arc first leaves the sides that it was computed for. One thread uses it. */
final class EventLocator {
    /** The points of an arc that are looked at, so that a short visit to another side is seldom missed. */
    private static final int PROBES = 4;

    /** An event is located to this share of its arc. */
    private static final double PRECISION = 1e-14;

    private static final int MAX_ITERATIONS = 100;

    private final PointField field;
    private final double[] point;
    private final double[] first;
    private final double[] margins;

    /** A boundary, and the share of the arc at which it has just been met. */
    record Met(int boundary, double share) {}

    EventLocator(FlowTape flow, PointField field) {
        this.field = field;
        point = new double[flow.variables];
        first = new double[flow.boundaries.length];
        margins = new double[first.length];
    }

    @Nullable
    Met locate(Arc arc) {
        if (first.length == 0) {
            return null;
        }
        field.margins(arc.start, first);
        for (int probe = 1; probe <= PROBES; probe++) {
            double from = (probe - 1.0) / PROBES;
            double to = (double) probe / PROBES;
            Met met = null;
            measure(arc, to);
            for (int boundary = 0; boundary < first.length; boundary++) {
                if (isMet(boundary)) {
                    to = root(arc, boundary, from, to);
                    met = new Met(boundary, to);
                    measure(arc, to);
                }
            }
            if (met != null) {
                return met;
            }
        }
        return null;
    }

    /** Returns a boundary that a point meets within a very short time, or -1. */
    int imminent(double[] from, double[] rates, double time) {
        field.margins(from, first);
        for (int i = 0; i < point.length; i++) {
            point[i] = from[i] + time * rates[i];
        }
        field.margins(point, margins);
        for (int boundary = 0; boundary < first.length; boundary++) {
            if (first[boundary] > 0 && isMet(boundary)) {
                return boundary;
            }
        }
        return -1;
    }

    private void measure(Arc arc, double share) {
        arc.point(share, point);
        field.margins(point, margins);
    }

    /** An arc that starts on a boundary may do so a little on the wrong side. */
    private double margin(int boundary) {
        return margins[boundary] - Math.min(0, first[boundary]);
    }

    private boolean isMet(int boundary) {
        return margin(boundary) < 0 || (margin(boundary) == 0 && first[boundary] > 0);
    }

    /** The Illinois method, which halves the bracket while its lower end lies on the boundary. */
    private double root(Arc arc, int boundary, double from, double to) {
        double low = from;
        double high = to;
        double atHigh = margin(boundary);
        measure(arc, low);
        double atLow = margin(boundary);
        boolean wasMet = true;
        for (int i = 0; i < MAX_ITERATIONS && high - low > PRECISION && atHigh != 0; i++) {
            double secant = low + (high - low) * atLow / (atLow - atHigh);
            double share = atLow > 0
                    ? Math.min(Math.max(secant, low + PRECISION / 2), high - PRECISION / 2)
                    : 0.5 * (low + high);
            measure(arc, share);
            boolean met = isMet(boundary);
            if (met) {
                high = share;
                atHigh = margin(boundary);
                atLow *= wasMet ? 0.5 : 1;
            } else {
                low = share;
                atLow = margin(boundary);
                atHigh *= wasMet ? 1 : 0.5;
            }
            wasMet = met;
        }
        return high;
    }
}
