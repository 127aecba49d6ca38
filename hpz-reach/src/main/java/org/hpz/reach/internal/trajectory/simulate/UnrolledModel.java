package org.hpz.reach.internal.trajectory.simulate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.tape.RunningError;
import org.hpz.reach.internal.trajectory.tape.Tape;
import org.jspecify.annotations.Nullable;

/** A model prepared for simulation over a number of steps. It is immutable, so threads share it. */
public final class UnrolledModel {
    /** Engines ask for a falsifier for each piece, and preparing a large set takes longer than searching it. */
    private static final Map<Transition, Map<Integer, UnrolledModel>> PREPARED = new WeakHashMap<>();

    public final ModelData model;
    public final ScenarioSpace space;
    public final Tape tape;
    final RunningError runningError;

    /** The number of states, which are the first variables. */
    public final int states;

    /** The number of states and unknown parameters, after which the inputs stand. */
    public final int carried;

    public final int inputs;
    public final Test[] guards;
    public final int[] guardSchedule;

    /** For each mode, the slots that it needs beyond those of the guards. */
    public final int[][] modeSchedule;

    /** For each mode, the slot of each state's next value. */
    public final int[][] next;

    /** The slots that are not defined everywhere. */
    public final int[] partial;

    /** Whether one guard is written as the opposite of all others, so that some mode always applies. */
    public final boolean total;

    /** Whether each state is an affine function of a scenario's coordinates, so that a climb cannot get stuck. */
    public final boolean affine;

    /** Whether the next state can jump, at a guard or an {@code if}. */
    public final boolean branching;

    /** Null if no point of the initial set or of an input set was found. */
    public final @Nullable Scenario centre;

    public UnrolledModel(Transition transition, int steps) {
        model = transition.model();
        space = new ScenarioSpace(model, steps);
        tape = new Tape(transition.program(), true);
        runningError = new RunningError(tape);
        states = model.states().size();
        carried = model.carried();
        inputs = model.inputs().size();
        List<Test> tests = new ArrayList<>();
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            tests.add(transition.guard(mode));
        }
        guards = tests.toArray(new Test[0]);
        guardSchedule = tape.schedule(tests);
        modeSchedule = new int[guards.length][];
        next = new int[guards.length][];
        for (int mode = 0; mode < guards.length; mode++) {
            next[mode] = transition.next(mode);
            BitSet own = new BitSet();
            for (int slot : tape.schedule(List.of(), next[mode])) {
                own.set(slot);
            }
            for (int slot : guardSchedule) {
                own.clear(slot);
            }
            modeSchedule[mode] = Tape.toArray(own);
        }
        BitSet undefined = new BitSet();
        boolean jumps = guards.length > 1;
        boolean linear = guards.length == 1 && space.isBox();
        for (int slot = 0; slot < tape.size(); slot++) {
            undefined.set(slot, tape.nodes[slot].domainSlot() >= 0);
            jumps |= tape.nodes[slot].op() == Node.Op.IF;
            linear &= tape.nodes[slot].op() == Node.Op.AFFINE || tape.nodes[slot].op() == Node.Op.VARIABLE;
        }
        partial = Tape.toArray(undefined);
        affine = linear;
        branching = jumps;
        total = hasOtherwise(model.modes());
        centre = space.centre();
    }

    /** Returns a unrolled model that is kept for as long as the dynamics are in use. */
    public static UnrolledModel shared(Transition transition, int steps) {
        Map<Integer, UnrolledModel> known;
        synchronized (PREPARED) {
            known = PREPARED.get(transition);
            if (known == null) {
                known = new HashMap<>();
                PREPARED.put(transition, known);
            }
        }
        synchronized (known) {
            UnrolledModel unrolled = known.get(steps);
            if (unrolled == null) {
                unrolled = new UnrolledModel(transition, steps);
                known.put(steps, unrolled);
            }
            return unrolled;
        }
    }

    private static boolean hasOtherwise(List<Mode> modes) {
        for (Mode mode : modes) {
            Condition guard = mode.guard();
            Condition opposite = guard.negate();
            boolean always =
                    guard.kind() == Condition.Kind.AND && guard.operands().isEmpty();
            if (always
                    || (opposite.kind() == Condition.Kind.OR && areGuards(opposite.operands(), modes))
                    || areGuards(List.of(opposite), modes)) {
                return true;
            }
        }
        return false;
    }

    private static boolean areGuards(List<Condition> conditions, List<Mode> modes) {
        Set<Condition> guards = new HashSet<>();
        for (Mode mode : modes) {
            guards.add(mode.guard());
        }
        return guards.containsAll(conditions);
    }

    public int steps() {
        return space.steps;
    }

    /** Returns whether some state might have no mode or lie outside a domain. */
    public boolean mayFail() {
        return !total || partial.length > 0;
    }
}
