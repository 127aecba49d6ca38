package org.hpz.reach.internal.question.invariant;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Operator;

/** Stands in for the variable {@code step}, and encloses all its values from the first on, whatever it is given. */
record LateStep(int first) implements Operator {
    @Override
    public String name() {
        return "late";
    }

    @Override
    public int inputs() {
        return 1;
    }

    @Override
    public int outputs() {
        return 1;
    }

    @Override
    public double[] apply(double[] arguments) {
        return new double[] {Math.max(first, arguments[0])};
    }

    @Override
    public double[] gradient(double[] arguments, double[] weights) {
        return new double[] {arguments[0] >= first ? weights[0] : 0};
    }

    @Override
    public List<Interval> range(List<Interval> arguments) {
        return List.of(Interval.of(first, Double.POSITIVE_INFINITY));
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments) {
        return List.of(Polynomial.constant(range(List.of()).get(0)));
    }
}
