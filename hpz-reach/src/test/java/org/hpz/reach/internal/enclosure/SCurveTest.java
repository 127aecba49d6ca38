package org.hpz.reach.internal.enclosure;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Elementary;
import org.junit.jupiter.api.Test;

class SCurveTest {
    private static Polynomial segment(double center, double radius, int order) {
        return Polynomial.of(Basis.complete(List.of(Factor.continuous()), order), new double[] {center, radius}, 0);
    }

    @Test
    void holdsTheCurveAtEveryOrderAndWidth() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            boolean tanh = random.nextBoolean();
            double center = random.nextGaussian() * (random.nextInt(5) == 0 ? 12 : 1.5);
            double radius = Math.pow(10, random.nextDouble(random.nextBoolean() ? -5 : -0.5, 0.8));
            Polynomial y = (tanh ? SCurve.TANH : SCurve.SIGMOID).of(segment(center, radius, 1 + random.nextInt(9)));
            for (int i = -100; i <= 100; i++) {
                double x = center + radius * (i / 100.0);
                double truth = tanh ? StrictMath.tanh(x) : 1 / (1 + StrictMath.exp(-x));
                double miss = Math.abs(truth - y.valueAt(new double[] {i / 100.0}));
                assertTrue(miss <= y.error() + 1e-15, () -> "at " + x + ": " + miss + " from " + y);
            }
        }
    }

    @Test
    void errsFarLessThanTheSeries() {
        for (double radius : new double[] {0.1, 0.5, 1}) {
            Polynomial x = segment(0.4, radius, 3);
            double series = Composition.of(new Curve.Named(Elementary.TANH), x).error();
            assertTrue(SCurve.TANH.of(x).error() < series / 3, "radius " + radius);
        }
    }
}
