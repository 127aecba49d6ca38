package org.hpz.reach.internal.trajectory.search;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.hpz.reach.internal.trajectory.tape.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Measures in plain floating point how near a run comes to breaking a property.
 *
 * <p>A run breaks it by meeting the bad condition at some step, having missed the target, if there is one, at every step of
 * the window before; or by missing the target throughout. The score is the margin of the better of these ways.
 */
final class Robustness implements Objective, NewtonSearch.Demand, BeamSearch.Measures {
    private final Property property;
    private final int carried;
    private final int stepVariable;
    private final int horizon;
    private final Tape tape;
    private final int[] schedule;
    private final double[] values;
    private final double[] adjoints;

    /** What breaks an always or a never, or what is to be avoided. */
    private final @Nullable Test bad;

    /** The opposite of what is to be met eventually. */
    private final @Nullable Test missed;

    private int first;
    private int last;

    // What the last call of score found.
    private int criticalStep;
    private @Nullable Test criticalTest;
    private int brokenAt;
    private int undefinedAt;

    Robustness(UnrolledModel unrolled, Property property) {
        this.property = property;
        carried = unrolled.carried;
        stepVariable = unrolled.model.stepVariable();
        horizon = unrolled.steps();
        ProgramBuilder builder = new ProgramBuilder(unrolled.model.stepVariable() + 1);
        boolean eventually = property.kind() == Property.Kind.EVENTUALLY;
        Condition harm = eventually ? property.avoid() : property.violation();
        bad = harm == null ? null : builder.add(harm);
        missed = eventually ? builder.add(property.condition().negate()) : null;
        tape = new Tape(builder.build(), true);
        Test none = new Test.Junction(true, List.of());
        schedule = tape.schedule(List.of(bad == null ? none : bad, missed == null ? none : missed));
        values = new double[tape.size()];
        adjoints = new double[tape.size()];
        watchAll();
    }

    void watchAll() {
        first = missed == null ? property.from() : 0;
        last = horizon;
    }

    /** Watches one step of the window. An {@code eventually} is about whole trajectories, so it watches all. */
    void watch(int step) {
        watchAll();
        if (missed == null) {
            first = Math.min(horizon, Math.max(first, step));
            last = first;
        }
    }

    @Override
    public int lastStep() {
        return last;
    }

    /** Returns the first step at which the run that was scored last breaks the property, or -1. */
    int brokenAt() {
        return brokenAt;
    }

    /** Returns the first step at which a condition was undefined in the run that was scored last, or -1. */
    int undefinedAt() {
        return undefinedAt;
    }

    /** Returns the step that set the last score. */
    int criticalStep() {
        return criticalStep;
    }

    @Override
    public double score(Rollout run) {
        double best = Double.NEGATIVE_INFINITY;
        double leastMiss = Double.POSITIVE_INFINITY;
        int leastMissStep = 0;
        boolean arrived = false;
        brokenAt = -1;
        undefinedAt = -1;
        criticalTest = null;
        for (int step = first; step <= Math.min(last, run.reached()); step++) {
            load(run, step);
            if (bad != null) {
                double margin = PointConditions.margin(bad, values);
                if (Math.min(margin, leastMiss) > best) {
                    best = Math.min(margin, leastMiss);
                    criticalStep = margin <= leastMiss ? step : leastMissStep;
                    criticalTest = margin <= leastMiss ? bad : missed;
                }
                brokenAt = brokenAt < 0 && !arrived && holds(bad, step) ? step : brokenAt;
            }
            if (missed != null && property.covers(step)) {
                double margin = PointConditions.margin(missed, values);
                leastMissStep = margin < leastMiss ? step : leastMissStep;
                leastMiss = Math.min(leastMiss, margin);
                arrived = arrived || !holds(missed, step);
                if (step == property.to() && leastMiss > best) {
                    best = leastMiss;
                    criticalStep = leastMissStep;
                    criticalTest = missed;
                }
                brokenAt = brokenAt < 0 && !arrived && step == property.to() ? step : brokenAt;
            }
        }
        return best;
    }

    private boolean holds(Test test, int step) {
        int truth = PointConditions.decide(test, values);
        undefinedAt = undefinedAt < 0 && truth == PointConditions.UNDEFINED ? step : undefinedAt;
        return truth == PointConditions.HOLDS;
    }

    private void load(Rollout run, int step) {
        run.loadState(step, values);
        tape.evaluate(schedule, values);
    }

    @Override
    public int slope(Rollout run, double[] weights) {
        PathConstraint constraint = critical(run);
        if (constraint == null) {
            return 0;
        }
        int slot = constraint.sign().slot();
        pullBack(slot, PointConditions.direction(constraint.sign(), values[slot]), weights);
        return constraint.step();
    }

    private @Nullable PathConstraint critical(Rollout run) {
        score(run);
        if (criticalTest == null) {
            return null;
        }
        load(run, criticalStep);
        Test.Sign sign = PointConditions.critical(criticalTest, values);
        return sign == null ? null : new PathConstraint(criticalStep, sign, PathConstraint.PROPERTY);
    }

    private void pullBack(int slot, int sign, double[] weights) {
        adjoints[slot] = sign;
        tape.pullBack(schedule, values, adjoints);
        System.arraycopy(adjoints, 0, weights, 0, carried);
        Arrays.fill(adjoints, 0);
    }

    /** A run that breaks the property is only improved while that doubles its margin, which buys shorter decimals. */
    @Override
    public double resolution(double score) {
        return score > 0 ? score : -1e-3 * score;
    }

    @Override
    public @Nullable PathConstraint unmet(Rollout run) {
        PathConstraint constraint = critical(run);
        return brokenAt >= 0 ? null : constraint;
    }

    /** Writes the gradient of a constraint's value in the scenario's coordinates, and returns that value. */
    double linearise(Rollout run, PathConstraint constraint, Adjoint adjoint, double[] gradient) {
        if (constraint.step() > run.reached()) {
            return Double.NaN;
        }
        load(run, constraint.step());
        double[] weights = new double[carried];
        pullBack(constraint.sign().slot(), 1, weights);
        adjoint.ofStates(run, constraint.step(), weights, gradient, null);
        return values[constraint.sign().slot()];
    }

    @Override
    public int count() {
        return 2;
    }

    /** A beam is ranked by the margin of the bad condition, and by that of missing the target. */
    @Override
    public double of(int measure, int step, double[] points, int at) {
        Test test = measure == 0 ? bad : missed;
        if (test == null || (missed == null && step < property.from()) || (measure == 1 && step < horizon)) {
            return Double.NEGATIVE_INFINITY;
        }
        System.arraycopy(points, at, values, 0, carried);
        values[stepVariable] = step;
        tape.evaluate(schedule, values);
        return PointConditions.margin(test, values);
    }
}
