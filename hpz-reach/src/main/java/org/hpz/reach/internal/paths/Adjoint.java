package org.hpz.reach.internal.paths;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Computes the gradient of one value of a run in all coordinates of its path, in one pass from the end. */
final class Adjoint {
    private final Machine machine;
    private final double[] adjoints;
    private final double[] costate;

    /** Is told the gradients in each step's next state and inputs, while the run has that step loaded. */
    interface Listener {
        void step(Run run, int step, double[] costate, double[] variableAdjoints);

        void start(Run run, double[] costate);
    }

    Adjoint(Machine machine) {
        this.machine = machine;
        adjoints = new double[machine.tape.size()];
        costate = new double[machine.carried];
    }

    /** Writes the gradient of a weighted sum of a step's states and parameters. */
    void ofStates(Run run, int step, double[] weights, double[] gradient, @Nullable Listener listener) {
        System.arraycopy(weights, 0, costate, 0, costate.length);
        for (int k = step - 1; k >= 0; k--) {
            run.load(k);
            int[] next = machine.next[run.taken[k]];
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
        machine.space.region(0).pullBack(run.path.z, 0, costate, 0, gradient);
        if (listener != null) {
            listener.start(run, costate);
        }
    }

    /** Writes the gradient of a wall's value and returns that value, or NaN if the run does not compute it. */
    double ofWall(Run run, Wall wall, double[] gradient) {
        int step = wall.step();
        int slot = wall.sign().slot();
        if (step >= run.attempted() || (wall.owner() >= 0 && wall.owner() != run.taken[step])) {
            return Double.NaN;
        }
        run.load(step);
        double value = run.values[slot] - wall.level();
        adjoints[slot] = 1;
        pullBack(run, step, gradient);
        collect();
        ofStates(run, step, costate, gradient, null);
        return value;
    }

    private void pullBack(Run run, int step, double[] gradient) {
        if (run.taken[step] >= 0) {
            machine.tape.pullBack(machine.modeSchedule[run.taken[step]], run.values, adjoints);
        }
        machine.tape.pullBack(machine.guardSchedule, run.values, adjoints);
        if (machine.inputs > 0) {
            Space space = machine.space;
            space.region(step + 1).pullBack(run.path.z, space.offset(step + 1), adjoints, machine.carried, gradient);
        }
    }

    private void collect() {
        System.arraycopy(adjoints, 0, costate, 0, costate.length);
        Arrays.fill(adjoints, 0, machine.carried + machine.inputs + 1, 0);
    }
}
