package org.hpz.reach.internal.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Kinked;
import org.junit.jupiter.api.Test;

class LookupTableTest {
    private static List<BigDecimal> tenths(int... values) {
        return IntStream.of(values)
                .mapToObj(value -> BigDecimal.valueOf(value, 1))
                .toList();
    }

    private static Operator table(List<BigDecimal> at, List<BigDecimal> values) {
        return LookupTable.of("gain", scalars(at), scalars(values));
    }

    private static List<Scalar> scalars(List<BigDecimal> numbers) {
        return numbers.stream().map(number -> Scalar.of(Rational.of(number))).toList();
    }

    private static BigDecimal interpolate(List<BigDecimal> at, List<BigDecimal> values, BigDecimal x) {
        int right = (int) at.stream().filter(point -> point.compareTo(x) <= 0).count();
        if (right == 0 || right == at.size()) {
            return values.get(Math.max(0, right - 1));
        }
        BigDecimal share =
                x.subtract(at.get(right - 1)).divide(at.get(right).subtract(at.get(right - 1)), new MathContext(60));
        return values.get(right - 1).add(share.multiply(values.get(right).subtract(values.get(right - 1))));
    }

    @Test
    void enclosesRandomTablesAndBothSidesOfForks() {
        Random random = new Random(1);
        int forks = 0;
        for (int trial = 0; trial < 300; trial++) {
            List<BigDecimal> at = tenths(random.ints(1 + random.nextInt(9), -20, 20)
                    .distinct()
                    .sorted()
                    .toArray());
            List<BigDecimal> values = tenths(random.ints(at.size(), -30, 30).toArray());
            Samples samples = new Samples(random, x -> List.of(interpolate(at, values, x.get(0))), 1e-50);
            forks += samples.check(table(at, values), samples.rows(1, Math.pow(10, random.nextDouble(-2, 0.5))));
        }
        assertTrue(forks > 300, forks + " forks");
    }

    @Test
    void isExactOnWholeNumbers() {
        Operator gain = table(tenths(0, 10, 20, 30), tenths(0, 40, -10, 10));
        assertEquals(List.of(Interval.of(-1, 4)), gain.range(List.of(Interval.ENTIRE)));
        assertEquals(List.of(Interval.point(4)), gain.range(List.of(Interval.ONE)));
        assertEquals(List.of(Interval.ONE), gain.range(List.of(Interval.of(3, 1e300))));
        assertArrayEquals(new double[] {1.5}, gain.apply(new double[] {1.5}));
        assertArrayEquals(new double[] {-10}, gain.gradient(new double[] {1.5}, new double[] {2}));
        assertNull(((Kinked) gain)
                .fork(Hpz.box(List.of(Interval.of(1, 2))).parts().get(0).values()));
    }

    @Test
    void refusesPointsThatDoNotRiseOrLackValues() {
        assertTrue(assertThrows(InputException.class, () -> table(tenths(0, 1, 1), tenths(0, 0, 0)))
                .reason()
                .contains("point 3"));
        assertTrue(assertThrows(InputException.class, () -> table(tenths(0, 1), tenths(0)))
                .reason()
                .contains("same number"));
        assertThrows(InputException.class, () -> table(tenths(), tenths()));
    }
}
