package org.hpz.core.internal.program;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds enclosures and forks against exact decimals, many of which lie right on a jump. */
class StaircaseTest {
    private static final BigDecimal PERIOD = new BigDecimal("0.3");

    private static Staircase of(Staircase.Kind kind) {
        return Staircase.of(kind, kind == Staircase.Kind.REMAINDER ? Scalar.of(Rational.of(PERIOD)) : Scalar.ONE);
    }

    private static BigDecimal exact(Staircase.Kind kind, BigDecimal x) {
        return switch (kind) {
            case FLOOR -> x.setScale(0, RoundingMode.FLOOR);
            case ROUND -> x.setScale(0, RoundingMode.HALF_UP);
            case REMAINDER -> x.subtract(PERIOD.multiply(x.divide(PERIOD, 0, RoundingMode.FLOOR)));
        };
    }

    @ParameterizedTest
    @EnumSource
    void someSideOfEachForkHoldsEachPoint(Staircase.Kind kind) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            int from = random.nextInt(-80, 80);
            int to = from + random.nextInt(1, 60);
            Staircase stairs =
                    trial % 2 == 0 ? of(kind) : of(kind).onLattice(kind == Staircase.Kind.REMAINDER ? 3 : 10);
            Interval range =
                    Interval.enclosing(BigDecimal.valueOf(from, 1)).hull(Interval.enclosing(BigDecimal.valueOf(to, 1)));
            Polynomial row = Hpz.box(range).parts().get(0).values().get(0);
            for (int tenths = from; tenths <= to; tenths++) {
                BigDecimal x = BigDecimal.valueOf(tenths, 1);
                assertTrue(holds(stairs, row, x, exact(kind, x)), () -> stairs + " loses " + x + " of " + range);
            }
        }
    }

    /** Returns whether the value lies in this enclosure, and in those along some way through the forks that x may take. */
    private static boolean holds(Operator operator, Polynomial row, BigDecimal x, BigDecimal value) {
        double[] factor = {(x.doubleValue() - row.coefficient(0)) / row.coefficient(1)};
        Polynomial enclosure = operator.enclose(List.of(row)).get(0);
        double middle = enclosure.spread() == 0 ? enclosure.coefficient(0) : enclosure.valueAt(factor);
        if (!enclosure.range().contains(Interval.enclosing(value))
                || Math.abs(middle - value.doubleValue()) > enclosure.error() + 1e-12) {
            return false;
        }
        Kinked.Fork fork = ((Kinked) operator).fork(List.of(row));
        double side = fork == null ? 0 : fork.value().valueAt(factor);
        return fork == null
                || (side < 1e-12 && holds(fork.below(), row, x, value))
                || (side > -1e-12 && holds(fork.above(), row, x, value));
    }

    @ParameterizedTest
    @EnumSource
    void aLatticeAndPlainDoublesPutTenthsOnTheirSide(Staircase.Kind kind) {
        Staircase stairs = of(kind).onLattice(kind == Staircase.Kind.REMAINDER ? 3 : 10);
        for (int tenths = -70; tenths <= 70; tenths++) {
            double wanted = exact(kind, BigDecimal.valueOf(tenths, 1)).doubleValue();
            Interval found =
                    stairs.range(List.of(Interval.around(0.1 * tenths, 1e-13))).get(0);
            assertEquals(wanted, found.lower(), 1e-12);
            assertEquals(wanted, found.upper(), 1e-12);
            assertEquals(wanted, stairs.apply(new double[] {0.1 * tenths})[0], 1e-12);
        }
    }

    @Test
    void hugeAndUnboundedArgumentsAreKept() {
        Staircase round = of(Staircase.Kind.ROUND);
        Interval huge = Interval.of(0x1p52 + 1, Double.POSITIVE_INFINITY);
        assertEquals(List.of(huge), round.range(List.of(huge)));
        assertEquals(List.of(Interval.ZERO), round.range(List.of(Interval.point(Math.nextDown(0.5)))));
        Interval remainder =
                of(Staircase.Kind.REMAINDER).range(List.of(Interval.ENTIRE)).get(0);
        assertEquals(Interval.ZERO.hull(Interval.enclosing(PERIOD)), remainder);
    }
}
