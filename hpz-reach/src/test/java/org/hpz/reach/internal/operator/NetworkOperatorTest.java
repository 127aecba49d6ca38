package org.hpz.reach.internal.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Network.Neuron;
import org.hpz.reach.internal.format.onnx.OnnxWriter;
import org.junit.jupiter.api.Test;

class NetworkOperatorTest {
    /** A chain of dense layers, written as ONNX and evaluated here in decimals. */
    private static final class Chain {
        final List<float[]> weights = new ArrayList<>();
        final List<float[]> biases = new ArrayList<>();
        final List<String> activations = new ArrayList<>();
        final NetworkOperator network;

        Chain(Random random, String... choices) {
            int width = 1 + random.nextInt(3);
            OnnxWriter file = new OnnxWriter().input("v0", 1, width);
            int depth = 2 + random.nextInt(3);
            for (int i = 0; i < depth; i++) {
                int next = 1 + random.nextInt(i == depth - 1 ? 3 : 7);
                weights.add(floats(random, width * next));
                biases.add(floats(random, next));
                activations.add(
                        i == depth - 1 && random.nextBoolean() ? "Identity" : choices[random.nextInt(choices.length)]);
                file.raw("w" + i, weights.get(i), width, next)
                        .raw("b" + i, biases.get(i), next)
                        .node("m" + i + " = MatMul v" + i + " w" + i)
                        .node("s" + i + " = Add m" + i + " b" + i)
                        .node("v" + (i + 1) + " = " + activations.get(i) + " s" + i);
                width = next;
            }
            network = file.output("v" + depth).network();
        }

        private static float[] floats(Random random, int count) {
            float[] values = new float[count];
            for (int i = 0; i < count; i++) {
                values[i] = (float) random.nextGaussian();
            }
            return values;
        }

        List<BigDecimal> apply(List<BigDecimal> arguments) {
            List<BigDecimal> values = arguments;
            for (int layer = 0; layer < weights.size(); layer++) {
                int width = biases.get(layer).length;
                List<BigDecimal> next = new ArrayList<>();
                for (int j = 0; j < width; j++) {
                    BigDecimal sum = new BigDecimal(biases.get(layer)[j]);
                    for (int i = 0; i < values.size(); i++) {
                        sum = sum.add(values.get(i).multiply(new BigDecimal(weights.get(layer)[i * width + j])));
                    }
                    next.add(
                            switch (activations.get(layer)) {
                                case "Relu" -> sum.max(BigDecimal.ZERO);
                                case "Tanh" -> new BigDecimal(Math.tanh(sum.doubleValue()));
                                case "Sigmoid" -> new BigDecimal(1 / (1 + Math.exp(-sum.doubleValue())));
                                case "Elu" -> sum.signum() > 0 ? sum : new BigDecimal(Math.expm1(sum.doubleValue()));
                                case "Softplus" ->
                                    sum.max(BigDecimal.ZERO)
                                            .add(new BigDecimal(Math.log1p(
                                                    Math.exp(-sum.abs().doubleValue()))));
                                case "Abs" -> sum.abs();
                                case "LeakyRelu" ->
                                    sum.signum() > 0
                                            ? sum
                                            : sum.multiply(new BigDecimal("0.00999999977648258209228515625"));
                                default -> sum;
                            });
                }
                values = next;
            }
            return values;
        }
    }

    private static int check(long seed, double slack, String... activations) {
        return check(seed, 150, slack, activations);
    }

    private static int check(long seed, int trials, double slack, String... activations) {
        Random random = new Random(seed);
        int forks = 0;
        for (int trial = 0; trial < trials; trial++) {
            Chain chain = new Chain(random, activations);
            Samples samples = new Samples(random, chain::apply, slack);
            double radius = Math.pow(10, random.nextInt(4) == 0 ? -9 : random.nextDouble(-2, 0.5));
            forks += samples.check(chain.network, samples.rows(chain.network.inputs(), radius));
        }
        return forks;
    }

    @Test
    void enclosesReluNetworksExactlyAndOnBothSidesOfForks() {
        assertTrue(check(1, 0, "Relu") > 100);
    }

    @Test
    void enclosesSmoothNetworksWithoutForks() {
        assertEquals(0, check(2, 1e-14, "Tanh", "Sigmoid"));
    }

    @Test
    void enclosesMixedNetworks() {
        assertTrue(check(3, 1e-14, "Relu", "Tanh", "Sigmoid") > 20);
    }

    @Test
    void enclosesEluAndSoftplusWithoutForks() {
        assertEquals(0, check(5, 60, 1e-14, "Elu", "Softplus"));
    }

    @Test
    void enclosesWhatIsMadeOfRelusExactly() {
        assertTrue(check(6, 40, 0, "Abs", "LeakyRelu", "Relu") > 20);
    }

    /** The intervals are wide, so that a pass that took their middles would miss the samples by far. */
    @Test
    void enclosesEveryChoiceOfInexactConstants() {
        checkInexact(Activation.RELU, x -> Math.max(0, x));
        checkInexact(Activation.TANH, Math::tanh);
        checkInexact(Activation.IDENTITY, x -> x);
    }

    private static void checkInexact(Activation activation, DoubleUnaryOperator function) {
        Network network = Network.of(
                1,
                List.of(
                        Neuron.enclosing(
                                new int[] {0}, List.of(Interval.of(1, 1.5)), Interval.of(-0.25, 0.25), activation),
                        Neuron.enclosing(
                                new int[] {0, 1},
                                List.of(Interval.ONE, Interval.of(-3, -2)),
                                Interval.ZERO,
                                Activation.IDENTITY)),
                List.of(2));
        for (double factor : new double[] {-1, -0.2, 0, 1}) {
            Polynomial result = new NetworkOperator("net", network)
                    .enclose(segment(0.125, 0.25))
                    .get(0);
            double[] at = new double[result.basis().factorCount()];
            at[0] = factor;
            double free = result.error() + result.spread() - Math.abs(result.coefficient(1));
            for (int corner = 0; corner < 8; corner++) {
                double x = 0.125 + 0.25 * factor;
                double y = x
                        - (2 + corner % 2)
                                * function.applyAsDouble((corner < 4 ? 1 : 1.5) * x + (corner % 4 < 2 ? -0.25 : 0.25));
                assertTrue(result.range().contains(y));
                assertEquals(y, result.valueAt(at), free + 1e-12);
            }
        }
    }

    @Test
    void gradientMatchesDifferences() {
        Random random = new Random(4);
        for (int trial = 0; trial < 50; trial++) {
            NetworkOperator network = new Chain(random, "Relu", "Tanh", "Sigmoid", "Elu", "Softplus").network;
            double[] x = random.doubles(network.inputs()).toArray();
            double[] weights = new double[network.outputs()];
            weights[0] = 2;
            double[] moved = x.clone();
            moved[0] += 1e-7;
            double difference = 2 * (network.apply(moved)[0] - network.apply(x)[0]) / 1e-7;
            assertEquals(difference, network.gradient(x, weights)[0], 1e-4);
        }
    }

    private static List<Polynomial> segment(double center, double radius) {
        return List.of(
                Polynomial.of(Basis.complete(List.of(Factor.continuous()), 4), new double[] {center, radius}, 0));
    }

    @Test
    void anErrorCancelsInLaterLayers() {
        NetworkOperator network = new OnnxWriter()
                .input("x", 1)
                .raw("copy", new float[] {1, 1}, 1, 2)
                .raw("difference", new float[] {1, -1}, 2, 1)
                .node("kinked = Relu x")
                .node("twice = MatMul kinked copy")
                .node("same = Relu twice")
                .node("y = MatMul same difference")
                .output("y")
                .network();
        assertTrue(network.enclose(segment(0, 1)).get(0).range().width() < 1e-13);
        assertNull(network.fork(segment(0, 1)));
    }

    @Test
    void theErrorsAndCurvaturesOfSmoothNeuronsCancel() {
        NetworkOperator network = new OnnxWriter()
                .input("x", 1)
                .raw("small", new float[] {0.01f, 0.01f}, 1, 2)
                .raw("difference", new float[] {1, -1}, 2, 1)
                .node("bent = Tanh x")
                .node("copies = MatMul bent small")
                .node("same = Tanh copies")
                .node("y = MatMul same difference")
                .output("y")
                .network();
        Basis basis = Basis.complete(List.of(Factor.continuous()), 3).withGenerators(List.of(Factor.continuous()));
        Polynomial x = Polynomial.of(basis, new double[] {0.3, 0.5, 0, 0, 0.5}, 0);
        assertTrue(network.enclose(List.of(x)).get(0).range().width() < 1e-5);
    }

    @Test
    void boundsWhatItCanOfUnboundedArguments() {
        NetworkOperator network =
                new OnnxWriter().input("x", 1).node("y = Tanh x").output("y").network();
        assertEquals(List.of(Interval.UNIT), network.range(List.of(Interval.ENTIRE)));
        assertEquals(Interval.UNIT, network.enclose(segment(0, 1e300)).get(0).range());
    }
}
