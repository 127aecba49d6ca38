package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Leaf;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Witness;

/**
 * The convex hull of a union of parts. Linear leaves are joined as a union whose selectors may lie between their values, which
 * stays linear. Any other part enters a convex combination: once if it is convex, and otherwise as often as Carathéodory's theorem asks.
 */
public final class ConvexHull {
    private static final long NODES = 2_000;

    /** A linear part with more leaves is taken as a part that is not convex. */
    private static final int MOST_LEAVES = 256;

    private ConvexHull() {}

    public static Hpz of(Hpz set, EmptinessSolver solver) {
        Hpz hull = ofAll(set, solver);
        return Combinations.isPartlyDoubtful(set.parts())
                ? hull.union(ofAll(Hpz.of(set.dimension(), Combinations.trusted(set.parts())), solver))
                : hull;
    }

    private static Hpz ofAll(Hpz set, EmptinessSolver solver) {
        Budget budget = Budget.nodes(NODES).cancelledWhen(Overtime::isOver);
        List<Part> linear = new ArrayList<>();
        List<Part> points = new ArrayList<>();
        for (Part part : set.parts()) {
            List<Leaf> leaves = isLinear(part)
                    ? Hpz.of(part)
                            .leaves(solver, budget)
                            .limit(MOST_LEAVES + 1L)
                            .toList()
                    : null;
            if (leaves != null && leaves.size() <= MOST_LEAVES) {
                leaves.forEach(
                        leaf -> linear.addAll(Simplifier.simplify(leaf.set().parts())));
            } else {
                inhabited(part, solver, budget)
                        .ifPresent(some -> points.addAll(Collections.nCopies(copies(some), some)));
            }
        }
        if (!linear.isEmpty()) {
            Part joined =
                    linear.size() == 1 ? linear.get(0) : SimplerClasses.withoutBinaries(Combinations.forced(linear));
            (points.isEmpty() ? Optional.of(joined) : inhabited(joined, solver, budget)).ifPresent(points::add);
        }
        return Hpz.of(set.dimension(), points.size() <= 1 ? points : List.of(combination(points)));
    }

    /** One empty operand would empty the whole combination. So a part that may be empty loses its constraints, and its witnesses. */
    private static Optional<Part> inhabited(Part part, EmptinessSolver solver, Budget budget) {
        Emptiness answer = solver.check(Hpz.of(part), budget);
        if (answer instanceof Emptiness.NonEmpty found) {
            return Optional.of(found.rigor() == Emptiness.Rigor.PROVED ? part : holding(part, found.witness()));
        }
        return answer instanceof Emptiness.Empty
                ? Optional.empty()
                : Optional.of(Accuracy.doubted(new Part(part.values(), List.of())));
    }

    /** Returns the part with its constraints widened as far as a witness misses them. */
    private static Part holding(Part part, Witness witness) {
        List<Constraint> wider = new ArrayList<>();
        for (Constraint constraint : part.constraints()) {
            Polynomial row = constraint.row();
            double rounding = Rounding.sumError(
                    Math.abs(row.coefficient(0)) + row.spread(),
                    row.basis().size() + 4 * row.basis().headFactorCount() + 2);
            wider.add(new Constraint(
                    row,
                    constraint.bounds().hull(Interval.around(row.valueAt(witness.valuesOn(row.basis())), rounding))));
        }
        return new Part(part.values(), wider);
    }

    /** A connected set needs one point fewer, by Fenchel's and Bunt's theorem. */
    private static int copies(Part part) {
        Draft draft = Draft.of(part);
        return isConvex(draft) ? 1 : part.values().size() + (hasConvexDomain(draft) ? 0 : 1);
    }

    public static boolean isLinear(Part part) {
        return Draft.of(part).rows().stream().allMatch(Row::isLinear);
    }

    /** Returns whether its form shows a part to be convex, as that of a polytope or of an ellipsoid does. */
    public static boolean isConvex(Part part) {
        return isConvex(Draft.of(part));
    }

    private static boolean isConvex(Draft draft) {
        return draft.values.stream().allMatch(Row::isLinear) && hasConvexDomain(draft);
    }

    private static boolean hasConvexDomain(Draft draft) {
        if (!draft.binaries.isEmpty()) {
            return false;
        }
        for (Row row : draft.constraints) {
            boolean fromAbove = row.bounds.lower() <= row.naturalRange().lower();
            for (Map.Entry<Monomial, Double> term : row.terms.entrySet()) {
                Monomial monomial = term.getKey();
                if (monomial.degree() > 1
                        && !(fromAbove && monomial.length() == 1 && monomial.isEven() && term.getValue() > 0)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns x0 + sum w_k (x_k - x0) for independent points x_k, and weights that are not negative and add up to at most 1. */
    private static Part combination(List<Part> operands) {
        List<Part> points = operands.stream()
                .map(part ->
                        Parts.withExplicitErrors(Parts.renamed(List.of(part)).get(0)))
                .toList();
        int dimension = points.get(0).values().size();
        int count = points.size();
        List<Part> all = new ArrayList<>(points);
        double[] ones = new double[count - 1];
        Arrays.fill(ones, 1);
        all.addAll(Hpz.box(Collections.nCopies(count - 1, Interval.of(0, 1)))
                .intersectHalfspace(ones, 1)
                .parts());
        Part hull = Parts.image(
                Parts.product(all), VectorFunction.of(count * (dimension + 1) - 1, combination(dimension, count)));
        List<Interval> box = BoundingBox.crude(dimension, points);
        Draft draft = Draft.of(hull);
        IntStream.range(0, dimension)
                .forEach(i ->
                        draft.values.get(i).within(draft.values.get(i).bounds.intersect(box.get(i))));
        return draft.toPart();
    }

    /** Returns that formula, in the variables of so many points followed by those of the weights. */
    public static List<Expr> combination(int dimension, int count) {
        List<Expr> results = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            Expr first = Expr.variable(i, "x");
            Expr sum = first;
            for (int k = 1; k < count; k++) {
                sum = sum.plus(Expr.variable(count * dimension + k - 1, "w")
                        .times(Expr.variable(k * dimension + i, "x").minus(first)));
            }
            results.add(sum);
        }
        return results;
    }
}
