package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hpz.core.expr.Expressions;
import org.hpz.core.expr.VectorFunction;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No witness rests on rounding that is large beside the set, and rounding that is small costs no answer. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class LargeRoundingTest {
    private static final EmptinessSolver SOLVER = new BranchAndBound();
    private static final Budget BUDGET = Budget.nodes(5_000);
    private static final double[][] SAME = {{1}};

    /** Returns the interval from 0 to the unit, by way of a number so large that its ends are lost. */
    private static Hpz thereAndBack(double unit) {
        return Hpz.box(Interval.of(0, unit))
                .affineMap(SAME, new double[] {1e17 * unit})
                .affineMap(SAME, new double[] {-1e17 * unit});
    }

    private static Answer contains(Hpz set, double... point) {
        return set.contains(point, SOLVER, BUDGET);
    }

    private static VectorFunction map(String text) {
        return VectorFunction.of(1, List.of(Expressions.parse(text, List.of("x"))));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0x1p-70, 0x1p70})
    void aPointThatOnlyRoundingAddsIsUndecided(double unit) {
        Hpz set = thereAndBack(unit);
        assertEquals(Answer.UNKNOWN, contains(set, 5 * unit));
        assertEquals(Answer.NO, contains(set, 1000 * unit));
    }

    @Provide
    Arbitrary<List<Double>> offsets() {
        return Exact.scaled(-5, 70).list().ofMinSize(1).ofMaxSize(4);
    }

    /** In real numbers the set is [0, 1] again, whatever the offsets are. */
    @Property(seed = "1", tries = 300)
    void noAnswerIsWrongAfterShiftsThatCancel(
            @ForAll("offsets") List<Double> offsets,
            @ForAll @IntRange(min = -26, max = 20) int exponent,
            @ForAll boolean simplified) {
        Hpz set = Hpz.box(Interval.of(0, 1));
        for (int sign = 1; sign >= -1; sign -= 2) {
            for (double offset : offsets) {
                set = set.minkowskiSum(Hpz.point(sign * offset));
                set = simplified ? set.simplify() : set;
            }
        }
        double step = Math.scalb(1.0, exponent);
        assertNotEquals(Answer.YES, contains(set, 1 + step));
        assertNotEquals(Answer.NO, contains(set, Math.min(1, step)));
        for (double[] sample : set.samples(3, 1, SOLVER, BUDGET)) {
            assertEquals(0.5, sample[0], 0.5 + 1e-8);
        }
    }

    @Test
    void theDoubtOutlivesEveryOperation() {
        Hpz sum = Hpz.point(1e17)
                .minkowskiSum(Hpz.point(0.1))
                .minkowskiSum(Hpz.box(Interval.of(0, 1)))
                .minkowskiSum(Hpz.point(-1e17))
                .minkowskiSum(Hpz.point(-0.1));
        List<Hpz> many = new ArrayList<>(List.of(sum));
        for (int i = 1; i < 20; i++) {
            many.add(Hpz.point(1e9 * i));
        }
        Hpz zeros = Hpz.union(many.stream().map(each -> Hpz.point(0)).toList());
        for (Hpz set : List.of(
                sum,
                sum.linearMap(SAME).simplify(),
                sum.minkowskiSum(Hpz.box(Interval.UNIT)).simplify(),
                sum.union(Hpz.point(1e12)),
                sum.image(map("x^2")),
                sum.cartesianProduct(Hpz.box(Interval.of(0, 1e15))).project(0),
                Hpz.box(Interval.of(0, 9)).intersect(sum).simplify(),
                Hpz.minkowskiSum(List.of(zeros, Hpz.union(many))))) {
            assertEquals(Answer.UNKNOWN, contains(set, 5));
        }
    }

    @Test
    void anEmptyCutHasNoWitnessAndNoLeaf() {
        Hpz cut = thereAndBack(1).intersectHalfspace(new double[] {-1}, -4);
        for (Hpz set :
                List.of(cut, cut.simplify(), Hpz.point(1).cartesianProduct(cut).project(0))) {
            assertEquals(Answer.UNKNOWN, set.isEmpty(SOLVER, BUDGET));
            assertEquals(new LeafCount(BigInteger.ZERO, BigInteger.ONE), set.countLeaves(SOLVER, BUDGET));
            assertFalse(set.leaves(SOLVER, BUDGET).findFirst().orElseThrow().inhabited());
            assertEquals(Answer.UNKNOWN, set.bounds(0.01, SOLVER, BUDGET).empty());
        }
    }

    @Test
    void innerBoundsAndSamplesStayInsideTheRealSet() {
        Hpz set = thereAndBack(1);
        assertEquals(Answer.NO, set.isEmpty(SOLVER, BUDGET));
        assertEquals(List.of(), set.samples(5, 1, SOLVER, BUDGET));
        assertTrue(set.support(new double[] {1}, 0.01, SOLVER, BUDGET).witness().isEmpty());
        assertFalse(set.bounds(0.01, SOLVER, BUDGET).tight());

        Bounds wider = set.minkowskiSum(Hpz.box(Interval.of(0, 1e6))).bounds(0.01, SOLVER, BUDGET);
        assertTrue(wider.tight());
        assertTrue(Interval.of(0, 1e6 + 1).contains(wider.inner().get(0)), wider::toString);
    }

    @Test
    void anotherOperandOfAUnionStillGivesWitnesses() {
        Hpz set = thereAndBack(1).union(Hpz.box(Interval.of(4, 6)));
        assertEquals(Answer.YES, contains(set, 5));
        assertTrue(set.samples(5, 1, SOLVER, BUDGET).stream().allMatch(x -> x[0] >= 4 && x[0] <= 6));
    }

    @Test
    void smallRoundingCostsNoAnswer() {
        Hpz far = Hpz.box(Interval.of(0, 0.7)).affineMap(SAME, new double[] {1e8 + 0.1});
        assertEquals(Answer.YES, contains(far, 1e8 + 0.5));

        double[][] turn = {{Math.cos(0.7), -Math.sin(0.7)}, {Math.sin(0.7), Math.cos(0.7)}};
        Hpz turned = Hpz.box(Interval.UNIT, Interval.UNIT);
        for (int i = 0; i < 300; i++) {
            turned = turned.linearMap(turn);
        }
        assertEquals(Answer.YES, contains(turned, 0.5, 0.5));
        assertEquals(3, turned.samples(3, 1, SOLVER, BUDGET).size());
    }

    @Test
    void theErrorOfAGivenRowBelongsToTheSet() {
        Hpz given = Hpz.of(new Part(List.of(Polynomial.constant(Interval.of(0, 10))), List.of()));
        assertEquals(Answer.YES, contains(given.linearMap(SAME), 5));
    }

    @Test
    void aWideImageIsAskedAboutCellByCell() {
        Hpz image = Hpz.box(Interval.of(0, 1000))
                .image(VectorFunction.of(
                        1, List.of(Expressions.parse("x", List.of("x")), Expressions.parse("x^6", List.of("x")))));
        assertEquals(Answer.NO, contains(image, 1, 5));
        assertEquals(Answer.YES, contains(image, 2, 64));
        assertEquals(Answer.NO, contains(image.affineMap(new double[][] {{0, 1}, {1, 0}}, new double[2]), 5, 1));
        assertNotEquals(Answer.YES, contains(image.simplify(), 1, 5));
    }
}
