package org.hpz.reach.internal.trajectory.simulate;

import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.trajectory.tape.RunningError;

/** Walks along a run with estimates of its rounding errors, as far as every decision is beyond doubt. */
public final class RolloutError {
    private final UnrolledModel unrolled;
    private final double[] errors;
    private final double[] stateErrors;

    public RolloutError(UnrolledModel unrolled) {
        this.unrolled = unrolled;
        errors = new double[unrolled.tape.size()];
        stateErrors = new double[unrolled.carried];
    }

    public void start(Rollout run) {
        unrolled.space.region(0).errors(run.scenario.z, 0, stateErrors, 0);
    }

    /** Returns the real state minus the computed one at the current step; NaN if there is no telling. */
    public double error(int state) {
        return stateErrors[state];
    }

    /** Goes from a step to the next, and returns false if rounding may have decided a guard. */
    public boolean advance(Rollout run, int step) {
        run.load(step);
        System.arraycopy(stateErrors, 0, errors, 0, stateErrors.length);
        if (unrolled.inputs > 0) {
            unrolled.space
                    .region(step + 1)
                    .errors(run.scenario.z, unrolled.space.offset(step + 1), errors, unrolled.carried);
        }
        int mode = run.taken[step];
        unrolled.runningError.propagate(unrolled.guardSchedule, run.values, errors);
        Test guard = unrolled.guards[mode];
        if (RunningError.isDoubtful(guard, run.values, errors)) {
            return false;
        }
        unrolled.runningError.propagate(unrolled.modeSchedule[mode], run.values, errors);
        int[] next = unrolled.next[mode];
        for (int i = 0; i < next.length; i++) {
            stateErrors[i] = errors[next[i]];
        }
        return true;
    }

    /** Returns whether a run stays close to the real trajectory as far as it goes. */
    public boolean isSure(Rollout run) {
        start(run);
        for (int step = 0; step < run.reached(); step++) {
            if (!advance(run, step)) {
                return false;
            }
            for (int state = 0; state < unrolled.states; state++) {
                double size = Math.max(Math.abs(run.state(0, state)), Math.abs(run.state(step + 1, state)));
                if (!(Math.abs(stateErrors[state]) <= 1e-8 * size)) {
                    return false;
                }
            }
        }
        return true;
    }
}
