package org.hpz.core.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.Combinations;
import org.hpz.core.internal.algebra.ConvexHull;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.algebra.PolynomialArithmetic;
import org.hpz.core.internal.algebra.Queries;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Witness;

/** The point of a set that is nearest to a given one. */
public final class Distances {
    private static final int MOST_ROUNDS = 200;
    private static final int MOST_IDLE = 8;

    /** With more binaries, a linear set is searched far more quickly under a linear objective. */
    private static final int FEW_BINARIES = 8;

    private Distances() {}

    /** Returns the set with the squared distance as one more coordinate. */
    private static Hpz withSquare(Hpz set, List<Interval> point) {
        List<Part> longer = new ArrayList<>();
        for (Part given : set.parts()) {
            Part part = Parts.withExplicitErrors(given);
            // The square of a row in many factors has many terms, and a poor relaxation. So each coordinate gets a
            // factor.
            if (Parts.usedFactors(part.values()).size() > set.dimension()) {
                Hpz box = Hpz.box(Parts.ranges(part.values()));
                box.parts()
                        .forEach(own -> Parts.intersect(own, own, part)
                                .ifPresent(tied -> longer.add(withSquare(
                                        Accuracy.hasWitnesses(part) ? tied : Accuracy.doubted(tied), point))));
            } else {
                longer.add(withSquare(part, point));
            }
        }
        return Hpz.of(set.dimension() + 1, longer);
    }

    private static Part withSquare(Part part, List<Interval> point) {
        Polynomial sum = Polynomial.ZERO;
        for (int i = 0; i < point.size(); i++) {
            Polynomial difference = part.values().get(i).plus(point.get(i).negate());
            sum = sum.plus(PolynomialArithmetic.INSTANCE.power(difference, 2));
        }
        List<Polynomial> values = new ArrayList<>(part.values());
        values.add(sum);
        return new Part(values, part.constraints());
    }

    /** Returns the answer for the squared distance, to a difference in that, with the witnesses that are real points. */
    public static DoubleFunction<Extremum> leastSquare(
            Hpz set, List<Interval> point, EmptinessSolver solver, Budget budget) {
        boolean mixed = set.parts().stream().anyMatch(part -> Combinations.binaries(part) > FEW_BINARIES)
                && set.parts().stream().allMatch(ConvexHull::isLinear);
        if (mixed) {
            return new PolyhedralNorm(set, point, solver, budget);
        }
        Hpz longer = withSquare(set, point);
        return difference -> {
            Extremum found = Queries.bound(longer, set.dimension(), false, difference, solver, budget);
            return new Extremum(
                    found.bound(),
                    found.witness()
                            .filter(at -> Accuracy.hasWitnesses(Parts.project(
                                    longer.parts().get(at.part()),
                                    IntStream.range(0, set.dimension()).toArray()))),
                    found.rigor());
        };
    }

    /**
     * Returns a lower bound of the distance, and a point whose distance exceeds it by at most a share of it or by the floor.
     *
     * @param leastSquare bounds the squared distance to a difference. Its witnesses may have further coordinates.
     */
    public static Extremum nearest(
            List<Interval> point, DoubleFunction<Extremum> leastSquare, double share, double floor, Budget budget) {
        double lower = 0;
        double upper = Double.POSITIVE_INFINITY;
        Optional<Witness> best = Optional.empty();
        Emptiness.Rigor rigor = Emptiness.Rigor.PROVED;
        double difference = Double.MAX_VALUE;
        double gap = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (int round = 0; round < MOST_ROUNDS && idle < MOST_IDLE && (round == 0 || !budget.isExpired()); round++) {
            Extremum found = leastSquare.apply(difference);
            rigor = found.rigor() == Emptiness.Rigor.PROVED ? rigor : found.rigor();
            if (found.bound() == Double.POSITIVE_INFINITY) {
                return found;
            }
            lower = Math.max(
                    lower,
                    Elementary.SQRT
                            .range(Interval.point(Math.max(0, found.bound())))
                            .lower());
            Optional<Witness> near = found.witness()
                    .map(at -> new Witness(0, Map.of(), at.point().subList(0, point.size())));
            if (near.isPresent() && between(point, near.get().point()) < upper) {
                best = near;
                upper = between(point, near.get().point());
            }
            if (best.isEmpty() || upper - lower <= Math.max(share * lower, floor)) {
                break;
            }
            double wanted =
                    upper * Math.max(Math.max(share * upper, floor) / (1 + share), lower < upper / 2 ? upper / 8 : 0);
            idle = upper - lower < gap ? 0 : idle + 1;
            gap = upper - lower;
            difference = Math.scalb(wanted, -idle);
        }
        return new Extremum(Math.min(lower, upper), best, rigor);
    }

    /** Returns the distance, rounded up. */
    public static double between(List<Interval> point, List<Double> other) {
        Interval sum = Interval.ZERO;
        for (int i = 0; i < point.size(); i++) {
            sum = sum.plus(point.get(i).minus(Interval.point(other.get(i))).power(2));
        }
        return Elementary.SQRT.range(sum).upper();
    }
}
