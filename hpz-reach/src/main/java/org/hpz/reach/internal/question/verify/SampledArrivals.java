package org.hpz.reach.internal.question.verify;

import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Margins;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.question.SampledRuns;
import org.hpz.reach.internal.trajectory.integrate.Arc;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.tape.Tape;

/** What a few runs show of an {@code eventually}, in plain floating point. It is only a guess at what can be proved. */
final class SampledArrivals {
    /** The points of each arc of a flow that are looked at. */
    private static final int POINTS = 8;

    private final ModelData model;
    private final Property property;
    private final Tape tape;
    private final int[] slots;
    private final int[] schedule;
    private final double[] values;
    private final double from;
    private final double to;

    private double leastMargin = Double.POSITIVE_INFINITY;
    private int latest = -1;

    // Of the run that is being read.
    private double best;
    private double clearance;
    private int arrival;

    SampledArrivals(Job job, Property property) {
        this.model = job.model();
        this.property = property;
        Condition avoid = property.avoid();
        ProgramBuilder builder = new ProgramBuilder(model.variables());
        slots = builder.addAll(
                List.of(Margins.of(property.condition()), Margins.of(avoid == null ? Condition.TRUE : avoid.negate())));
        tape = new Tape(builder.build(), true);
        schedule = tape.schedule(List.of(), slots);
        values = new double[tape.size()];
        Property.During during = property.during();
        from = during == null ? property.from() : Timing.nearest(during.from());
        to = during == null ? property.to() : Timing.nearest(during.to());
        new SampledRuns(job).forEach(property.to(), this::read);
    }

    private void read(Rollout run) {
        best = Double.NEGATIVE_INFINITY;
        clearance = Double.POSITIVE_INFINITY;
        arrival = -1;
        for (int k = 0; k <= run.reached(); k++) {
            if (!model.isContinuous()) {
                run.loadState(k, values);
                see(k, k);
            }
            for (Arc arc : model.isContinuous() && k > 0 ? run.span(k - 1).arcs() : List.<Arc>of()) {
                for (int i = 0; i <= POINTS; i++) {
                    arc.point((double) i / POINTS, values);
                    see(values[model.timeVariable()], k);
                }
            }
        }
        if (arrival >= 0 || !run.dropped()) {
            leastMargin = Math.min(leastMargin, best);
            latest = Math.max(latest, arrival < 0 ? property.to() : arrival);
        }
    }

    private void see(double time, int step) {
        tape.evaluate(schedule, values);
        clearance = Math.min(clearance, values[slots[1]]);
        double margin = Math.min(clearance, values[slots[0]]);
        if (from <= time && time <= to && margin > best) {
            best = margin;
            arrival = arrival < 0 && margin >= 0 ? step : arrival;
        }
    }

    /** Returns the least by which a run got into the target while it kept as far from {@code avoid}; not finite if none is known. */
    double leastMargin() {
        return leastMargin;
    }

    /** Returns the first step by which all runs have arrived, or else the window's last. It is -1 without a run. */
    int latest() {
        return latest;
    }
}
