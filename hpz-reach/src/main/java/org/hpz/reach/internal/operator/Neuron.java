package org.hpz.reach.internal.operator;

import org.hpz.core.Interval;

/** The activation of a bias plus a weighted sum of earlier values. Its arrays are never changed. */
public final class Neuron {
    public final int[] sources;
    public final double[] weights;
    public final double bias;
    public final Activation activation;

    public Neuron(int[] sources, double[] weights, double bias, Activation activation) {
        this.sources = sources;
        this.weights = weights;
        this.bias = bias;
        this.activation = activation;
    }

    public Neuron with(double newBias, Activation newActivation) {
        return new Neuron(sources, weights, newBias, newActivation);
    }

    /** Returns what the activation is applied to, in plain floating point. */
    double sum(double[] values) {
        double sum = bias;
        for (int i = 0; i < sources.length; i++) {
            sum += weights[i] * values[sources[i]];
        }
        return sum;
    }

    /** Encloses what the activation is applied to. */
    Interval sum(Interval[] values) {
        Interval sum = Interval.point(bias);
        for (int i = 0; i < sources.length; i++) {
            sum = sum.plus(values[sources[i]].times(weights[i]));
        }
        return sum;
    }
}
