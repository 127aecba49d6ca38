package org.hpz.plot.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.kdtree.KdTree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Each outline is compared with points that are computed without it: it must hold them all, and little else. */
class OutlinesTest {
    private static final double[][] IDENTITY = {{1, 0}, {0, 1}};
    private static final Hpz CIRCLE = Hpz.constrainedPolynomialZonotope(
            new double[2],
            IDENTITY,
            new int[][] {{1, 0}, {0, 1}},
            new double[][] {{1, 1}},
            new double[] {1},
            new int[][] {{2, 0}, {0, 2}});

    private static PixelGrid square(double radius, int cells) {
        return PixelGrid.of(new Envelope(-radius, radius, -radius, radius), cells, cells);
    }

    private static Geometry outline(Hpz set, PixelGrid grid) {
        Outlines.Outline outline = new Outlines(() -> false).of(set, 0, 1, grid, Outlines.BUDGET);
        assertTrue(outline.accurate());
        return outline.shape();
    }

    private static void assertHolds(Geometry shape, List<Coordinate> points, PixelGrid grid) {
        assertFalse(points.isEmpty());
        IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(shape);
        IndexedFacetDistance edge = new IndexedFacetDistance(shape);
        for (Coordinate point : points) {
            assertTrue(
                    inside.locate(point) != Location.EXTERIOR
                            || edge.distance(shape.getFactory().createPoint(point)) <= 1.5 * grid.cellWidth(),
                    () -> point + " is missing");
        }
    }

    /** Checks the corners, and the middle of every cell within the shape. */
    private static void assertHugs(Geometry shape, List<Coordinate> points, PixelGrid grid, double cells) {
        KdTree index = new KdTree(grid.cellWidth() / 4);
        List<Coordinate> shuffled = new ArrayList<>(points);
        Collections.shuffle(shuffled, new Random(1));
        shuffled.forEach(index::insert);
        List<Coordinate> probes = new ArrayList<>(List.of(shape.getCoordinates()));
        IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(shape);
        for (int column = 0; column < grid.columns(); column += 2) {
            for (int row = 0; row < grid.rows(); row += 2) {
                Coordinate middle = new Coordinate(grid.x(column + 0.5), grid.y(row + 0.5));
                if (inside.locate(middle) == Location.INTERIOR) {
                    probes.add(middle);
                }
            }
        }
        for (Coordinate probe : probes) {
            Envelope near = new Envelope(probe);
            near.expandBy(cells * grid.cellWidth());
            assertFalse(index.query(near).isEmpty(), () -> probe + " is drawn, but no point of the set is near");
        }
    }

    private static List<Coordinate> circle(double radius) {
        return Stream.iterate(0.0, t -> t < 2 * Math.PI, t -> t + 0.002)
                .map(t -> new Coordinate(radius * Math.cos(t), radius * Math.sin(t)))
                .toList();
    }

    @Test
    void aCurveIsThinAndKeepsItsInsideEmpty() {
        PixelGrid grid = square(1.2, 500);
        Geometry shape = outline(CIRCLE, grid);
        assertHolds(shape, circle(1), grid);
        assertHugs(shape, circle(1), grid, 2);
        assertEquals(1, shape.getNumGeometries());
    }

    @Test
    void aRingHasItsHoleAndAnIslandStaysApart() {
        Hpz disc = Hpz.ellipsoid(new double[2], new double[][] {{0.04, 0}, {0, 0.04}});
        Geometry shape = outline(CIRCLE.minkowskiSum(disc).union(disc), square(1.3, 400));
        assertEquals(2, shape.getNumGeometries());
        assertEquals(1, ((Polygon) shape.getGeometryN(0)).getNumInteriorRing());
        assertEquals(0, ((Polygon) shape.getGeometryN(1)).getNumInteriorRing());
        assertEquals(Math.PI * (1.44 - 0.64 + 0.04), shape.getArea(), 0.1);
    }

    @Test
    void aSliceOfTheCubeIsAHexagon() {
        Hpz slice = Hpz.constrainedZonotope(
                new double[2], new double[][] {{1, 0, 0}, {0, 1, 0}}, new double[][] {{1, 1, 1}}, new double[1]);
        PixelGrid grid = square(1.1, 600);
        Geometry shape = outline(slice, grid);
        List<Coordinate> corners = Stream.of(new int[][] {{1, -1}, {1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}})
                .map(corner -> new Coordinate(corner[0], corner[1]))
                .toList();
        assertHolds(shape, corners, grid);
        assertEquals(3, shape.getArea(), 7 * grid.cellWidth());
    }

    @Test
    void thePapersExampleHasSixAreasAndASinglePoint() {
        double[][] gb = {{3, 1, 4}, {1, 3, -4}};
        Hpz set = Hpz.of(
                new double[2],
                new double[][] {{1, 0, 1.5, 0.5}, {0, 1, 2, -2}},
                gb,
                new int[][] {{1, 0, 0, 0}, {0, 1, 0, 2}, {0, 0, 1, 1}},
                new double[][] {{1, 2, 0.5}},
                new double[][] {{1.5, 1.5, 1.5}},
                new double[] {1},
                new int[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 3}});
        List<Coordinate> points = new ArrayList<>();
        for (int leaf = 0; leaf < 8; leaf++) {
            double[] beta = {(leaf & 1) * 2 - 1, (leaf & 2) - 1, (leaf & 4) / 2 - 1};
            for (double a = -1; a <= 1; a += 1.0 / 64) {
                for (double c = -1; c <= 1; c += 1.0 / 64) {
                    double b = (1 - 1.5 * Arrays.stream(beta).sum() - a - 0.5 * c * c * c) / 2;
                    if (Math.abs(b) <= 1) {
                        points.add(new Coordinate(
                                dot(gb[0], beta) + a + 1.5 * c + 0.5 * b * b * c,
                                dot(gb[1], beta) + b + 2 * c - 2 * b * b * c));
                    }
                }
            }
        }
        PixelGrid grid = square(11, 500);
        Geometry shape = outline(set, grid);
        assertTrue(points.contains(new Coordinate(5, -1)));
        assertHolds(shape, points, grid);
        assertHugs(shape, points, grid, 3);
    }

    private static double dot(double[] one, double[] other) {
        return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
    }

    /** A leaf as the engines make it: a curved head, independent generators, and cuts through both. */
    private static Part randomLeaf(Random random, int headFactors, int order, int generators, int cuts) {
        Basis basis = Basis.complete(
                        Stream.generate(Factor::continuous).limit(headFactors).toList(), order)
                .withGenerators(
                        Stream.generate(Factor::continuous).limit(generators).toList());
        List<Polynomial> rows = new ArrayList<>();
        for (int row = 0; row < 2 + cuts; row++) {
            double[] coefficients = new double[basis.size()];
            for (int term = 1; term < coefficients.length; term++) {
                double size =
                        term >= basis.headSize() ? 0.1 / generators : term <= headFactors ? 1 : 3.0 / basis.headSize();
                coefficients[term] = size * (2 * random.nextDouble() - 1);
            }
            rows.add(Polynomial.of(basis, coefficients, 1e-15));
        }
        return new Part(
                rows.subList(0, 2),
                rows.stream()
                        .skip(2)
                        .map(row -> new Constraint(row, Interval.of(-0.3, 9)))
                        .toList());
    }

    private static List<Coordinate> samples(Part part, Random random, int count) {
        List<Coordinate> points = new ArrayList<>();
        double[] factors = new double[part.values().get(0).basis().factorCount()];
        for (int i = 0; i < count; i++) {
            // Many samples lie on faces of the box, as the outline mostly comes from there.
            Arrays.setAll(factors, j -> Math.max(-1, Math.min(1, 2.6 * random.nextDouble() - 1.3)));
            if (part.constraints().stream()
                    .allMatch(c -> c.bounds().contains(c.row().valueAt(factors)))) {
                points.add(new Coordinate(
                        part.values().get(0).valueAt(factors),
                        part.values().get(1).valueAt(factors)));
            }
        }
        return points;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
    void randomLeavesMatchTheirSamples(int seed) {
        Random random = new Random(seed * 7919L);
        Part part = randomLeaf(random, 1 + seed % 2, 2 + seed % 4, seed % 4, seed % 3);
        List<Coordinate> points = samples(part, random, 60_000);
        PixelGrid grid = square(5, 300);
        Geometry shape = outline(Hpz.of(part), grid);
        assertHolds(shape, points, grid);
        assertHugs(shape, points, grid, 3);
    }

    @Test
    void aSpentBudgetIsReportedAndLosesNoPoint() {
        Random random = new Random(3);
        Part part = randomLeaf(random, 7, 3, 200, 2);
        List<Coordinate> points = samples(part, random, 3000);
        PixelGrid grid = square(9, 600);
        Outlines.Outline rough = new Outlines(() -> false).of(Hpz.of(part), 0, 1, grid, 0);
        Outlines.Outline better = new Outlines(() -> false).of(Hpz.of(part), 0, 1, grid, 50_000_000);
        assertFalse(rough.accurate());
        assertHolds(rough.shape(), points, grid);
        assertHolds(better.shape(), points, grid);
        assertTrue(better.shape().getArea() < rough.shape().getArea());
    }

    @Test
    void fortyBinariesGiveTheirFortyOnePieces() {
        double[][] gb = new double[2][40];
        Arrays.fill(gb[0], 1);
        Hpz set = Hpz.hybridZonotope(
                new double[2], new double[][] {{0.25}, {1}}, gb, new double[0][1], new double[0][40], new double[0]);
        assertEquals(41, outline(set, square(42, 800)).getNumGeometries());
    }

    @Test
    void aUnionWrittenAsOneTupleLooksTheSame() {
        Hpz union = Hpz.union(List.of(CIRCLE, Hpz.box(Interval.of(2, 3), Interval.of(-1, 0)), Hpz.point(-2, 2)));
        var t = union.tuple();
        PixelGrid grid = square(4, 400);
        Geometry flat = outline(Hpz.of(t.c(), t.gc(), t.gb(), t.e(), t.ac(), t.ab(), t.b(), t.r()), grid);
        assertEquals(3, flat.getNumGeometries());
        assertHolds(flat, List.of(outline(union, grid).getCoordinates()), square(4, 200));
        assertEquals(1, flat.getArea(), 0.3);
    }

    @Test
    void aTangentLeavesOnePointAndANearMissNone() {
        Hpz parabola = Hpz.polynomialZonotope(new double[2], IDENTITY, new int[][] {{1, 2}});
        Envelope touching =
                new Outlines(() -> false).extent(parabola.intersectHalfspace(new double[] {0, 1}, 0), 0, 1, 10_000_000);
        assertEquals(0, touching.maxExtent());
        assertEquals(0, touching.centre().distance(new Coordinate(0, 0)), 1e-5);
        assertTrue(outline(CIRCLE.intersectHalfspace(new double[] {1, 1}, -1.41422), square(2, 100))
                .isEmpty());
    }

    @Test
    void theExtentIsThatOfTheSetAndNotOfItsTerms() {
        Hpz sliver = Hpz.box(Interval.of(-1000, 1000), Interval.of(-1000, 1000)).intersect(CIRCLE);
        Envelope extent = new Outlines(() -> false).extent(sliver, 0, 1, 100_000_000);
        assertTrue(extent.covers(new Envelope(-1, 1, -1, 1)), extent::toString);
        assertTrue(extent.maxExtent() < 2.3, extent::toString);
    }

    @Test
    void aSideWithoutABoundReachesTheEdge() {
        Hpz strip = Hpz.of(2, Outlines.within(null, 0, 1, Interval.NON_NEGATIVE, Interval.UNIT));
        Envelope drawn = outline(strip, square(4, 400)).getEnvelopeInternal();
        assertEquals(0, drawn.getMinX(), 0.03);
        assertEquals(4, drawn.getMaxX(), 0.03);
        assertEquals(2, drawn.getHeight(), 0.05);
    }

    @Test
    void aMonomialTooLargeToExpandIsEnclosedAndReported() {
        Hpz set = Hpz.polynomialZonotope(new double[2], IDENTITY, new int[][] {{1, 1_000_001}});
        PixelGrid grid = square(2, 100);
        Outlines.Outline outline = new Outlines(() -> false).of(set, 0, 1, grid, Outlines.BUDGET);
        assertFalse(outline.accurate());
        assertHolds(
                outline.shape(), List.of(new Coordinate(-1, -1), new Coordinate(0.5, 0), new Coordinate(1, 1)), grid);
    }
}
