package org.hpz.core.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TallLpTest {
    private final TallLp program = new TallLp();

    private static BigDecimal exactDot(double[] a, double[] b) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int j = 0; j < a.length; j++) {
            sum = sum.add(new BigDecimal(a[j]).multiply(new BigDecimal(b[j])));
        }
        return sum;
    }

    /** Takes rows {a, b, limit}, and tries every crossing of two. */
    private static double bestVertex(List<double[]> rows, double[] objective) {
        double best = Double.NEGATIVE_INFINITY;
        for (double[] p : rows) {
            for (double[] q : rows) {
                double det = p[0] * q[1] - p[1] * q[0];
                double x = (p[2] * q[1] - p[1] * q[2]) / det;
                double y = (p[0] * q[2] - p[2] * q[0]) / det;
                if (Math.abs(det) > 1e-9 && rows.stream().allMatch(r -> r[0] * x + r[1] * y <= r[2] + 1e-9)) {
                    best = Math.max(best, objective[0] * x + objective[1] * y);
                }
            }
        }
        return best;
    }

    @Test
    void itFindsTheBestVertexOfAPolygonOrProvesThatThereIsNone() {
        Random random = new Random(1);
        double[] lower = {-1, -2};
        double[] upper = {3, 1};
        int empty = 0;
        for (int trial = 0; trial < 300; trial++) {
            List<double[]> rows = new ArrayList<>(List.of(
                    new double[] {-1, 0, 1}, new double[] {0, -1, 2}, new double[] {1, 0, 3}, new double[] {0, 1, 1}));
            program.start(2, 0);
            for (int count = random.nextInt(12); count > 0; count--) {
                double[] row = {random.nextGaussian(), random.nextGaussian(), random.nextDouble() - 0.2};
                rows.add(row);
                program.add(Arrays.copyOf(row, 2), row[2]);
            }
            double[] objective = {random.nextGaussian(), random.nextGaussian()};
            double best = bestVertex(rows, objective);
            if (best == Double.NEGATIVE_INFINITY) {
                empty++;
                assertFalse(program.maximize(objective, lower, upper));
                assertTrue(program.provenBound(new double[2], lower, upper) < 0);
            } else {
                assertTrue(program.maximize(objective, lower, upper));
                assertEquals(best, program.provenBound(objective, lower, upper), 1e-6);
            }
        }
        assertTrue(empty > 10 && empty < 200, empty + " empty programs");
    }

    /** All rows pass through one point far from the origin, and the objective is a mix of them, so that point is best. */
    @Test
    void theBoundHoldsExactlyWhereSumsCancel() {
        Random random = new Random(2);
        int close = 0;
        for (int trial = 0; trial < 300; trial++) {
            int size = 1 + random.nextInt(9);
            double offset = Math.pow(10, random.nextInt(12));
            double[] point = random.doubles(size).map(x -> offset + x).toArray();
            double[] objective = new double[size];
            program.start(size, 0);
            for (int row = 0; row < 2 * size; row++) {
                double[] normal = random.doubles(size, -1, 1).toArray();
                program.add(normal, Math.nextUp(exactDot(normal, point).doubleValue()));
                Arrays.setAll(objective, j -> objective[j] + normal[j]);
            }
            double[] lower = Arrays.stream(point).map(x -> x - 1).toArray();
            double[] upper = Arrays.stream(point).map(x -> x + 1).toArray();
            program.maximize(objective, lower, upper);
            BigDecimal excess =
                    new BigDecimal(program.provenBound(objective, lower, upper)).subtract(exactDot(objective, point));
            assertTrue(excess.signum() >= 0, excess::toString);
            close += excess.doubleValue() < 1e-6 + 1e-11 * offset ? 1 : 0;
        }
        assertTrue(close > 200, close + " close bounds");
    }

    @Test
    void variablesThatNoRowReadsGoToTheirBestEnd() {
        program.start(1, 0);
        program.add(new double[] {1}, 0.25);
        double[] objective = {1, -2};
        program.maximize(objective, new double[] {0, -1}, new double[] {1, 1});
        assertEquals(2.25, program.provenBound(objective, new double[] {0, -1}, new double[] {1, 1}), 1e-8);
    }
}
