package org.hpz.core.internal.search;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.contract.SolverSets;
import org.hpz.core.contract.SolverSets.Planted;
import org.hpz.core.internal.lp.Lagrangian;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.spi.Budget;
import org.junit.jupiter.api.Test;

/** Each step that discards points, against exact arithmetic at points where rounding decides. */
class RigorTest {
    /** Boxes are tiny or have the planted point at a corner, and bounds are one double wide. */
    @Test
    void noStepLosesAPlantedPoint() {
        Random random = new Random(1);
        for (int round = 0; round < 1000; round++) {
            int degree = round % 10 == 0 ? 20 : 1 + round % 4;
            Planted planted = SolverSets.planted(random, 1 + random.nextInt(4), round % 6, 3, degree, round % 3 * 4);
            Part part = planted.set().parts().get(0);
            Decomposition decomposition =
                    new Decomposition(part.constraints(), part.values().get(0), false);
            assertTrue(!decomposition.isContradictory(), "round " + round);
            for (int p = 0; p < decomposition.problems().size(); p++) {
                double[] point = decomposition.restrict(p, planted.factors());
                checkSteps(decomposition.problems().get(p), point, random, "round " + round);
            }
        }
    }

    private static void checkSteps(Problem problem, double[] point, Random random, String label) {
        Box box = boxAround(problem, point, random);
        Interval value = Interval.enclosing(exactValue(problem, problem.objective, point));
        CenteredForm expansion = new CenteredForm(problem);
        expansion.moveTo(box);
        BoxRelaxation relaxation = new BoxRelaxation(problem, expansion, problem.rows);
        RelaxedBox relaxed = new RelaxedBox(relaxation, Backend.BUILTIN, Double.POSITIVE_INFINITY, Budget.nodes(1));
        assertTrue(relaxed.bound() <= value.lower(), label);
        Contractor contractor = new Contractor(problem);
        BinarySums sums = new BinarySums(problem, contractor);
        for (BoundedRow row : problem.rows) {
            assertTrue(sums.admits(row, box), label);
        }
        assertTrue(sums.raise(value.lower(), value.upper(), box) <= value.lower(), label);
        assertTrue(relaxed.cutOff(value.upper(), box, contractor) && contractor.contract(box, value.upper()), label);
        for (int j = 0; j < point.length; j++) {
            assertTrue(box.lower[j] <= point[j] && point[j] <= box.upper[j], label);
        }
    }

    private static Box boxAround(Problem problem, double[] point, Random random) {
        Box box = new Box(point.length);
        double size = Math.pow(10, -random.nextInt(17));
        for (int j = 0; j < point.length; j++) {
            if (!problem.binary[j]) {
                box.lower[j] = Math.max(-1, point[j] - size * random.nextInt(2) * random.nextDouble());
                box.upper[j] = Math.min(1, point[j] + size * random.nextInt(2) * random.nextDouble());
            } else if (random.nextInt(3) == 0) {
                box.fix(j, point[j]);
            }
        }
        return box;
    }

    private static BigDecimal exactValue(Problem problem, BoundedRow row, double[] point) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = 0; k < row.terms.length; k++) {
            Monomial monomial = problem.monomials[row.terms[k]];
            BigDecimal product = new BigDecimal(row.coefficients[k]);
            for (int i = 0; i < monomial.length(); i++) {
                product = product.multiply(new BigDecimal(point[monomial.place(i)]).pow(monomial.exponent(i)));
            }
            sum = sum.add(product);
        }
        return sum;
    }

    @Test
    void theLagrangianBoundIsBelowItsExactValue() {
        Random random = new Random(2);
        for (int round = 0; round < 1000; round++) {
            double[][] rows = {
                random.doubles(5, -1, 1).toArray(), random.doubles(5, -1, 1).toArray()
            };
            double[] sides = random.doubles(2, -1, 1).toArray();
            double[] weights = random.doubles(2, -1e6, 1e6).toArray();
            double[] cost = new double[5];
            BigDecimal exact = product(weights[0], sides[0]).add(product(weights[1], sides[1]));
            for (int j = 0; j < cost.length; j++) {
                // The reduced cost is nothing but rounding error.
                cost[j] = weights[0] * rows[0][j] + weights[1] * rows[1][j];
                BigDecimal used = product(weights[0], rows[0][j]).add(product(weights[1], rows[1][j]));
                exact = exact.subtract(new BigDecimal(cost[j]).subtract(used).abs());
            }
            double bound = new Lagrangian(new LinearProgram(rows, sides, sides, cost), weights).bound();
            assertTrue(new BigDecimal(bound).compareTo(exact) <= 0 && bound > exact.doubleValue() - 1e-7);
        }
    }

    private static BigDecimal product(double a, double b) {
        return new BigDecimal(a).multiply(new BigDecimal(b));
    }

    /** Sampling knows nothing of the search, so it also catches a box that was dropped for a wrong reason. */
    @Test
    void noSampledPointLiesBeyondABound() {
        Random random = new Random(3);
        int inside = 0;
        for (int round = 0; round < 100; round++) {
            Part given = SolverSets.planted(random, 3, round % 3, round % 4, 5, 0)
                    .set()
                    .parts()
                    .get(0);
            List<Constraint> loose = new ArrayList<>();
            given.constraints()
                    .forEach(c -> loose.add(new Constraint(c.row(), c.bounds().plus(Interval.UNIT))));
            Polynomial row = given.values().get(0);
            Hpz set = Hpz.of(new Part(given.values(), loose));
            double bound = new BranchAndBound()
                    .bound(set, 0, true, 1e-6, Budget.nodes(300))
                    .bound();
            for (int sample = 0; sample < 1000; sample++) {
                double[] point = row.basis().factors().stream()
                        .mapToDouble(f -> f.isBinary() || random.nextBoolean()
                                ? 2 * random.nextInt(2) - 1
                                : random.nextDouble(-1, 1))
                        .toArray();
                if (loose.stream().allMatch(c -> c.bounds().contains(c.row().valueAt(point)))) {
                    inside++;
                    assertTrue(row.valueAt(point) <= bound + 1e-12, "round " + round);
                }
            }
        }
        assertTrue(inside > 20_000);
    }
}
