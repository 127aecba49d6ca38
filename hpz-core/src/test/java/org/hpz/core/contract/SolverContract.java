package org.hpz.core.contract;

import static org.hpz.core.contract.SolverSets.atLeast;
import static org.hpz.core.contract.SolverSets.atMost;
import static org.hpz.core.contract.SolverSets.binary;
import static org.hpz.core.contract.SolverSets.continuous;
import static org.hpz.core.contract.SolverSets.equal;
import static org.hpz.core.contract.SolverSets.linear;
import static org.hpz.core.contract.SolverSets.planted;
import static org.hpz.core.contract.SolverSets.row;
import static org.hpz.core.contract.SolverSets.set;
import static org.hpz.core.contract.SolverSets.squares;
import static org.hpz.core.contract.SolverSets.term;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.contract.SolverSets.Planted;
import org.hpz.core.internal.audit.ExactRows;
import org.hpz.core.internal.audit.PartPoint;
import org.hpz.core.internal.audit.PointSampler;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Extremum;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.SupportBound;
import org.hpz.core.spi.Witness;
import org.junit.jupiter.api.Test;

/**
 * What every {@link EmptinessSolver} must do. Extend it in a JUnit 5 test and implement {@link #solver}.
 *
 * <p>The true answer for each set is known by construction, and witnesses are checked in exact arithmetic. So a failure
 * is a real fault; a pass is evidence, not proof.
 */
public abstract class SolverContract {
    private static final Budget AMPLE = Budget.nodes(20_000);
    private static final double NO_GOAL = Double.NEGATIVE_INFINITY;
    private static final double ANY = Double.POSITIVE_INFINITY;

    /** Returns a new solver, which the test closes. */
    protected abstract EmptinessSolver solver();

    /** Returns whether the solver must decide these sets. If not, it may say unknown, but still nothing wrong. */
    protected boolean decides() {
        return true;
    }

    /** Returns how many sets of each random family to try. */
    protected int rounds() {
        return 20;
    }

    @Test
    public void findsPlantedPointsOfLinearSets() {
        plant(1, 30, 0, 10, 1, 0);
    }

    @Test
    public void findsPlantedPointsAmongBinaryFactors() {
        plant(2, 6, 8, 4, 1, 0);
    }

    @Test
    public void findsPlantedPointsOfPolynomialSets() {
        plant(3, 3, 2, 2, 3, 0);
    }

    @Test
    public void findsPlantedPointsUnderBadScaling() {
        plant(4, 12, 2, 5, 1, 8);
        plant(5, 3, 1, 2, 3, 8);
    }

    @Test
    public void findsTangentPoints() {
        List<Factor> xy = continuous(2);
        Polynomial x = linear(0, xy, 1, 0);
        // The circle of radius 5/8 touches 3 x + 4 y = 25/8 at (3/8, 1/2).
        Hpz touching = set(x, equal(squares(xy), 25.0 / 64), atLeast(linear(0, xy, 3, 4), 25.0 / 8));
        expectPoint(touching);
        expectBounds(touching, 0.375, 0.375, 1e-4);
        Hpz doubleRoot = set(x, atMost(row(0.0625, xy, term(1, 2), term(-0.5, 1)), 0));
        expectPoint(doubleRoot);
        expectBounds(doubleRoot, 0.25, 0.25, 1e-4);
    }

    @Test
    public void findsASinglePointAtACorner() {
        List<Factor> xyz = continuous(3);
        Polynomial sum = row(0, xyz, term(1, 1), term(2, 0, 1), term(0.5, 0, 0, 3));
        expectPoint(set(linear(5, xyz, 1, 1, 1), equal(sum, -3.5)));
        expectBounds(set(linear(5, xyz, 1, 1, 1), equal(sum, -3.5)), 2, 2, 1e-6);
    }

    @Test
    public void triesTheProofBeforeItSettlesForANearMiss() {
        List<Factor> xy = continuous(2);
        Polynomial x = linear(0, xy, 1, 0);
        for (double gap : new double[] {1e-2, 1e-7, 4e-12}) {
            expectEmpty(set(x, equal(squares(xy), 25.0 / 64), atLeast(linear(0, xy, 3, 4), 25.0 / 8 + gap)));
            expectEmpty(set(
                    x,
                    atLeast(linear(0, xy, 2, -1), 0),
                    atLeast(linear(0, xy, -1, 2), 0),
                    atMost(linear(0, xy, 1, 1), -gap),
                    atLeast(linear(0, xy, 1, 1), -1)));
        }
    }

    @Test
    public void doesNotRoundAnAlmostBinaryValue() {
        List<Factor> factors = List.of(Factor.continuous(), Factor.binary());
        Polynomial x = linear(0, factors, 1, 0x1p40);
        expectEmpty(set(x, new Constraint(x, Interval.of(0x1p40 - 6, 0x1p40 - 2))));
        expectPoint(set(x, new Constraint(x, Interval.of(0x1p40 - 6, 0x1p40 - 1))));
    }

    @Test
    public void worksAtAnyScale() {
        List<Factor> xy = continuous(2);
        for (double scale : new double[] {0x1p-200, 0x1p-40, 0x1p200}) {
            Polynomial x = linear(0, xy, scale, scale);
            Constraint circle = equal(row(0, xy, term(scale, 2), term(scale, 0, 2)), scale / 2);
            expectBounds(set(x, circle), -scale, scale, 1e-3 * scale);
            expectEmpty(set(x, circle, atLeast(x, 1.01 * scale)));
        }
    }

    @Test
    public void allowsForErrorRadiiAndKeepsToRanges() {
        Basis basis = Basis.linear(continuous(1));
        Polynomial exact = Polynomial.of(basis, new double[] {0, 1}, 0);
        Polynomial fuzzy = Polynomial.of(basis, new double[] {0, 1}, 0.25);
        Polynomial clipped = fuzzy.within(Interval.of(0.5, 1.125));
        expectPoint(set(exact, atLeast(fuzzy, 1.125)));
        expectEmpty(set(exact, atLeast(fuzzy, 0.5), atMost(exact, 0.125)));
        expectEmpty(set(exact, atLeast(clipped, 1.2)));
        expectEmpty(set(clipped, atMost(exact, 0.125)));
        expectBounds(set(fuzzy, atMost(exact, 0.5)), -1.25, 0.75, 1e-3);
        expectBounds(set(clipped), 0.5, 1.125, 1e-3);
        expectPoint(set(exact, equal(Polynomial.constant(Interval.ENTIRE), 7)));
    }

    @Test
    public void handlesUnionsAndSetsWithoutFactors() {
        Polynomial two = Polynomial.constant(Interval.point(2));
        List<Factor> x = continuous(1);
        Part none = new Part(List.of(two), List.of(equal(two, 3)));
        Part arc = new Part(List.of(row(0, x, term(1, 4), term(-1, 2))), List.of());
        expectEmpty(Hpz.of(1, List.of()));
        expectEmpty(Hpz.of(1, List.of(none, none)));
        expectPoint(set(two, equal(two, 2)));
        expectPoint(Hpz.of(1, List.of(none, arc)));
        expectBounds(Hpz.of(1, List.of(none, arc, new Part(List.of(two), List.of()))), -0.25, 2, 1e-4);
    }

    @Test
    public void multipliesBinaryFactors() {
        List<Factor> factors = List.of(Factor.continuous(), Factor.binary(), Factor.binary());
        Polynomial square = row(10, factors, term(1, 2), term(6, 1, 1), term(2, 1), term(6, 0, 3), term(1, 0, 2, 2));
        // This is (1 + x + 3 b)^2 + 1.
        expectBounds(set(square), 2, 26, 1e-3);
        expectEmpty(set(square, equal(row(0, factors, term(1, 0, 1, 1)), 0.5)));
    }

    @Test
    public void aSpentBudgetIsNeverEmptyAndItsBoundsHold() {
        AtomicInteger asked = new AtomicInteger();
        List<Budget> budgets = List.of(
                Budget.nodes(0),
                Budget.nodes(1),
                Budget.nodes(3),
                Budget.time(Duration.ZERO),
                AMPLE.cancelledWhen(() -> true),
                AMPLE.cancelledWhen(() -> asked.incrementAndGet() > 2));
        Random random = new Random(6);
        try (EmptinessSolver solver = solver()) {
            for (Budget budget : budgets) {
                Planted planted = planted(random, 4, 6, 5, 3, 0);
                assertFalse(solver.check(planted.set(), budget) instanceof Emptiness.Empty);
                asked.set(0);
                checkBoundsHold(solver, planted, budget);
            }
        }
    }

    /** Five random equations in sixty binary factors: no solver ends this search before it is told to. */
    @Test
    public void stopsAHopelessSearchWhenItsBudgetEnds() {
        Random random = new Random(7);
        List<Factor> factors = binary(60);
        List<Constraint> rows = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            rows.add(new Constraint(linear(0, factors, random.doubles(60).toArray()), Interval.of(0, 1e-9)));
        }
        Hpz set = Hpz.of(new Part(List.of(Polynomial.ZERO), rows));
        AtomicInteger asked = new AtomicInteger();
        try (EmptinessSolver solver = solver()) {
            assertInstanceOf(Emptiness.Unknown.class, solver.check(set, Budget.nodes(10)));
            assertInstanceOf(Emptiness.Unknown.class, solver.check(set, Budget.time(Duration.ofMillis(100))));
            Budget cancelled = Budget.nodes(Long.MAX_VALUE).cancelledWhen(() -> asked.incrementAndGet() > 8);
            assertInstanceOf(Emptiness.Unknown.class, solver.check(set, cancelled));
        }
    }

    @Test
    public void preparedPartsKeepPlantedPoints() {
        Random random = new Random(8);
        try (EmptinessSolver solver = solver()) {
            for (int round = 0; round < rounds(); round++) {
                checkPrepared(solver, planted(random, 4, round % 3, 3, 1 + round % 2, round % 4), random);
            }
        }
    }

    /** The engines' own leaves have all rows on one complete basis, which a solver may treat in a way of its own. */
    @Test
    public void preparedTaylorModelsKeepPlantedPoints() {
        Random random = new Random(9);
        try (EmptinessSolver solver = solver()) {
            for (int round = 0; round < rounds(); round++) {
                Basis basis = Basis.complete(continuous(2), 1 + round % 3).withGenerators(continuous(round % 4));
                Polynomial value = RandomRows.row(random, basis, random.nextGaussian(), 1);
                Map<Factor, Double> factors = PointSampler.factors(List.of(value), random);
                List<Constraint> constraints = new ArrayList<>();
                while (constraints.size() < round % 5) {
                    constraints.add(RandomRows.touching(random, basis, factors));
                }
                checkPrepared(solver, new Planted(Hpz.of(new Part(List.of(value), constraints)), factors), random);
            }
        }
    }

    @Test
    public void preparedPartsReachTheirGoalsAndTolerances() {
        Basis basis = Basis.complete(continuous(2), 1);
        Polynomial sum = Polynomial.of(basis, new double[] {0, 1, 1}, 0);
        Polynomial slanted = Polynomial.of(basis, new double[] {0, 2, 1}, 0);
        // Under x + y <= 1/2, the maximum of 2 x + y is 3/2. A further factor adds 1/4.
        Part part = new Part(List.of(slanted), List.of(new Constraint(sum, Interval.of(-1.5, 0.5))));
        Polynomial further = Polynomial.of(basis.withGenerators(continuous(1)), new double[] {0, 2, 1, 0.25}, 0);
        try (EmptinessSolver solver = solver()) {
            PreparedPart prepared = solver.prepare(part);
            for (Budget budget : List.of(AMPLE, Budget.nodes(1), AMPLE)) {
                boolean tight = decides() && budget.maxNodes() > 1;
                expectMaximum(prepared.maximize(slanted, NO_GOAL, 1e-3, budget), 1.5, tight ? 1.502 : ANY);
                expectMaximum(prepared.maximize(further, NO_GOAL, 1e-3, budget), 1.75, tight ? 1.752 : ANY);
                expectMaximum(prepared.maximize(slanted, 1.6, 0, budget), 1.5, tight ? 1.6 : ANY);
                expectMaximum(prepared.maximize(slanted, 1.4, ANY, budget), 1.5, ANY);
            }
            SupportBound best = prepared.maximize(slanted, NO_GOAL, 1e-3, Budget.nodes(1));
            lagrangianBound(part, slanted, best)
                    .ifPresent(bound -> assertTrue(
                            bound.compareTo(BigDecimal.valueOf(3)) <= 0,
                            () -> "the multipliers give the bound " + bound + ", which is worse than none"));
        }
    }

    @Test
    public void preparedPartsAreShownToBeEmpty() {
        Basis basis = Basis.complete(continuous(2), 1);
        Polynomial sum = Polynomial.of(basis, new double[] {0, 1, 1}, 0);
        Polynomial difference = Polynomial.of(basis, new double[] {0, 1, -1}, 0);
        Hpz set = set(sum, atLeast(sum, 1.25), atLeast(difference, 1.25));
        try (EmptinessSolver solver = solver()) {
            PreparedPart prepared = solver.prepare(set.parts().get(0));
            assertFalse(prepared.check(Budget.nodes(1)) instanceof Emptiness.NonEmpty);
            Emptiness answer = prepared.check(AMPLE);
            assertTrue(
                    answer instanceof Emptiness.Empty || (!decides() && answer instanceof Emptiness.Unknown),
                    answer::toString);
        }
    }

    /** Asks one prepared part many questions, so that what it keeps from one is put to the test by the next. */
    private static void checkPrepared(EmptinessSolver solver, Planted planted, Random random) {
        Part part = planted.set().parts().get(0);
        Polynomial value = part.values().get(0);
        Factor extra = Factor.continuous();
        Map<Factor, Double> factors = new HashMap<>(planted.factors());
        factors.put(extra, 1.0);
        List<Polynomial> rows = List.of(
                value, value.negate(), RandomRows.row(random, value.basis().withGenerators(List.of(extra)), 0, 1));
        PreparedPart prepared = solver.prepare(part);
        for (Budget budget : List.of(Budget.nodes(1), Budget.nodes(20), Budget.time(Duration.ZERO))) {
            Emptiness answer = prepared.check(budget);
            assertFalse(answer instanceof Emptiness.Empty, "a part with a point is called empty");
            if (answer instanceof Emptiness.NonEmpty found) {
                checkWitness(planted.set(), found.witness(), found.rigor() == Emptiness.Rigor.PROVED ? 0 : 1e-9);
            }
            for (Polynomial row : rows) {
                BigDecimal reached = PartPoint.at(new Part(List.of(row), part.constraints()), factors, i -> true)
                        .orElseThrow()
                        .coordinates()
                        .get(0);
                double least = Interval.enclosing(reached).upper();
                // A goal below the maximum cannot be met, and must not be claimed.
                double goal = random.nextBoolean() ? NO_GOAL : least - 1e-3 * row.spread();
                SupportBound found = prepared.maximize(row, goal, random.nextBoolean() ? ANY : 1e-3, budget);
                expectMaximum(found, least, ANY);
                checkMultipliers(part, found.multipliers());
            }
        }
    }

    private static void expectMaximum(SupportBound found, double least, double most) {
        assertTrue(found.bound() >= least, () -> found.bound() + " is below the point at " + least);
        assertTrue(found.bound() <= most, () -> found.bound() + " is not as tight as " + most);
    }

    /** By weak duality these conditions are all that it takes for multipliers to yield a valid, finite bound. */
    private static void checkMultipliers(Part part, double[] multipliers) {
        assertTrue(
                multipliers.length == 0
                        || multipliers.length == part.constraints().size(),
                "there must be one multiplier for each constraint, or none");
        for (int i = 0; i < multipliers.length; i++) {
            double y = multipliers[i];
            Interval bounds = part.constraints().get(i).bounds();
            assertTrue(
                    Double.isFinite(y) && (y == 0 || Double.isFinite(y > 0 ? bounds.upper() : bounds.lower())),
                    () -> "the multiplier " + y + " yields no bound from a constraint within " + bounds);
        }
    }

    /** Returns the exact bound that an answer's multipliers yield, for linear rows without errors on one basis. */
    private static Optional<BigDecimal> lagrangianBound(Part part, Polynomial row, SupportBound found) {
        double[] multipliers = found.multipliers();
        checkMultipliers(part, multipliers);
        if (multipliers.length == 0) {
            return Optional.empty();
        }
        BigDecimal bound = BigDecimal.ZERO;
        for (int term = 0; term < row.basis().size(); term++) {
            BigDecimal coefficient = new BigDecimal(row.coefficient(term));
            for (int i = 0; i < multipliers.length; i++) {
                Constraint constraint = part.constraints().get(i);
                double limit = multipliers[i] > 0
                        ? constraint.bounds().upper()
                        : constraint.bounds().lower();
                BigDecimal excess = new BigDecimal(constraint.row().coefficient(term))
                        .subtract(new BigDecimal(term == 0 ? limit : 0));
                coefficient = coefficient.subtract(excess.multiply(new BigDecimal(multipliers[i])));
            }
            bound = bound.add(term == 0 ? coefficient : coefficient.abs());
        }
        return Optional.of(bound);
    }

    private void plant(int seed, int continuous, int binary, int rows, int degree, int decades) {
        Random random = new Random(seed);
        try (EmptinessSolver solver = solver()) {
            for (int round = 0; round < rounds(); round++) {
                Planted planted = planted(random, continuous, binary, rows, degree, decades);
                expectPoint(solver, planted.set());
                checkBoundsHold(solver, planted, Budget.nodes(50));
            }
        }
    }

    private static void checkBoundsHold(EmptinessSolver solver, Planted planted, Budget budget) {
        Interval value = Interval.enclosing(planted.value());
        Extremum least = solver.bound(planted.set(), 0, false, 1e-3, budget);
        Extremum most = solver.bound(planted.set(), 0, true, 1e-3, budget);
        assertTrue(least.bound() <= value.lower(), () -> least.bound() + " is above the point at " + value);
        assertTrue(most.bound() >= value.upper(), () -> most.bound() + " is below the point at " + value);
        least.witness().ifPresent(witness -> checkWitness(planted.set(), witness, 1e-9));
        most.witness().ifPresent(witness -> checkWitness(planted.set(), witness, 1e-9));
    }

    /** Checks that the solver finds a point of a set that has one. */
    protected final void expectPoint(Hpz set) {
        try (EmptinessSolver solver = solver()) {
            expectPoint(solver, set);
        }
    }

    private void expectPoint(EmptinessSolver solver, Hpz set) {
        Emptiness answer = solver.check(set, AMPLE);
        if (decides() || !(answer instanceof Emptiness.Unknown)) {
            Emptiness.NonEmpty found = assertInstanceOf(Emptiness.NonEmpty.class, answer, answer::toString);
            checkWitness(set, found.witness(), found.rigor() == Emptiness.Rigor.PROVED ? 0 : 1e-9);
        }
    }

    /** Checks that the solver calls an empty set empty. One that need not decide may also give a near miss. */
    protected final void expectEmpty(Hpz set) {
        try (EmptinessSolver solver = solver()) {
            Emptiness answer = solver.check(set, AMPLE);
            if (decides()) {
                assertInstanceOf(Emptiness.Empty.class, answer, answer::toString);
            } else if (answer instanceof Emptiness.NonEmpty found) {
                checkWitness(set, found.witness(), found.rigor() == Emptiness.Rigor.PROVED ? 0 : 1e-9);
            }
        }
    }

    /** Checks that the bounds of coordinate 0 hold the true ones, and are within twice the tolerance of them. */
    protected final void expectBounds(Hpz set, double lower, double upper, double tolerance) {
        try (EmptinessSolver solver = solver()) {
            for (int sign : new int[] {-1, 1}) {
                Extremum found = solver.bound(set, 0, sign > 0, tolerance, AMPLE);
                double truth = sign > 0 ? upper : lower;
                assertTrue(sign * found.bound() >= sign * truth, () -> found.bound() + " cuts off " + truth);
                found.witness().ifPresent(witness -> checkWitness(set, witness, 1e-9));
                if (decides()) {
                    assertEquals(truth, found.bound(), 2 * tolerance);
                    assertTrue(found.witness().isPresent(), "no witness");
                }
            }
        }
    }

    private static void checkWitness(Hpz set, Witness witness, double tolerance) {
        Part part = set.parts().get(witness.part());
        Map<Factor, Double> factors = new HashMap<>();
        for (Polynomial row : part.rows()) {
            double[] values = witness.valuesOn(row.basis());
            for (int place = 0; place < values.length; place++) {
                Factor factor = row.basis().factor(place);
                assertTrue(factor.isBinary() ? Math.abs(values[place]) == 1 : Math.abs(values[place]) <= 1);
                factors.put(factor, values[place]);
            }
        }
        for (Constraint constraint : part.constraints()) {
            checkRow(constraint.row(), constraint.bounds(), factors, tolerance);
        }
        for (int i = 0; i < set.dimension(); i++) {
            checkRow(part.values().get(i), Interval.point(witness.point().get(i)), factors, 1e-9);
        }
    }

    private static void checkRow(Polynomial row, Interval bounds, Map<Factor, Double> factors, double tolerance) {
        BigDecimal exact = ExactRows.valueAt(row, factors);
        double allowed = row.error() + tolerance * (row.spread() + Math.abs(row.coefficient(0)));
        Interval reach = Interval.enclosing(exact).plus(Interval.around(0, allowed));
        assertFalse(
                reach.intersect(bounds.intersect(row.range())).isEmpty(),
                () -> "the witness gives " + exact.doubleValue() + ", which is not in " + bounds);
    }
}
