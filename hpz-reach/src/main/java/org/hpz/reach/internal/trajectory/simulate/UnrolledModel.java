package org.hpz.reach.internal.trajectory.simulate;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.tape.RunningError;
import org.hpz.reach.internal.trajectory.tape.Tape;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Transition} in doubles, with the choices that a number of its steps leave. It is immutable, so threads share
 * it. Its arrays are there for the inner loops of the searches, which only read them.
 */
public final class UnrolledModel {
    /** The most work of one round of samples of a flow. */
    private static final long SAMPLING_WORK = 20_000_000;

    /** The centre, a corner, a point of the boundary and the opposite corner. */
    private static final int LEAST_SAMPLES = 4;

    public final Transition transition;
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

    /** The nominal work of one step in doubles: a part for the loop, one for each slot, and one for costly functions. */
    public final long stepWork;

    /** Null if no point of the initial set or of an input set was found. */
    public final @Nullable Scenario centre;

    /** Null in discrete time. Otherwise a step leads from one instant to the next, and {@link #next} are the rates. */
    public final @Nullable FlowPlan flow;

    UnrolledModel(Transition transition, ScenarioSpace choices) {
        this.transition = transition;
        tape = new Tape(transition.program(), true);
        flow = transition.isContinuous() ? new FlowPlan(transition, tape, choices) : null;
        space = flow == null ? choices : choices.inParts(transition.model(), flow.parts);
        runningError = new RunningError(tape);
        states = transition.model().states().size();
        carried = transition.model().carried();
        inputs = transition.model().inputs().size();
        guards = new Test[transition.modeCount()];
        Arrays.setAll(guards, transition::guard);
        next = new int[guards.length][];
        Arrays.setAll(next, transition::next);
        guardSchedule = tape.schedule(ModelVariants.joined(List.of(guards), List.of(transition.noMode())));
        modeSchedule = tape.schedulesAfter(guardSchedule, next);
        stepWork = 30 + (flow == null ? 4L * tape.size() + transition.cost() : flow.spanWork);
        centre = space.centre();
    }

    private UnrolledModel(UnrolledModel like, FlowPlan flow) {
        this.flow = flow;
        transition = like.transition;
        space = like.space;
        tape = like.tape;
        runningError = like.runningError;
        states = like.states;
        carried = like.carried;
        inputs = like.inputs;
        guards = like.guards;
        guardSchedule = like.guardSchedule;
        modeSchedule = like.modeSchedule;
        next = like.next;
        stepWork = like.stepWork;
        centre = like.centre;
    }

    /** Returns this for results that are wanted within a tolerance, to which a flow's accuracy is fitted. */
    public UnrolledModel within(double tolerance) {
        return flow == null ? this : new UnrolledModel(this, new FlowPlan(flow, tolerance));
    }

    /**
     * Returns the first steps of a model. They are prepared once, since engines ask for a search for each piece, and
     * preparing a large set takes longer than searching it.
     */
    public static UnrolledModel of(Transition transition, int steps) {
        return transition.prepared(
                UnrolledModel.class,
                steps,
                () -> new UnrolledModel(transition, ScenarioSpace.of(transition.model(), steps)));
    }

    /** Returns how many of the wanted samples are worth their work. Climbs get further with that of a costly flow. */
    public int affordable(int samples) {
        return flow == null
                ? samples
                : (int) Math.min(samples, Math.max(LEAST_SAMPLES, SAMPLING_WORK / (stepWork * Math.max(1, steps()))));
    }

    public int steps() {
        return space.steps;
    }
}
