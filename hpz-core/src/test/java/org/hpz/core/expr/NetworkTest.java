package org.hpz.core.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Network.Neuron;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private static Neuron reading(int source, double weight, Activation activation) {
        return Neuron.of(new int[] {source}, new double[] {weight}, 0, activation);
    }

    @Test
    void aLayerEndsWhereANeuronReadsIt() {
        Neuron up = reading(0, 1, Activation.RELU);
        Neuron down = reading(0, -1, Activation.RELU);
        Neuron sum = Neuron.of(new int[] {1, 2}, new double[] {1, 1}, 0.5, Activation.IDENTITY);
        Neuron skip = reading(0, 2, Activation.IDENTITY);
        Network network = Network.of(1, List.of(up, down, sum, skip), List.of(3, 4, 0));
        assertEquals(List.of(List.of(up, down), List.of(sum, skip)), network.layers());
        assertEquals(
                List.of(Interval.point(3.5), Interval.point(-6), Interval.point(-3)),
                network.evaluate(Arithmetic.intervals(), List.of(Interval.point(-3))));
    }

    @Test
    void activationsHaveTheirValues() {
        Interval sum = Interval.of(-1, 2);
        assertEquals(Interval.of(0, 2), Activation.ACTIVE_RELU.apply(Arithmetic.intervals(), sum));
        assertEquals(Interval.ZERO, Activation.INACTIVE_RELU.apply(Arithmetic.intervals(), sum));
        assertEquals(
                Math.tanh(2), Activation.TANH.apply(Arithmetic.intervals(), sum).upper(), 1e-14);
        assertEquals(
                1 / (1 + Math.E),
                Activation.SIGMOID.apply(Arithmetic.intervals(), sum).lower(),
                1e-14);
    }

    @Test
    void refusesWhatIsNoNetwork() {
        List<Neuron> loop = List.of(reading(1, 1, Activation.RELU));
        assertThrows(IllegalArgumentException.class, () -> Network.of(1, loop, List.of(1)));
        assertThrows(IllegalArgumentException.class, () -> Network.of(1, List.of(), List.of(1)));
        assertThrows(IllegalArgumentException.class, () -> reading(-1, 1, Activation.RELU));
        assertThrows(IllegalArgumentException.class, () -> reading(0, Double.NaN, Activation.RELU));
    }
}
