package org.hpz.core.contract;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Network.Neuron;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.audit.Span;

/** A seeded network of two arguments and two results, in which each layer reads all earlier ones. It encloses by boxes. */
final class SampleNetwork implements Operator {
    private static final int[] WIDTHS = {3, 2, 2};
    private static final double STEP = 1e-6;

    private final List<Neuron> neurons = new ArrayList<>();
    private final Network network;

    /** Gives the first neuron one activation, and the other hidden ones another. */
    SampleNetwork(long seed, Activation first, Activation hidden) {
        Random random = new Random(seed);
        for (int layer = 0; layer < WIDTHS.length; layer++) {
            int[] sources = IntStream.range(0, 2 + neurons.size()).toArray();
            for (int i = 0; i < WIDTHS[layer]; i++) {
                Activation activation = layer == WIDTHS.length - 1 ? Activation.IDENTITY : hidden;
                neurons.add(Neuron.of(
                        sources,
                        random.doubles(sources.length, -1, 1).toArray(),
                        random.nextDouble(-0.3, 0.3),
                        neurons.isEmpty() ? first : activation));
            }
        }
        network = Network.of(2, neurons, List.of(neurons.size(), neurons.size() + 1));
    }

    List<Expr> calls(Expr x, Expr y) {
        return List.of(Expr.call(this, List.of(x, y), 0), Expr.call(this, List.of(x, y), 1));
    }

    /** Returns the results of a piecewise linear network, or nothing at a point on the other side of a fork. */
    List<Span> exactly(List<BigDecimal> point) {
        List<BigDecimal> values = new ArrayList<>(point);
        for (Neuron neuron : neurons) {
            BigDecimal sum = new BigDecimal(neuron.bias());
            for (int i = 0; i < neuron.size(); i++) {
                sum = sum.add(values.get(neuron.source(i)).multiply(new BigDecimal(neuron.weight(i))));
            }
            if (neuron.activation() == (sum.signum() < 0 ? Activation.ACTIVE_RELU : Activation.INACTIVE_RELU)) {
                return List.of();
            }
            values.add(neuron.activation() == Activation.IDENTITY ? sum : sum.max(BigDecimal.ZERO));
        }
        return network.outputs().stream().map(values::get).map(Span::of).toList();
    }

    @Override
    public String name() {
        return "net";
    }

    @Override
    public int inputs() {
        return 2;
    }

    @Override
    public int outputs() {
        return 2;
    }

    @Override
    public Optional<Network> network() {
        return Optional.of(network);
    }

    @Override
    public double[] apply(double[] arguments) {
        return range(Arrays.stream(arguments).mapToObj(Interval::point).toList()).stream()
                .mapToDouble(Interval::midpoint)
                .toArray();
    }

    @Override
    public double[] gradient(double[] arguments, double[] weights) {
        double[] here = apply(arguments);
        double[] gradient = new double[2];
        for (int i = 0; i < gradient.length; i++) {
            double[] moved = arguments.clone();
            moved[i] += STEP;
            double[] there = apply(moved);
            gradient[i] = (weights[0] * (there[0] - here[0]) + weights[1] * (there[1] - here[1])) / STEP;
        }
        return gradient;
    }

    @Override
    public List<Interval> range(List<Interval> arguments) {
        return network.evaluate(Arithmetic.intervals(), arguments);
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments) {
        return range(arguments.stream().map(Polynomial::range).toList()).stream()
                .map(Polynomial::constant)
                .toList();
    }
}
