package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.hpz.core.expr.Network;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Unions of polytopes, whose answers are known by counting cells or by a formula. */
class PolytopeUnionsTest {
    private static final EmptinessSolver SOLVER = new BranchAndBound();
    private static final Budget WORK = Budget.nodes(100_000);
    private static final int SIDE = 6;

    private static Hpz box(double left, double right, double bottom, double top) {
        return Hpz.box(Interval.of(left, right), Interval.of(bottom, top));
    }

    /** Returns three boxes on a grid, and marks their cells. */
    private static Hpz boxes(Random random, boolean[][] cells) {
        List<Hpz> boxes = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            int x = random.nextInt(SIDE - 1);
            int y = random.nextInt(SIDE - 1);
            int right = x + 1 + random.nextInt(SIDE - x);
            int top = y + 1 + random.nextInt(SIDE - y);
            IntStream.range(x, right).forEach(i -> Arrays.fill(cells[i], y, top, true));
            boxes.add(box(x, right, y, top));
        }
        return Hpz.union(boxes);
    }

    private static int binaries(Hpz set) {
        return set.tuple().gb()[0].length;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void differencesAndErosionsAgreeWithTheCells(int seed) {
        Random random = new Random(seed);
        boolean[][] mine = new boolean[SIDE + 1][SIDE + 1];
        boolean[][] theirs = new boolean[SIDE + 1][SIDE + 1];
        Hpz set = boxes(random, mine);
        Hpz other = boxes(random, theirs);
        Hpz eroded = set.minkowskiDifference(box(0, 2, 0, 1));
        int left = 0;
        for (int x = 0; x < SIDE; x++) {
            for (int y = 0; y < SIDE; y++) {
                left += mine[x][y] && !theirs[x][y] ? 1 : 0;
                assertEquals(
                        mine[x][y] && mine[x + 1][y] ? Answer.YES : Answer.NO,
                        eroded.contains(new double[] {x, y}, SOLVER, WORK));
            }
        }
        assertEquals(Interval.point(left), set.difference(other).volume(0, SOLVER, WORK));
        assertEquals(left == 0 ? Answer.YES : Answer.NO, set.isSubsetOf(other, SOLVER, WORK));
    }

    @Test
    void aSegmentDoesNotFitAlongTheEdgeOfAGap() {
        assertEquals(
                List.of(),
                box(0, 1, 0, 1)
                        .union(box(2, 3, 0, 1))
                        .minkowskiDifference(box(0, 2, 0, 0))
                        .vertices());
        Hpz bridged = box(0, 1, 0, 1).union(box(2, 3, 0, 1)).union(box(1, 2, 0.5, 0.5));
        assertEquals(
                List.of(List.of(List.of(1.0, 0.5), List.of(0.0, 0.5))),
                bridged.minkowskiDifference(box(0, 2, 0, 0)).vertices());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aZonotopeHasTheVolumeOfItsDeterminants(int seed) {
        Random random = new Random(seed);
        double[][] g = new double[3][];
        Arrays.setAll(g, i -> random.ints(6, -3, 4).asDoubleStream().toArray());
        double sum = 0;
        for (int a = 0; a < 6; a++) {
            for (int b = 0; b < a; b++) {
                for (int c = 0; c < b; c++) {
                    double determinant = 0;
                    for (int i = 0; i < 3; i++) {
                        determinant += g[i][a]
                                * (g[(i + 1) % 3][b] * g[(i + 2) % 3][c] - g[(i + 2) % 3][b] * g[(i + 1) % 3][c]);
                    }
                    sum += 8 * Math.abs(determinant);
                }
            }
        }
        assertEquals(Interval.point(sum), Hpz.zonotope(new double[3], g).volume(0, SOLVER, WORK));
    }

    @Test
    void verticesAreTheExtremePointsInTurn() {
        Hpz set = Hpz.ofVertices(new double[][] {{4, 0}, {1, 1}, {0, 3}, {2, 0}, {0, 0}});
        assertEquals(List.of(List.of(List.of(0.0, 0.0), List.of(4.0, 0.0), List.of(0.0, 3.0))), set.vertices());
        assertEquals(4, box(0, 1, 0, 1).union(box(1, 2, 0, 1)).vertices().get(0).size());
        assertThrows(
                InputException.class,
                () -> Hpz.ellipsoid(new double[1], new double[][] {{1}}).vertices());
    }

    @Test
    void manyPointsInManyDimensionsNeedNoFacets() {
        double[][] corners = new double[24][12];
        IntStream.range(0, 24).forEach(k -> corners[k][k / 2] = k % 2 == 0 ? 1 : -1);
        Hpz cross = Hpz.ofVertices(corners);
        double[] point = new double[12];
        Arrays.fill(point, 0.08);
        assertEquals(Answer.YES, cross.contains(point, SOLVER, WORK));
        Arrays.fill(point, 0.09);
        assertEquals(Answer.NO, cross.contains(point, SOLVER, WORK));
    }

    @Test
    void theBinariesOfUnionsAdd() {
        Hpz three = Hpz.union(List.of(box(0, 4, 0, 1), box(0, 4, 2, 3), box(0, 1, 0, 4)));
        List<BinaryOperator<Hpz>> operations = List.of(Hpz::minkowskiSum, Hpz::cartesianProduct, Hpz::intersect);
        for (BinaryOperator<Hpz> operation : operations) {
            Hpz all = three;
            for (int count = 2; count <= 6; count++) {
                all = operation.apply(all, three).simplify();
                assertTrue(binaries(all) <= 3 * count, "binaries: " + binaries(all));
            }
        }
    }

    @Test
    void uniformSamplesFollowTheVolume() {
        Hpz uneven = box(0, 3, 0, 1).union(box(10, 11, 10, 11)).union(box(0, 1, 0, 1));
        List<double[]> points = uneven.uniformSamples(2000, 1, SOLVER, WORK);
        assertEquals(2000, points.size());
        assertEquals(
                500.0, (double) points.stream().filter(point -> point[0] >= 10).count(), 70);
        assertEquals(
                500.0, (double) points.stream().filter(point -> point[0] <= 1).count(), 70);
        assertEquals(List.of(), box(0, 1, 0, 0).uniformSamples(1, 1, SOLVER, WORK));
    }

    /** The bounds come from the binaries and linear programs, and the vertices from the linear regions in fractions. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aNetworkImageReachesItsVertices(int seed) {
        Random random = new Random(seed);
        List<Network.Neuron> neurons = new ArrayList<>();
        for (int k = 0; k < 14; k++) {
            int[] sources =
                    (k < 6 ? IntStream.range(0, 2) : IntStream.range(k < 12 ? 2 : 8, k < 12 ? 8 : 14)).toArray();
            neurons.add(Network.Neuron.of(
                    sources,
                    random.ints(sources.length, -8, 9).mapToDouble(w -> w / 8.0).toArray(),
                    random.nextInt(5) / 8.0 - 0.25,
                    k < 12 ? Network.Activation.RELU : Network.Activation.IDENTITY));
        }
        Hpz image = box(-1, 1, -1, 0).union(box(0, 2, 0.5, 1)).networkImage(Network.of(2, neurons, List.of(14, 15)));
        assertTrue(binaries(image) <= 14);
        Bounds bounds = image.bounds(1e-6, SOLVER, WORK);
        List<List<Double>> vertices =
                image.vertices().stream().flatMap(List::stream).toList();
        for (int i = 0; i < 2; i++) {
            int coordinate = i;
            Interval exact = vertices.stream()
                    .map(point -> Interval.point(point.get(coordinate)))
                    .reduce(Interval.EMPTY, Interval::hull);
            Interval found = bounds.outer().get(i);
            assertTrue(found.contains(exact) && found.width() <= exact.width() + 1e-5, () -> found + " for " + exact);
        }
    }
}
