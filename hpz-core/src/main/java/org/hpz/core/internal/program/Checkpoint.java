package org.hpz.core.internal.program;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Operator;

/**
 * The identity on the values that one stage of a long computation hands to the next, such as the states between two substeps. It
 * is compiled to no call: each value gets a slot, and the program lists these under {@link Program#checkpoints}.
 */
public record Checkpoint(int size) implements Operator {
    /** Returns expressions with the same values, which pass through one checkpoint. */
    public static List<Expr> of(List<Expr> values) {
        Checkpoint checkpoint = new Checkpoint(values.size());
        List<Expr> shared = List.copyOf(values);
        return IntStream.range(0, values.size())
                .mapToObj(i -> Expr.call(checkpoint, shared, i))
                .toList();
    }

    @Override
    public String name() {
        return "substep";
    }

    @Override
    public int inputs() {
        return size;
    }

    @Override
    public int outputs() {
        return size;
    }

    @Override
    public double[] apply(double[] arguments) {
        return arguments.clone();
    }

    @Override
    public double[] gradient(double[] arguments, double[] weights) {
        return weights.clone();
    }

    @Override
    public List<Interval> range(List<Interval> arguments) {
        return arguments;
    }

    @Override
    public List<Polynomial> enclose(List<Polynomial> arguments) {
        return arguments;
    }
}
