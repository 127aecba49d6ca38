package org.hpz.core.expr;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.IntervalFunctions;

/** Plain interval arithmetic. */
enum IntervalArithmetic implements Arithmetic<Interval> {
    INSTANCE;

    @Override
    public Interval range(Interval x) {
        return x;
    }

    @Override
    public Interval within(Interval x, Interval known) {
        return x.intersect(known);
    }

    @Override
    public Interval affine(Interval offset, List<Interval> weights, List<Interval> terms) {
        Interval sum = offset;
        for (int i = 0; i < terms.size(); i++) {
            sum = sum.plus(weights.get(i).times(terms.get(i)));
        }
        return sum;
    }

    @Override
    public Interval multiply(Interval x, Interval y) {
        return x.times(y);
    }

    @Override
    public Interval divide(Interval x, Interval y) {
        return x.dividedBy(y);
    }

    @Override
    public Interval power(Interval x, int exponent) {
        return x.power(exponent);
    }

    @Override
    public Interval realPower(Interval x, Interval y) {
        return IntervalFunctions.power(x, y);
    }

    @Override
    public Interval apply(Elementary function, Interval x) {
        return function.range(x);
    }

    @Override
    public Interval abs(Interval x) {
        return x.abs();
    }

    @Override
    public Interval min(Interval x, Interval y) {
        return x.min(y);
    }

    @Override
    public Interval max(Interval x, Interval y) {
        return x.max(y);
    }

    @Override
    public Interval either(Interval x, Interval y) {
        return x.hull(y);
    }

    @Override
    public List<Interval> call(Operator operator, List<Interval> arguments) {
        return operator.range(arguments);
    }
}
