package org.hpz.reach.internal.paths;

import java.util.Arrays;

/**
 * Proposes other discrete choices: modes where guards overlap, and operands of unions. At each step it takes the one whose
 * outcome the costate rates highest, as in Pontryagin's principle.
 */
final class Switches implements Adjoint.Listener {
    private final Machine machine;
    private final Path proposal;

    /** The predicted gain of each block's coordinates, followed by that of each step's mode. */
    private final double[] gains;

    Switches(Machine machine) {
        this.machine = machine;
        proposal = machine.space.blank();
        gains = new double[2 * machine.steps() + 2];
    }

    /** Forgets all proposals, before a pass of the adjoint over a run. */
    void reset(Run run) {
        proposal.set(run.path);
        Arrays.fill(gains, 0);
    }

    @Override
    public void step(Run run, int step, double[] costate, double[] variableAdjoints) {
        Space space = machine.space;
        gains[step + 1] = space.region(step + 1)
                .reconsider(proposal.z, space.offset(step + 1), variableAdjoints, machine.carried);
        int entry = machine.steps() + 1 + step;
        for (int mode = 0; run.overlapped() && mode < machine.guards.length; mode++) {
            if (mode != run.taken[step] && Tests.decide(machine.guards[mode], run.values) == Tests.HOLDS) {
                machine.tape.evaluate(machine.modeSchedule[mode], run.values);
                double gain = 0;
                for (int i = 0; i < machine.states; i++) {
                    gain += costate[i] * (run.values[machine.next[mode][i]] - run.state(step + 1, i));
                }
                if (gain > gains[entry]) {
                    gains[entry] = gain;
                    proposal.modes[step] = mode;
                }
            }
        }
    }

    @Override
    public void start(Run run, double[] costate) {
        gains[0] = machine.space.region(0).reconsider(proposal.z, 0, costate, 0);
    }

    /** Returns the number of proposals, or 0 if together they promise no more than the resolution. */
    int count(double resolution) {
        int count = 0;
        double total = 0;
        for (double gain : gains) {
            count += gain > 0 ? 1 : 0;
            total += gain;
        }
        return total > resolution ? count : 0;
    }

    /** Applies the proposals that promise most. */
    void apply(int count, Path path) {
        double[] sorted = gains.clone();
        Arrays.sort(sorted);
        double least = sorted[sorted.length - count];
        int left = count;
        for (int entry = gains.length - 1; entry >= 0; entry--) {
            if (gains[entry] > least || (gains[entry] == least && left > 0)) {
                left--;
                int step = entry - machine.steps() - 1;
                if (step >= 0) {
                    path.modes[step] = proposal.modes[step];
                } else {
                    int at = machine.space.offset(entry);
                    System.arraycopy(
                            proposal.z,
                            at,
                            path.z,
                            at,
                            machine.space.region(entry).size());
                }
            }
        }
    }
}
