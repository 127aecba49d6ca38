package org.hpz.core.internal.number;

import static org.hpz.core.Exact.assertHolds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.hpz.core.Exact;
import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IntervalFunctionsTest {
    private final Random random = new Random(2);

    @ParameterizedTest
    @EnumSource(Elementary.class)
    void rangesHoldThePreciseValuesAndAreNarrowAtPoints(Elementary function) {
        boolean periodic = function == Elementary.SIN || function == Elementary.COS || function == Elementary.TAN;
        for (int trial = 0; trial < 120; trial++) {
            double drawn = trial % 3 == 0
                    ? random.nextInt(-20, 20) * Math.PI / 2
                    : Math.scalb(random.nextDouble(-1, 1), random.nextInt(-20, periodic ? 45 : 9));
            double x = function.isDefinedOn(Interval.point(-1)) ? drawn : Math.abs(drawn) + 1e-30;
            BigDecimal value = Precise.apply(function, Exact.of(x));
            Interval point = function.range(Interval.point(x));
            assertHolds(point, value, () -> function + " of " + x);
            assertTrue(
                    function == Elementary.TAN || point.width() <= 32 * Math.ulp(point.magnitude()),
                    () -> function + " of " + x);
            for (int wider = 0; wider < 10; wider++) {
                Interval around = Interval.of(x - step(), x + step());
                assertHolds(function.range(around), value, () -> function + " of " + x + " in " + around);
            }
        }
    }

    private double step() {
        return random.nextInt(4) == 0 ? 0 : Math.scalb(random.nextDouble(), random.nextInt(-12, 4));
    }

    @Test
    void realPowersHoldThePreciseValues() {
        for (int trial = 0; trial < 100; trial++) {
            double x = Math.scalb(random.nextDouble(0.5, 1), random.nextInt(-8, 8));
            double y = random.nextDouble(-6, 6);
            BigDecimal value =
                    Precise.apply(Elementary.EXP, Exact.of(y).multiply(Precise.apply(Elementary.LOG, Exact.of(x))));
            Interval base = Interval.of(x - step(), x + step());
            Interval exponent = Interval.of(y - step(), y + step());
            assertHolds(IntervalFunctions.power(base, exponent), value, () -> base + " ^ " + exponent);
        }
        assertTrue(IntervalFunctions.power(Interval.of(-2, -1), Interval.of(2.5, 3.5))
                .contains(-8));
        assertTrue(IntervalFunctions.power(Interval.ZERO, Interval.of(0, 0.5)).contains(Interval.of(0, 1)));
    }

    @Test
    void domainsAndPolesAreSeen() {
        assertHolds(Interval.PI, Precise.PI, () -> "pi");
        assertTrue(Elementary.LOG.range(Interval.of(-1, 0)).isEmpty());
        assertEquals(Interval.of(0, 2), Elementary.SQRT.range(Interval.of(-1, 4)));
        assertFalse(Elementary.TAN.isDefinedOn(Interval.of(Math.PI / 2, Math.nextUp(Math.PI / 2))));
        assertTrue(Elementary.TAN.isDefinedOn(Interval.of(-1.57, 1.57)));
    }
}
