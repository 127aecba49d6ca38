package org.hpz.reach.internal.question;

import java.time.Duration;
import java.util.function.Consumer;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSampler;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;

/** A few runs in plain floating point, for explanations and for guesses that are then proved. */
public final class Samples {
    private static final int COUNT = 48;

    /** What they may take once the run has no time left. */
    private static final Duration OVERTIME = Duration.ofMillis(200);

    private Samples() {}

    /** Returns the time of a job, or a moment if that has ended. */
    static Budget time(Job job) {
        return job.budget().isExpired() ? Budget.time(OVERTIME) : Overtime.withGrace(job.budget());
    }

    /** Shows each run up to a step. The same object serves for all. */
    public static void forEach(Job job, int last, Consumer<Rollout> visitor) {
        Budget time = time(job);
        Overtime.attempt(time, () -> {
            UnrolledModel unrolled = UnrolledModel.of(job.transition(), last);
            Scenario centre = unrolled.centre;
            Rollout run = new Rollout(unrolled);
            for (int i = 0; centre != null && i < unrolled.affordable(COUNT) && !time.isExpired(); i++) {
                ScenarioSampler.draw(unrolled.space, centre, 0, i, run.scenario);
                run.simulate(last);
                visitor.accept(run);
            }
        });
    }
}
