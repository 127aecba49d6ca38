package org.hpz.reach.internal.enclosure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Elementary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompositionTest {
    private static Polynomial line(int order, double center, double radius) {
        return Polynomial.of(Basis.complete(List.of(Factor.continuous()), order), new double[] {center, radius}, 0);
    }

    @ParameterizedTest
    @EnumSource
    void holdsTheFunctionOnNarrowAndWideRanges(Elementary function) {
        Random random = new Random(function.symbol().hashCode());
        for (int trial = 0; trial < 2000; trial++) {
            Polynomial x =
                    line(1 + random.nextInt(8), 3 * random.nextGaussian(), Math.pow(10, 3 * random.nextDouble() - 2));
            Polynomial y = TaylorArithmetic.INSTANCE.apply(function, x);
            for (int i = -10; i <= 10; i++) {
                double[] at = {i / 10.0};
                double truth = function.apply(x.valueAt(at));
                assertTrue(
                        !Double.isFinite(truth)
                                || Math.abs(truth - y.valueAt(at)) <= y.error() + 1e-11 * (1 + Math.abs(truth)),
                        x + " gives " + y);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theErrorFallsWithTheOrdersPower(Elementary function) {
        double wide =
                TaylorArithmetic.INSTANCE.apply(function, line(3, 0.3, 0.01)).error();
        double narrow =
                TaylorArithmetic.INSTANCE.apply(function, line(3, 0.3, 0.005)).error();
        assertEquals(16, wide / narrow, 3);
    }
}
