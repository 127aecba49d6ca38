package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;

/** Finds points all over a set: it draws factors, and asks the solver for a point in ever larger boxes around them. */
public final class SetSampler {
    private static final double[] RADII = {0, 0.0625, 0.25, 0.5, 1, 2};
    private static final long NODES_FOR_A_TRY = 200;

    private SetSampler() {}

    /** Returns so many points, or fewer if the budget ends or no part is found to have one. */
    public static List<double[]> sample(List<Part> all, int count, long seed, EmptinessSolver solver, Budget budget) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Part> parts = new ArrayList<>(all);
        parts.removeIf(part -> !Accuracy.hasWitnesses(part));
        List<double[]> points = new ArrayList<>();
        while (points.size() < count && !parts.isEmpty() && !budget.isExpired()) {
            int index = random.nextInt(parts.size());
            Optional<double[]> point = near(Parts.withExplicitErrors(parts.get(index)), random, solver, budget);
            if (point.isPresent()) {
                points.add(point.get());
            } else {
                parts.remove(index);
            }
        }
        return points;
    }

    private static Optional<double[]> near(Part part, SplittableRandom random, EmptinessSolver solver, Budget budget) {
        Map<Factor, Double> target = new HashMap<>();
        List<Factor> factors = List.copyOf(Parts.factors(part.rows()));
        for (Factor factor : factors) {
            target.put(factor, random.nextDouble(-1, 1));
        }
        for (double radius : RADII) {
            Map<Factor, Interval> box = new HashMap<>();
            target.forEach((factor, value) -> box.put(factor, domain(factor, value, radius)));
            Budget share = radius < 2 ? budget.withNodes(Math.min(NODES_FOR_A_TRY, budget.maxNodes())) : budget;
            if (solver.check(Hpz.of(within(part, box)), share) instanceof Emptiness.NonEmpty found) {
                return Optional.of(found.witness().point().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
            }
        }
        return Optional.empty();
    }

    /** Only fixed factors are substituted; for the others that would multiply the terms of a high degree. */
    private static Part within(Part part, Map<Factor, Interval> box) {
        Map<Factor, Interval> fixed = new HashMap<>(box);
        fixed.values().removeIf(side -> !side.isPoint());
        Part smaller = FactorRestriction.restrict(part, fixed);
        List<Constraint> constraints = new ArrayList<>(smaller.constraints());
        for (Factor factor : Parts.factors(smaller.rows())) {
            Interval side = box.getOrDefault(factor, Interval.UNIT);
            if (!side.equals(Interval.UNIT)) {
                constraints.add(new Constraint(Polynomial.of(factor), side));
            }
        }
        return new Part(smaller.values(), constraints);
    }

    /** A binary takes the sign of its draw, unless the box around the draw reaches well past zero. */
    private static Interval domain(Factor factor, double value, double radius) {
        if (factor.isBinary()) {
            return radius >= 0.5 && Math.abs(value) <= radius / 2 ? Interval.UNIT : Interval.point(value < 0 ? -1 : 1);
        }
        return Interval.around(value, radius).intersect(Interval.UNIT);
    }
}
