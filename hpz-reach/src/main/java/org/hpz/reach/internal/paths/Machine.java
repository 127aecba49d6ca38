package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Dynamics;
import org.hpz.reach.internal.model.ModelData;
import org.jspecify.annotations.Nullable;

/** A model prepared for simulation over a number of steps. It is immutable, so threads share it. */
final class Machine {
    final ModelData model;
    final Space space;
    final Tape tape;
    final Drift drift;

    /** The number of states, which are the first variables. */
    final int states;

    /** The number of states and unknown parameters, after which the inputs stand. */
    final int carried;

    final int inputs;
    final Test[] guards;
    final int[] guardSchedule;

    /** For each mode, the slots that it needs beyond those of the guards. */
    final int[][] modeSchedule;

    /** For each mode, the slot of each state's next value. */
    final int[][] next;

    /** Null if no point of the initial set or of an input set was found. */
    final @Nullable Path centre;

    Machine(Dynamics dynamics, int steps) {
        model = dynamics.model();
        space = new Space(model, steps);
        tape = new Tape(dynamics.program());
        drift = new Drift(tape);
        states = model.states().size();
        carried = model.carried();
        inputs = model.inputs().size();
        List<Test> tests = new ArrayList<>();
        for (int mode = 0; mode < dynamics.modeCount(); mode++) {
            tests.add(dynamics.guard(mode));
        }
        guards = tests.toArray(new Test[0]);
        guardSchedule = tape.schedule(tests);
        modeSchedule = new int[guards.length][];
        next = new int[guards.length][];
        for (int mode = 0; mode < guards.length; mode++) {
            next[mode] = dynamics.next(mode);
            BitSet own = new BitSet();
            for (int slot : tape.schedule(List.of(), next[mode])) {
                own.set(slot);
            }
            for (int slot : guardSchedule) {
                own.clear(slot);
            }
            modeSchedule[mode] = Tape.toArray(own);
        }
        centre = space.centre();
    }

    int steps() {
        return space.steps;
    }
}
