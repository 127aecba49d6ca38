package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;

/** The geometric operations on random sets, against their own tests of membership and their known points. */
class GeometryTest {
    private static final EmptinessSolver SOLVER = new BranchAndBound();
    private static final Budget WORK = Budget.nodes(3000);

    @Provide
    Arbitrary<List<Shape.Piece>> plans() {
        return Shape.plans();
    }

    private static Answer contains(Hpz set, double... point) {
        return set.contains(point, SOLVER, WORK);
    }

    @Property(tries = 40, seed = "1")
    void theHullHoldsTheMiddlesAndReachesNoFurther(@ForAll("plans") List<Shape.Piece> plan) {
        Shape shape = Shape.of(plan);
        Hpz hull = shape.set().convexHull();
        for (double[] one : shape.points()) {
            double[] other = shape.points().get(0);
            assertNotEquals(Answer.NO, contains(hull, (one[0] + other[0]) / 2, (one[1] + other[1]) / 2));
        }
        double[] direction = {1, -2};
        double most = shape.set().support(direction, 1e-3, SOLVER, WORK).bound();
        hull.support(direction, 1e-2, SOLVER, Budget.nodes(200))
                .witness()
                .ifPresent(at -> assertTrue(at.point().get(0) - 2 * at.point().get(1) <= most + 1e-6));
    }

    @Property(tries = 60, seed = "2")
    void aDifferenceKeepsJustThePointsOutsideTheHole(
            @ForAll("plans") List<Shape.Piece> plan, @ForAll @IntRange(min = 1, max = 12) int eighths) {
        Shape shape = Shape.of(plan);
        double radius = eighths / 8.0;
        Hpz left = shape.set().difference(Hpz.box(Interval.around(0, radius), Interval.around(0, radius)));
        for (double[] point : shape.points()) {
            double depth = radius - Math.max(Math.abs(point[0]), Math.abs(point[1]));
            assertTrue(depth == 0 || contains(left, point) != (depth > 0 ? Answer.YES : Answer.NO));
        }
        left.samples(4, 1, SOLVER, WORK)
                .forEach(point -> assertTrue(shape.holds().test(point)));
    }

    @Example
    void aFlatDiscLosesItsPointsInAFaceOfTheHole() {
        Hpz disc = Hpz.point(0.1).cartesianProduct(Hpz.ellipsoid(new double[2], new double[][] {{4, 0}, {0, 4}}));
        Hpz left = disc.difference(Hpz.box(Interval.of(0.1, 1), Interval.UNIT, Interval.UNIT));
        assertNotEquals(Answer.YES, contains(left, 0.1, 0, 0));
        assertEquals(Answer.YES, contains(left, 0.1, 1.5, 0));
        assertNotEquals(Answer.NO, left.isSubsetOf(disc, SOLVER, WORK));
    }

    @Property(tries = 40, seed = "3")
    void aSumErodedByItsOperandHoldsTheSet(@ForAll("plans") List<Shape.Piece> plan) {
        Shape shape = Shape.of(plan);
        Hpz triangle = Hpz.ofVertices(new double[][] {{1, 0}, {2, 0.5}, {1, 1}});
        Hpz back = shape.set().minkowskiSum(triangle).minkowskiDifference(triangle);
        shape.points().forEach(point -> assertNotEquals(Answer.NO, contains(back, point)));
    }

    @Property(tries = 15, seed = "4")
    void theVolumeAgreesWithAGrid(@ForAll("plans") List<Shape.Piece> plan) {
        Shape shape = Shape.of(plan);
        int side = 700;
        long inside = 0;
        for (int i = 0; i < side * side; i++) {
            int row = i / side;
            inside +=
                    shape.holds().test(new double[] {-5 + 10 * (i % side + 0.31) / side, -5 + 10 * (row + 0.47) / side})
                            ? 1
                            : 0;
        }
        double counted = 100.0 * inside / side / side;
        Interval volume = shape.set().volume(0.02, SOLVER, Budget.time(Duration.ofMillis(700)));
        assertTrue(
                volume.lower() <= 1.03 * counted + 0.01 && volume.upper() >= 0.97 * counted - 0.01,
                () -> volume + " for " + counted);
    }

    @Property(tries = 60, seed = "5")
    void noKnownPointIsNearerThanTheBound(@ForAll("plans") List<Shape.Piece> plan) {
        Shape shape = Shape.of(plan);
        Extremum nearest = shape.set().nearest(new double[] {0.5, 3}, 1e-3, SOLVER, WORK);
        shape.points()
                .forEach(point -> assertTrue(Math.hypot(point[0] - 0.5, point[1] - 3) >= nearest.bound() - 1e-15));
        assertEquals(shape.points().isEmpty(), nearest.witness().isEmpty());
        nearest.witness().ifPresent(at -> {
            assertTrue(shape.holds()
                    .test(new double[] {at.point().get(0), at.point().get(1)}));
            assertEquals(
                    nearest.bound(),
                    Math.hypot(at.point().get(0) - 0.5, at.point().get(1) - 3),
                    1.001e-3);
        });
    }

    @Property(tries = 40, seed = "6")
    void containmentAgreesWithThePoints(
            @ForAll("plans") List<Shape.Piece> plan, @ForAll("plans") List<Shape.Piece> otherPlan) {
        Shape shape = Shape.of(plan);
        Shape other = Shape.of(otherPlan);
        Emptiness outside = shape.set().pointOutside(other.set(), SOLVER, Budget.time(Duration.ofMillis(300)));
        if (outside instanceof Emptiness.NonEmpty found) {
            double[] point = found.witness().point().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            assertTrue(shape.holds().test(point));
            assertEquals(Answer.NO, contains(other.set(), point));
        } else if (outside instanceof Emptiness.Empty) {
            shape.points().forEach(point -> assertTrue(other.holds().test(point)));
        }
        assertEquals(
                Answer.YES,
                shape.set().isSubsetOf(Hpz.ellipsoid(new double[2], new double[][] {{50, 0}, {0, 50}}), SOLVER, WORK));
    }

    @Property(tries = 120, seed = "7")
    void aSimplerClassHoldsTheSetAndLacksWhatItShould(@ForAll("plans") List<Shape.Piece> plan, @ForAll SetClass kind) {
        Shape shape = Shape.of(plan);
        Hpz simpler = shape.set().enclosedIn(kind, SOLVER, WORK);
        shape.points().forEach(point -> assertNotEquals(Answer.NO, contains(simpler, point)));
        if (!shape.points().isEmpty()) {
            Tuple tuple = simpler.tuple();
            assertTrue(tuple.isLinear() || kind.name().contains("POLYNOMIAL"));
            assertTrue(tuple.gb()[0].length == 0 || kind == SetClass.HYBRID_ZONOTOPE);
            assertFalse(tuple.b().length > 0
                    && List.of(SetClass.BOX, SetClass.ZONOTOPE, SetClass.POLYNOMIAL_ZONOTOPE)
                            .contains(kind));
        }
    }

    @Property(tries = 40, seed = "8")
    void anIntervalMatrixHoldsTheImagesUnderItsMatrices(@ForAll("plans") List<Shape.Piece> plan) {
        Shape shape = Shape.of(plan);
        Hpz image = shape.set().intervalMap(new double[][] {{1, -1}}, new double[][] {{2, -0.5}});
        shape.points().forEach(point -> assertNotEquals(Answer.NO, contains(image, 1.25 * point[0] - point[1])));
    }
}
