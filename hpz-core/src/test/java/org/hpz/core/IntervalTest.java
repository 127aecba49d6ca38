package org.hpz.core;

import static org.hpz.core.Exact.assertHolds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hpz.core.internal.number.Rounding;
import org.junit.jupiter.api.Test;

@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class IntervalTest {
    private final Random random = new Random(1);

    /** An interval and one number in it. */
    record Member(Interval interval, double value) {}

    @Provide
    Arbitrary<Member> members() {
        return Combinators.combine(
                        Exact.awkward(), Exact.awkward(), Arbitraries.integers().between(0, 7))
                .as((inside, other, kind) -> new Member(around(inside, other, kind), inside));
    }

    private static Interval around(double inside, double other, int kind) {
        return switch (kind) {
            case 0, 1 -> Interval.point(inside);
            case 5 -> Interval.point(inside).hull(Interval.point(other)).hull(Interval.point(-other));
            case 6 -> Interval.of(inside, Double.POSITIVE_INFINITY);
            case 7 -> Interval.of(Double.NEGATIVE_INFINITY, inside);
            default -> Interval.point(inside).hull(Interval.point(other));
        };
    }

    @Provide
    Arbitrary<Double> moderate() {
        return Exact.scaled(-60, 110);
    }

    @Property(seed = "1", tries = 4000)
    void everyOperationHoldsTheExactResult(
            @ForAll("members") Member x, @ForAll("members") Member y, @ForAll @IntRange(max = 4) int exponent) {
        Interval a = x.interval;
        Interval b = y.interval;
        BigDecimal p = Exact.of(x.value);
        BigDecimal q = Exact.of(y.value);
        assertHolds(a.negate(), p.negate(), () -> "-" + a);
        assertHolds(a.hull(b), q, () -> "hull " + a + b);
        assertEquals(Exact.holds(b, p), a.intersect(b).contains(x.value));
        assertHolds(a.plus(b), p.add(q), () -> a + " + " + b);
        assertHolds(a.minus(b), p.subtract(q), () -> a + " - " + b);
        assertHolds(a.times(b), p.multiply(q), () -> a + " * " + b);
        assertHolds(a.power(exponent), p.pow(exponent), () -> a + " ^ " + exponent);
        assertHolds(a.abs(), p.abs(), () -> "abs " + a);
        assertHolds(a.min(b), p.min(q), () -> "min " + a + b);
        assertHolds(a.max(b), p.max(q), () -> "max " + a + b);
        assertHolds(Interval.around(a.midpoint(), a.radius()), p, () -> "middle and radius of " + a);
        if (y.value != 0) {
            assertHoldsQuotient(a.dividedBy(b), p, q);
            assertHoldsQuotient(b.power(-exponent), BigDecimal.ONE, q.pow(exponent));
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

    @Property(seed = "2", tries = 4000)
    void sumsAndProductsRoundToTheNearestDoublesAndOnlyWhenInexact(
            @ForAll("moderate") double x, @ForAll("moderate") double y, @ForAll boolean negative) {
        double signed = negative ? -y : y;
        assertEquals(
                Interval.enclosing(Exact.of(x).add(Exact.of(signed))),
                Interval.point(x).plus(Interval.point(signed)));
        assertEquals(
                Interval.enclosing(Exact.of(x).multiply(Exact.of(signed))),
                Interval.point(x).times(signed));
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
