package org.hpz.reach.internal.trajectory.simulate;

import java.util.SplittableRandom;

/** Keeps sampled trajectories within a model's assumption, since blind ones seldom last long under a narrow one. */
public final class Survival {
    /** How often the start, and the inputs of a later step, are drawn again. */
    private static final int STARTS = 200;

    private static final int INPUTS = 16;

    private Survival() {}

    /** Changes the run's scenario wherever the assumption would drop it before a step, as far as a few draws can. */
    public static void prolong(UnrolledModel unrolled, Rollout run, int last, long seed) {
        if (!unrolled.transition.model().lowered().drops()) {
            return;
        }
        SplittableRandom random = new SplittableRandom(seed);
        run.simulate(last);
        int attempts = 0;
        while (run.dropped() && attempts++ < (run.reached() == 0 ? STARTS : unrolled.inputs > 0 ? INPUTS : 0)) {
            int step = run.reached();
            unrolled.space.redraw(run.scenario, step + 1, random);
            if (step == 0) {
                unrolled.space.redraw(run.scenario, 0, random);
                run.simulate(last);
            } else {
                run.retry(last);
            }
            attempts = run.reached() > step ? 0 : attempts;
        }
    }
}
