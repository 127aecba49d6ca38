package org.hpz.reach.internal.operator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.UserFunction;

/**
 * A network from a file, as expressions in its arguments. Its neurons are calls of {@link NetworkOperator}s. What is not
 * continuous or no neuron, such as an argmax or a product of two values, stands between those as an ordinary expression.
 */
public final class NetworkFunction implements UserFunction {
    private final String name;
    private final int inputs;
    private final int size;
    private final List<Consumer<List<Expr>>> steps;
    private final List<Integer> results;

    /** Takes steps that each fill in some of the numbered values, of which the first are the arguments. */
    NetworkFunction(String name, int inputs, int size, List<Consumer<List<Expr>>> steps, List<Integer> results) {
        this.name = name;
        this.inputs = inputs;
        this.size = size;
        this.steps = steps;
        this.results = results;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int inputs() {
        return inputs;
    }

    @Override
    public int outputs() {
        return results.size();
    }

    @Override
    public List<Expr> apply(List<Expr> arguments) {
        List<Expr> values = new ArrayList<>(arguments);
        values.addAll(Collections.nCopies(size - inputs, arguments.get(0)));
        steps.forEach(step -> step.accept(values));
        return results.stream().map(values::get).toList();
    }
}
