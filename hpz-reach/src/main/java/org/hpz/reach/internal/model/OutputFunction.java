package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;

/** The outputs and the assumption of a model as it was written, compiled to be read on states that are already known. */
public final class OutputFunction {
    private final ModelData model;
    private final Program program;
    private final int[] slots;
    private final Test assumption;

    public OutputFunction(ModelData model) {
        this.model = model;
        Additions additions = model.additions();
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        this.slots = builder.addAll(
                additions.outputs().stream().map(Additions.Output::value).toList());
        this.assumption = builder.add(additions.assumption() == null ? Condition.TRUE : additions.assumption());
        this.program = builder.build();
    }

    public Program program() {
        return program;
    }

    /** Returns the slot of each output. */
    public int[] slots() {
        return slots.clone();
    }

    public Test assumption() {
        return assumption;
    }

    /**
     * Returns the program's arguments at step k.
     *
     * @param states gives those of any step up to k
     * @param exact turns a number into an argument
     */
    public <T> List<T> arguments(int k, IntFunction<List<T>> states, List<T> parameters, DoubleFunction<T> exact) {
        List<T> arguments = new ArrayList<>(states.apply(k));
        arguments.addAll(parameters);
        arguments.addAll(Collections.nCopies(model.inputs().size(), exact.apply(0)));
        arguments.add(exact.apply(k));
        for (Additions.Delay delay : model.additions().delays()) {
            arguments.add(states.apply(Math.max(0, k - delay.steps())).get(delay.state()));
        }
        return arguments;
    }
}
