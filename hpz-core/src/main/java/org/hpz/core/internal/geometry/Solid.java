package org.hpz.core.internal.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.polyhedra.Fractions;
import org.hpz.core.internal.polyhedra.Polyhedron;
import org.hpz.core.internal.polyhedra.Ray;

/**
 * A polytope in doubles, in coordinates that run from 0 to 1 over a frame. Its inequalities are moved by more than all rounding
 * of their use, outward or inward.
 */
final class Solid {
    /** A row's entries and the coordinates are at most 1, so a sum of a few dozen loses far less. */
    private static final double ROUNDING = 1e-13;

    final double[] lower;
    final double[] upper;

    private final double[][] rows;

    /** 1 if it stands for a superset, and -1 for a subset. */
    private final int side;

    /** Takes a polytope, and a box that holds it. */
    Solid(Polyhedron shape, List<Interval> box, List<Interval> frame, int side) {
        this.side = side;
        List<Rational> origin =
                frame.stream().map(range -> Rational.of(range.lower())).toList();
        List<Rational> widths = frame.stream()
                .map(range -> Rational.of(range.upper()).minus(Rational.of(range.lower())))
                .toList();
        rows = shape.rows().stream()
                .map(row -> {
                    List<Rational> normal = row.normal();
                    return Ray.atMost(
                                    IntStream.range(0, normal.size())
                                            .mapToObj(i -> normal.get(i).times(widths.get(i)))
                                            .toList(),
                                    row.limit().minus(Fractions.dot(normal, origin)))
                            .scaled();
                })
                .toArray(double[][]::new);
        lower = new double[frame.size()];
        upper = new double[frame.size()];
        for (int i = 0; i < lower.length; i++) {
            Interval start = Interval.point(frame.get(i).lower());
            Interval share = box.get(i).minus(start).dividedBy(widths.get(i).enclosure());
            lower[i] = share.lower();
            upper[i] = share.upper();
        }
    }

    /**
     * Adds the range of the first coordinate along a column: for a superset all that meets the column, and for a subset what
     * fills its whole cross-section.
     */
    void addTo(Segments segments, double[] centre, double radius) {
        boolean beside = centre.length > 1 && (centre[1] + radius < lower[1] || centre[1] - radius > upper[1]);
        if (beside || segments.holds(lower[0], upper[0])) {
            return;
        }
        double from = 0;
        double to = 1;
        for (double[] row : rows) {
            double room = row[0];
            double tilt = 0;
            for (int i = 1; i < centre.length; i++) {
                room += row[i + 1] * centre[i];
                tilt += Math.abs(row[i + 1]);
            }
            room += side * (tilt * radius + ROUNDING);
            if (row[1] > 0) {
                from = Math.max(from, -room / row[1]);
            } else if (row[1] < 0) {
                to = Math.min(to, -room / row[1]);
            } else if (room < 0) {
                return;
            }
            if (from > to) {
                return;
            }
        }
        segments.add(from, to);
    }
}
