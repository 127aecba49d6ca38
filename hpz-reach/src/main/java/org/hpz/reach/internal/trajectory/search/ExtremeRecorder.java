package org.hpz.reach.internal.trajectory.search;

import org.hpz.core.Interval;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.Replay;
import org.hpz.reach.internal.trajectory.replay.TimedTrace;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.RolloutError;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.TraceBuilder;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.jspecify.annotations.Nullable;

/** Enters runs into the extremes, as far as rounding has not carried them away from real trajectories. */
final class ExtremeRecorder {
    /** An error up to this share of a state's magnitude is mere rounding. */
    private static final double ROUNDING = 1e-14;

    /** Up to this share of the magnitude, or {@link #OF_WIDTH} of the width, a value is moved inward by its error. */
    private static final double OF_MAGNITUDE = 1e-10;

    private static final double OF_WIDTH = 1e-6;

    /** The size of a state that has always been zero, so that a tiny ball around zero counts as sharp. */
    private static final double NEGLIGIBLE = 1e-15;

    /** The operations in rigorous arithmetic that one request may start. */
    private static final long ALLOWANCE = 200_000;

    /** The nominal work of one of these operations. */
    private static final long OPERATION_WORK = 300;

    private final UnrolledModel unrolled;
    private final Budget budget;
    private final RolloutError rolloutError;
    private @Nullable TraceBuilder traces;
    private long operations;
    private long earlierOperations;

    ExtremeRecorder(UnrolledModel unrolled, Budget budget) {
        this.unrolled = unrolled;
        this.budget = budget;
        rolloutError = new RolloutError(unrolled);
    }

    /** Allows rigorous replays again. Once they have used up their allowance, a run only counts until doubt arises. */
    void renew() {
        earlierOperations += operations;
        operations = 0;
    }

    /** Returns the nominal work of all rigorous arithmetic. */
    long work() {
        return OPERATION_WORK * (earlierOperations + operations);
    }

    /** Follows a run to the last step and enters it. It throws if the run confirms an error of the model. */
    void record(Rollout run, Extremes extremes) {
        run.extend(unrolled.steps());
        int last = extremes.lastNews(run);
        boolean failed = run.failed();
        if (last < 0 && !failed) {
            return;
        }
        Scenario kept = run.scenario.copy();
        if (unrolled.flow != null) {
            recordFlow(run, last, kept, extremes);
            return;
        }
        boolean entered = last < 0 || enter(run, last, kept, extremes);
        if (failed && operations < ALLOWANCE) {
            operations += ALLOWANCE / 8;
            traces().confirmError(kept, run.reached() + 1);
        }
        if ((!entered || failed) && operations < ALLOWANCE) {
            replay(kept, extremes);
        }
    }

    /** A flow's values are entered as they are while the extremes are estimates, and otherwise once they are validated. */
    private void recordFlow(Rollout run, int last, Scenario kept, Extremes extremes) {
        if (run.failed() && operations < ALLOWANCE) {
            operations += ALLOWANCE / 2;
            traces().confirmError(kept, run.reached() + 1);
        }
        if (!extremes.isEstimated() && last >= 0) {
            Validation.Followed followed = Validation.follow(unrolled, kept, last, TimedTrace.FINEST, budget);
            followed.enter(extremes);
            operations += followed.work() / OPERATION_WORK;
        }
        for (int step = 0; step <= last; step++) {
            for (int entry = 0; entry < extremes.entries() && extremes.isEstimated(); entry++) {
                extremes.reach(step, entry, run.entry(step, entry, false), run.entry(step, entry, true), kept);
            }
            if (step > 0) {
                extremes.modes().or(run.span(step - 1).modes());
            }
        }
    }

    TraceBuilder traces() {
        if (traces == null) {
            traces = new TraceBuilder(unrolled, budget);
        }
        return traces;
    }

    private void replay(Scenario scenario, Extremes extremes) {
        Trace trace = traces().round(scenario, unrolled.steps(), RoundingRule.FAITHFUL);
        Replay replay = trace == null ? null : new Replay(unrolled.transition, trace);
        operations += ALLOWANCE / 1000;
        while (replay != null) {
            Replay.Move move = Replay.Move.TAKEN;
            while (move == Replay.Move.TAKEN && !budget.isExpired()) {
                if (!enter(replay, scenario, extremes)) {
                    move = Replay.Move.UNDECIDED;
                } else if (replay.step() == unrolled.steps()) {
                    break;
                } else {
                    move = replay.advance();
                }
            }
            operations += replay.work();
            replay = move == Replay.Move.UNDECIDED && operations < 8 * ALLOWANCE ? replay.sharper(budget) : null;
        }
    }

    /** Enters a replay's current step, and returns false if it is too blurred for that. */
    private boolean enter(Replay replay, Scenario scenario, Extremes extremes) {
        int step = replay.step();
        if (step > 0) {
            extremes.modes().set(replay.modes().get(step - 1));
        }
        boolean sharp = true;
        for (int state = 0; state < unrolled.states; state++) {
            Interval value = replay.state(state);
            double size = Math.max(Math.max(value.magnitude(), extremes.magnitude(state)), NEGLIGIBLE);
            if (value.isBounded() && value.width() <= ROUNDING * size) {
                extremes.add(step, state, replay.nearest(state), 0, scenario);
            } else {
                sharp = false;
            }
        }
        return sharp;
    }

    /** Returns false if doubt arose before the last step. */
    private boolean enter(Rollout run, int last, Scenario kept, Extremes extremes) {
        rolloutError.start(run);
        for (int step = 0; isTrusted(run, step, extremes); step++) {
            for (int state = 0; state < unrolled.states; state++) {
                double value = run.state(step, state) + rolloutError.error(state);
                double error = Math.abs(rolloutError.error(state));
                extremes.add(step, state, value, error <= ROUNDING * Math.abs(value) ? 0 : 4 * error, kept);
            }
            if (step == last) {
                return true;
            }
            if (!rolloutError.advance(run, step)) {
                return false;
            }
            extremes.modes().set(run.taken[step]);
        }
        return false;
    }

    private boolean isTrusted(Rollout run, int step, Extremes extremes) {
        for (int state = 0; state < unrolled.states; state++) {
            double error = Math.abs(rolloutError.error(state));
            if (!(error <= OF_MAGNITUDE * Math.abs(run.state(step, state))
                    || error <= OF_MAGNITUDE * extremes.magnitude(state)
                    || error <= OF_WIDTH * extremes.width(step, state))) {
                return false;
            }
        }
        return true;
    }
}
