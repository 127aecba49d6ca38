package org.hpz.core.expr;

import java.util.List;
import java.util.Optional;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;

/**
 * A function that brings its own enclosures instead of being spelt out as an expression: a lookup table, a neural network,
 * or a built-in function beyond the {@link Elementary} ones. Those that an {@link Arithmetic} is given are defined
 * everywhere, and only {@code floor}, {@code round} and {@code mod} jump. Implementations are immutable.
 */
public interface Operator {
    /** Returns the name in expressions. */
    String name();

    /** Returns the number of arguments. */
    int inputs();

    /** Returns the number of results. */
    int outputs();

    /** Returns the results in plain floating point. */
    double[] apply(double[] arguments);

    /** Returns the gradient of the weighted sum of the results, in plain floating point. */
    double[] gradient(double[] arguments, double[] weights);

    /** Encloses the results on a box. */
    List<Interval> range(List<Interval> arguments);

    /** Encloses the results as rows in the arguments' factors, and possibly in new independent generators. */
    List<Polynomial> enclose(List<Polynomial> arguments);

    /**
     * Returns the layers if this is a neural network, so that an enclosure can propagate a set through them in its own
     * way. They have the same arguments and results as this operator, and their weights and biases are exact.
     */
    default Optional<Network> network() {
        return Optional.empty();
    }

    /** Does the same also for a network whose constants are no doubles, and so have {@linkplain Network.Neuron#weightError errors}. */
    default Optional<Network> enclosedNetwork() {
        return network();
    }
}
