package org.hpz.core.internal.search;

import static org.hpz.core.contract.SolverSets.atLeast;
import static org.hpz.core.contract.SolverSets.atMost;
import static org.hpz.core.contract.SolverSets.binary;
import static org.hpz.core.contract.SolverSets.continuous;
import static org.hpz.core.contract.SolverSets.equal;
import static org.hpz.core.contract.SolverSets.linear;
import static org.hpz.core.contract.SolverSets.row;
import static org.hpz.core.contract.SolverSets.set;
import static org.hpz.core.contract.SolverSets.squares;
import static org.hpz.core.contract.SolverSets.term;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.contract.SolverContract;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Witness;
import org.junit.jupiter.api.Test;

/** The contract, and sets that only fit its budget of nodes if one particular technique works. */
class BranchAndBoundTest extends SolverContract {
    @Override
    protected EmptinessSolver solver() {
        return new BranchAndBound();
    }

    @Override
    protected int rounds() {
        return Integer.getInteger("hpz.rounds", 40);
    }

    @Test
    void seesTheGapsBetweenSumsOfManyBinaries() {
        Polynomial x = linear(0, binary(60), filled(60, 0.1)).plus(linear(0, continuous(1), 0.025));
        expectEmpty(set(x, equal(x, 0.1)));
        expectPoint(set(x, equal(x, 0.61)));
        expectBounds(set(x, new Constraint(x, Interval.of(-0.7, 0.3))), -0.625, 0.225, 1e-6);
    }

    @Test
    void seesTheParityOfLargeWholeWeights() {
        double[] weights = new Random(2).ints(40, 1, 100_000).asDoubleStream().toArray();
        Polynomial x = linear(Arrays.stream(weights).sum(), binary(40), weights);
        double even = 2 * Arrays.stream(weights, 0, 20).sum();
        expectEmpty(set(x, new Constraint(x, Interval.of(even + 0.5, even + 1.5))));
        expectPoint(set(x, new Constraint(x, Interval.of(even - 0.5, even + 0.5))));
    }

    /** Each row alone can be met; only their sum has a gap. */
    @Test
    void doesNotPermuteEqualBinaries() {
        List<Factor> factors = binary(80);
        double[] across = new double[80];
        double[] up = new double[80];
        for (int j = 0; j < 80; j++) {
            across[j] = j % 3 == 0 ? -1 : 1;
            up[j] = j % 2 == 0 ? across[j] : -across[j];
        }
        Polynomial x = linear(0, factors, across);
        Polynomial y = linear(0, factors, up);
        expectEmpty(set(x, equal(x, 2), equal(y, 0)));
        for (int sum = -40; sum <= 40; sum += 2) {
            expectPoint(set(x, equal(x, sum + 6), equal(y, sum - 6)));
        }
        expectBounds(set(x, equal(y, 2), atMost(x, 9)), -78, 6, 1e-6);
    }

    /** With few small whole coefficients, equal columns are common, and all assignments can be listed. */
    @Test
    void agreesWithListingAllBinaryValues() {
        Random random = new Random(3);
        for (int round = 0; round < 200; round++) {
            List<Factor> factors = binary(10);
            Polynomial x =
                    linear(0, factors, random.ints(10, -1, 2).asDoubleStream().toArray());
            Polynomial y = linear(
                    0,
                    factors,
                    random.ints(10, -1, 2 + round % 3).asDoubleStream().toArray());
            int level = random.nextInt(9) - 4;
            Interval attained = Interval.EMPTY;
            for (int bits = 0; bits < 1024; bits++) {
                double[] values = new double[10];
                for (int j = 0; j < 10; j++) {
                    values[j] = 2 * (bits >> j & 1) - 1;
                }
                attained = y.valueAt(values) == level ? attained.hull(Interval.point(x.valueAt(values))) : attained;
            }
            if (attained.isEmpty()) {
                expectEmpty(set(x, equal(y, level)));
            } else {
                expectBounds(set(x, equal(y, level)), attained.lower(), attained.upper(), 1e-6);
            }
        }
    }

    @Test
    void boundsABallInManyDimensions() {
        List<Factor> factors = continuous(25);
        Polynomial sum = linear(0, factors, filled(25, 1));
        expectBounds(set(sum, atMost(squares(factors), 1)), -5, 5, 0.02);
        expectBounds(set(sum, equal(squares(factors), 1)), -5, 5, 0.02);
        expectEmpty(set(sum, atMost(squares(factors), 1), atLeast(sum, 5.05)));
    }

    @Test
    void boundsASumOfManyCurvesOneByOne() {
        Polynomial sum = Polynomial.ZERO;
        List<Constraint> circles = new ArrayList<>();
        for (int k = 0; k < 50; k++) {
            List<Factor> xy = continuous(2);
            sum = sum.plus(row(0, xy, term(1, 1, 1)));
            circles.add(equal(squares(xy), 1));
        }
        expectBounds(Hpz.of(new Part(List.of(sum), circles)), -25, 25, 0.1);
    }

    /** Arcs (3 k + x, x^2 + y / 4), of which binaries pick one; slack equalities hold the others' factors at 0. */
    @Test
    void searchesAWrittenOutUnion() {
        int count = 60;
        List<Factor> picks = binary(count);
        List<Constraint> rows = new ArrayList<>(List.of(equal(linear(0, picks, filled(count, 1)), 2 - count)));
        Polynomial across = Polynomial.ZERO;
        Polynomial up = Polynomial.ZERO;
        for (int k = 0; k < count; k++) {
            List<Factor> xy = continuous(2);
            across = across.plus(linear(1.5 * k, List.of(picks.get(k), xy.get(0)), 1.5 * k, 1));
            up = up.plus(row(0, xy, term(1, 2), term(0.25, 0, 1)));
            for (Factor factor : xy) {
                rows.add(equal(linear(0.5, List.of(factor, picks.get(k), Factor.continuous()), 1, -0.5, 1), 0));
                rows.add(equal(linear(-0.5, List.of(factor, picks.get(k), Factor.continuous()), 1, 0.5, 1), 0));
            }
        }
        expectBounds(Hpz.of(new Part(List.of(across), rows)), -1, 3 * count - 2, 1e-3);
        expectBounds(Hpz.of(new Part(List.of(up), rows)), -0.25, 1.25, 1e-3);
        rows.add(equal(across, 90.5));
        expectBounds(Hpz.of(new Part(List.of(up), rows)), 0, 0.5, 1e-3);
        rows.add(equal(up, 0.6));
        expectEmpty(Hpz.of(new Part(List.of(up), rows)));
    }

    @Test
    void solvesHundredsOfLinearFactorsAtTheRoot() {
        Random random = new Random(1);
        List<Factor> factors = continuous(600);
        List<Constraint> rows = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            rows.add(equal(linear(0, factors, random.doubles(600, -1, 1).toArray()), 1));
        }
        Hpz set = Hpz.of(new Part(List.of(linear(0, factors, filled(600, 1))), rows));
        var most = solver().bound(set, 0, true, 1e-6, Budget.nodes(1));
        assertEquals(most.bound(), most.witness().orElseThrow().point().get(0), 1e-6);
    }

    @Test
    void boundsHugePowersAndLongProducts() {
        List<Factor> x = continuous(1);
        // x^1000 - x^2000 is largest where x^1000 = 1/2.
        expectBounds(set(row(0, x, term(1, 1000), term(-1, 2000))), 0, 0.25, 1e-4);
        Polynomial product = row(0, continuous(24), filled(25, 1));
        expectBounds(set(product), -1, 1, 1e-3);
        expectPoint(set(product, equal(product, 0.9)));
    }

    @Test
    void oneNodeDecidesCutsThatAreNearlyLinear() {
        List<Factor> xy = continuous(2);
        Polynomial bent = row(0, xy, term(1, 1), term(1, 0, 1), term(0.1, 1, 1), term(0.1, 2));
        Polynomial other = row(0, xy, term(1, 1), term(0.9, 0, 1), term(0.1, 1, 1));
        assertInstanceOf(
                Emptiness.Empty.class,
                solver().check(set(bent, atMost(bent, 0.5), atLeast(other, 0.65)), Budget.nodes(1)));
        assertInstanceOf(
                Emptiness.NonEmpty.class,
                solver().check(set(bent, atMost(bent, 1.5), atLeast(other, 0.65)), Budget.nodes(1)));
    }

    @Test
    void projectionMovesAPointAShortWay() {
        List<Factor> xy = continuous(2);
        Part circle = new Part(List.of(linear(0, xy, 1, 0), linear(0, xy, 0, 1)), List.of(equal(squares(xy), 1)));
        Witness found = NewtonProjection.nearby(circle, Map.of(xy.get(0), 0.3, xy.get(1), -0.4))
                .orElseThrow();
        assertEquals(0.6, found.point().get(0), 1e-9);
        assertEquals(-0.8, found.point().get(1), 1e-9);
        Part none = new Part(circle.values(), List.of(equal(squares(xy), 1), atLeast(linear(0, xy, 1, 1), 1.5)));
        assertTrue(NewtonProjection.nearby(none, Map.of()).isEmpty());
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
