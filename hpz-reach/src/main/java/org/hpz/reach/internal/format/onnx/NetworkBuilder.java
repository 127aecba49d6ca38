package org.hpz.reach.internal.format.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.internal.operator.Activation;
import org.hpz.reach.internal.operator.NetworkOperator;
import org.hpz.reach.internal.operator.Neuron;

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
        weights += neuron.weights.length;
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
            if (isSum(sources[0]) && neuron(sources[0]).bias == 0) {
                return append(neuron(sources[0]).with(bias, Activation.NONE));
            }
        }
        return add(new Neuron(Arrays.copyOf(sources, count), Arrays.copyOf(kept, count), bias, Activation.NONE));
    }

    private int constant(double value) {
        return append(new Neuron(new int[0], new double[0], value, Activation.NONE));
    }

    int activate(int slot, Activation activation) {
        return isSum(slot)
                ? append(neuron(slot).with(neuron(slot).bias, activation))
                : add(new Neuron(new int[] {slot}, new double[] {1}, 0, activation));
    }

    private boolean isSum(int slot) {
        return slot >= inputs && neuron(slot).activation == Activation.NONE;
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
                used += neuron(slot).sources.length;
                checkWeights(used);
                for (int source : neuron(slot).sources) {
                    needed[source] = true;
                }
            }
        }
        int[] moved = new int[needed.length];
        List<Neuron> kept = new ArrayList<>();
        for (int slot = 0; slot < needed.length; slot++) {
            moved[slot] = slot < inputs ? slot : inputs + kept.size();
            if (slot >= inputs && needed[slot]) {
                Neuron old = neuron(slot);
                kept.add(new Neuron(renumbered(old.sources, moved), old.weights, old.bias, old.activation));
            }
        }
        checkNeurons(kept.size());
        return new NetworkOperator(name, inputs, kept.toArray(new Neuron[0]), renumbered(outputs, moved));
    }

    private static int[] renumbered(int[] slots, int[] moved) {
        return Arrays.stream(slots).map(slot -> moved[slot]).toArray();
    }
}
