package org.hpz.reach.internal.format.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Network.Neuron;
import org.hpz.reach.internal.operator.NetworkOperator;

/** Collects neurons, and folds a bias or an activation into the sum before it where that is exact. */
final class NetworkBuilder {
    private static final int MAX_WEIGHTS = 4_000_000;
    private static final int MAX_NEURONS = 20_000;

    /** A neuron is added up to three times: as a sum, with its bias, and with its activation. */
    private static final int DRAFTS = 4;

    private final List<Neuron> neurons = new ArrayList<>();
    private int inputs;
    private double weights;

    static void checkWeights(double count) {
        if (count > MAX_WEIGHTS) {
            throw new InputException("it has more than " + MAX_WEIGHTS + " weights");
        }
    }

    private static void checkNeurons(int count) {
        if (count > MAX_NEURONS) {
            throw new InputException("it has more than " + MAX_NEURONS + " neurons");
        }
    }

    /** Returns the slots of new inputs. All inputs come before the first neuron. */
    int[] addInputs(int count) {
        checkNeurons(inputs + count);
        int[] slots = new int[count];
        Arrays.setAll(slots, i -> inputs + i);
        inputs += count;
        return slots;
    }

    /** Returns the slot of a neuron with weights of its own. */
    int add(Neuron neuron) {
        weights += neuron.size();
        checkWeights(weights);
        return append(neuron);
    }

    private int append(Neuron neuron) {
        checkNeurons(neurons.size() / DRAFTS);
        neurons.add(neuron);
        return inputs + neurons.size() - 1;
    }

    /** Returns the slot of the weighted sum of one entry of each tensor. */
    int sum(List<Tensor> terms, double[] factors, int entry) {
        int[] sources = new int[terms.size()];
        double[] kept = new double[terms.size()];
        int count = 0;
        double bias = 0;
        for (int i = 0; i < sources.length; i++) {
            Tensor term = terms.get(i);
            Interval folded =
                    Interval.point(term.number(entry)).times(factors[i]).plus(Interval.point(bias));
            if (term.isConstant() && folded.isPoint()) {
                bias = folded.lower();
            } else {
                sources[count] = term.isConstant() ? constant(term.number(entry)) : term.slot(entry);
                kept[count++] = factors[i];
            }
        }
        if (count == 1 && kept[0] == 1) {
            if (bias == 0) {
                return sources[0];
            }
            if (isSum(sources[0]) && neuron(sources[0]).bias() == 0) {
                return append(neuron(sources[0]).with(bias, Activation.IDENTITY));
            }
        }
        return add(Neuron.of(Arrays.copyOf(sources, count), Arrays.copyOf(kept, count), bias, Activation.IDENTITY));
    }

    private int constant(double value) {
        return append(Neuron.of(new int[0], new double[0], value, Activation.IDENTITY));
    }

    int activate(int slot, Activation activation) {
        return isSum(slot)
                ? append(neuron(slot).with(neuron(slot).bias(), activation))
                : add(Neuron.of(new int[] {slot}, new double[] {1}, 0, activation));
    }

    private boolean isSum(int slot) {
        return slot >= inputs && neuron(slot).activation() == Activation.IDENTITY;
    }

    private Neuron neuron(int slot) {
        return neurons.get(slot - inputs);
    }

    /** Returns the network of the neurons that these outputs need. */
    NetworkOperator build(String name, int[] outputs) {
        if (inputs == 0 || outputs.length == 0) {
            throw new InputException("it has no " + (inputs == 0 ? "input" : "output"));
        }
        checkNeurons(outputs.length);
        boolean[] needed = new boolean[inputs + neurons.size()];
        for (int output : outputs) {
            needed[output] = true;
        }
        double used = 0;
        for (int slot = needed.length - 1; slot >= inputs; slot--) {
            if (needed[slot]) {
                used += neuron(slot).size();
                checkWeights(used);
                for (int i = 0; i < neuron(slot).size(); i++) {
                    needed[neuron(slot).source(i)] = true;
                }
            }
        }
        int[] moved = new int[needed.length];
        List<Neuron> kept = new ArrayList<>();
        for (int slot = 0; slot < needed.length; slot++) {
            moved[slot] = slot < inputs ? slot : inputs + kept.size();
            if (slot >= inputs && needed[slot]) {
                kept.add(renumbered(neuron(slot), moved));
            }
        }
        checkNeurons(kept.size());
        List<Integer> results =
                Arrays.stream(outputs).mapToObj(slot -> moved[slot]).toList();
        return new NetworkOperator(name, Network.of(inputs, kept, results));
    }

    private static Neuron renumbered(Neuron neuron, int[] moved) {
        int[] sources = new int[neuron.size()];
        double[] weights = new double[neuron.size()];
        Arrays.setAll(sources, i -> moved[neuron.source(i)]);
        Arrays.setAll(weights, neuron::weight);
        return Neuron.of(sources, weights, neuron.bias(), neuron.activation());
    }
}
