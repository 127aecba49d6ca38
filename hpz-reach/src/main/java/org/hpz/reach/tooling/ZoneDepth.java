package org.hpz.reach.tooling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.hpz.reach.Model;
import org.hpz.reach.StepResult;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.enclosure.TaylorEnclosure;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.Margins;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.trajectory.simulate.Readout;

/** How deep states lie in a region, in the units of its comparisons. It is negative outside. */
public final class ZoneDepth {
    /** The most leaves of all steps that are looked at. Beyond them a step's box must do. */
    private static final long MOST_LEAVES = 20_000;

    private final ModelData model;
    private final Readout points;
    private final Slice slice;

    public ZoneDepth(Model model, ModelDetails.Zone zone) {
        this.model = ModelData.of(model);
        Expr depth = Margins.of(zone.condition());
        this.points = new Readout(this.model, List.of(depth));
        ProgramBuilder builder = new ProgramBuilder(this.model.variables());
        int slot = builder.add(depth);
        this.slice = builder.build().slice(slot);
    }

    /** Returns the depth at a point of a run, in plain floating point. */
    public double at(Trajectory run, double time, double[] states) {
        return points.at(run, time, states)[0];
    }

    /** Encloses the depth at each step, and in continuous time since the step before. */
    public List<Interval> bounds(List<StepResult> steps, BooleanSupplier hurried) {
        int states = model.states().size();
        long allowed = MOST_LEAVES / Math.max(1, steps.size());
        List<Interval> bounds = new ArrayList<>();
        for (StepResult step : steps) {
            List<Interval> box = box(steps, step.k());
            Interval range = slice.range(box).get(0);
            Hpz set = step.set();
            if (set != null && step.span() == null && set.parts().size() <= allowed && !hurried.getAsBoolean()) {
                Interval sharper = Interval.EMPTY;
                for (Part part : set.parts()) {
                    List<Polynomial> rows = new ArrayList<>(part.values().subList(0, states));
                    box.subList(states, box.size()).forEach(side -> rows.add(Polynomial.constant(side)));
                    sharper = sharper.hull(TaylorEnclosure.automatic()
                            .enclose(rows, slice)
                            .get(0)
                            .range());
                }
                range = range.intersect(sharper);
            }
            bounds.add(range);
        }
        return bounds;
    }

    /** A property reads no input and nothing that is held. */
    private List<Interval> box(List<StepResult> steps, int k) {
        int states = model.states().size();
        StepResult.Span span = steps.get(k).span();
        List<Interval> box =
                new ArrayList<>((span == null || k == 0 ? steps.get(k).outer() : span.outer()).subList(0, states));
        box.addAll(model.initialBox().subList(states, model.carried()));
        box.addAll(Collections.nCopies(model.variables() - box.size(), Interval.ZERO));
        Interval clock = Interval.of(span == null ? k : Math.max(0, k - 1), k);
        int next = model.stepVariable();
        box.set(next++, clock);
        for (Additions.Delay delay : model.additions().delays()) {
            box.set(next++, steps.get(Math.max(0, k - delay.steps())).outer().get(delay.state()));
        }
        if (model.isContinuous()) {
            box.set(model.timeVariable(), clock.times(model.time().spacing()));
        }
        return box;
    }
}
