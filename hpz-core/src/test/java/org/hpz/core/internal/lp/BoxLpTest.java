package org.hpz.core.internal.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** A feasible point whose cost equals the multipliers' bound is optimal, so no second solver is needed. */
class BoxLpTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @Test
    void plantedProgramsAreSolvedWithoutAGap() {
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            Planted lp = new Planted(random, round);
            BoxLp solver = new BoxLp(lp.rows, lp.lower, lp.upper, lp.columns);
            for (int objective = 0; objective < 3; objective++) {
                double[] cost = new double[lp.columns];
                for (int j = 0; j < cost.length; j++) {
                    cost[j] = objective > 0 && random.nextInt(objective) == 0 ? random.nextGaussian() : 0;
                }
                assertTrue(solver.minimize(cost), "round " + round);
                double[] point = solver.point();
                double[] multipliers = solver.multipliers();
                double gap = 1e-9;
                for (int i = 0; i < lp.rows.length; i++) {
                    double value = dot(lp.rows[i], point);
                    double slack = 1e-9 * magnitude(lp.rows[i]);
                    gap += 1e-2 * slack * Math.abs(multipliers[i]);
                    assertTrue(value >= lp.lower[i] - slack && value <= lp.upper[i] + slack, "round " + round);
                }
                assertEquals(dot(cost, point), lp.bound(cost, multipliers), gap, "round " + round);
            }
        }
    }

    @Test
    void infeasibleProgramsGiveARay() {
        Random random = new Random(2);
        for (int round = 0; round < 2000; round++) {
            Planted lp = new Planted(random, round);
            int last = lp.rows.length - 1;
            lp.lower[last] = -INF;
            lp.upper[last] = INF;
            BoxLp relaxed = new BoxLp(lp.rows, lp.lower, lp.upper, lp.columns);
            assertTrue(relaxed.minimize(lp.rows[last]));
            lp.upper[last] = lp.bound(lp.rows[last], relaxed.multipliers()) - 1e-4 * magnitude(lp.rows[last]) - 1e-12;
            BoxLp solver = new BoxLp(lp.rows, lp.lower, lp.upper, lp.columns);
            assertFalse(solver.minimize(lp.rows[0]), "round " + round);
            assertTrue(lp.bound(new double[lp.columns], solver.multipliers()) > 0, "round " + round);
        }
    }

    @Test
    void rowsThatAreNotFiniteAreIgnored() {
        double[][] rows = {{Double.NaN, 1}, {INF, 1}, {1, 1}};
        BoxLp solver = new BoxLp(rows, new double[] {0, 0, 1}, new double[] {0, 0, INF}, 2);
        assertTrue(solver.minimize(new double[] {2, 1}));
        assertArrayEquals(new double[] {0, 1}, solver.point(), 1e-15);
        assertArrayEquals(new double[] {0, 0, 2}, solver.multipliers(), 1e-15);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    private static double magnitude(double[] row) {
        double sum = 0;
        for (double entry : row) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    /** Rows around a known point: dense or sparse and whole, well or badly scaled, with that point inside or at a corner. */
    private static final class Planted {
        final int columns;
        final double[][] rows;
        final double[] lower;
        final double[] upper;

        Planted(Random random, int family) {
            columns = 1 + random.nextInt(60);
            rows = new double[1 + random.nextInt(20)][columns];
            lower = new double[rows.length];
            upper = new double[rows.length];
            double[] point = new double[columns];
            double[] weights = new double[columns];
            for (int j = 0; j < columns; j++) {
                point[j] = (family & 1) == 0 ? 2 * random.nextDouble() - 1 : 2 * random.nextInt(2) - 1;
                weights[j] = (family & 2) == 0 ? 1 : Math.pow(10, -random.nextInt(9));
            }
            for (int i = 0; i < rows.length; i++) {
                double scale = (family & 4) == 0 ? 1 : Math.pow(10, random.nextInt(17) - 8);
                for (int j = 0; j < columns; j++) {
                    double sparse = random.nextInt(4) == 0 ? random.nextInt(3) - 1 : 0;
                    rows[i][j] = scale * weights[j] * ((family & 8) == 0 ? random.nextGaussian() : sparse);
                }
                double value = dot(rows[i], point);
                int kind = random.nextInt(4);
                lower[i] = kind == 0 ? -INF : value;
                upper[i] = kind == 1 ? INF : kind == 2 ? value + scale * random.nextDouble() : value;
            }
        }

        double bound(double[] cost, double[] multipliers) {
            double[] reduced = cost.clone();
            double bound = 0;
            for (int i = 0; i < rows.length; i++) {
                if (multipliers[i] != 0) {
                    bound += multipliers[i] * (multipliers[i] > 0 ? lower[i] : upper[i]);
                    for (int j = 0; j < columns; j++) {
                        reduced[j] -= multipliers[i] * rows[i][j];
                    }
                }
            }
            return bound - magnitude(reduced);
        }
    }
}
