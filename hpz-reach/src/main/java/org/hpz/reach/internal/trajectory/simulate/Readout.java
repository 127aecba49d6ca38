package org.hpz.reach.internal.trajectory.simulate;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.trajectory.tape.Tape;

/** Reads expressions of a model as it was written along its runs, in plain floating point. A value that is not known is NaN. */
public final class Readout {
    private final ModelData model;
    private final Tape tape;
    private final int[] slots;
    private final int[] schedule;
    private final int[] heldSlots;
    private final int[] heldSchedule;

    public Readout(ModelData model, List<Expr> values) {
        this.model = model;
        List<Timing.Held> held = model.isContinuous() ? model.time().held() : List.of();
        VariableSubstitution holding = new VariableSubstitution(List.of(), List.of());
        for (int i = 0; i < held.size(); i++) {
            holding.swapping(
                    held.get(i).value(),
                    Expr.variable(model.timeVariable() + 1 + i, held.get(i).name()));
        }
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        slots = builder.addAll(holding.replace(values));
        heldSlots = builder.addAll(held.stream().map(Timing.Held::value).toList());
        tape = new Tape(builder.build(), true);
        schedule = tape.schedule(List.of(), slots);
        heldSchedule = tape.schedule(List.of(), heldSlots);
    }

    /** Returns the values at a step. The last one has no inputs. */
    public double[] at(Trajectory run, int step) {
        return at(run, run.time(step), run.state(step));
    }

    /** Returns the values at a time at which the run has some states. What is held is as at the instant before. */
    public double[] at(Trajectory run, double time, double[] states) {
        int instant = instantOf(run, time);
        double[] values = new double[tape.size()];
        if (heldSlots.length > 0) {
            load(run, instant, run.time(instant), run.state(instant), values);
            tape.evaluate(heldSchedule, values);
            double[] held =
                    Arrays.stream(heldSlots).mapToDouble(slot -> values[slot]).toArray();
            System.arraycopy(held, 0, values, model.timeVariable() + 1, held.length);
        }
        load(run, instant, time, states, values);
        tape.evaluate(schedule, values);
        return Arrays.stream(slots).mapToDouble(slot -> values[slot]).toArray();
    }

    private int instantOf(Trajectory run, double time) {
        double spacing = model.isContinuous() ? model.time().spacing().midpoint() : 1;
        return (int) Math.max(0, Math.min(run.lastStep(), Math.floor(time / spacing * (1 + 1e-14))));
    }

    private void load(Trajectory run, int step, double time, double[] states, double[] values) {
        System.arraycopy(states, 0, values, 0, model.states().size());
        System.arraycopy(
                run.parameters(),
                0,
                values,
                model.states().size(),
                model.parameters().size());
        Arrays.fill(values, model.carried(), model.stepVariable(), Double.NaN);
        if (step < run.lastStep()) {
            System.arraycopy(
                    run.inputs(step), 0, values, model.carried(), model.inputs().size());
        }
        int next = model.stepVariable();
        values[next++] = step;
        for (Additions.Delay delay : model.additions().delays()) {
            values[next++] = run.state(Math.max(0, step - delay.steps()))[delay.state()];
        }
        if (model.isContinuous()) {
            values[model.timeVariable()] = time;
        }
    }
}
