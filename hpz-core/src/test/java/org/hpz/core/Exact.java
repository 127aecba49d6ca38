package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import java.util.function.Supplier;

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

    public static boolean holds(Interval interval, BigDecimal value) {
        return !interval.isEmpty()
                && (Double.isInfinite(interval.lower()) || of(interval.lower()).compareTo(value) <= 0)
                && (Double.isInfinite(interval.upper()) || of(interval.upper()).compareTo(value) >= 0);
    }

    public static void assertHolds(Interval interval, BigDecimal value, Supplier<String> what) {
        assertTrue(holds(interval, value), () -> what.get() + " = " + value.doubleValue() + " is not in " + interval);
    }
}
