package org.hpz.reach.internal.format.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    @Test
    void printedBoundsHoldAsDecimalsAndAsDoubles() {
        Random random = new Random(1);
        for (int i = 0; i < 4000; i++) {
            double x = i % 2 == 0 ? Double.longBitsToDouble(random.nextLong()) : random.nextInt(2000) / 100.0 - 10;
            if (!Double.isFinite(x)) {
                continue;
            }
            assertBetween(Decimals.lower(x), x, Decimals.upper(x));
            assertBetween(Decimals.lower(x, 4), x, Decimals.upper(x, 4));
            assertTrue(Double.parseDouble(Decimals.lower(x)) >= Math.nextDown(x));
            assertTrue(Double.parseDouble(Decimals.upper(x)) <= Math.nextUp(x));
            assertEquals(x, Double.parseDouble(Decimals.nearest(x)));
        }
    }

    @Test
    void exactNumbersAreNotWidened() {
        assertEquals("0.5", Decimals.lower(0.5));
        assertEquals("-300", Decimals.upper(-300));
        assertEquals("0", Decimals.lower(-0.0));
    }

    @Test
    void aBoundIsTheShortestFormOfItsOwnDouble() {
        assertEquals("0.1", Decimals.lower(0.1));
        assertEquals("0.10000000000000002", Decimals.upper(0.1));
        assertEquals("2e23", Decimals.nearest(Double.parseDouble("2e23")));
        assertEquals("-1.5e-9", Decimals.nearest(-1.5e-9));
    }

    private static void assertBetween(String lower, double x, String upper) {
        assertTrue(new BigDecimal(lower).compareTo(new BigDecimal(x)) <= 0, lower);
        assertTrue(new BigDecimal(upper).compareTo(new BigDecimal(x)) >= 0, upper);
        assertTrue(Double.parseDouble(lower) <= x && x <= Double.parseDouble(upper));
    }
}
