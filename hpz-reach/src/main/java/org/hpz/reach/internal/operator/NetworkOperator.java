package org.hpz.reach.internal.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.model.Kinked;
import org.jspecify.annotations.Nullable;

/**
 * A feed-forward network in real arithmetic. Its values stand in slots: first the arguments, then one for each neuron.
 */
public final class NetworkOperator implements Kinked {
    private final String name;
    private final int inputs;
    private final Neuron[] neurons;
    private final int[] outputs;

    public NetworkOperator(String name, int inputs, Neuron[] neurons, int[] outputs) {
        this.name = name;
        this.inputs = inputs;
        this.neurons = neurons;
        this.outputs = outputs;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int inputs() {
        return inputs;
    }

    @Override
    public int outputs() {
        return outputs.length;
    }

    private double[] values(double[] arguments) {
        double[] values = Arrays.copyOf(arguments, inputs + neurons.length);
        for (int i = 0; i < neurons.length; i++) {
            values[inputs + i] = neurons[i].activation.apply(neurons[i].sum(values));
        }
        return values;
    }

    @Override
    public double[] apply(double[] arguments) {
        double[] values = values(arguments);
        double[] results = new double[outputs.length];
        for (int i = 0; i < results.length; i++) {
            results[i] = values[outputs[i]];
        }
        return results;
    }

    @Override
    public double[] gradient(double[] arguments, double[] weights) {
        double[] values = values(arguments);
        double[] adjoints = new double[values.length];
        for (int i = 0; i < outputs.length; i++) {
            adjoints[outputs[i]] += weights[i];
        }
        for (int i = neurons.length - 1; i >= 0; i--) {
            Neuron neuron = neurons[i];
            double adjoint = adjoints[inputs + i] * neuron.activation.slopeAtValue(values[inputs + i]);
            for (int j = 0; adjoint != 0 && j < neuron.sources.length; j++) {
                adjoints[neuron.sources[j]] += adjoint * neuron.weights[j];
            }
        }
        return Arrays.copyOf(adjoints, inputs);
    }

    /**
     * {@inheritDoc} Plain intervals grow with every layer, which would soon blur even a single trajectory. So they are
     * used only where the arguments are exact, since the results may then be exact too, or not bounded.
     */
    @Override
    public List<Interval> range(List<Interval> arguments) {
        List<Polynomial> rows = new ArrayList<>();
        boolean exact = true;
        for (Interval argument : arguments) {
            rows.add(Polynomial.constant(argument));
            exact &= argument.isPoint();
        }
        List<Interval> ranges = new ArrayList<>();
        for (Polynomial row : exact ? constants(rows) : enclose(rows)) {
            ranges.add(row.range());
        }
        return ranges;
    }

    private List<Polynomial> constants(List<Polynomial> arguments) {
        Interval[] values = new Interval[inputs + neurons.length];
        for (int slot = 0; slot < values.length; slot++) {
            values[slot] = slot < inputs
                    ? arguments.get(slot).range()
                    : neurons[slot - inputs].activation.range(neurons[slot - inputs].sum(values));
        }
        List<Polynomial> results = new ArrayList<>();
        for (int output : outputs) {
            results.add(Polynomial.constant(values[output]));
        }
        return results;
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments) {
        NetworkPass pass = NetworkPass.of(neurons, arguments);
        return pass == null ? constants(arguments) : pass.results(outputs);
    }

    @Override
    public @Nullable Fork fork(List<Polynomial> arguments) {
        NetworkPass pass = NetworkPass.of(neurons, arguments);
        NetworkPass.Kink kink = pass == null ? null : pass.costliestKink(outputs);
        if (pass == null || kink == null) {
            return null;
        }
        return new Fork(
                pass.sumOf(kink),
                pinned(kink.neuron(), Activation.RELU_OFF),
                pinned(kink.neuron(), Activation.RELU_ON));
    }

    private NetworkOperator pinned(int neuron, Activation side) {
        Neuron[] changed = neurons.clone();
        changed[neuron] = neurons[neuron].with(neurons[neuron].bias, side);
        return new NetworkOperator(name, inputs, changed, outputs);
    }
}
