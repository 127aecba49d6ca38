package org.hpz.core.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;

/** Finds points that are proved to lie in a part. It prefers the boundary, where a faulty answer loses them first. */
public final class PointSampler {
    /** The search has only to find a fair point, which it mostly does at its first node. */
    private static final Budget SEARCH = Budget.nodes(4);

    /** The search stays this share of a row's spread inside each inequality, since its points may miss by 1e-9. */
    private static final double MARGIN = 1e-8;

    private PointSampler() {}

    /** Returns values for the rows' factors. Half the time they are the corner that reaches furthest in some direction. */
    public static Map<Factor, Double> factors(List<Polynomial> rows, Random random) {
        Map<Factor, Double> values = anywhere(rows, random);
        return random.nextBoolean() ? corner(rows, direction(rows.size(), random), values) : values;
    }

    /** Returns up to two points of a part, one of them far out in a random direction. */
    public static List<PartPoint> points(Part part, Random random) {
        return toward(part, direction(part.values().size(), random), random);
    }

    /** Returns up to two points of a part, one of them far out in this direction. */
    public static List<PartPoint> toward(Part part, double[] direction, Random random) {
        IntPredicate high = i -> direction[i] == 0 ? random.nextBoolean() : direction[i] > 0;
        Map<Factor, Double> drawn = anywhere(part.rows(), random);
        List<PartPoint> points = new ArrayList<>();
        PartPoint.at(part, corner(part.values(), direction, drawn), high)
                .or(() -> search(part, direction, drawn).flatMap(found -> PartPoint.at(part, found, high)))
                .ifPresent(points::add);
        PartPoint.at(part, drawn, high).ifPresent(points::add);
        return points;
    }

    /** Returns a subset of the part: each inequality that has the room is stricter by a share of its row's spread. */
    public static Part inside(Part part, double share) {
        List<Constraint> constraints = new ArrayList<>();
        for (Constraint constraint : part.constraints()) {
            double margin = share * constraint.row().spread();
            double lower = constraint.bounds().lower() + margin;
            double upper = constraint.bounds().upper() - margin;
            boolean room = lower < upper;
            constraints.add(room ? new Constraint(constraint.row(), Interval.of(lower, upper)) : constraint);
        }
        return new Part(part.values(), constraints);
    }

    private static double[] direction(int dimension, Random random) {
        return random.ints(dimension, -2, 3).asDoubleStream().toArray();
    }

    /** Eighths keep the exact products short, and often meet a kink or a constraint exactly. */
    private static Map<Factor, Double> anywhere(List<Polynomial> rows, Random random) {
        Map<Factor, Double> values = new HashMap<>();
        for (Polynomial row : rows) {
            for (Factor factor : row.basis().factors()) {
                if (!values.containsKey(factor)) {
                    values.put(factor, factor.isBinary() ? 2.0 * random.nextInt(2) - 1 : random.nextInt(-8, 9) / 8.0);
                }
            }
        }
        return values;
    }

    /** Moves each factor with a linear term to the end at which that term points in the direction. */
    private static Map<Factor, Double> corner(List<Polynomial> rows, double[] direction, Map<Factor, Double> start) {
        Map<Factor, Double> slopes = new HashMap<>();
        for (int i = 0; i < direction.length; i++) {
            Basis basis = rows.get(i).basis();
            for (int term = 1; term < basis.size(); term++) {
                double slope = direction[i] * rows.get(i).coefficient(term);
                if (slope != 0 && basis.monomial(term).degree() == 1) {
                    slopes.merge(basis.factor(basis.monomial(term).place(0)), slope, Double::sum);
                }
            }
        }
        Map<Factor, Double> values = new HashMap<>(start);
        slopes.forEach((factor, slope) -> values.put(factor, slope < 0 ? -1.0 : 1.0));
        return values;
    }

    private static Optional<Map<Factor, Double>> search(Part part, double[] direction, Map<Factor, Double> start) {
        List<Interval> weights =
                Arrays.stream(direction).mapToObj(Interval::point).toList();
        Polynomial height = Polynomial.affine(Interval.ZERO, weights, part.values());
        Part line = new Part(List.of(height), inside(part, MARGIN).constraints());
        return new BranchAndBound()
                .bound(Hpz.of(line), 0, true, Double.POSITIVE_INFINITY, SEARCH)
                .witness()
                .map(witness -> {
                    Map<Factor, Double> values = new HashMap<>(start);
                    witness.factors().forEach((factor, value) -> values.put(factor, valid(factor, value)));
                    return values;
                });
    }

    private static double valid(Factor factor, double value) {
        return factor.isBinary() || Math.abs(value) > 1 ? Math.copySign(1, value) : value;
    }
}
