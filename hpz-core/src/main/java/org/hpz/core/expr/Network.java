package org.hpz.core.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;

/**
 * A feed-forward network in real arithmetic, as an enclosure sees it through {@link Operator#network}. It is immutable.
 *
 * <p>Its values are numbered from 0: first the arguments, then one for each neuron. A neuron may read any value of an
 * earlier layer, so skip connections and sparse layers need no other form. A double means exactly that number,
 * unless its neuron gives it an {@linkplain Neuron#weightError error}.
 */
public final class Network {
    /** What a neuron applies to its sum. Later versions may add kinds. */
    public enum Activation {
        /** The sum itself. */
        IDENTITY,
        /** The greater of the sum and zero. */
        RELU,
        /** A ReLU after a fork. Only arguments at which its sum is at least zero need to be enclosed. */
        ACTIVE_RELU,
        /** A ReLU after a fork. Only arguments at which its sum is at most zero need to be enclosed. */
        INACTIVE_RELU,
        /** The hyperbolic tangent. */
        TANH,
        /** 1 / (1 + exp(-x)). */
        SIGMOID,
        /** x above zero, and exp(x) - 1 below. */
        ELU,
        /** log(1 + exp(x)). */
        SOFTPLUS;

        /** Up to here, exp stays within the doubles. */
        private static final double LARGEST_EXPONENT = 700;

        /** Encloses the activation of a sum. */
        public <T> T apply(Arithmetic<T> arithmetic, T sum) {
            return switch (this) {
                case IDENTITY -> sum;
                case RELU -> arithmetic.max(sum, zero(arithmetic));
                case ACTIVE_RELU ->
                    arithmetic.range(sum).upper() < 0
                            ? zero(arithmetic)
                            : arithmetic.within(sum, Interval.NON_NEGATIVE);
                case INACTIVE_RELU -> zero(arithmetic);
                case TANH -> arithmetic.apply(Elementary.TANH, sum);
                case SIGMOID -> arithmetic.apply(Elementary.SIGMOID, sum);
                case ELU -> {
                    T below = arithmetic.apply(Elementary.EXP, arithmetic.min(sum, zero(arithmetic)));
                    yield plus(arithmetic, -1, List.of(RELU.apply(arithmetic, sum), below));
                }
                case SOFTPLUS -> softplus(arithmetic, sum);
            };
        }

        private static <T> T softplus(Arithmetic<T> arithmetic, T x) {
            boolean large = arithmetic.range(x).upper() > LARGEST_EXPONENT;
            T exponent = large
                    ? arithmetic.affine(Interval.ZERO, List.of(Interval.point(-1)), List.of(arithmetic.abs(x)))
                    : x;
            T log = arithmetic.apply(
                    Elementary.LOG, plus(arithmetic, 1, List.of(arithmetic.apply(Elementary.EXP, exponent))));
            return large ? plus(arithmetic, 0, List.of(RELU.apply(arithmetic, x), log)) : log;
        }

        private static <T> T plus(Arithmetic<T> arithmetic, double offset, List<T> terms) {
            return arithmetic.affine(Interval.point(offset), Collections.nCopies(terms.size(), Interval.ONE), terms);
        }

        private static <T> T zero(Arithmetic<T> arithmetic) {
            return arithmetic.affine(Interval.ZERO, List.of(), List.of());
        }
    }

    /** The activation of a bias plus a weighted sum of earlier values. */
    public static final class Neuron {
        private final int[] sources;
        private final double[] weights;
        /** One for each weight, or none if all are exact. */
        private final double[] weightErrors;

        private final double bias;
        private final double biasError;
        private final Activation activation;

        /** The highest source, or -1. */
        private final int latest;

        private Neuron(
                int[] sources,
                double[] weights,
                double[] weightErrors,
                double bias,
                double biasError,
                Activation activation,
                int latest) {
            requireFinite(bias);
            this.sources = sources;
            this.weights = weights;
            this.weightErrors = weightErrors;
            this.bias = bias;
            this.biasError = biasError;
            this.activation = activation;
            this.latest = latest;
        }

        /**
         * Returns the neuron with one weight for each of the values that it reads. The arrays are copied.
         *
         * @throws IllegalArgumentException if the lengths differ, a source is negative or a number is not finite
         */
        public static Neuron of(int[] sources, double[] weights, double bias, Activation activation) {
            if (sources.length != weights.length) {
                throw new IllegalArgumentException(weights.length + " weights for " + sources.length + " sources");
            }
            int latest = -1;
            for (int i = 0; i < sources.length; i++) {
                if (sources[i] < 0) {
                    throw new IllegalArgumentException("there is no value " + sources[i]);
                }
                requireFinite(weights[i]);
                latest = Math.max(latest, sources[i]);
            }
            return new Neuron(sources.clone(), weights.clone(), new double[0], bias, 0, activation, latest);
        }

        /**
         * Returns the neuron whose weights and bias are some fixed numbers in these intervals, such as 0.1 or 1/3.
         *
         * @throws IllegalArgumentException if the lengths differ, a source is negative or an interval is not bounded
         */
        public static Neuron enclosing(int[] sources, List<Interval> weights, Interval bias, Activation activation) {
            Neuron near = of(
                    sources, weights.stream().mapToDouble(Interval::midpoint).toArray(), bias.midpoint(), activation);
            double[] errors = weights.stream().allMatch(Interval::isPoint)
                    ? new double[0]
                    : weights.stream().mapToDouble(Interval::radius).toArray();
            Arrays.stream(errors).forEach(Neuron::requireFinite);
            requireFinite(bias.radius());
            return new Neuron(near.sources, near.weights, errors, near.bias, bias.radius(), activation, near.latest);
        }

        private static void requireFinite(double number) {
            if (!Double.isFinite(number)) {
                throw new IllegalArgumentException("a weight or a bias is " + number);
            }
        }

        /** Returns a neuron with the same sources and weights. */
        public Neuron with(double newBias, Activation newActivation) {
            return new Neuron(sources, weights, weightErrors, newBias, 0, newActivation, latest);
        }

        /** Returns a neuron with the same sum. */
        public Neuron with(Activation newActivation) {
            return new Neuron(sources, weights, weightErrors, bias, biasError, newActivation, latest);
        }

        /** Returns how many values it reads. */
        public int size() {
            return sources.length;
        }

        /** Returns the number of the i-th value that it reads. */
        public int source(int i) {
            return sources[i];
        }

        /** Returns the weight of the i-th value that it reads. */
        public double weight(int i) {
            return weights[i];
        }

        /** Returns the bias. */
        public double bias() {
            return bias;
        }

        /** Returns how far the real weight may lie from {@link #weight}. It is 0 in an {@link Operator#network}. */
        public double weightError(int i) {
            return weightErrors.length == 0 ? 0 : weightErrors[i];
        }

        /** Returns how far the real bias may lie from {@link #bias}. It is 0 in an {@link Operator#network}. */
        public double biasError() {
            return biasError;
        }

        /** Returns whether no weight and no bias has an error. */
        public boolean isExact() {
            return weightErrors.length == 0 && biasError == 0;
        }

        /** Returns the activation. */
        public Activation activation() {
            return activation;
        }
    }

    private final int inputs;
    private final List<List<Neuron>> layers;
    private final List<Integer> outputs;

    private Network(int inputs, List<List<Neuron>> layers, List<Integer> outputs) {
        this.inputs = inputs;
        this.layers = layers;
        this.outputs = outputs;
    }

    /**
     * Returns the network of these neurons. A new layer starts at each neuron that reads the current one.
     *
     * @param outputs the numbers of the values that are its results
     * @throws IllegalArgumentException if it has no input, or a value is read that does not exist by then
     */
    public static Network of(int inputs, List<Neuron> neurons, List<Integer> outputs) {
        if (inputs < 1) {
            throw new IllegalArgumentException("a network needs an input");
        }
        List<List<Neuron>> layers = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < neurons.size(); i++) {
            int latest = neurons.get(i).latest;
            if (latest >= inputs + i) {
                throw new IllegalArgumentException("value " + (inputs + i) + " reads value " + latest);
            }
            if (latest >= inputs + start) {
                layers.add(List.copyOf(neurons.subList(start, i)));
                start = i;
            }
        }
        if (!neurons.isEmpty()) {
            layers.add(List.copyOf(neurons.subList(start, neurons.size())));
        }
        for (int output : outputs) {
            if (output < 0 || output >= inputs + neurons.size()) {
                throw new IllegalArgumentException("there is no value " + output);
            }
        }
        return new Network(inputs, List.copyOf(layers), List.copyOf(outputs));
    }

    /** Returns the number of arguments. */
    public int inputs() {
        return inputs;
    }

    /** Returns the neurons in the order of their values. None reads a value of its own layer or of a later one. */
    public List<List<Neuron>> layers() {
        return layers;
    }

    /** Returns the numbers of the values that are the results. */
    public List<Integer> outputs() {
        return outputs;
    }

    /** Encloses the results in the given arithmetic, neuron by neuron. */
    public <T> List<T> evaluate(Arithmetic<T> arithmetic, List<T> arguments) {
        if (arguments.size() != inputs) {
            throw new IllegalArgumentException(inputs + " arguments needed, not " + arguments.size());
        }
        List<T> values = new ArrayList<>(arguments);
        for (List<Neuron> layer : layers) {
            for (Neuron neuron : layer) {
                Interval[] weights = new Interval[neuron.size()];
                List<T> terms = new ArrayList<>(weights.length);
                for (int i = 0; i < weights.length; i++) {
                    weights[i] = Interval.around(neuron.weights[i], neuron.weightError(i));
                    terms.add(values.get(neuron.sources[i]));
                }
                T sum = arithmetic.affine(
                        Interval.around(neuron.bias, neuron.biasError), Arrays.asList(weights), terms);
                values.add(neuron.activation.apply(arithmetic, sum));
            }
        }
        return outputs.stream().map(values::get).toList();
    }
}
