package org.hpz.core;

import static org.hpz.core.Exact.assertHolds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.hpz.core.internal.number.Rounding;
import org.junit.jupiter.api.Test;

class IntervalTest {
    private final Random random = new Random(1);

    private Interval around(double inside) {
        double other = Exact.awkward(random);
        return switch (random.nextInt(8)) {
            case 0 -> Interval.of(inside, Double.POSITIVE_INFINITY);
            case 1 -> Interval.of(Double.NEGATIVE_INFINITY, inside);
            case 2, 3 -> Interval.point(inside);
            case 4 -> Interval.point(inside).hull(Interval.point(other)).hull(Interval.point(-other));
            default -> Interval.point(inside).hull(Interval.point(other));
        };
    }

    @Test
    void everyOperationHoldsTheExactResult() {
        for (int trial = 0; trial < 4000; trial++) {
            double x = Exact.awkward(random);
            double y = Exact.awkward(random);
            Interval a = around(x);
            Interval b = around(y);
            BigDecimal p = Exact.of(x);
            BigDecimal q = Exact.of(y);
            int exponent = random.nextInt(5);
            assertHolds(a.plus(b), p.add(q), () -> a + " + " + b);
            assertHolds(a.minus(b), p.subtract(q), () -> a + " - " + b);
            assertHolds(a.times(b), p.multiply(q), () -> a + " * " + b);
            assertHolds(a.power(exponent), p.pow(exponent), () -> a + " ^ " + exponent);
            assertHolds(a.abs(), p.abs(), () -> "abs " + a);
            assertHolds(a.min(b), p.min(q), () -> "min " + a + b);
            assertHolds(a.max(b), p.max(q), () -> "max " + a + b);
            assertHolds(Interval.around(a.midpoint(), a.radius()), p, () -> "middle and radius of " + a);
            if (y != 0) {
                assertHoldsQuotient(a.dividedBy(b), p, q);
                assertHoldsQuotient(b.power(-exponent), BigDecimal.ONE, q.pow(exponent));
            }
        }
    }

    private static void assertHoldsQuotient(Interval quotient, BigDecimal above, BigDecimal below) {
        BigDecimal signed = below.signum() < 0 ? above.negate() : above;
        assertTrue(
                !quotient.isEmpty()
                        && (Double.isInfinite(quotient.lower())
                                || Exact.of(quotient.lower())
                                                .multiply(below.abs())
                                                .compareTo(signed)
                                        <= 0)
                        && (Double.isInfinite(quotient.upper())
                                || Exact.of(quotient.upper())
                                                .multiply(below.abs())
                                                .compareTo(signed)
                                        >= 0),
                () -> above.doubleValue() + " / " + below.doubleValue() + " is not in " + quotient);
    }

    @Test
    void sumsAndProductsRoundToTheNearestDoublesAndOnlyWhenInexact() {
        for (int trial = 0; trial < 4000; trial++) {
            double x = Math.scalb((double) random.nextLong(1L << random.nextInt(1, 53)), random.nextInt(-60, 60));
            double y = Math.scalb((double) random.nextLong(1L << random.nextInt(1, 53)), random.nextInt(-60, 60));
            double signed = random.nextBoolean() ? y : -y;
            assertEquals(
                    Interval.enclosing(Exact.of(x).add(Exact.of(signed))),
                    Interval.point(x).plus(Interval.point(signed)));
            assertEquals(
                    Interval.enclosing(Exact.of(x).multiply(Exact.of(signed))),
                    Interval.point(x).times(signed));
        }
    }

    @Test
    void rootsAreBracketed() {
        for (int trial = 0; trial < 3000; trial++) {
            double x = Math.abs(Exact.awkward(random));
            assertTrue(Exact.of(Rounding.sqrtDown(x)).pow(2).compareTo(Exact.of(x)) <= 0, () -> "root of " + x);
            assertTrue(Exact.of(Rounding.sqrtUp(x)).pow(2).compareTo(Exact.of(x)) >= 0, () -> "root of " + x);
        }
        assertEquals(1.5, Rounding.sqrtDown(2.25));
        assertEquals(1.5, Rounding.sqrtUp(2.25));
    }

    @Test
    void theErrorOfAWholeSumIsBounded() {
        for (int trial = 0; trial < 300; trial++) {
            int count = random.nextInt(1, 60);
            int scale = random.nextInt(-540, 100);
            double sum = 0;
            double magnitude = 0;
            BigDecimal exact = BigDecimal.ZERO;
            for (int i = 0; i < count; i++) {
                double x = Math.scalb(random.nextDouble(), scale);
                double y = Math.scalb(random.nextGaussian() + 1, scale);
                sum += x * y;
                magnitude += Math.abs(x * y);
                exact = exact.add(Exact.of(x).multiply(Exact.of(y)));
            }
            assertHolds(Interval.around(sum, Rounding.sumError(magnitude, count)), exact, () -> count + " products");
        }
    }

    @Test
    void aDecimalIsEnclosedByNeighbouringDoubles() {
        for (int trial = 0; trial < 1000; trial++) {
            BigDecimal decimal = BigDecimal.valueOf(random.nextLong() >> random.nextInt(60), random.nextInt(-330, 360));
            Interval enclosure = Interval.enclosing(decimal);
            assertHolds(enclosure, decimal, decimal::toString);
            assertTrue(enclosure.upper() <= Math.nextUp(enclosure.lower()), decimal::toString);
        }
    }

    @Test
    void theEmptyIntervalStaysEmptyAndReversedBoundsAreRefused() {
        assertTrue(Interval.EMPTY.plus(Interval.ENTIRE).isEmpty());
        assertTrue(Interval.ZERO.times(Interval.EMPTY).isEmpty());
        assertTrue(Interval.ONE.dividedBy(Interval.ZERO).isEmpty());
        assertEquals(Interval.UNIT, Interval.EMPTY.hull(Interval.UNIT));
        assertThrows(IllegalArgumentException.class, () -> Interval.of(1, 0));
    }
}
