package org.hpz.reach.internal.paths;

import org.hpz.core.internal.program.Test;

/** Walks along a run with estimates of its rounding errors, as far as every decision is beyond doubt. */
final class Audit {
    private final Machine machine;
    private final double[] errors;
    private final double[] stateErrors;

    Audit(Machine machine) {
        this.machine = machine;
        errors = new double[machine.tape.size()];
        stateErrors = new double[machine.carried];
    }

    void start(Run run) {
        machine.space.region(0).errors(run.path.z, 0, stateErrors, 0);
    }

    /** Returns the real state minus the computed one at the current step; NaN if there is no telling. */
    double error(int state) {
        return stateErrors[state];
    }

    /** Goes from a step to the next, and returns false if rounding may have decided a guard. */
    boolean advance(Run run, int step) {
        run.load(step);
        System.arraycopy(stateErrors, 0, errors, 0, stateErrors.length);
        if (machine.inputs > 0) {
            machine.space.region(step + 1).errors(run.path.z, machine.space.offset(step + 1), errors, machine.carried);
        }
        int mode = run.taken[step];
        machine.drift.propagate(machine.guardSchedule, run.values, errors);
        Test guard = machine.guards[mode];
        if (Drift.isDoubtful(guard, run.values, errors)) {
            return false;
        }
        machine.drift.propagate(machine.modeSchedule[mode], run.values, errors);
        int[] next = machine.next[mode];
        for (int i = 0; i < next.length; i++) {
            stateErrors[i] = errors[next[i]];
        }
        return true;
    }

    /** Returns whether a run stays close to the real trajectory as far as it goes. */
    boolean isSure(Run run) {
        start(run);
        for (int step = 0; step < run.reached(); step++) {
            if (!advance(run, step)) {
                return false;
            }
            for (int state = 0; state < machine.states; state++) {
                double size = Math.max(Math.abs(run.state(0, state)), Math.abs(run.state(step + 1, state)));
                if (!(Math.abs(stateErrors[state]) <= 1e-8 * size)) {
                    return false;
                }
            }
        }
        return true;
    }
}
