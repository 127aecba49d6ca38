package org.hpz.reach.internal.trajectory.simulate;

import java.util.Arrays;
import org.hpz.reach.internal.trajectory.WorkClock;
import org.hpz.reach.internal.trajectory.integrate.SolvedSpan;
import org.hpz.reach.internal.trajectory.integrate.SpanSolver;
import org.hpz.reach.internal.trajectory.replay.RecordedTrajectory;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.jspecify.annotations.Nullable;

/** One scenario and its trajectory in plain floating point. It is reused from scenario to scenario, by one thread. */
public final class Rollout {
    public final Scenario scenario;

    /** The states and parameters of step k start at {@code k * carried}. */
    public final double[] states;

    /** The mode taken at each step, or -1 at the step where none could be. */
    public final int[] taken;

    /** A hash of each step's mode and of the sides that its {@code if}s took. */
    public final int[] branches;

    /** The slots of the step that was loaded last. */
    public final double[] values;

    private final UnrolledModel unrolled;
    private final WorkClock clock = new WorkClock();

    /** In continuous time, the solution from each instant on, and what solves it. */
    private final SolvedSpan[] spans;

    private final @Nullable SpanSolver solver;
    private int reached = -1;
    private long computed;
    private boolean stopped;
    private boolean overlapped;

    /** Whether the step that was tried last had no mode because of the assumption. */
    private boolean dropping;

    public Rollout(UnrolledModel unrolled) {
        this.unrolled = unrolled;
        scenario = unrolled.space.blank();
        states = new double[Math.multiplyExact(unrolled.steps() + 1, unrolled.carried)];
        taken = new int[unrolled.steps() + 1];
        branches = new int[unrolled.steps() + 1];
        values = new double[unrolled.tape.size()];
        FlowPlan flow = unrolled.flow;
        spans = new SolvedSpan[flow == null ? 0 : unrolled.steps()];
        solver = flow == null ? null : new SpanSolver(flow.tape, flow.control);
    }

    /** Returns the last step whose state is known. */
    public int reached() {
        return reached;
    }

    /** Returns whether the step after {@link #reached} has no mode, is undefined, overflows or is dropped. */
    public boolean stopped() {
        return stopped;
    }

    /** Returns whether the run stopped because its last state or the next one breaks the assumption. */
    public boolean dropped() {
        return stopped && reached >= 0 && dropping;
    }

    /** Returns whether the run stopped at what seems to be an error of the model. */
    public boolean failed() {
        return stopped && !dropped() && !overflowed();
    }

    /** Returns the number of steps that were taken or tried. */
    public int attempted() {
        return stopped ? reached + 1 : reached;
    }

    /** Returns whether the run stopped at a number that is too large, rather than at an error of the model. */
    public boolean overflowed() {
        if (!stopped || reached < 0) {
            return stopped;
        }
        if (solver != null) {
            return spans[reached].ending() != SolvedSpan.Ending.UNDEFINED;
        }
        Arrays.fill(values, 0);
        load(reached);
        for (double value : values) {
            if (Double.isInfinite(value)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether more than one guard held at some step. */
    public boolean overlapped() {
        return overlapped;
    }

    public double state(int step, int state) {
        return states[step * unrolled.carried + state];
    }

    /** Returns a state at a step. In continuous time as many entries follow, each a state's extreme over the span up to there. */
    public double entry(int step, int entry, boolean upper) {
        if (entry < unrolled.states) {
            return state(step, entry);
        }
        return step == 0 ? state(0, entry - unrolled.states) : spans[step - 1].extreme(entry - unrolled.states, upper);
    }

    /** Returns the solution from an instant on, which must have been attempted. */
    public SolvedSpan span(int step) {
        return spans[step];
    }

    /** Follows the scenario from its start up to a step. */
    public void simulate(int last) {
        unrolled.space.region(0).values(scenario.z, 0, states, 0);
        reached = 0;
        for (int i = 0; i < unrolled.carried; i++) {
            reached = Double.isFinite(states[i]) ? reached : -1;
        }
        stopped = reached < 0;
        overlapped = false;
        extend(last);
    }

    /** Follows the scenario up to a step, given a run whose scenario has the same blocks before one. */
    public void simulateAfter(Rollout other, int block, int last) {
        int shared = Math.min(block - 1, other.reached);
        if (shared < 0) {
            simulate(last);
            return;
        }
        System.arraycopy(other.states, 0, states, 0, (shared + 1) * unrolled.carried);
        System.arraycopy(other.taken, 0, taken, 0, shared);
        System.arraycopy(other.branches, 0, branches, 0, shared);
        System.arraycopy(other.spans, 0, spans, 0, Math.min(shared, spans.length));
        reached = shared;
        stopped = false;
        overlapped = other.overlapped;
        extend(last);
    }

    /** Returns the nominal work of all steps that it has computed. */
    public long work() {
        return solver != null ? solver.work() : computed * unrolled.stepWork;
    }

    /** Puts better values of a step's states and parameters in place, and forgets the later steps. */
    void resume(int step, double[] point) {
        System.arraycopy(point, 0, states, step * unrolled.carried, unrolled.carried);
        reached = step;
        stopped = false;
    }

    /** Follows the scenario further, after the choices of the step at which it stopped have been changed. */
    void retry(int last) {
        stopped = false;
        extend(last);
    }

    /** Follows the scenario further. */
    public void extend(int last) {
        while (reached < last && !stopped) {
            stopped = !advance(reached);
            reached += stopped ? 0 : 1;
        }
    }

    /** Computes the next step's state from this one's, and returns whether there is one. */
    public boolean advance(int step) {
        if (solver != null && unrolled.flow != null) {
            return flow(step, unrolled.flow, solver);
        }
        int sides = loadGuards(step);
        int mode = chooseMode(scenario.preferredMode(step));
        taken[step] = mode;
        branches[step] = mode;
        if (mode < 0) {
            return false;
        }
        branches[step] += 8191 * (31 * sides + unrolled.tape.evaluate(unrolled.modeSchedule[mode], values));
        int[] next = unrolled.next[mode];
        int at = (step + 1) * unrolled.carried;
        double poison = 0;
        for (int i = 0; i < next.length; i++) {
            double value = values[next[i]];
            states[at + i] = value;
            poison += 0 * value;
        }
        for (int i = next.length; i < unrolled.carried; i++) {
            states[at + i] = values[i];
        }
        return poison == 0;
    }

    /** It takes the first open mode. All its runs have the same branches, since gradients lead across a change of mode. */
    private boolean flow(int step, FlowPlan flow, SpanSolver spanSolver) {
        double[] inputs = new double[flow.parts * unrolled.inputs];
        unrolled.space.region(step + 1).values(scenario.z, unrolled.space.offset(step + 1), inputs, 0);
        loadState(step, values);
        spans[step] = spanSolver.solve(step, values, flow.ends(step), inputs);
        taken[step] = spans[step].firstMode();
        spans[step].end().point(0, values);
        System.arraycopy(values, 0, states, (step + 1) * unrolled.carried, unrolled.carried);
        return spans[step].ending() == SolvedSpan.Ending.ARRIVED;
    }

    /** Returns the mode to take, or -1 if none is open or a guard is undefined. */
    private int chooseMode(int preferred) {
        int chosen = -1;
        dropping = false;
        for (int turn = 0; turn < unrolled.guards.length; turn++) {
            int mode = unrolled.transition.modeInTurn(preferred, turn);
            int truth = PointConditions.decide(unrolled.guards[mode], values);
            if (truth == PointConditions.UNDEFINED) {
                return -1;
            }
            if (truth == PointConditions.HOLDS) {
                overlapped |= chosen >= 0;
                chosen = chosen < 0 ? mode : chosen;
            }
        }
        dropping = chosen < 0 && PointConditions.decide(unrolled.transition.noMode(), values) == PointConditions.FAILS;
        return chosen;
    }

    /** Puts a step's states, parameters and index into the variables of a tape. */
    public void loadState(int step, double[] variables) {
        System.arraycopy(states, step * unrolled.carried, variables, 0, unrolled.carried);
        variables[unrolled.carried + unrolled.inputs] = step;
    }

    private int loadGuards(int step) {
        clock.add(unrolled.transition.cost());
        computed++;
        loadState(step, values);
        if (unrolled.inputs > 0) {
            unrolled.space
                    .region(step + 1)
                    .values(scenario.z, unrolled.space.offset(step + 1), values, unrolled.carried);
        }
        return unrolled.tape.evaluate(unrolled.guardSchedule, values);
    }

    /** Computes the slots of a step again, which takes less memory than keeping them. */
    public void load(int step) {
        if (solver == null) {
            loadGuards(step);
        } else {
            spans[step].arcs().get(0).point(0, values);
            unrolled.tape.evaluate(unrolled.guardSchedule, values);
        }
        if (taken[step] >= 0) {
            unrolled.tape.evaluate(unrolled.modeSchedule[taken[step]], values);
        }
    }

    /** Appends the steps that come after the last one of a record. */
    void appendTo(RecordedTrajectory record) {
        for (int step = record.lastStep() + 1; step <= reached; step++) {
            double[] inputs = new double[unrolled.inputs];
            if (step > 0) {
                unrolled.space.region(step).values(scenario.z, unrolled.space.offset(step), inputs, 0);
            }
            double[] point = Arrays.copyOfRange(states, step * unrolled.carried, (step + 1) * unrolled.carried);
            record.append(inputs, step > 0 ? taken[step - 1] : -1, point);
        }
    }

    /** Returns the first step before {@code last} at which another run branches differently, or -1. */
    public int firstDifference(Rollout other, int last) {
        int end = Math.min(last, Math.min(attempted(), other.attempted()));
        return Arrays.mismatch(branches, 0, end, other.branches, 0, end);
    }
}
