package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Witness;
import org.junit.jupiter.api.Test;

/** Each exact operation in both directions: points built from the operands are in the result, and its points are such. */
class OperationsTest {
    private static final int TRIALS = 25;
    private static final Budget BUDGET = Budget.nodes(20_000);

    private final Random random = new Random(5);
    private final EmptinessSolver solver = new BranchAndBound();

    private void forPairs(BiFunction<Shape, Shape, Shape> operation) {
        int sampled = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Shape result = operation.apply(Shape.random(random), Shape.random(random));
            String where = "trial " + trial + " at ";
            for (double[] point : result.points()) {
                assertEquals(Answer.YES, result.set().contains(point, solver, BUDGET), where + Arrays.toString(point));
            }
            for (double[] point : result.set().samples(6, trial, solver, BUDGET)) {
                assertTrue(result.holds().test(point), where + Arrays.toString(point));
                sampled++;
            }
        }
        assertTrue(sampled >= TRIALS, "only " + sampled + " samples");
    }

    private static Shape mapped(Shape shape, Hpz image, UnaryOperator<double[]> map, UnaryOperator<double[]> inverse) {
        return new Shape(
                image,
                p -> shape.holds().test(inverse.apply(p)),
                shape.points().stream().map(map).toList());
    }

    /** A point that misses the condition narrowly is never among the given ones, whose digits are few. */
    private static Shape filtered(Hpz result, Shape shape, Predicate<double[]> condition) {
        return new Shape(
                result,
                shape.holds().and(condition),
                shape.points().stream().filter(condition).toList());
    }

    private static List<double[]> pairs(Shape a, Shape b, BiFunction<double[], double[], double[]> join) {
        return a.points().stream()
                .flatMap(p -> b.points().stream().map(q -> join.apply(p, q)))
                .toList();
    }

    @Test
    void constructorsAndUnions() {
        forPairs((a, b) -> new Shape(
                Hpz.union(List.of(a.set(), b.set())),
                a.holds().or(b.holds()),
                Stream.concat(a.points().stream(), b.points().stream()).toList()));
    }

    @Test
    void affineMaps() {
        forPairs((a, b) -> mapped(
                a,
                a.set().affineMap(new double[][] {{2, 1}, {1, 1}, {0, 0}}, new double[] {0.5, 0, 3}),
                p -> new double[] {2 * p[0] + p[1] + 0.5, p[0] + p[1], 3},
                q -> new double[] {q[0] - 0.5 - q[1] + 1e3 * (q[2] - 3), 2 * q[1] - q[0] + 0.5}));
    }

    @Test
    void polynomialImages() {
        VectorFunction map = VectorFunction.of(
                2,
                Stream.of("x + (y + x^2)^2 / 4", "y + x^2")
                        .map(text -> Expressions.parse(text, List.of("x", "y")))
                        .toList());
        UnaryOperator<double[]> forward =
                p -> new double[] {p[0] + Math.pow(p[1] + p[0] * p[0], 2) / 4, p[1] + p[0] * p[0]};
        UnaryOperator<double[]> back =
                q -> new double[] {q[0] - q[1] * q[1] / 4, q[1] - Math.pow(q[0] - q[1] * q[1] / 4, 2)};
        forPairs((a, b) -> mapped(a, a.set().image(map), forward, back));
        forPairs((a, b) -> mapped(a, rebuilt(a.set().image(map)).simplify(), forward, back));
    }

    @Test
    void productsAndProjections() {
        forPairs((a, b) -> new Shape(
                a.set().cartesianProduct(b.set()).project(2, 0, 3, 1),
                p -> a.holds().test(new double[] {p[1], p[3]}) && b.holds().test(new double[] {p[0], p[2]}),
                pairs(a, b, (p, q) -> new double[] {q[0], p[0], q[1], p[1]})));
    }

    @Test
    void intersections() {
        forPairs((a, b) -> filtered(a.set().intersect(b.set()), a, b.holds()));
        forPairs((a, b) -> filtered(a.set().intersect(a.set()), a, p -> true));
    }

    @Test
    void intersectionsThroughAMatrix() {
        forPairs((a, b) -> filtered(
                a.set().intersect(new double[][] {{0.5, 0.5}, {0, -1}}, b.set()),
                a,
                p -> b.holds().test(new double[] {(p[0] + p[1]) / 2, -p[1]})));
    }

    @Test
    void halfspacesAndPolyhedra() {
        forPairs((a, b) -> filtered(
                a.set().intersectHalfspace(new double[] {1, 2}, 0.5, new double[][] {{1, 1}, {0, -1}}),
                a,
                p -> p[0] - p[1] <= 0.5 + Shape.MISS));
        forPairs((a, b) -> filtered(
                a.set().intersectPolyhedron(new double[][] {{1, 0}, {-1, -2}}, new double[] {1, 0.25}),
                a,
                p -> p[0] <= 1 + Shape.MISS && -p[0] - 2 * p[1] <= 0.25 + Shape.MISS));
    }

    @Test
    void simplifyingKeepsTheSet() {
        forPairs((a, b) -> filtered(a.set().intersect(b.set()).simplify(), a, b.holds()));
        forPairs((a, b) -> filtered(
                a.set().intersectHalfspace(new double[] {1, 0}, 0.25).simplify(), a, p -> p[0] <= 0.25 + Shape.MISS));
    }

    @Test
    void theTupleIsTheSameSetWithTheSameLeaves() {
        forPairs((a, b) -> {
            Hpz rebuilt = rebuilt(a.set());
            assertEquals(1, rebuilt.parts().size());
            assertEquals(a.set().countLeaves(solver, BUDGET), rebuilt.countLeaves(solver, BUDGET));
            assertEquals(a.set().countLeaves(solver, BUDGET), rebuilt.simplify().countLeaves(solver, BUDGET));
            return new Shape(rebuilt, a.holds(), a.points());
        });
        forPairs((a, b) -> new Shape(rebuilt(a.set()).simplify(), a.holds(), a.points()));
    }

    static Hpz rebuilt(Hpz set) {
        Tuple t = set.tuple();
        return Hpz.of(t.c(), t.gc(), t.gb(), t.e(), t.ac(), t.ab(), t.b(), t.r());
    }

    @Test
    void dependentSumsKeepFactorsAndTheChoiceOfOperand() {
        forPairs((a, b) -> mapped(
                a,
                a.set().dependentSum(a.set().linearMap(new double[][] {{1, 0}, {0, -0.5}})),
                p -> new double[] {2 * p[0], p[1] / 2},
                q -> new double[] {q[0] / 2, 2 * q[1]}));
    }

    @Test
    void aConstraintThatSaysNothingDoesNotBreakALargeDependentSum() {
        Constraint unknown = Constraint.zero(Polynomial.constant(Interval.ENTIRE));
        Part part = new Part(List.of(Polynomial.constant(Interval.ONE)), List.of(unknown));
        List<Part> parts = Collections.nCopies(17, part);
        Hpz sum = Hpz.of(1, parts).dependentSum(Hpz.of(1, parts));
        assertEquals(Answer.YES, sum.contains(new double[] {2}, solver, BUDGET));
        assertEquals(Answer.NO, sum.contains(new double[] {3}, solver, BUDGET));
    }

    /** A sum keeps the factors of its first operand, so a witness tells how its point came about. */
    @Test
    void minkowskiSums() {
        for (int trial = 0; trial < 2 * TRIALS; trial++) {
            Shape a = Shape.random(random);
            Shape b = trial % 5 == 0 ? a : Shape.random(random);
            Hpz sum = a.set().minkowskiSum(b.set());
            for (double[] point : pairs(a, b, (p, q) -> new double[] {p[0] + q[0], p[1] + q[1]})) {
                assertEquals(Answer.YES, sum.contains(point, solver, BUDGET), "trial " + trial);
            }
            for (double[] point : sum.samples(3, trial, solver, BUDGET)) {
                Hpz near = sum.intersect(Hpz.box(Interval.around(point[0], 1e-8), Interval.around(point[1], 1e-8)));
                Witness witness = near.support(new double[] {1, 0}, 1, solver, BUDGET)
                        .witness()
                        .orElseThrow();
                assertTrue(a.set().parts().stream().anyMatch(part -> splits(part, witness, a, b)), "trial " + trial);
            }
        }
    }

    private static boolean splits(Part part, Witness witness, Shape a, Shape b) {
        double[] first = new double[2];
        double[] second = new double[2];
        for (int i = 0; i < 2; i++) {
            Polynomial row = part.values().get(i);
            first[i] = row.valueAt(witness.valuesOn(row.basis()));
            second[i] = witness.point().get(i) - first[i];
        }
        return a.holds().test(first) && b.holds().test(second);
    }

    /** The sum of the sets {0, 3^k} + [0, 1/64] holds a whole number just if no digit of it is 2 in base 3. */
    @Test
    void sumsOfManyUnionsFallBackToBinariesAndStayExact() {
        List<Hpz> terms = new ArrayList<>();
        for (int k = 0; k < 12; k++) {
            double step = Math.pow(3, k);
            terms.add(Hpz.box(Interval.of(0, 1.0 / 64)).union(Hpz.box(Interval.of(step, step + 1.0 / 64))));
        }
        for (Hpz sum : List.of(
                Hpz.minkowskiSum(terms),
                terms.stream().reduce(Hpz::minkowskiSum).orElseThrow(),
                terms.stream().reduce(Hpz::dependentSum).orElseThrow())) {
            assertTrue(sum.parts().size() <= 256, sum::toString);
            for (int trial = 0; trial < 8; trial++) {
                String digits = Integer.toBinaryString(random.nextInt(4096));
                int number = Integer.parseInt(digits, 3) + trial % 2;
                Answer expected = Integer.toString(number, 3).contains("2") ? Answer.NO : Answer.YES;
                assertEquals(expected, sum.contains(new double[] {number + 0.125}, solver, BUDGET), digits);
            }
        }
        assertEquals(
                4096,
                Hpz.minkowskiSum(terms).countLeaves(solver, BUDGET).nonEmpty().intValue());
    }

    @Test
    void productsAndIntersectionsOfManyUnionsKeepFewParts() {
        Hpz twoPoints = Hpz.point(0).union(Hpz.box(Interval.of(2, 3)));
        Hpz product =
                Hpz.cartesianProduct(Stream.generate(() -> twoPoints).limit(30).toList());
        double[] point = new double[30];
        Arrays.setAll(point, i -> i % 3 == 0 ? 2.5 : 0);
        assertEquals(1, product.parts().size());
        assertEquals(Answer.YES, product.contains(point, solver, BUDGET));
        assertEquals(1 << 30, product.countLeaves(solver, BUDGET).nonEmpty().intValue());
        point[7] = 1;
        assertEquals(Answer.NO, product.contains(point, solver, BUDGET));

        Hpz columns = Hpz.union(Stream.iterate(0, i -> i + 2)
                .limit(70)
                .map(i -> Hpz.box(Interval.of(i, i + 1), Interval.of(0, 140)))
                .toList());
        Hpz grid = columns.intersect(columns.project(1, 0));
        assertEquals(70, grid.parts().size());
        assertEquals(Answer.YES, grid.contains(new double[] {10.5, 100.5}, solver, BUDGET));
        assertEquals(Answer.NO, grid.contains(new double[] {10.5, 101.5}, solver, BUDGET));
    }
}
