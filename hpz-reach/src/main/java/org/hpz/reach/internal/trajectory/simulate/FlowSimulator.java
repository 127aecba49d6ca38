package org.hpz.reach.internal.trajectory.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Trajectory;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.exact.Real;
import org.hpz.reach.internal.trajectory.integrate.Arc;
import org.hpz.reach.internal.trajectory.integrate.SolvedSpan;
import org.hpz.reach.internal.trajectory.integrate.SpanSolver;
import org.hpz.reach.internal.trajectory.replay.DeadEnd;
import org.hpz.reach.internal.trajectory.replay.PathBounds;
import org.hpz.reach.internal.trajectory.replay.RecordedTrajectory;
import org.hpz.reach.internal.trajectory.replay.TimedTrace;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.hpz.reach.internal.trajectory.tape.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Makes the trajectories in continuous time that users see. It solves them in floating point, and holds each instant to what
 * validated integration says of it. Threads may share it.
 */
final class FlowSimulator {
    /** A validated state counts as known once it is within this share of its largest magnitude so far. */
    private static final double SHARP = 1e-6;

    /** The size of a state that has always been zero. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A curve has at least so many points in all, and two on each arc. */
    private static final int CURVE_POINTS = 400;

    private final Transition transition;
    private final ModelData model;
    private final FlowPlan plan;

    FlowSimulator(Transition transition, ScenarioSpace space) {
        this.transition = transition;
        this.model = transition.model();
        plan = new FlowPlan(transition, new Tape(transition.program(), true), space);
    }

    /**
     * Returns the run of a trace with one row of inputs for each span.
     *
     * @throws org.hpz.core.InputException if it is proved to meet an error of the model
     */
    Trajectory run(Trace trace, Budget budget) {
        Solution solution =
                new Solution(TimedTrace.of(model, trace, model.time().instant(trace.steps())), true, budget);
        SolvedSpan failed = solution.failed;
        if (failed != null && failed.ending() == SolvedSpan.Ending.UNDEFINED) {
            int k = solution.lastStep();
            Overtime.attempt(budget, () -> DeadEnd.confirm(transition, trace, k, plan.share(k, failed), budget));
        }
        return solution;
    }

    Trajectory run(TimedTrace trace, boolean validated, Budget budget) {
        return new Solution(trace, validated, budget);
    }

    private static double[] nearest(List<Expr> constants) {
        return new ExactEvaluator(ExactEvaluator.USUAL_PRECISION)
                .values(constants).stream().mapToDouble(Real::nearest).toArray();
    }

    /** It keeps the instants alone, and solves the spans again for its curve. */
    private final class Solution implements Trajectory {
        private final RecordedTrajectory log = new RecordedTrajectory(model);
        private final List<double[]> points = new ArrayList<>();
        private final List<double[]> rows;
        private final double[] switches;
        private final double until;
        private final int spans;
        private @Nullable SolvedSpan failed;

        Solution(TimedTrace trace, boolean validated, Budget budget) {
            rows = trace.inputs().isEmpty()
                    ? List.of(new double[0])
                    : trace.inputs().stream().map(FlowSimulator::nearest).toList();
            switches = nearest(trace.switches());
            until = Timing.nearest(trace.until());
            spans = model.time().spanOf(trace.until(), false);
            points.add(nearest(trace.start()));
            log.append(new double[0], -1, points.get(0));
            // An affine flow has nothing that the control of the step size could miss, and may be far too large to
            // validate.
            try {
                solve(transition.isAffine() || !validated ? null : trace.follow(transition, TimedTrace.FINEST, budget));
            } catch (Overtime.Expired late) {
                log.warn("time ran out at time " + word(time(lastStep())));
            }
        }

        private void solve(@Nullable PathBounds path) {
            SpanSolver solver =
                    new SpanSolver(plan.tape, plan.closest(model.states().size()));
            double[] sizes = new double[model.states().size()];
            Arrays.setAll(sizes, state -> Math.max(NEGLIGIBLE, Math.abs(points.get(0)[state])));
            int known = 0;
            for (int k = 0; k < spans && failed == null; k++) {
                SolvedSpan span = span(solver, k);
                if (span.ending() == SolvedSpan.Ending.ARRIVED) {
                    double[] point = new double[model.variables()];
                    span.end().point(0, point);
                    known = correct(point, path, k + 1, sizes) ? k + 1 : known;
                    points.add(Arrays.copyOf(point, model.carried()));
                    log.append(rows.get(rowAfter(plan.tape.instant(k))), span.firstMode(), points.get(k + 1));
                } else {
                    failed = span;
                }
            }
            if (known < lastStep() && !transition.isAffine()) {
                log.warn("after time " + word(time(known)) + " it is not validated, and may differ from the real one");
            }
            if (failed != null) {
                log.warn("near time " + word(failed.end().time())
                        + switch (failed.ending()) {
                            case UNDEFINED -> " it has no mode or is undefined, at least in floating point";
                            case PILED_UP -> " its jumps or changes of mode pile up";
                            case LOST, ARRIVED -> " it overflows or needs too many steps";
                        });
            }
        }

        /** Moves the states of an instant into their validated box, and returns whether that is sharp. */
        private boolean correct(double[] point, @Nullable PathBounds path, int k, double[] sizes) {
            List<Interval> end = path == null ? null : path.end();
            if (path == null || (k < spans ? k >= path.instants() : end == null)) {
                return false;
            }
            boolean sharp = true;
            for (int state = 0; state < sizes.length; state++) {
                Interval value =
                        k == spans && end != null ? end.get(state) : path.at(k).get(state);
                point[state] = Math.max(value.lower(), Math.min(value.upper(), point[state]));
                sizes[state] = Math.max(sizes[state], Math.abs(point[state]));
                sharp &= value.width() <= SHARP * sizes[state];
            }
            return sharp;
        }

        private SolvedSpan span(SpanSolver solver, int k) {
            double end = k + 1 == spans ? until : plan.tape.instant(k + 1);
            int first = rowAfter(plan.tape.instant(k));
            int last = first;
            while (last < switches.length && switches[last] < end - 4 * Math.ulp(end)) {
                last++;
            }
            double[] ends = Arrays.copyOfRange(switches, first, last + 1);
            ends[last - first] = end;
            double[] inputs = rows.subList(first, last + 1).stream()
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            return solver.solve(k, points.get(k), ends, inputs);
        }

        /** A switch within rounding of the time counts as at it. */
        private int rowAfter(double time) {
            int found = Arrays.binarySearch(switches, time + 4 * Math.ulp(time));
            return found >= 0 ? found + 1 : -found - 1;
        }

        private String word(double time) {
            return Decimals.nearest(time, 6);
        }

        @Override
        public List<double[]> curve() {
            SpanSolver solver =
                    new SpanSolver(plan.tape, plan.closest(model.states().size()));
            List<double[]> curve = new ArrayList<>();
            double[] point = new double[model.variables()];
            curve.add(row(0, points.get(0)));
            for (int k = 0; k < lastStep() + (failed == null ? 0 : 1); k++) {
                for (Arc arc : span(solver, k).arcs()) {
                    int count = arc.length() == 0 ? 1 : (int) Math.max(2, CURVE_POINTS * arc.length() / until);
                    for (int i = 0; i < count; i++) {
                        arc.point((double) i / count, point);
                        double time = Math.max(curve.get(curve.size() - 1)[0], point[model.timeVariable()]);
                        double[] row = row(time, point);
                        if (!Arrays.equals(row, curve.get(curve.size() - 1))
                                && Arrays.stream(row).allMatch(Double::isFinite)) {
                            curve.add(row);
                        }
                    }
                }
            }
            return curve;
        }

        private double[] row(double time, double[] point) {
            double[] row = new double[1 + model.shown()];
            row[0] = time;
            System.arraycopy(point, 0, row, 1, model.shown());
            return row;
        }

        @Override
        public double time(int step) {
            return step == spans ? until : model.time().nearestInstant(step);
        }

        @Override
        public int lastStep() {
            return log.lastStep();
        }

        @Override
        public double[] state(int step) {
            return log.state(step);
        }

        @Override
        public double[] parameters() {
            return log.parameters();
        }

        @Override
        public double[] inputs(int step) {
            return log.inputs(step);
        }

        @Override
        public String mode(int step) {
            return log.mode(step);
        }

        @Override
        public Optional<String> warning() {
            return log.warning();
        }
    }
}
