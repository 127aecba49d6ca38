package org.hpz.reach.internal.trajectory.simulate;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.DeadEnd;
import org.hpz.reach.internal.trajectory.replay.Replay;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.jspecify.annotations.Nullable;

/** Turns scenarios into exact traces, and confirms the errors of a model that a run suggests. */
public final class TraceBuilder {
    private final UnrolledModel unrolled;
    private final Budget budget;
    private final Rollout rounded;

    public TraceBuilder(UnrolledModel unrolled, Budget budget) {
        this.unrolled = unrolled;
        this.budget = budget;
        rounded = new Rollout(unrolled);
    }

    /**
     * Returns exact constants for the first steps of a scenario, which are proved to lie in their sets; null if none
     * were found. Afterwards {@link #rounded} follows those constants.
     */
    @Nullable
    public Trace round(Scenario scenario, int steps, RoundingRule rule) {
        rounded.scenario.set(scenario);
        Trace trace = unrolled.space.exact(scenario, rounded.scenario, steps, rule, budget);
        if (trace != null) {
            rounded.simulate(steps);
        }
        return trace;
    }

    public Rollout rounded() {
        return rounded;
    }

    /**
     * Looks for a real trajectory near a scenario that cannot take one of its first steps.
     *
     * @throws InputException if there is one
     */
    public void confirmError(Scenario scenario, int steps) {
        if (unrolled.flow != null) {
            Trace trace = round(scenario, steps, RoundingRule.DECIMAL);
            int k = rounded.reached();
            if (trace != null && rounded.failed()) {
                DeadEnd.confirm(unrolled.transition, trace, k, unrolled.flow.share(k, rounded.span(k)), budget);
            }
            return;
        }
        Scenario tried = null;
        for (RoundingRule rule : RoundingRule.ALL) {
            Trace trace = round(scenario, steps, rule);
            boolean fresh = tried == null || rule.symbolic() || !Arrays.equals(tried.z, rounded.scenario.z);
            if (trace != null && rounded.stopped() && fresh) {
                tried = rounded.scenario.copy();
                if (follow(trace).move == Replay.Move.OVERFLOW) {
                    return;
                }
            }
        }
    }

    /** Returns the modes that a trace takes in rigorous arithmetic, as far as that can follow it. */
    public List<Integer> modes(Trace trace) {
        return follow(trace).replay.modes();
    }

    /** A replay that has gone as far as it can, and how its last attempt ended. */
    private record Followed(Replay replay, Replay.Move move) {}

    private Followed follow(Trace trace) {
        Replay replay = new Replay(unrolled.transition, trace);
        while (true) {
            Replay.Move move = Replay.Move.TAKEN;
            while (move == Replay.Move.TAKEN && replay.step() < trace.steps() && !budget.isExpired()) {
                move = replay.advance();
            }
            Replay sharper = move == Replay.Move.UNDECIDED ? replay.sharper(budget) : null;
            if (sharper == null) {
                return new Followed(replay, move);
            }
            replay = sharper;
        }
    }
}
