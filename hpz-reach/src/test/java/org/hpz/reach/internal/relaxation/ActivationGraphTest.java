package org.hpz.reach.internal.relaxation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hpz.core.Interval;
import org.junit.jupiter.api.Test;

class ActivationGraphTest {
    private static void check(Graph graph, DoubleUnaryOperator function) {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double scale = Math.pow(10, random.nextDouble(-2, 1));
            Interval x = Interval.around(scale * random.nextGaussian(), scale * random.nextDouble(0.1, 2));
            Envelope envelope = Envelope.of(graph, x, graph.range(x));
            for (int sample = 0; sample <= 50; sample++) {
                double t = x.lower() + x.width() * sample / 50;
                double y = function.applyAsDouble(t);
                assertTrue(y <= envelope.above.at(t) + 1e-13 && -y <= envelope.below.at(t) + 1e-13, x::toString);
            }
            // Neither bends by more than 1, so it lies within an eighth of the squared width of its chord.
            assertTrue(envelope.thickness() <= 0.13 * x.width() * x.width(), x::toString);
        }
    }

    @Test
    void theEnvelopeOfEluHoldsItsGraph() {
        check(Graph.elu(), x -> x > 0 ? x : Math.expm1(x));
    }

    @Test
    void theEnvelopeOfSoftplusHoldsItsGraph() {
        check(Graph.softplus(), x -> Math.log1p(Math.exp(x)));
    }
}
