package org.hpz.core.internal.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.polyhedra.Fractions;
import org.hpz.core.internal.polyhedra.Ray;

/**
 * How far, in each coordinate, a witness may lie from the set that it stands for. That it lies outside some other set says nothing
 * until it does so by this much.
 */
record Leeway(List<Double> radii) {
    private static final double SHARE = 50 * Accuracy.WITNESS_ERROR;

    /** In a flat coordinate all the width may be rounding. */
    private static final double LEAST = 1e-12;

    private static final double MOST = 1e300;

    static Leeway of(Hpz set) {
        List<Interval> box = BoundingBox.crude(set.dimension(), set.parts()).stream()
                .map(side -> side.isEmpty() ? Interval.ZERO : side)
                .toList();
        double size = box.stream().mapToDouble(Interval::magnitude).max().orElse(0);
        double least = LEAST * (size > 0 ? Math.min(size, 1) : 1);
        return new Leeway(IntStream.range(0, box.size())
                .mapToObj(i -> {
                    double slack = set.parts().stream()
                            .mapToDouble(part -> Accuracy.slack(part.values().get(i)))
                            .max()
                            .orElse(0);
                    double radius = SHARE * box.get(i).width() + slack + least;
                    // A power of two keeps the fractions short.
                    return Math.scalb(2.0, Math.getExponent(Math.min(MOST, radius)));
                })
                .toList());
    }

    List<Interval> around(List<Double> point) {
        return IntStream.range(0, point.size())
                .mapToObj(i -> Interval.around(point.get(i), radii.get(i)))
                .toList();
    }

    /** Returns the inequality of the points that break a row by so much. */
    Ray beyond(Ray row) {
        Rational depth = Fractions.dot(
                Fractions.abs(row.normal()), radii.stream().map(Rational::of).toList());
        return Ray.atMost(row.normal(), row.limit().plus(depth)).negate();
    }
}
