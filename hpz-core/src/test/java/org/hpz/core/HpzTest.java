package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class HpzTest {
    private static final Budget BUDGET = Budget.nodes(50_000);
    private static final double[] ORIGIN = {0, 0};
    private static final double[][] NONE = {};
    private static final double[][] GC = {{1, 0, 1.5, 0.5}, {0, 1, 2, -2}};
    private static final double[][] GB = {{3, 1, 4}, {1, 3, -4}};
    private static final int[][] E = {{1, 0, 0, 0}, {0, 1, 0, 2}, {0, 0, 1, 1}};
    private static final double[][] AC = {{1, 2, 0.5}};
    private static final double[][] AB = {{1.5, 1.5, 1.5}};
    private static final int[][] R = {{1, 0, 0}, {0, 1, 0}, {0, 0, 3}};

    private final EmptinessSolver solver = new BranchAndBound();

    private static Hpz example(double[][] ab, double b) {
        return Hpz.of(ORIGIN, GC, GB, E, AC, ab, new double[] {b}, R);
    }

    private void assertBox(Hpz set, double... ends) {
        Bounds bounds = set.bounds(1e-4, solver, BUDGET);
        assertTrue(bounds.tight(), bounds::toString);
        for (int i = 0; i < set.dimension(); i++) {
            Interval truth = Interval.of(ends[2 * i], ends[2 * i + 1]);
            assertTrue(bounds.outer().get(i).contains(truth), bounds::toString);
            assertTrue(
                    bounds.outer().get(i).width() <= 1.0002 * truth.width() + 1e-9 * truth.magnitude(),
                    bounds::toString);
        }
    }

    @Test
    void theMatricesAreReadBackAsTheyWereGiven() {
        Tuple tuple = example(AB, 1).tuple();
        assertArrayEquals(ORIGIN, tuple.c());
        assertArrayEquals(GC, tuple.gc());
        assertArrayEquals(GB, tuple.gb());
        assertArrayEquals(E, tuple.e());
        assertArrayEquals(AC, tuple.ac());
        assertArrayEquals(AB, tuple.ab());
        assertArrayEquals(new double[] {1}, tuple.b());
        assertArrayEquals(R, tuple.r());
        assertArrayEquals(GC, tuple.matrix(Tuple.Block.GC).toRawCopy2D());
        assertEquals(3, tuple.matrix(Tuple.Block.R).doubleValue(2, 2));
        assertEquals(0, Hpz.point(1, 2).tuple().matrix(Tuple.Block.AB).countRows());
        assertFalse(tuple.isLinear());
    }

    @Test
    void thePapersExampleHasEightSevenAndSixLeaves() {
        assertEquals(
                8,
                example(NONE, 1).leaves(solver, BUDGET).filter(Leaf::inhabited).count());
        assertEquals(
                7, example(AB, 1).leaves(solver, BUDGET).filter(Leaf::inhabited).count());
        assertEquals(
                new LeafCount(BigInteger.valueOf(7), BigInteger.ZERO),
                example(AB, 1).countLeaves(solver, BUDGET));
        assertEquals(
                new LeafCount(BigInteger.valueOf(6), BigInteger.ZERO),
                example(AB, 0).countLeaves(solver, BUDGET));
        assertBox(example(AB, 1), -7, 9, -8.125, 10);
    }

    @Test
    void leavesAreListedLazilyAndCountedWithoutListing() {
        double[][] ones = new double[1][80];
        Arrays.fill(ones[0], 1);
        Hpz set = Hpz.hybridZonotope(new double[] {0}, new double[][] {{0.25}}, ones, NONE, NONE, new double[0]);
        assertEquals(5, set.leaves(solver, BUDGET).limit(5).count());
        assertEquals(
                BigInteger.ONE.shiftLeft(80), set.countLeaves(solver, BUDGET).nonEmpty());
        assertEquals(
                81,
                set.intersectHalfspace(new double[] {1}, -77)
                        .countLeaves(solver, BUDGET)
                        .nonEmpty()
                        .intValue());
    }

    @Test
    void binariesInANonlinearImageGetContinuousCopies() {
        Hpz two = Hpz.hybridZonotope(
                new double[] {1}, new double[][] {{1}}, new double[][] {{4}}, NONE, NONE, new double[0]);
        Hpz squared = OperationsTest.rebuilt(
                two.image(VectorFunction.of(1, List.of(Expressions.parse("x^2", List.of("x"))))));
        assertEquals(1, squared.tuple().binaryFactors());
        assertBox(squared, 4, 36);
        assertEquals(Answer.NO, squared.contains(new double[] {3}, solver, BUDGET));
        assertEquals(2, squared.countLeaves(solver, BUDGET).nonEmpty().intValue());
    }

    @Test
    void aUnionOfHybridZonotopesStaysLinear() {
        Tuple tuple = Hpz.box(Interval.UNIT)
                .union(Hpz.point(5))
                .union(Hpz.box(Interval.of(7, 8)))
                .tuple();
        assertTrue(tuple.isLinear());
        assertEquals(3, tuple.binaryFactors());
        assertEquals(tuple.continuousFactors(), tuple.gc()[0].length);
    }

    @Test
    void aRangeThatCutsARowIsKeptInTheTuple() {
        Polynomial cut = Polynomial.of(Factor.continuous()).within(Interval.of(-0.25, 0.5));
        assertBox(OperationsTest.rebuilt(Hpz.of(new Part(List.of(cut), List.of()))), -0.25, 0.5);
    }

    @Test
    void aLargeErrorMeansTheSameInTheValueAndInAConstraint() {
        Hpz blurred = Hpz.of(new Part(List.of(Polynomial.constant(Interval.of(0, 4))), List.of()));
        assertBox(blurred.intersectHalfspace(new double[] {1}, 1), 0, 1);
        assertBox(blurred.intersect(Hpz.box(Interval.of(3, 9))), 3, 4);
        assertEquals(Answer.NO, blurred.project(0, 0).contains(new double[] {1, 2}, solver, BUDGET));
    }

    @Test
    void roundingOnlyEnlargesASet() {
        Random random = new Random(6);
        for (int trial = 0; trial < 200; trial++) {
            double[] n = random.doubles(5)
                    .map(x -> Math.scalb(x + 0.1, random.nextInt(-30, 30)))
                    .toArray();
            Hpz segment = Hpz.zonotope(new double[] {n[0]}, new double[][] {{n[1], -n[4]}});
            Tuple tuple = segment.affineMap(new double[][] {{n[2]}}, new double[] {n[3]})
                    .minkowskiSum(segment)
                    .simplify()
                    .tuple();
            BigDecimal stretch = Exact.of(n[2]).add(BigDecimal.ONE);
            BigDecimal offCenter =
                    Exact.of(n[0]).multiply(stretch).add(Exact.of(n[3])).subtract(Exact.of(tuple.c()[0]));
            BigDecimal needed =
                    Exact.of(n[1]).add(Exact.of(n[4])).multiply(stretch).add(offCenter.abs());
            BigDecimal radius = Arrays.stream(tuple.gc()[0])
                    .mapToObj(g -> Exact.of(Math.abs(g)))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            assertTrue(radius.compareTo(needed) >= 0, "trial " + trial);
        }
    }

    @Test
    void simplifyingRemovesWhatIsRedundant() {
        Hpz square = Hpz.box(Interval.UNIT, Interval.UNIT);
        Tuple tuple = square.minkowskiSum(square)
                .intersect(Hpz.box(Interval.of(-9, 9), Interval.of(0, 9)))
                .intersectHalfspace(new double[] {1, 1}, 3)
                .intersectHalfspace(new double[] {1, 1}, 2)
                .simplify()
                .tuple();
        assertEquals(1, tuple.constraints());
        assertEquals(3, tuple.continuousFactors());
    }

    @Test
    void supportValuesComeWithAPoint() {
        Extremum support = Hpz.ellipsoid(new double[] {1, 1}, new double[][] {{25, 0}, {0, 25}})
                .support(new double[] {3, 4}, 1e-4, solver, BUDGET);
        assertTrue(support.bound() >= 32 && support.bound() <= 32.0002, support::toString);
        assertEquals(4, support.witness().orElseThrow().point().get(0), 0.05);
        assertEquals(5, support.witness().orElseThrow().point().get(1), 0.05);
    }

    @Test
    void polytopesAreRightWhenThinFarFlatOrEmpty() {
        assertBox(
                Hpz.polytope(new double[][] {{-1, 0}, {0, -1}, {0x1p-30, 0x1p30}}, new double[] {0, 0, 1}),
                0,
                0x1p30,
                0,
                0x1p-30);
        assertBox(
                Hpz.polytope(new double[][] {{1, 1}, {-1, -1}, {1, -1}, {-1, 1}}, new double[] {2e9 + 2, -2e9, 1, 1}),
                1e9 - 0.5,
                1e9 + 1.5,
                1e9 - 0.5,
                1e9 + 1.5);
        assertBox(
                Hpz.polytope(new double[][] {{1, 1}, {-1, -1}, {1, -1}, {-1, 1}}, new double[] {2, -2, 2, 0}),
                1,
                2,
                0,
                1);
        assertEquals(
                Answer.YES,
                Hpz.polytope(new double[][] {{-1, 0}, {0, -1}, {1, 1}}, new double[] {0, 0, -1e-9})
                        .isEmpty(solver, BUDGET));
        assertEquals(
                Answer.YES,
                Hpz.polytope(new double[][] {{1, 0}, {-1, 0}}, new double[] {-1, -1})
                        .isEmpty(solver, BUDGET));
        assertRefused(
                () -> Hpz.polytope(new double[][] {{-1, 0}, {1, 1}, {0, 1}}, new double[] {0, 1, 5}),
                "bounded",
                "from above");
    }

    /** Each row touches the unit ball, so the polytope holds that ball. */
    @Test
    void randomPolytopesHoldTheirPointsAndNoOthers() {
        Random random = new Random(7);
        for (int trial = 0; trial < 12; trial++) {
            int n = 2 + trial % 4;
            double[][] a = new double[12 * n][];
            Arrays.setAll(a, i -> random.doubles(n, -1, 1).toArray());
            double[] b = Arrays.stream(a)
                    .mapToDouble(row -> Math.sqrt(dot(row, row)))
                    .toArray();
            Hpz polytope = Hpz.polytope(a, b);
            for (int probe = 0; probe < 10; probe++) {
                double[] x = random.doubles(n, -1.1, 1.1).toArray();
                boolean inside = true;
                for (int i = 0; i < a.length; i++) {
                    inside &= dot(a[i], x) <= b[i];
                }
                assertEquals(inside ? Answer.YES : Answer.NO, polytope.contains(x, solver, BUDGET));
            }
        }
    }

    @Test
    void aLargePolytopeIsNotMistakenForUnbounded() {
        Random random = new Random(0);
        double[][] a = new double[160][];
        Arrays.setAll(a, i -> random.doubles(40, -1, 1).toArray());
        double[] b = new double[a.length];
        Arrays.fill(b, 1);
        double[] x = new double[40];
        Arrays.fill(x, 0.025);
        assertEquals(Answer.YES, Hpz.polytope(a, b).contains(x, solver, BUDGET));
    }

    /** With Q = B B' + I, the point Q d / sqrt(d' Q d) lies on the boundary, furthest in the direction d. */
    @Test
    void aLargeEllipsoidHoldsItsBoundaryAndNoMore() {
        Random random = new Random(3);
        int n = 60;
        double[][] b = new double[n][];
        Arrays.setAll(b, i -> random.ints(n, -9, 10).asDoubleStream().toArray());
        double[][] q = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                q[i][j] = dot(b[i], b[j]) + (i == j ? 1 : 0);
            }
        }
        Hpz ellipsoid = Hpz.ellipsoid(new double[n], q);
        for (int trial = 0; trial < 10; trial++) {
            double[] d = random.ints(n, -9, 10).asDoubleStream().toArray();
            double[] qd = Arrays.stream(q).mapToDouble(row -> dot(row, d)).toArray();
            Polynomial along = ellipsoid
                    .linearMap(new double[][] {d})
                    .parts()
                    .get(0)
                    .values()
                    .get(0);
            double reach = Math.sqrt(dot(along.coefficients(), along.coefficients())) + along.error();
            assertTrue(reach >= Math.sqrt(dot(d, qd)), "trial " + trial);
            assertEquals(1, reach / Math.sqrt(dot(d, qd)), 1e-10);
        }
        q[n - 1][n - 1] = 0;
        assertRefused(() -> Hpz.ellipsoid(new double[n], q), "positive definite");
    }

    @Test
    void intersectionsOfManyUnionsStayFewPartsWhenSimplified() {
        List<Hpz> boxes = new ArrayList<>();
        for (int i = 0; i < 17; i++) {
            boxes.add(Hpz.box(Interval.of(i, i + 100)));
        }
        Hpz union = Hpz.union(boxes);
        Hpz common = union.intersect(union).simplify().intersect(union).simplify();
        assertTrue(common.parts().size() <= 17 * 17, common::toString);
        assertEquals(Answer.YES, common.contains(new double[] {116}, solver, BUDGET));
        assertEquals(Answer.NO, common.contains(new double[] {116.5}, solver, BUDGET));
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    @Test
    void wrongShapesNameTheMatrixAndBothSizes() {
        Hpz square = Hpz.box(Interval.UNIT, Interval.UNIT);
        assertRefused(() -> Hpz.zonotope(ORIGIN, new double[][] {{1}, {2}, {3}}), "Gc has 3 rows", "c has 2");
        assertRefused(() -> Hpz.zonotope(ORIGIN, new double[][] {{1, 2}, {3}}), "row 2 of Gc has 1", "2 entries");
        assertRefused(() -> Hpz.polynomialZonotope(ORIGIN, GC, R), "E has 3 columns", "Gc has 4");
        assertRefused(() -> Hpz.constrainedZonotope(ORIGIN, GC, AC, new double[] {1}), "Gc has 4", "Ac has 3");
        assertRefused(() -> square.linearMap(AC), "3 columns", "2 dimensions");
        assertRefused(() -> square.minkowskiSum(Hpz.point(1)), "2 dimensions", "1 dimensions");
        assertRefused(() -> Hpz.point(Double.NaN), "finite");
        assertRefused(() -> Hpz.ellipsoid(ORIGIN, new double[][] {{1, 2}, {2, 1}}), "positive definite");
        assertRefused(
                () -> square.image(VectorFunction.of(2, List.of(Expressions.parse("sin(x)", List.of("x"))))),
                "polynomial",
                "sin");
    }

    private static void assertRefused(Executable call, String... words) {
        String message = assertThrows(InputException.class, call).getMessage();
        assertTrue(Arrays.stream(words).allMatch(message::contains), message);
    }

    @Test
    void aThousandSumsAndUnionsGiveAResultOfTheirSize() {
        Hpz arc = Hpz.polynomialZonotope(ORIGIN, new double[][] {{1, 0}, {0, 1}}, new int[][] {{1, 2}});
        Hpz sum = arc;
        Hpz union = arc;
        for (int i = 1; i < 1000; i++) {
            sum = sum.minkowskiSum(arc);
            union = union.union(arc.minkowskiSum(Hpz.point(3 * i, 0)));
        }
        assertEquals(2001, sum.parts().get(0).values().get(0).basis().size());
        assertEquals(Interval.of(0, 1000), sum.parts().get(0).values().get(1).range());
        assertEquals(1000, union.parts().size());
        assertTrue(union.tuple().continuousFactors() < 50);
        Hpz read = OperationsTest.rebuilt(union).simplify();
        assertEquals(1000, read.parts().size());
        assertEquals(Answer.YES, read.contains(new double[] {1500.5, 0.25}, solver, BUDGET));
        assertEquals(Answer.NO, read.contains(new double[] {1500.5, 0.5}, solver, BUDGET));
    }
}
