package org.hpz.reach.internal.trajectory.search;

import java.util.Arrays;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSpace;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.PointConditions;

/**
 * Proposes other discrete choices: modes where guards overlap, and operands of unions. At each step it takes the one whose
 * outcome the costate rates highest, as in Pontryagin's principle.
 */
final class DiscreteMoves implements Adjoint.Listener {
    private final UnrolledModel unrolled;
    private final Scenario proposal;

    /** The predicted gain of each block's coordinates, followed by that of each step's mode. */
    private final double[] gains;

    DiscreteMoves(UnrolledModel unrolled) {
        this.unrolled = unrolled;
        proposal = unrolled.space.blank();
        gains = new double[2 * unrolled.steps() + 2];
    }

    /** Forgets all proposals, before a pass of the adjoint over a run. */
    void reset(Rollout run) {
        proposal.set(run.scenario);
        Arrays.fill(gains, 0);
    }

    @Override
    public void step(Rollout run, int step, double[] costate, double[] variableAdjoints) {
        ScenarioSpace space = unrolled.space;
        gains[step + 1] = space.region(step + 1)
                .reconsider(proposal.z, space.offset(step + 1), variableAdjoints, unrolled.carried);
        int entry = unrolled.steps() + 1 + step;
        for (int mode = 0; run.overlapped() && mode < unrolled.guards.length; mode++) {
            if (mode != run.taken[step]
                    && PointConditions.decide(unrolled.guards[mode], run.values) == PointConditions.HOLDS) {
                unrolled.tape.evaluate(unrolled.modeSchedule[mode], run.values);
                double gain = 0;
                for (int i = 0; i < unrolled.states; i++) {
                    gain += costate[i] * (run.values[unrolled.next[mode][i]] - run.state(step + 1, i));
                }
                if (gain > gains[entry]) {
                    gains[entry] = gain;
                    proposal.modes[step] = mode;
                }
            }
        }
    }

    @Override
    public void start(Rollout run, double[] costate) {
        gains[0] = unrolled.space.region(0).reconsider(proposal.z, 0, costate, 0);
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
    void apply(int count, Scenario scenario) {
        double[] sorted = gains.clone();
        Arrays.sort(sorted);
        double least = sorted[sorted.length - count];
        int left = count;
        for (int entry = gains.length - 1; entry >= 0; entry--) {
            if (gains[entry] > least || (gains[entry] == least && left > 0)) {
                left--;
                int step = entry - unrolled.steps() - 1;
                if (step >= 0) {
                    scenario.modes[step] = proposal.modes[step];
                } else {
                    int at = unrolled.space.offset(entry);
                    System.arraycopy(
                            proposal.z,
                            at,
                            scenario.z,
                            at,
                            unrolled.space.region(entry).size());
                }
            }
        }
    }
}
