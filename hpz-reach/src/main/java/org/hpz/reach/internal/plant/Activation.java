package org.hpz.reach.internal.plant;

import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;

/** What a neuron applies to its sum. */
enum Activation {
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

    /** Encloses the derivative of a smooth activation. */
    Interval slopes(Interval x) {
        Interval y = range(x);
        return this == TANH
                ? Interval.ONE.minus(y.power(2))
                : Interval.point(0.25).minus(y.minus(Interval.point(0.5)).power(2));
    }

    /** Returns the slope of the chord over a bounded interval, in plain floating point. */
    double chord(Interval x) {
        // The difference quotient cancels on a narrow interval.
        return this != RELU && x.width() < 1e-4
                ? slopeAtValue(apply(x.midpoint()))
                : (0.5 * apply(x.upper()) - 0.5 * apply(x.lower())) / Math.max(x.radius(), Double.MIN_NORMAL);
    }

    /** Encloses a smooth activation minus a line through zero, on a bounded interval. */
    Interval minusLine(double slope, Interval x) {
        int pieces = x.width() < 1e-4 ? 1 : 8;
        Interval line = Interval.point(slope);
        Interval rest = Interval.EMPTY;
        double from = x.lower();
        for (int i = 1; i <= pieces; i++) {
            double share = (double) i / pieces;
            double to = i == pieces ? x.upper() : Math.max(from, x.lower() * (1 - share) + x.upper() * share);
            Interval piece = Interval.of(from, Math.max(from, to));
            Interval middle = Interval.point(piece.midpoint());
            Interval meanValue = range(middle)
                    .minus(line.times(middle))
                    .plus(slopes(piece).minus(line).times(piece.minus(middle)));
            rest = rest.hull(meanValue.intersect(range(piece).minus(line.times(piece))));
            from = piece.upper();
        }
        return rest;
    }
}
