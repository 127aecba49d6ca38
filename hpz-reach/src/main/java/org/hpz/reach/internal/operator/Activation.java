package org.hpz.reach.internal.operator;

import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;

/** What a neuron applies to its sum. */
public enum Activation {
    NONE,
    RELU,
    /** A ReLU on the side of a fork where its sum is at least zero. */
    RELU_ON,
    /** A ReLU on the side of a fork where its sum is at most zero. */
    RELU_OFF,
    TANH,
    SIGMOID;

    /** Returns the function of a smooth activation. */
    Elementary function() {
        return this == TANH ? Elementary.TANH : Elementary.SIGMOID;
    }

    double apply(double x) {
        return switch (this) {
            case NONE -> x;
            case RELU, RELU_ON, RELU_OFF -> Math.max(0, x);
            case TANH, SIGMOID -> function().apply(x);
        };
    }

    /** Returns the derivative where the activation has the given value. */
    double slopeAtValue(double y) {
        return switch (this) {
            case NONE -> 1;
            case RELU, RELU_ON, RELU_OFF -> y > 0 ? 1 : 0;
            case TANH -> 1 - y * y;
            case SIGMOID -> y * (1 - y);
        };
    }

    Interval range(Interval x) {
        return switch (this) {
            case NONE -> x;
            case RELU, RELU_ON -> x.max(Interval.ZERO);
            case RELU_OFF -> Interval.ZERO;
            case TANH, SIGMOID -> function().range(x);
        };
    }
}
