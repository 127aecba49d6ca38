package org.hpz.reach.internal.trajectory.search;

import org.hpz.reach.internal.trajectory.integrate.Moment;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.jspecify.annotations.Nullable;

/** A number that a trajectory has, and that a search makes as large as it can. */
interface Objective {
    /** Returns the last step that the score reads. */
    int lastStep();

    /** Returns the score, or minus infinity if the run ends too early to have one. */
    double score(Rollout run);

    /** Returns the step that sets the score, and writes the score's gradient in that step's states and parameters. */
    int slope(Rollout run, double[] weights);

    /** Returns where the last slope was taken, in the span up to its step; null if at the step itself. */
    default @Nullable Moment moment() {
        return null;
    }

    /** Returns the least gain that is still worth a step, which is infinite once the score is good enough. */
    double resolution(double score);
}
