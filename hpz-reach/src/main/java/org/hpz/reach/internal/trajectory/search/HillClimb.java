package org.hpz.reach.internal.trajectory.search;

import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSpace;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;

/** Tries {@link Mutations} of a scenario and keeps each that loses nothing. It crosses jumps that no gradient sees. */
final class HillClimb {
    /** The nominal work of making a mutation, beside simulating it. */
    private static final long MUTATION_WORK = 300;

    private final ScenarioSpace space;
    private Rollout current;
    private Rollout trial;
    private long mutatingWork;

    /** Sees each trial, since one that fails at this objective may be the best at another. */
    interface Listener {
        /** Takes a run that is new from a step on. It may extend the run. */
        void tried(Rollout run, int from);
    }

    HillClimb(UnrolledModel unrolled) {
        space = unrolled.space;
        current = new Rollout(unrolled);
        trial = new Rollout(unrolled);
    }

    /** Returns the run at which the last climb ended. */
    Rollout run() {
        return current;
    }

    /** Returns the nominal work of all climbs. */
    long work() {
        return current.work() + trial.work() + mutatingWork;
    }

    /** Climbs from a scenario with so many trials, and returns the score reached. */
    double climb(Scenario from, Objective objective, Mutations mutations, int trials, Listener listener) {
        int last = objective.lastStep();
        current.scenario.set(from);
        current.simulate(last);
        double score = objective.score(current);
        for (int i = 0; i < trials; i++) {
            mutatingWork += MUTATION_WORK;
            trial.scenario.set(current.scenario);
            int block = mutations.mutate(trial.scenario, last, current.overlapped());
            if (!space.isBox()) {
                Overtime.check();
                mutatingWork += space.settle(trial.scenario, last, current.scenario);
            }
            trial.simulateAfter(current, block, last);
            double reached = objective.score(trial);
            listener.tried(trial, block);
            if (reached >= score) {
                score = reached;
                Rollout better = trial;
                trial = current;
                current = better;
            }
        }
        return score;
    }
}
