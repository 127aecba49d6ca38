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
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.hpz.core.Shape.Piece;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Enclosure;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.Witness;
import org.junit.jupiter.api.Test;

/** Each exact operation in both directions: points built from the operands are in the result, and its points are such. */
@PropertyDefaults(tries = 25, edgeCases = EdgeCasesMode.NONE)
class OperationsTest {
    private static final Budget BUDGET = Budget.nodes(20_000);

    private final Random random = new Random(5);
    private final EmptinessSolver solver = new BranchAndBound();

    @Provide
    Arbitrary<List<Piece>> plans() {
        return Shape.plans();
    }

    private void check(Shape result) {
        for (double[] point : result.points()) {
            assertEquals(Answer.YES, result.set().contains(point, solver, BUDGET), Arrays.toString(point));
        }
        List<double[]> samples = result.set().samples(6, 1, solver, BUDGET);
        assertTrue(result.points().isEmpty() || !samples.isEmpty(), "no sample of a set that has a point");
        for (double[] point : samples) {
            assertTrue(result.holds().test(point), Arrays.toString(point));
        }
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

    @Property(seed = "1")
    void constructorsAndUnions(@ForAll("plans") List<Piece> first, @ForAll("plans") List<Piece> second) {
        Shape a = Shape.of(first);
        Shape b = Shape.of(second);
        check(new Shape(
                Hpz.union(List.of(a.set(), b.set())),
                a.holds().or(b.holds()),
                Stream.concat(a.points().stream(), b.points().stream()).toList()));
    }

    @Property(seed = "2")
    void affineMaps(@ForAll("plans") List<Piece> first) {
        Shape a = Shape.of(first);
        check(mapped(
                a,
                a.set().affineMap(new double[][] {{2, 1}, {1, 1}, {0, 0}}, new double[] {0.5, 0, 3}),
                p -> new double[] {2 * p[0] + p[1] + 0.5, p[0] + p[1], 3},
                q -> new double[] {q[0] - 0.5 - q[1] + 1e3 * (q[2] - 3), 2 * q[1] - q[0] + 0.5}));
    }

    @Property(seed = "3")
    void polynomialImages(@ForAll("plans") List<Piece> first) {
        Shape a = Shape.of(first);
        VectorFunction map = VectorFunction.of(
                2,
                Stream.of("x + (y + x^2)^2 / 4", "y + x^2")
                        .map(text -> Expressions.parse(text, List.of("x", "y")))
                        .toList());
        UnaryOperator<double[]> forward =
                p -> new double[] {p[0] + Math.pow(p[1] + p[0] * p[0], 2) / 4, p[1] + p[0] * p[0]};
        UnaryOperator<double[]> back =
                q -> new double[] {q[0] - q[1] * q[1] / 4, q[1] - Math.pow(q[0] - q[1] * q[1] / 4, 2)};
        check(mapped(a, a.set().image(map), forward, back));
        check(mapped(a, rebuilt(a.set().image(map)).simplify(), forward, back));
    }

    @Property(seed = "4")
    void productsAndProjections(@ForAll("plans") List<Piece> first, @ForAll("plans") List<Piece> second) {
        Shape a = Shape.of(first);
        Shape b = Shape.of(second);
        check(new Shape(
                a.set().cartesianProduct(b.set()).project(2, 0, 3, 1),
                p -> a.holds().test(new double[] {p[1], p[3]}) && b.holds().test(new double[] {p[0], p[2]}),
                pairs(a, b, (p, q) -> new double[] {q[0], p[0], q[1], p[1]})));
    }

    @Property(seed = "5")
    void intersections(@ForAll("plans") List<Piece> first, @ForAll("plans") List<Piece> second) {
        Shape a = Shape.of(first);
        Shape b = Shape.of(second);
        check(filtered(a.set().intersect(b.set()), a, b.holds()));
        check(filtered(a.set().intersect(a.set()), a, p -> true));
    }

    @Property(seed = "6")
    void intersectionsThroughAMatrix(@ForAll("plans") List<Piece> first, @ForAll("plans") List<Piece> second) {
        Shape a = Shape.of(first);
        Shape b = Shape.of(second);
        check(filtered(
                a.set().intersect(new double[][] {{0.5, 0.5}, {0, -1}}, b.set()),
                a,
                p -> b.holds().test(new double[] {(p[0] + p[1]) / 2, -p[1]})));
    }

    @Property(seed = "7")
    void halfspacesAndPolyhedra(@ForAll("plans") List<Piece> first) {
        Shape a = Shape.of(first);
        check(filtered(
                a.set().intersectHalfspace(new double[] {1, 2}, 0.5, new double[][] {{1, 1}, {0, -1}}),
                a,
                p -> p[0] - p[1] <= 0.5 + Shape.MISS));
        check(filtered(
                a.set().intersectPolyhedron(new double[][] {{1, 0}, {-1, -2}}, new double[] {1, 0.25}),
                a,
                p -> p[0] <= 1 + Shape.MISS && -p[0] - 2 * p[1] <= 0.25 + Shape.MISS));
    }

    @Property(seed = "8")
    void simplifyingKeepsTheSet(@ForAll("plans") List<Piece> first, @ForAll("plans") List<Piece> second) {
        Shape a = Shape.of(first);
        Shape b = Shape.of(second);
        check(filtered(a.set().intersect(b.set()).simplify(), a, b.holds()));
        check(filtered(
                a.set().intersectHalfspace(new double[] {1, 0}, 0.25).simplify(), a, p -> p[0] <= 0.25 + Shape.MISS));
    }

    @Property(seed = "9")
    void theTupleIsTheSameSetWithTheSameLeaves(@ForAll("plans") List<Piece> first) {
        Shape a = Shape.of(first);

        Hpz rebuilt = rebuilt(a.set());
        assertEquals(1, rebuilt.parts().size());
        assertEquals(a.set().countLeaves(solver, BUDGET), rebuilt.countLeaves(solver, BUDGET));
        assertEquals(a.set().countLeaves(solver, BUDGET), rebuilt.simplify().countLeaves(solver, BUDGET));
        check(new Shape(rebuilt, a.holds(), a.points()));
        check(new Shape(rebuilt(a.set()).simplify(), a.holds(), a.points()));
    }

    @Property(seed = "12")
    void boundsAndSupportsHoldThePointsAndAreAttained(@ForAll("plans") List<Piece> first) {
        Shape a = Shape.of(first);
        Bounds bounds = a.set().bounds(0.01, solver, BUDGET);
        Extremum support = a.set().support(new double[] {1, -2}, 1e-3, solver, BUDGET);
        assertEquals(a.points().isEmpty() ? Answer.YES : Answer.NO, a.set().isEmpty(solver, BUDGET));
        assertTrue(bounds.tight());
        for (double[] p : a.points()) {
            assertTrue(bounds.outer().get(0).contains(p[0])
                    && bounds.outer().get(1).contains(p[1]));
            assertTrue(p[0] - 2 * p[1] <= support.bound());
            List<Double> best = support.witness().orElseThrow().point();
            assertTrue(a.holds().test(new double[] {best.get(0), best.get(1)}));
            assertEquals(support.bound(), best.get(0) - 2 * best.get(1), 1e-3 + Shape.MISS);
        }
    }

    @Property(seed = "13")
    void theLeavesMakeUpTheSet(@ForAll("plans") List<Piece> first) {
        Shape a = Shape.of(first);
        List<Hpz> leaves = a.set().leaves(solver, BUDGET).map(Leaf::set).toList();
        assertEquals(
                leaves.size(), a.set().countLeaves(solver, BUDGET).nonEmpty().intValue());
        check(new Shape(leaves.stream().reduce(Hpz.empty(2), Hpz::union), a.holds(), a.points()));
    }

    @Property(seed = "14")
    void enclosedImagesAndReductionsKeepThePoints(@ForAll("plans") List<Piece> first) {
        Shape a = Shape.of(first);
        VectorFunction map = VectorFunction.of(2, List.of(Expressions.parse("abs(x) - y", List.of("x", "y"))));
        Enclosure boxes = (rows, function) -> function.range(Parts.ranges(rows)).stream()
                .map(Polynomial::constant)
                .toList();
        Reduction hull = (set, terms) -> Hpz.box(set.bounds(0.1, solver, BUDGET).outer());
        for (double[] p : a.points()) {
            double[] image = {Math.abs(p[0]) - p[1]};
            assertEquals(Answer.YES, a.set().encloseImage(map, boxes).contains(image, solver, BUDGET));
            assertEquals(Answer.YES, a.set().reduce(hull, 2).contains(p, solver, BUDGET));
        }
    }

    static Hpz rebuilt(Hpz set) {
        Tuple t = set.tuple();
        return Hpz.of(t.c(), t.gc(), t.gb(), t.e(), t.ac(), t.ab(), t.b(), t.r());
    }

    @Property(seed = "10")
    void dependentSumsKeepFactorsAndTheChoiceOfOperand(@ForAll("plans") List<Piece> first) {
        Shape a = Shape.of(first);
        check(mapped(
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
    @Property(seed = "11")
    void minkowskiSums(@ForAll("plans") List<Piece> first, @ForAll("plans") List<Piece> second) {
        Shape a = Shape.of(first);
        for (Shape b : List.of(Shape.of(second), a)) {
            Hpz sum = a.set().minkowskiSum(b.set());
            for (double[] point : pairs(a, b, (p, q) -> new double[] {p[0] + q[0], p[1] + q[1]})) {
                assertEquals(Answer.YES, sum.contains(point, solver, BUDGET));
            }
            for (double[] point : sum.samples(3, 1, solver, BUDGET)) {
                Hpz near = sum.intersect(Hpz.box(Interval.around(point[0], 1e-8), Interval.around(point[1], 1e-8)));
                Witness witness = near.support(new double[] {1, 0}, 1, solver, BUDGET)
                        .witness()
                        .orElseThrow();
                assertTrue(a.set().parts().stream().anyMatch(part -> splits(part, witness, a, b)));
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
        assertEquals(140, grid.tuple().gb()[0].length);
        assertEquals(Answer.YES, grid.contains(new double[] {10.5, 100.5}, solver, BUDGET));
        assertEquals(Answer.NO, grid.contains(new double[] {10.5, 101.5}, solver, BUDGET));
    }
}
