package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.trajectory.WorkClock;
import org.hpz.reach.internal.trajectory.integrate.Moment;
import org.hpz.reach.internal.trajectory.simulate.FlowPlan;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.trajectory.tape.PointConditions;
import org.hpz.reach.internal.trajectory.tape.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Measures in plain floating point how near a run comes to breaking a property, by the edges of its {@link Monitor}.
 *
 * <p>A run breaks it by taking an edge to a violation, having missed each earlier edge that would have satisfied it. The
 * margin of one such way is the least of the margins of these conditions, and the score is that of the best way.
 */
final class Robustness implements Objective, NewtonSearch.Demand, BeamSearch.Measures {
    private final Monitor monitor;
    private final WorkClock clock = new WorkClock();
    private final int carried;
    private final int stepVariable;
    private final int horizon;
    private final @Nullable FlowPlan flow;
    private final Tape tape;
    private final int[] schedule;
    private final double[] values;
    private final double[] adjoints;
    private final @Nullable PeakSearch peaks;

    private final List<CompiledEdge> edges = new ArrayList<>();

    /** The edges that have a condition, by which a beam can be ranked. */
    private final List<CompiledEdge> ranked = new ArrayList<>();

    private int first;
    private int last;

    // What the last call of score found.
    private int criticalStep;
    private @Nullable Test criticalTest;
    private int brokenAt;
    private int undefinedAt;

    /** An edge with the test that leads towards a violation: its own condition, or the opposite if it satisfies. */
    private record CompiledEdge(Monitor.Edge edge, boolean violates, Test harmful) {}

    Robustness(UnrolledModel unrolled, Monitor monitor) {
        this.monitor = monitor;
        carried = unrolled.carried;
        stepVariable = unrolled.transition.model().stepVariable();
        horizon = unrolled.steps();
        flow = unrolled.flow;
        ProgramBuilder builder = new ProgramBuilder(unrolled.transition.model().variables());
        List<Test> tests = new ArrayList<>();
        for (Monitor.Edge edge : monitor.edges()) {
            boolean violates = edge.outcome() == Monitor.Outcome.VIOLATED;
            CompiledEdge compiled = new CompiledEdge(
                    edge,
                    violates,
                    builder.add(violates ? edge.when() : edge.when().negate()));
            tests.add(compiled.harmful);
            edges.add(compiled);
            if (!edge.when().equals(Condition.TRUE)) {
                ranked.add(compiled);
            }
        }
        tape = new Tape(builder.build(), true);
        schedule = tape.schedule(tests);
        values = new double[tape.size()];
        adjoints = new double[tape.size()];
        peaks = unrolled.flow == null
                ? null
                : new PeakSearch(unrolled.transition.model(), monitor.property(), tape, tests.get(0));
        if (peaks != null && !monitor.isMemoryless()) {
            throw new IllegalArgumentException(
                    "in continuous time, '" + monitor.property().name() + "' needs a product");
        }
        watchAll();
    }

    /** Returns what finds the time of a violation; null in discrete time. */
    @Nullable
    PeakSearch peaks() {
        return peaks;
    }

    void watchAll() {
        first = monitor.firstStep();
        last = horizon;
    }

    /** Watches one step of the window, or all if a violation depends on the steps before. */
    void watch(int step) {
        watchAll();
        if (monitor.isMemoryless()) {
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

    @Override
    public double score(Rollout run) {
        if (peaks != null) {
            double peak = peaks.search(run, first, last);
            brokenAt = peaks.brokenAt();
            undefinedAt = peaks.undefinedAt();
            return peak;
        }
        double best = Double.NEGATIVE_INFINITY;
        double leastMiss = Double.POSITIVE_INFINITY;
        int leastMissStep = 0;
        Test leastMissed = null;
        boolean pending = true;
        brokenAt = -1;
        undefinedAt = -1;
        criticalTest = null;
        for (int step = first; step <= Math.min(last, run.reached()); step++) {
            load(run, step);
            for (int i = 0; i < edges.size(); i++) {
                CompiledEdge next = edges.get(i);
                if (!next.edge.isOpenAt(step)) {
                    continue;
                }
                double margin = PointConditions.margin(next.harmful, values);
                if (next.violates && Math.min(margin, leastMiss) > best) {
                    best = Math.min(margin, leastMiss);
                    criticalStep = margin <= leastMiss ? step : leastMissStep;
                    criticalTest = margin <= leastMiss ? next.harmful : leastMissed;
                } else if (!next.violates && margin < leastMiss) {
                    leastMiss = margin;
                    leastMissStep = step;
                    leastMissed = next.harmful;
                }
                if (pending && holds(next.harmful, step) == next.violates) {
                    pending = false;
                    brokenAt = next.violates ? step : -1;
                }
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
        evaluate();
    }

    private void evaluate() {
        clock.add(tape.size());
        tape.evaluate(schedule, values);
    }

    @Override
    public int slope(Rollout run, double[] weights) {
        if (peaks != null) {
            score(run);
            return peaks.slope(run, weights);
        }
        PathConstraint constraint = critical(run);
        if (constraint == null) {
            return 0;
        }
        int slot = constraint.sign().slot();
        pullBack(slot, PointConditions.direction(constraint.sign(), values[slot]), weights);
        return constraint.step();
    }

    @Override
    public @Nullable Moment moment() {
        return peaks == null ? null : peaks.moment();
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
        return ranked.size();
    }

    /** A beam is ranked by each violation wherever that is open, and by missing a target at its last chance. */
    @Override
    public double of(int measure, int step, double[] points, int at) {
        CompiledEdge ranking = ranked.get(measure);
        if (!ranking.edge.isOpenAt(step) || (!ranking.violates && step < Math.min(horizon, ranking.edge.to()))) {
            return Double.NEGATIVE_INFINITY;
        }
        System.arraycopy(points, at, values, 0, carried);
        values[stepVariable] = step;
        if (flow != null) {
            values[stepVariable + 1] = flow.tape.instant(step);
        }
        evaluate();
        return PointConditions.margin(ranking.harmful, values);
    }
}
