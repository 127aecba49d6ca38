package org.hpz.reach.internal.trajectory.search;

import java.util.Arrays;
import org.hpz.reach.internal.trajectory.integrate.Moment;
import org.hpz.reach.internal.trajectory.integrate.SpanAdjoint;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSpace;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.jspecify.annotations.Nullable;

/** Computes the gradient of one value of a run in all coordinates of its scenario, in one pass from the end. */
final class Adjoint {
    private final UnrolledModel unrolled;
    private final double[] adjoints;
    private final double[] costate;
    private final @Nullable SpanAdjoint spans;

    /** Is told the gradients in each step's next state and inputs, while the run has that step loaded. */
    interface Listener {
        void step(Rollout run, int step, double[] costate, double[] variableAdjoints);

        void start(Rollout run, double[] costate);
    }

    Adjoint(UnrolledModel unrolled) {
        this.unrolled = unrolled;
        adjoints = new double[unrolled.tape.size()];
        costate = new double[unrolled.carried];
        spans = unrolled.flow == null ? null : new SpanAdjoint(unrolled.flow.tape);
    }

    /** Writes the gradient of a weighted sum of a step's states and parameters. */
    void ofStates(Rollout run, int step, double[] weights, double[] gradient, @Nullable Listener listener) {
        of(run, step, null, weights, gradient, listener);
    }

    /** Does the same for all variables at a moment of the span up to the step, unless that is null. */
    void of(
            Rollout run,
            int step,
            @Nullable Moment moment,
            double[] weights,
            double[] gradient,
            @Nullable Listener listener) {
        if (spans != null && unrolled.flow != null) {
            double[] point = Arrays.copyOf(weights, unrolled.transition.model().variables());
            double[] inputs = new double[unrolled.carried + unrolled.flow.parts * unrolled.inputs];
            for (int k = step - 1; k >= 0; k--) {
                spans.pullBack(
                        run.span(k),
                        k == step - 1 && moment != null ? moment : run.span(k).last(),
                        point,
                        inputs);
                unrolled.space
                        .region(k + 1)
                        .pullBack(run.scenario.z, unrolled.space.offset(k + 1), inputs, unrolled.carried, gradient);
                if (listener != null) {
                    listener.step(run, k, point, inputs);
                }
            }
            System.arraycopy(point, 0, costate, 0, costate.length);
        } else {
            System.arraycopy(weights, 0, costate, 0, costate.length);
            throughSteps(run, step, gradient, listener);
        }
        unrolled.space.region(0).pullBack(run.scenario.z, 0, costate, 0, gradient);
        if (listener != null) {
            listener.start(run, costate);
        }
    }

    private void throughSteps(Rollout run, int step, double[] gradient, @Nullable Listener listener) {
        for (int k = step - 1; k >= 0; k--) {
            run.load(k);
            int[] next = unrolled.next[run.taken[k]];
            for (int i = 0; i < next.length; i++) {
                adjoints[next[i]] += costate[i];
            }
            for (int i = next.length; i < costate.length; i++) {
                adjoints[i] += costate[i];
            }
            pullBack(run, k, gradient);
            if (listener != null) {
                listener.step(run, k, costate, adjoints);
            }
            collect();
        }
    }

    /** Writes the gradient of a constraint's value and returns that value, or NaN if the run does not compute it. */
    double ofConstraint(Rollout run, PathConstraint constraint, double[] gradient) {
        int step = constraint.step();
        int slot = constraint.sign().slot();
        if (step >= run.attempted() || (constraint.owner() >= 0 && constraint.owner() != run.taken[step])) {
            return Double.NaN;
        }
        run.load(step);
        double value = run.values[slot] - constraint.level();
        adjoints[slot] = 1;
        if (spans != null) {
            pullBackSlots(run, step);
            of(run, step + 1, Moment.FIRST, adjoints, gradient, null);
            Arrays.fill(adjoints, 0);
        } else {
            pullBack(run, step, gradient);
            collect();
            ofStates(run, step, costate, gradient, null);
        }
        return value;
    }

    private void pullBackSlots(Rollout run, int step) {
        if (run.taken[step] >= 0) {
            unrolled.tape.pullBack(unrolled.modeSchedule[run.taken[step]], run.values, adjoints);
        }
        unrolled.tape.pullBack(unrolled.guardSchedule, run.values, adjoints);
    }

    private void pullBack(Rollout run, int step, double[] gradient) {
        pullBackSlots(run, step);
        if (unrolled.inputs > 0) {
            ScenarioSpace space = unrolled.space;
            space.region(step + 1)
                    .pullBack(run.scenario.z, space.offset(step + 1), adjoints, unrolled.carried, gradient);
        }
    }

    private void collect() {
        System.arraycopy(adjoints, 0, costate, 0, costate.length);
        Arrays.fill(adjoints, 0, unrolled.carried + unrolled.inputs + 1, 0);
    }
}
