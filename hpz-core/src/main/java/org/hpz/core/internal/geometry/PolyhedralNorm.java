package org.hpz.core.internal.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Witness;

/**
 * Bounds the squared distance from a point by Kelley's cutting planes. The distance is at least its length along any unit direction,
 * which is linear, and each answer adds the direction of its own point.
 */
final class PolyhedralNorm implements DoubleFunction<Extremum> {
    private final Hpz set;
    private final List<Interval> point;
    private final EmptinessSolver solver;
    private final Budget budget;
    private final List<List<Interval>> directions = new ArrayList<>();
    private double least = Double.POSITIVE_INFINITY;

    PolyhedralNorm(Hpz set, List<Interval> point, EmptinessSolver solver, Budget budget) {
        this.set = set;
        this.point = point;
        this.solver = solver;
        this.budget = budget;
        for (int i = 0; i < 2 * point.size(); i++) {
            List<Interval> axis = new ArrayList<>(Collections.nCopies(point.size(), Interval.ZERO));
            axis.set(i / 2, Interval.point(i % 2 == 0 ? 1 : -1));
            directions.add(axis);
        }
    }

    @Override
    public Extremum apply(double difference) {
        List<Part> longer = set.parts().stream().map(this::withLength).toList();
        double distance = Double.isFinite(least) && least > 0 ? difference / (4 * least) : difference;
        Extremum found = solver.bound(Hpz.of(point.size() + 1, longer), point.size(), false, distance, budget);
        Optional<Witness> real =
                found.witness().filter(at -> Accuracy.hasWitnesses(set.parts().get(at.part())));
        real.ifPresent(at -> addDirection(at.point().subList(0, point.size())));
        double bound = Math.max(0, found.bound());
        return new Extremum(Double.isFinite(bound) ? Rounding.multiplyDown(bound, bound) : bound, real, found.rigor());
    }

    private void addDirection(List<Double> target) {
        double length = Distances.between(point, target);
        least = Math.min(least, length);
        if (length > 0) {
            directions.add(IntStream.range(0, point.size())
                    .mapToObj(i ->
                            Interval.point(target.get(i)).minus(point.get(i)).dividedBy(Interval.point(length)))
                    .toList());
        }
    }

    /** Adds a coordinate that is at least the length along each direction. */
    private Part withLength(Part given) {
        Part part = Parts.withExplicitErrors(given);
        List<Polynomial> way = IntStream.range(0, point.size())
                .mapToObj(i -> part.values().get(i).plus(point.get(i).negate()))
                .toList();
        Interval most = way.stream().map(row -> row.range().abs()).reduce(Interval.ZERO, Interval::plus);
        Polynomial length =
                Hpz.box(Interval.ZERO.hull(most)).parts().get(0).values().get(0);
        List<Constraint> constraints = new ArrayList<>(part.constraints());
        directions.forEach(direction -> constraints.add(Constraint.nonPositive(
                Polynomial.affine(Interval.ZERO, direction, way).minus(length))));
        List<Polynomial> values = new ArrayList<>(part.values());
        values.add(length);
        return new Part(values, constraints);
    }
}
