package org.hpz.reach.internal.paths;

import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.paths.exact.Trace;

/** Makes the sampled trajectories that users see. It is immutable. */
public final class Simulator {
    /** Keeps one chaotic run to about a second; its later steps are then plain floating point, and say so. */
    private static final long ALLOWANCE = 200_000;

    private final Machine machine;

    public Simulator(ModelData model) {
        machine = new Machine(new Transition(model), model.steps());
    }

    public Trajectory run(long seed, int index, Budget budget) {
        ModelData model = machine.model;
        if (machine.centre == null) {
            throw new InputException(
                    model.source(), 0, "found no point of the initial set or of an input set; it may be empty");
        }
        Run run = new Run(machine);
        Sampler.draw(machine.space, machine.centre, seed, index, run.path);
        run.simulate(machine.steps());
        Logbook log = new Logbook(model);
        boolean sure = !run.stopped() && new Audit(machine).isSure(run);
        if (!sure) {
            Trace trace = new Examiner(machine, budget).spell(run.path, machine.steps(), Spelling.FAITHFUL);
            log = trace == null ? log : Logbook.of(model, trace, ALLOWANCE, budget);
            if (log.lastStep() >= 0) {
                run.resume(log.lastStep(), log.lastPoint());
                run.extend(machine.steps());
            }
        }
        if (!sure && log.lastStep() < run.reached()) {
            log.warn("from step " + (log.lastStep() + 1) + " on, rounding may have carried it away from the real one");
        }
        log.extend(run, machine);
        if (run.stopped()) {
            log.warn("step " + (run.reached() + 1)
                    + (run.overflowed() ? " overflows" : " has no mode or is undefined, at least in floating point"));
        }
        return log;
    }
}
