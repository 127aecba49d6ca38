package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;

/** A model whose modes are compiled into one program, so that they share their common subexpressions. */
public final class Transition {
    private final ModelData model;
    private final Program program;
    private final long[] denominators;
    private final int cost;
    private final List<Test> guards = new ArrayList<>();
    private final List<int[]> next = new ArrayList<>();

    public Transition(ModelData model) {
        this.model = model;
        ProgramBuilder builder = new ProgramBuilder(model.stepVariable() + 1);
        for (Mode mode : model.modes()) {
            guards.add(builder.add(mode.guard()));
        }
        for (Mode mode : model.modes()) {
            next.add(builder.addAll(mode.next()));
        }
        this.program = builder.build();
        this.cost = costOf(program);
        this.denominators = Lattice.ofVariables(model, program, next);
    }

    /** Returns each variable's denominator, in the sense of {@link Lattice}. */
    public long[] denominators() {
        return denominators.clone();
    }

    private static int costOf(Program program) {
        int cost = 0;
        for (Node node : program.nodes()) {
            cost += switch (node.op()) {
                case MULTIPLY, POWER -> 3;
                case APPLY, DIVIDE, REAL_POWER -> 12;
                case CALL -> 100;
                default -> 1;
            };
        }
        return cost;
    }

    /** Returns about how many sums of rows an enclosure of the whole program is worth. */
    public int cost() {
        return cost;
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
