package org.hpz.reach.internal.trajectory.simulate;

import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.RecordedTrajectory;
import org.hpz.reach.internal.trajectory.replay.Trace;

/** Makes the sampled trajectories that users see. It is immutable. */
public final class Simulator {
    /** Keeps one chaotic run to about a second; its later steps are then plain floating point, and say so. */
    private static final long ALLOWANCE = 200_000;

    private final UnrolledModel unrolled;

    public Simulator(ModelData model) {
        unrolled = new UnrolledModel(new Transition(model), model.steps());
    }

    public Trajectory run(long seed, int index, Budget budget) {
        ModelData model = unrolled.model;
        if (unrolled.centre == null) {
            throw new InputException(
                    model.source(), 0, "found no point of the initial set or of an input set; it may be empty");
        }
        Rollout run = new Rollout(unrolled);
        ScenarioSampler.draw(unrolled.space, unrolled.centre, seed, index, run.scenario);
        run.simulate(unrolled.steps());
        RecordedTrajectory log = new RecordedTrajectory(model);
        boolean sure = !run.stopped() && new RolloutError(unrolled).isSure(run);
        if (!sure) {
            Trace trace =
                    new TraceBuilder(unrolled, budget).round(run.scenario, unrolled.steps(), RoundingRule.FAITHFUL);
            log = trace == null ? log : RecordedTrajectory.of(model, trace, ALLOWANCE, budget);
            if (log.lastStep() >= 0) {
                run.resume(log.lastStep(), log.lastPoint());
                run.extend(unrolled.steps());
            }
        }
        if (!sure && log.lastStep() < run.reached()) {
            log.warn("from step " + (log.lastStep() + 1) + " on, rounding may have carried it away from the real one");
        }
        run.appendTo(log);
        if (run.stopped()) {
            log.warn("step " + (run.reached() + 1)
                    + (run.overflowed() ? " overflows" : " has no mode or is undefined, at least in floating point"));
        }
        return log;
    }
}
