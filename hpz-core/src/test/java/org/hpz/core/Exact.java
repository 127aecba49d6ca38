package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/** Exact comparisons, and doubles of every awkward kind. Sums and products of doubles are exact as decimals. */
public final class Exact {
    private static final double[] EDGES = {
        0, 1, 2, 0.5, 0.1, 3, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, 0x1p53, 0x1p-960, 0x1p-537, 0x1p512
    };

    private Exact() {}

    public static BigDecimal of(double value) {
        return new BigDecimal(value);
    }

    /** Returns a finite double: an edge case or its neighbour, a whole number, or one of any size. */
    public static double awkward(Random random) {
        double edge = EDGES[random.nextInt(EDGES.length)];
        double size = switch (random.nextInt(6)) {
            case 0 -> edge;
            case 1 -> Math.nextDown(edge);
            case 2 -> random.nextInt(20);
            case 3 -> Math.scalb(random.nextDouble(), random.nextInt(-1074, 1024));
            default -> Math.scalb(random.nextDouble(), random.nextInt(-30, 30));
        };
        return random.nextBoolean() ? size : -size;
    }

    /** Returns doubles of the same kinds, which shrink towards small whole numbers. */
    public static Arbitrary<Double> awkward() {
        Arbitrary<Double> edges = Arbitraries.of(Arrays.stream(EDGES).boxed().toList());
        Arbitrary<Double> sizes = Arbitraries.oneOf(
                Arbitraries.integers().between(0, 20).map(Integer::doubleValue),
                edges,
                edges.map(Math::nextDown),
                scaled(-30, 30),
                scaled(-1074, 1023));
        return Combinators.combine(sizes, Arbitraries.of(1, -1)).as((size, sign) -> sign * size);
    }

    /** Returns fractions of up to 53 bits below 1, times a power of two. */
    public static Arbitrary<Double> scaled(int lowest, int highest) {
        return Combinators.combine(
                        Arbitraries.longs().between(0, (1L << 53) - 1).withDistribution(RandomDistribution.uniform()),
                        Arbitraries.integers().between(0, 52),
                        Arbitraries.integers().between(lowest, highest))
                .as((bits, dropped, exponent) -> Math.scalb((double) (bits >> dropped), exponent + dropped - 53));
    }

    public static boolean holds(Interval interval, BigDecimal value) {
        return !interval.isEmpty()
                && (Double.isInfinite(interval.lower()) || of(interval.lower()).compareTo(value) <= 0)
                && (Double.isInfinite(interval.upper()) || of(interval.upper()).compareTo(value) >= 0);
    }

    public static void assertHolds(Interval interval, BigDecimal value, Supplier<String> what) {
        assertTrue(holds(interval, value), () -> what.get() + " = " + value.doubleValue() + " is not in " + interval);
    }
}
