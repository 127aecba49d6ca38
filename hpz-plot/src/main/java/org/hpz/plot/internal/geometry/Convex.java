package org.hpz.plot.internal.geometry;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/** An immutable convex polygon, which may be a segment, a point or empty. */
final class Convex {
    static final Convex EMPTY = new Convex(new double[0]);

    /** Keeps flat polygons from vanishing by rounding. Coordinates count cells, so this is far below what shows. */
    private static final double SLACK = 1e-4;

    /** The corners in order: x, y, x, y and so on. */
    private final double[] corners;

    private Convex(double[] corners) {
        this.corners = corners;
    }

    static Convex box(double left, double right, double bottom, double top) {
        return left <= right && bottom <= top
                ? new Convex(new double[] {left, bottom, right, bottom, right, top, left, top})
                : EMPTY;
    }

    boolean isEmpty() {
        return corners.length == 0;
    }

    int size() {
        return corners.length / 2;
    }

    double x(int corner) {
        return corners[2 * corner];
    }

    double y(int corner) {
        return corners[2 * corner + 1];
    }

    Envelope envelope() {
        Envelope envelope = new Envelope();
        for (int i = 0; i < size(); i++) {
            envelope.expandToInclude(x(i), y(i));
        }
        return envelope;
    }

    /** Returns the part where {@code dx x + dy y <= limit}, for a direction of length 1. */
    Convex clip(double dx, double dy, double limit) {
        double[] kept = new double[2 * corners.length];
        int length = 0;
        for (int to = 0, from = size() - 1; to < size(); from = to++) {
            double before = dx * x(from) + dy * y(from) - limit - SLACK;
            double after = dx * x(to) + dy * y(to) - limit - SLACK;
            if ((before > 0) != (after > 0)) {
                double share = before / (before - after);
                kept[length++] = x(from) + share * (x(to) - x(from));
                kept[length++] = y(from) + share * (y(to) - y(from));
            }
            if (!(after > 0)) {
                kept[length++] = x(to);
                kept[length++] = y(to);
            }
        }
        return new Convex(Arrays.copyOf(kept, length));
    }
}
