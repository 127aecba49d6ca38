package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;

/** A model whose modes are compiled into one program, so that they share their common subexpressions. */
public final class Dynamics {
    private final ModelData model;
    private final Program program;
    private final long[] denominators;
    private final List<Test> guards = new ArrayList<>();
    private final List<int[]> next = new ArrayList<>();

    public Dynamics(ModelData model) {
        this.model = model;
        ProgramBuilder builder = new ProgramBuilder(model.stepVariable() + 1);
        for (Mode mode : model.modes()) {
            guards.add(builder.add(mode.guard()));
        }
        for (Mode mode : model.modes()) {
            next.add(builder.addAll(mode.next()));
        }
        this.program = builder.build();
        this.denominators = Lattice.ofVariables(model, program, next);
    }

    /** Returns each variable's denominator, in the sense of {@link Lattice}. */
    public long[] denominators() {
        return denominators.clone();
    }

    public ModelData model() {
        return model;
    }

    public Program program() {
        return program;
    }

    public int modeCount() {
        return guards.size();
    }

    public Test guard(int mode) {
        return guards.get(mode);
    }

    /** Returns the slot of each state's next value in a mode. */
    public int[] next(int mode) {
        return next.get(mode).clone();
    }
}
