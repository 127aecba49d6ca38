package org.hpz.core.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.audit.Exclusion;
import org.hpz.core.internal.audit.PointSampler;
import org.hpz.core.internal.audit.Span;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionContext;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Reduction} must do. Extend it in a JUnit 5 test and implement {@link #reduction}.
 *
 * <p>It plants points in sets, many of them at corners, and fails where it can prove that the result of {@code reduce},
 * {@code merge} or {@code grid} misses one. So a failure is a real fault, down to one lost rounding error; a pass is
 * evidence, not proof.
 */
public abstract class ReductionContract {
    private static final int SETS = 40;
    private static final int POINTS = 4;
    private static final int[] MAX_TERMS = {1, 3, 6, 12, 1000};

    /** Merging and gridding ask many questions of a solver, so they get fewer sets. */
    private static final int UNIONS = 8;

    private static final int[] MAX_PARTS = {1, 2, 3};
    private static final int[] RESOLUTIONS = {1, 2, 5};

    /** The engines mostly ask for what can be said at once. */
    private static final int[] NODES = {1, 1, 20};

    /** A set with some of its points. */
    private record Planted(Hpz set, List<List<BigDecimal>> points) {}

    /** Returns the reduction under test. */
    protected abstract Reduction reduction();

    @Test
    public void keepsThePointsOfOnePart() {
        check(random -> plant(random, 1, 0, 1));
    }

    @Test
    public void keepsThePointsOfConstrainedSets() {
        check(random -> plant(random, 1, 1 + random.nextInt(3), 1));
    }

    @Test
    public void keepsThePointsOfUnions() {
        check(random -> plant(random, 2 + random.nextInt(4), random.nextInt(2), 1));
    }

    @Test
    public void keepsThePointsOfTinyAndHugeSets() {
        check(random -> plant(random, 1, random.nextInt(2), Math.pow(10, random.nextInt(41) - 20)));
    }

    @Test
    public void keepsASinglePoint() {
        check(random -> plant(random, 1, 0, 0));
    }

    @Test
    public void takesTheEmptySet() {
        assertEquals(3, reduction().reduce(Hpz.of(3, List.of()), 5).dimension());
    }

    @Test
    public void mergesAndKeepsThePoints() {
        checkUnions(this::merge, 1, random -> plant(random, 2 + random.nextInt(5), random.nextInt(3), 1));
    }

    @Test
    public void gridsAndKeepsThePoints() {
        checkUnions(this::grid, 1, random -> plant(random, 1 + random.nextInt(4), random.nextInt(3), 1));
    }

    @Test
    public void mergesAndGridsTinyAndHugeSets() {
        for (double radius : new double[] {0, 1e-300, 1e-12, 1e12, 1e140, 1e300}) {
            checkUnions(this::merge, 4, random -> plant(random, 4, random.nextInt(2), radius));
            checkUnions(this::grid, 4, random -> plant(random, 2, random.nextInt(2), radius));
        }
    }

    @Test
    public void mergesAndGridsUnboundedSets() {
        checkUnions(this::merge, 2, random -> unbounded(plant(random, 4, random.nextInt(2), 1), random));
        checkUnions(this::grid, 2, random -> unbounded(plant(random, 2, random.nextInt(2), 1), random));
    }

    @Test
    public void mergesAndGridsTheEmptySet() {
        ReductionContext context = context(Budget.nodes(1));
        assertEquals(3, reduction().merge(Hpz.empty(3), 1, context).dimension());
        assertEquals(3, reduction().grid(Hpz.empty(3), 2, context).dimension());
    }

    @Test
    public void keepsThePointsWhereverTheBudgetExpires() {
        Random random = new Random(2);
        for (int looks = 0; looks < 1000; looks = 2 * looks + 1) {
            Planted planted = plant(random, 4, 1, 1);
            expectKept(planted, reduction().merge(planted.set(), 2, context(expiringAfter(looks))), "merged");
            expectKept(planted, reduction().grid(planted.set(), 2, context(expiringAfter(looks))), "on a grid");
        }
    }

    @Test
    public void servesManyThreadsAtOnce() {
        Reduction reduction = reduction();
        List<Hpz> sets = IntStream.range(0, 5 * SETS)
                .mapToObj(seed -> plant(new Random(seed), 2, 0, 1).set())
                .toList();
        Function<Hpz, List<Interval>> ranges = set -> ranges(reduction.reduce(set, 6));
        assertEquals(
                sets.stream().map(ranges).toList(),
                sets.parallelStream().map(ranges).toList());
    }

    private void check(Function<Random, Planted> sets) {
        Reduction reduction = reduction();
        Random random = new Random(1);
        for (int i = 0; i < SETS; i++) {
            Planted planted = sets.apply(random);
            int maxTerms = MAX_TERMS[i % MAX_TERMS.length];
            Hpz reduced = reduction.reduce(planted.set(), maxTerms);
            expectKept(planted, reduced, "reduced to " + maxTerms + " terms");
            assertTrue(ranges(reduced).stream().allMatch(Interval::isBounded), "a bounded set became unbounded");
        }
    }

    /** Tries one of so many shares of the unions. */
    private static void checkUnions(ObjIntConsumer<Planted> check, int shares, Function<Random, Planted> sets) {
        Random random = new Random(1);
        for (int i = 0; i < UNIONS / shares; i++) {
            check.accept(sets.apply(random), random.nextInt(MAX_PARTS.length * NODES.length));
        }
    }

    private void merge(Planted planted, int setting) {
        int maxParts = MAX_PARTS[setting % MAX_PARTS.length];
        Budget budget = Budget.nodes(NODES[setting / MAX_PARTS.length]);
        Hpz merged = reduction().merge(planted.set(), maxParts, context(budget));
        expectKept(planted, merged, "merged into " + maxParts + " parts");
        assertTrue(merged.parts().size() <= maxParts, () -> merged.parts().size() + " parts, not " + maxParts);
    }

    private void grid(Planted planted, int setting) {
        int resolution = RESOLUTIONS[setting % RESOLUTIONS.length];
        Budget budget = Budget.nodes(NODES[setting / RESOLUTIONS.length]);
        expectKept(planted, reduction().grid(planted.set(), resolution, context(budget)), "on a grid of " + resolution);
    }

    private static ReductionContext context(Budget budget) {
        return ReductionContext.of(new BranchAndBound(), budget);
    }

    private static Budget expiringAfter(int looks) {
        AtomicInteger asked = new AtomicInteger();
        return Budget.nodes(1).cancelledWhen(() -> asked.incrementAndGet() > looks);
    }

    private static void expectKept(Planted planted, Hpz result, String how) {
        assertEquals(planted.set().dimension(), result.dimension(), "the dimension");
        for (List<BigDecimal> point : planted.points()) {
            assertFalse(
                    Exclusion.misses(result, Span.ofPoint(point)), () -> how + ", the set misses its point " + point);
        }
    }

    /** Adds a part whose first coordinate has no upper bound, or none at all. */
    private static Planted unbounded(Planted planted, Random random) {
        List<Polynomial> values = new ArrayList<>(planted.set().parts().get(0).values());
        values.set(0, Polynomial.constant(random.nextBoolean() ? Interval.ENTIRE : Interval.NON_NEGATIVE));
        List<List<BigDecimal>> points = new ArrayList<>(planted.points());
        for (int i = 0; i < POINTS; i++) {
            points.add(RandomRows.point(random, values, PointSampler.factors(values, random)));
        }
        return new Planted(planted.set().union(Hpz.of(new Part(values, List.of()))), points);
    }

    private static List<Interval> ranges(Hpz set) {
        return set.parts().stream()
                .flatMap(part -> part.values().stream())
                .map(Polynomial::range)
                .toList();
    }

    private static Planted plant(Random random, int partCount, int constraintCount, double radius) {
        int dimension = 1 + random.nextInt(3);
        List<Part> parts = new ArrayList<>();
        List<List<BigDecimal>> points = new ArrayList<>();
        while (parts.size() < partCount) {
            Basis basis = RandomRows.basis(random, random.nextInt(15));
            List<Polynomial> values = new ArrayList<>();
            while (values.size() < dimension) {
                values.add(RandomRows.row(random, basis, 2 * random.nextGaussian(), radius));
            }
            Map<Factor, Double> factors = PointSampler.factors(values, random);
            points.add(RandomRows.point(random, values, factors));
            List<Constraint> constraints = new ArrayList<>();
            while (constraints.size() < constraintCount) {
                constraints.add(RandomRows.touching(random, basis, factors));
            }
            for (int i = 1; i < POINTS && constraints.isEmpty(); i++) {
                points.add(RandomRows.point(random, values, PointSampler.factors(values, random)));
            }
            parts.add(new Part(values, constraints));
        }
        return new Planted(Hpz.of(dimension, parts), points);
    }
}
