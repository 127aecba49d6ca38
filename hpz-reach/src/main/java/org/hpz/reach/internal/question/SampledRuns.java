package org.hpz.reach.internal.question;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSampler;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.jspecify.annotations.Nullable;

/** A few runs in plain floating point, for explanations and for guesses that are then proved. */
public final class SampledRuns {
    private static final int COUNT = 48;

    /** What they may take once the run has no time left. */
    private static final Duration OVERTIME = Duration.ofMillis(200);

    private final Job job;
    private final Budget time;
    private @Nullable List<List<Interval>> boxes;

    /** All that is asked of one instance shares the job's time, or one moment if that has ended. */
    public SampledRuns(Job job) {
        this.job = job;
        this.time = job.budget().isExpired() ? Budget.time(OVERTIME) : Overtime.withGrace(job.budget());
    }

    Budget time() {
        return time;
    }

    /**
     * Returns the inner boxes of the job's steps, widened by the runs. A verification takes little care of them, and those of a flow
     * stay empty if time runs out.
     */
    List<List<Interval>> boxes(List<StepResult> steps) {
        if (boxes == null) {
            List<List<Interval>> seen = new ArrayList<>();
            steps.forEach(step -> seen.add(new ArrayList<>(step.inner())));
            forEach(job.model().steps(), run -> {
                for (int k = 0; k < Math.min(seen.size(), run.reached() + 1); k++) {
                    List<Interval> box = seen.get(k);
                    for (int i = 0; i < box.size(); i++) {
                        box.set(i, box.get(i).hull(Interval.point(run.state(k, i))));
                    }
                }
            });
            boxes = seen;
        }
        return boxes;
    }

    /** Shows each run up to a step. The same object serves for all. */
    public void forEach(int last, Consumer<Rollout> visitor) {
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
