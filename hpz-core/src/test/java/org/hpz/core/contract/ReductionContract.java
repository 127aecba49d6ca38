package org.hpz.core.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.contract.Exclusion.Span;
import org.hpz.core.spi.Reduction;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Reduction} must do. Extend it in a JUnit 5 test and implement {@link #reduction}.
 *
 * <p>It plants points in sets, many of them at corners, and fails where it can prove in exact arithmetic that the
 * reduced set misses one. So a failure is a real fault, down to one lost rounding error; a pass is evidence, not proof.
 */
public abstract class ReductionContract {
    private static final int SETS = 40;
    private static final int POINTS = 4;
    private static final int[] MAX_TERMS = {1, 3, 6, 12, 1000};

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
            assertEquals(planted.set().dimension(), reduced.dimension(), "the dimension");
            for (List<BigDecimal> point : planted.points()) {
                List<Span> spans = point.stream().map(Span::of).toList();
                assertFalse(
                        reduced.parts().stream().allMatch(part -> Exclusion.misses(part, spans, Map.of())),
                        () -> "reduced to " + maxTerms + " terms, the set misses its point " + point);
            }
            assertTrue(ranges(reduced).stream().allMatch(Interval::isBounded), "a bounded set became unbounded");
        }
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
            Map<Factor, Double> factors = RandomRows.factorValues(random, values);
            points.add(RandomRows.point(random, values, factors));
            List<Constraint> constraints = new ArrayList<>();
            while (constraints.size() < constraintCount) {
                constraints.add(touching(random, basis, factors));
            }
            for (int i = 1; i < POINTS && constraints.isEmpty(); i++) {
                points.add(RandomRows.point(random, values, RandomRows.factorValues(random, values)));
            }
            parts.add(new Part(values, constraints));
        }
        return new Planted(Hpz.of(dimension, parts), points);
    }

    /** Returns an equality or an inequality that these factors only just meet. */
    private static Constraint touching(Random random, Basis basis, Map<Factor, Double> factors) {
        Polynomial row = RandomRows.row(random, basis, random.nextGaussian(), 1);
        Interval value = Interval.enclosing(
                RandomRows.point(random, List.of(row), factors).get(0));
        Interval slack = List.of(Interval.ZERO, Interval.NON_POSITIVE, Interval.NON_NEGATIVE)
                .get(random.nextInt(3));
        return new Constraint(row, value.plus(slack));
    }
}
