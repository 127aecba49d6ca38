package org.hpz.reach.internal.sets;

import static org.hpz.reach.internal.sets.Written.misses;
import static org.hpz.reach.internal.sets.Written.set;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.hpz.core.Answer;
import org.hpz.core.Bounds;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.spi.Emptiness;
import org.junit.jupiter.api.Test;

class WrittenSetTest {
    private static final String RING =
            "{image: {variables: [r, t], map: [r*cos(t), r*sin(t)], of: {box: [[1, 2], [0, 2*pi]]}}}";
    private static final String DISC = "{ellipsoid: {c: [0, 0], Q: [[1, 0], [0, 1]]}}";

    private static String image(String variables, String map, String of) {
        return "{image: {variables: [" + variables + "], map: [" + map + "], of: " + of + "}}";
    }

    /** Checks the set itself and its export. */
    private static void assertBox(String text, double... ends) {
        Hpz exported = set(text).export(0.01, warning -> fail(warning));
        for (WrittenSet set : List.of(set(text), set(Written.text(exported)))) {
            Bounds bounds = set.bounds(0.005);
            assertTrue(bounds.tight(), bounds::toString);
            for (int i = 0; i < ends.length / 2; i++) {
                Interval truth = Interval.of(ends[2 * i], ends[2 * i + 1]);
                Interval outer = bounds.outer().get(i);
                assertTrue(outer.plus(Interval.around(0, 1e-14)).contains(truth), bounds::toString);
                assertTrue(outer.width() <= 1.01 * truth.width(), bounds::toString);
            }
        }
    }

    @Test
    void membershipInAnImageIsDecidedFarBelowTheTolerance() {
        Random random = new Random(1);
        WrittenSet ring = set(RING);
        for (int trial = 0; trial < 24; trial++) {
            double angle = random.nextDouble(7);
            double offset = (random.nextBoolean() ? 1 : -1) * Math.pow(10, -random.nextInt(1, 8));
            double radius = random.nextInt(1, 3) + offset;
            Answer missed = radius < 1 || radius > 2 ? Answer.YES : Answer.NO;
            assertEquals(missed, misses(ring, radius * Math.cos(angle), radius * Math.sin(angle)), "radius " + radius);
        }
    }

    @Test
    void largeValuesElsewhereDoNotMakeAMissAWitness() {
        assertEquals(Answer.YES, misses(set(image("x", "exp(x)", "{box: [[0, 50]]}")), -5));
        WrittenSet curve = set(image("x", "exp(x), x", "{box: [[0, 50]]}"));
        assertEquals(Answer.YES, misses(curve, 5, 1));
        assertEquals(Answer.NO, misses(curve, 1, 0));
        assertEquals(Answer.NO, misses(curve, Math.exp(1), 1));
        assertEquals(Answer.NO, misses(curve, Math.exp(30), 30));
        assertEquals(Answer.NO, misses(set(image("x", "1e9*sin(x)", "{box: [[2, 4]]}")), 0));
        WrittenSet power = set(image("x", "x^20, x", "{box: [[0, 10]]}"));
        assertEquals(Answer.YES, misses(power, 5, 1));
        assertEquals(Answer.NO, misses(power, 1 << 20, 2));
    }

    @Test
    void aProofComesBeforeAWitnessThatNearlyFits() {
        WrittenSet floor = set(image("x", "max(sin(x), 0)", "{box: [[-1, 1]]}"));
        assertEquals(Answer.YES, misses(floor, -1e-12));
        assertEquals(Answer.NO, misses(floor, 0));
        assertEquals(Answer.NO, misses(set(image("x", "1 - cos(x)", "{box: [[-1, 2]]}")), 0));
    }

    @Test
    void aPolynomialThatIsLostInRoundingIsNotTakenForItsRange() {
        WrittenSet bell = set(image("x", "x, (1 - x^2)^200", "{box: [[-1, 1]]}"));
        assertEquals(Answer.YES, misses(bell, 0, 0.3));
        assertEquals(Answer.NO, misses(bell, 0, 1));
        assertEquals(Answer.NO, misses(set(image("x", "3*x - 0.3", "{point: [0.1]}")), 0));
    }

    @Test
    void anOverflowIsRefusedInsteadOfMatchingEveryPoint() {
        for (String text : List.of(
                "map: {matrix: [[1e200], [1e200]], of: {box: [[-1e200, 1e200]]}}",
                "hpz: {c: [0, 0], Gc: [[9, 0], [0, 9]], Ac: [[1e308, 1e308], [1e308, 1e308]], b: [1, 1e308]}")) {
            assertThrows(InputException.class, () -> misses(set(text), 1, 2), text);
        }
        assertEquals(Answer.YES, misses(set(image("x", "x^401, x", "{box: [[-10, 10]]}")), 1, 2));
    }

    @Test
    void aSmallCutOfAWideImageIsBoundedAtItsOwnSize() {
        Bounds bounds = set("halfspace: {normal: [0, 1], offset: 1, of: " + image("x", "x, x^20", "{box: [[0, 10]]}")
                        + "}")
                .bounds(0.01);
        for (Interval side : bounds.outer()) {
            assertTrue(side.contains(Interval.of(0, 1)) && side.width() <= 1.01, bounds::toString);
        }
    }

    @Test
    void theCasesOfManyKinksDoNotMultiplyWithoutEnd() {
        WrittenSet sum = set("sum: " + Collections.nCopies(30, image("x", "abs(x)", "{box: [[-1, 1]]}")));
        assertEquals(Answer.YES, misses(sum, 30.5));
        assertInstanceOf(Emptiness.NonEmpty.class, sum.emptiness());
    }

    @Test
    void aWitnessIsARealPoint() {
        String curve = image("t", "t, sin(10*t)", "{box: [[0, 10]]}");
        Emptiness answer = set("intersection: [" + curve + ", {box: [[4, 5], [0.3, 0.3001]]}]")
                .emptiness();
        List<Double> point =
                assertInstanceOf(Emptiness.NonEmpty.class, answer).witness().point();
        assertEquals(Math.sin(10 * point.get(0)), point.get(1), 1e-12);
        assertEquals(0.30005, point.get(1), 0.000051);
        assertInstanceOf(
                Emptiness.Empty.class,
                set("intersection: [" + RING + ", {box: [[-0.7071, 0.7071], [-0.7071, 0.7071]]}]")
                        .emptiness());
    }

    @Test
    void whatIsLeftOfAnImageIsBoundedToItsOwnSize() {
        String corner = "intersection: [" + RING + ", {box: [[1.41, 3], [1.41, 3]]}]";
        double far = Math.sqrt(4 - 1.41 * 1.41);
        assertBox(corner, 1.41, far, 1.41, far);
        assertEquals(Answer.NO, misses(set(corner), 1.412, 1.412));
        assertBox("halfspace: {normal: [-1, 0], offset: -1.999, of: " + RING + "}", 1.999, 2);
    }

    @Test
    void imagesNestAndCombine() {
        assertBox(image("x, y", "exp(x*y)", RING), Math.exp(-2), Math.exp(2));
        assertBox("sum: [" + RING + ", {union: [{point: [0, 0]}, {point: [1, 3]}]}]", -2, 3, -2, 5);
        assertBox(
                "map: {matrix: [[1, 1, 2]], offset: [1], of: {product: [" + RING + ", {box: [[0, 1]]}]}}",
                1 - Math.sqrt(8),
                3 + Math.sqrt(8));
        assertBox(
                image(
                        "x",
                        "exp(x)",
                        "{hpz: {c: [0], Gc: [[1, 1, 1, 1, 1, 1]], E: [[1, 0, 0, 0, 0, 1], [0, 1, 0, 0, 0, 1], [0, 0, 1, 0, 0, 0], [0, 0, 0, 3, 0, 0], [0, 0, 0, 0, 3, 0]]}}"),
                Math.exp(-4),
                Math.exp(6));
    }

    @Test
    void kinksAreExactAndJumpsLeaveTheirGap() {
        String kinked = image("x, y", "abs(x) + abs(y), 'max(x, y)'", DISC);
        assertBox(kinked, 0, Math.sqrt(2), -Math.sqrt(0.5), 1);
        assertTrue(SetBuilder.build(Written.form(kinked), 0.001).parts().size() <= 8);
        String jump = image("x", "'if(x > 0, 2 + abs(log(x + 0.5)), x - 1)'", "{box: [[-1, 1]]}");
        assertBox(jump, -2, 2 + Math.log(2));
        assertEquals(Answer.YES, misses(set(jump), 0.5));
        assertEquals(Answer.NO, misses(set(jump), -1.75));
    }

    @Test
    void aConeAndASumOfArcsNeedFewCells() {
        String cone = image("x, y", "sqrt(x^2 + y^2), x", "{box: [[-1, 1], [-1, 1]]}");
        assertTrue(SetBuilder.build(Written.form(cone), 0.01).parts().size() < 400);
        String arc = image("t", "cos(t), sin(t)", "{box: [[0, 1.5]]}");
        assertTrue(SetBuilder.build(Written.form("sum: " + Collections.nCopies(8, arc)), 0.01)
                        .parts()
                        .size()
                < 50);
    }

    @Test
    void anImageHasTheLeavesOfWhatItMaps() {
        String inverse = image("x", "1/x", "{hpz: {c: [0], Gc: [[1]], Gb: [[2]]}}");
        assertEquals(2, set(inverse).leaves().nonEmpty().intValue());
        assertEquals(
                1,
                set("halfspace: {normal: [1], offset: 0.3, of: " + inverse + "}")
                        .leaves()
                        .nonEmpty()
                        .intValue());
        assertEquals(
                2,
                set("union: [" + RING + ", {point: [0, 0]}, {empty: 2}]")
                        .leaves()
                        .nonEmpty()
                        .intValue());
    }

    @Test
    void aMapThatIsNotDefinedOrNotBoundedIsRefused() {
        assertTrue(assertThrows(
                        InputException.class,
                        () -> set(image("x", "sqrt(x)", "{box: [[-0.001, 4]]}")).bounds(0.01))
                .getMessage()
                .contains("sqrt(x)"));
        assertTrue(assertThrows(
                        InputException.class,
                        () -> set(image("x", "1/x", "{box: [[-1, 2]]}")).emptiness())
                .getMessage()
                .contains("pole"));
        assertBox(image("x", "sqrt(x)", "{box: [[0, 4]]}"), 0, 2);
    }

    @Test
    void initialSetsGetFewFactorsAndConstraints() {
        assertShape("box: [[0, 0.1], 0.1, [1/3, 2/6], [2, 3]]", 2, 0);
        assertShape("intersection: [{box: [[0, 2], [0, 2]]}, {box: [[1, 3], [-1, 1]]}]", 2, 0);
        assertShape("sum: [{box: [[0, 2], [0, 2]]}, {box: [[1, 3], [-1, 1]]}]", 2, 0);
        assertShape("polytope: {A: [[-1, 0], [0, -1], [1, 1], [1, 2]], b: [0, 0, 1, 9]}", 2, 1);
        assertShape("intersection: [{box: [[0, 2], [-2, 2]]}, " + DISC + "]", 2, 2);
    }

    private static void assertShape(String text, int factors, int constraints) {
        Part part = SetBuilder.build(Written.form(text), 0.01).parts().get(0);
        assertEquals(factors, Parts.usedFactors(part.rows()).size(), text);
        assertEquals(constraints, part.constraints().size(), text);
    }
}
