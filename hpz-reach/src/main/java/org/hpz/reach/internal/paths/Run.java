package org.hpz.reach.internal.paths;

import java.util.Arrays;

/** One path and its trajectory in plain floating point. It is reused from path to path, by one thread. */
final class Run {
    final Path path;

    /** The states and parameters of step k start at {@code k * carried}. */
    final double[] states;

    /** The mode taken at each step, or -1 at the step where none could be. */
    final int[] taken;

    /** A hash of each step's mode and of the sides that its {@code if}s took. */
    final int[] branches;

    /** The slots of the step that was loaded last. */
    final double[] values;

    private final Machine machine;
    private int reached;
    private boolean stopped;
    private boolean overlapped;

    Run(Machine machine) {
        this.machine = machine;
        path = machine.space.blank();
        states = new double[Math.multiplyExact(machine.steps() + 1, machine.carried)];
        taken = new int[machine.steps() + 1];
        branches = new int[machine.steps() + 1];
        values = new double[machine.tape.size()];
    }

    /** Returns the last step whose state is known. */
    int reached() {
        return reached;
    }

    /** Returns whether the step after {@link #reached} has no mode, is undefined or overflows. */
    boolean stopped() {
        return stopped;
    }

    /** Returns the number of steps that were taken or tried. */
    int attempted() {
        return stopped ? reached + 1 : reached;
    }

    /** Returns whether the run stopped at a number that is too large, rather than at an error of the model. */
    boolean overflowed() {
        if (!stopped || reached < 0) {
            return stopped;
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
    boolean overlapped() {
        return overlapped;
    }

    double state(int step, int state) {
        return states[step * machine.carried + state];
    }

    /** Follows the path from its start up to a step. */
    void simulate(int last) {
        machine.space.region(0).values(path.z, 0, states, 0);
        reached = 0;
        for (int i = 0; i < machine.carried; i++) {
            reached = Double.isFinite(states[i]) ? reached : -1;
        }
        stopped = reached < 0;
        overlapped = false;
        extend(last);
    }

    /** Puts better values of a step's states and parameters in place, and forgets the later steps. */
    void resume(int step, double[] point) {
        System.arraycopy(point, 0, states, step * machine.carried, machine.carried);
        reached = step;
        stopped = false;
    }

    /** Follows the path further. */
    void extend(int last) {
        while (reached < last && !stopped) {
            stopped = !advance(reached);
            reached += stopped ? 0 : 1;
        }
    }

    /** Computes the next step's state from this one's, and returns whether there is one. */
    boolean advance(int step) {
        int sides = loadGuards(step);
        int mode = chooseMode(path.preferredMode(step));
        taken[step] = mode;
        branches[step] = mode;
        if (mode < 0) {
            return false;
        }
        branches[step] += 8191 * (31 * sides + machine.tape.evaluate(machine.modeSchedule[mode], values));
        int[] next = machine.next[mode];
        int at = (step + 1) * machine.carried;
        double poison = 0;
        for (int i = 0; i < next.length; i++) {
            double value = values[next[i]];
            states[at + i] = value;
            poison += 0 * value;
        }
        for (int i = next.length; i < machine.carried; i++) {
            states[at + i] = values[i];
        }
        return poison == 0;
    }

    /** Takes the first mode that is open, counting on from the preferred one. */
    private int chooseMode(int preferred) {
        int count = machine.guards.length;
        int chosen = -1;
        for (int i = 0, mode = Math.max(preferred, 0); i < count; i++, mode = mode + 1 == count ? 0 : mode + 1) {
            int truth = Tests.decide(machine.guards[mode], values);
            if (truth == Tests.UNDEFINED) {
                return -1;
            }
            if (truth == Tests.HOLDS) {
                overlapped |= chosen >= 0;
                chosen = chosen < 0 ? mode : chosen;
            }
        }
        return chosen;
    }

    /** Puts a step's states, parameters and index into the variables of a tape. */
    void loadState(int step, double[] variables) {
        System.arraycopy(states, step * machine.carried, variables, 0, machine.carried);
        variables[machine.carried + machine.inputs] = step;
    }

    private int loadGuards(int step) {
        loadState(step, values);
        if (machine.inputs > 0) {
            machine.space.region(step + 1).values(path.z, machine.space.offset(step + 1), values, machine.carried);
        }
        return machine.tape.evaluate(machine.guardSchedule, values);
    }

    /** Computes the slots of a step again, which takes less memory than keeping them. */
    void load(int step) {
        loadGuards(step);
        if (taken[step] >= 0) {
            machine.tape.evaluate(machine.modeSchedule[taken[step]], values);
        }
    }

    /** Returns the first step before {@code last} at which another run branches differently, or -1. */
    int firstDifference(Run other, int last) {
        int end = Math.min(last, Math.min(attempted(), other.attempted()));
        return Arrays.mismatch(branches, 0, end, other.branches, 0, end);
    }
}
