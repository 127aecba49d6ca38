package org.hpz.reach.internal.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Network.Neuron;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.program.Kinked;
import org.hpz.reach.internal.enclosure.NetworkPass;
import org.jspecify.annotations.Nullable;

/** A network as a function of a model: its values, its gradient, and forks at its ReLUs. */
public final class NetworkOperator implements Kinked {
    private final String name;
    private final Network network;
    private final int inputs;
    private final Neuron[] neurons;
    private final boolean exact;

    public NetworkOperator(String name, Network network) {
        this.name = name;
        this.network = network;
        this.inputs = network.inputs();
        this.neurons = network.layers().stream().flatMap(List::stream).toArray(Neuron[]::new);
        this.exact = Arrays.stream(neurons).allMatch(Neuron::isExact);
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
        return network.outputs().size();
    }

    @Override
    public Optional<Network> network() {
        return exact ? Optional.of(network) : Optional.empty();
    }

    @Override
    public Optional<Network> enclosedNetwork() {
        return Optional.of(network);
    }

    private double[] values(double[] arguments) {
        double[] values = Arrays.copyOf(arguments, inputs + neurons.length);
        for (int i = 0; i < neurons.length; i++) {
            Neuron neuron = neurons[i];
            double sum = sumOf(neuron, values);
            values[inputs + i] = switch (neuron.activation()) {
                case IDENTITY -> sum;
                case RELU, ACTIVE_RELU, INACTIVE_RELU -> Math.max(0, sum);
                case TANH -> Elementary.TANH.apply(sum);
                case SIGMOID -> Elementary.SIGMOID.apply(sum);
                case ELU -> sum > 0 ? sum : Math.expm1(sum);
                case SOFTPLUS -> Math.max(0, sum) + Math.log1p(Math.exp(-Math.abs(sum)));
            };
        }
        return values;
    }

    /** Keeps four sums, so that no addition waits for the one before. */
    private static double sumOf(Neuron neuron, double[] values) {
        double a = neuron.bias();
        double b = 0;
        double c = 0;
        double d = 0;
        int j = 0;
        for (; j < neuron.size() - 3; j += 4) {
            a += neuron.weight(j) * values[neuron.source(j)];
            b += neuron.weight(j + 1) * values[neuron.source(j + 1)];
            c += neuron.weight(j + 2) * values[neuron.source(j + 2)];
            d += neuron.weight(j + 3) * values[neuron.source(j + 3)];
        }
        for (; j < neuron.size(); j++) {
            a += neuron.weight(j) * values[neuron.source(j)];
        }
        return (a + b) + (c + d);
    }

    @Override
    public double[] apply(double[] arguments) {
        double[] values = values(arguments);
        double[] results = new double[outputs()];
        for (int i = 0; i < results.length; i++) {
            results[i] = values[network.outputs().get(i)];
        }
        return results;
    }

    @Override
    public double[] gradient(double[] arguments, double[] weights) {
        double[] values = values(arguments);
        double[] adjoints = new double[values.length];
        for (int i = 0; i < outputs(); i++) {
            adjoints[network.outputs().get(i)] += weights[i];
        }
        for (int i = neurons.length - 1; i >= 0; i--) {
            Neuron neuron = neurons[i];
            double adjoint = adjoints[inputs + i] * slopeAtValue(neuron.activation(), values[inputs + i]);
            for (int j = 0; adjoint != 0 && j < neuron.size(); j++) {
                adjoints[neuron.source(j)] += adjoint * neuron.weight(j);
            }
        }
        return Arrays.copyOf(adjoints, inputs);
    }

    /** Returns the derivative where the activation has the given value. */
    private static double slopeAtValue(Activation activation, double y) {
        return switch (activation) {
            case IDENTITY -> 1;
            case RELU, ACTIVE_RELU, INACTIVE_RELU -> y > 0 ? 1 : 0;
            case TANH -> 1 - y * y;
            case SIGMOID -> y * (1 - y);
            case ELU -> Math.min(1, y + 1);
            case SOFTPLUS -> -Math.expm1(-y);
        };
    }

    /**
     * {@inheritDoc} Plain intervals grow with every layer, which would soon blur even a single trajectory. So they are
     * used only where the arguments are exact, since the results may then be exact too.
     */
    @Override
    public List<Interval> range(List<Interval> arguments) {
        return arguments.stream().allMatch(Interval::isPoint)
                ? network.evaluate(Arithmetic.intervals(), arguments)
                : Parts.ranges(
                        enclose(arguments.stream().map(Polynomial::constant).toList()));
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments) {
        return NetworkPass.enclose(network, arguments);
    }

    @Override
    public @Nullable Fork fork(List<Polynomial> arguments) {
        NetworkPass.OpenRelu relu = NetworkPass.costliestRelu(network, arguments);
        return relu == null
                ? null
                : new Fork(
                        relu.sum(),
                        pinned(relu.neuron(), Activation.INACTIVE_RELU),
                        pinned(relu.neuron(), Activation.ACTIVE_RELU));
    }

    private NetworkOperator pinned(int neuron, Activation side) {
        List<Neuron> changed = new ArrayList<>(Arrays.asList(neurons));
        changed.set(neuron, neurons[neuron].with(side));
        return new NetworkOperator(name, Network.of(inputs, changed, network.outputs()));
    }
}
