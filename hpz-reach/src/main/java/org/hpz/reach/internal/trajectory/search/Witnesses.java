package org.hpz.reach.internal.trajectory.search;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.Counterexamples;
import org.hpz.reach.internal.trajectory.replay.TimedTrace;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.RolloutError;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.TraceBuilder;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;

/** Writes the scenarios behind inner bounds as exact trajectories, which another program can replay. */
final class Witnesses {
    /** They are written after the run, whose own budget has often ended. */
    private static final Budget UNLIMITED = Budget.nodes(Long.MAX_VALUE);

    private Witnesses() {}

    /** Takes each scenario with its number of steps. */
    static List<Counterexample> of(UnrolledModel unrolled, Map<Scenario, Integer> scenarios) {
        if (scenarios.isEmpty()) {
            return List.of();
        }
        if (unrolled.flow != null) {
            return inTime(unrolled, scenarios);
        }
        TraceBuilder traces = new TraceBuilder(unrolled, UNLIMITED);
        RolloutError rounding = new RolloutError(unrolled);
        Set<Counterexample> written = new LinkedHashSet<>();
        scenarios.forEach((scenario, steps) -> {
            Trace trace = traces.round(scenario, steps, RoundingRule.FAITHFUL);
            if (trace != null) {
                Rollout run = traces.rounded();
                List<Integer> modes = run.reached() == steps && rounding.isSure(run)
                        ? Arrays.stream(run.taken, 0, steps).boxed().toList()
                        : traces.modes(trace);
                Optional.ofNullable(Counterexamples.write(unrolled.transition.model(), trace, modes))
                        .ifPresent(written::add);
            }
        });
        return List.copyOf(written);
    }

    private static List<Counterexample> inTime(UnrolledModel unrolled, Map<Scenario, Integer> scenarios) {
        ModelData model = unrolled.transition.model();
        Set<Counterexample> written = new LinkedHashSet<>();
        scenarios.forEach((scenario, steps) -> Optional.ofNullable(
                        unrolled.space.exact(scenario, scenario.copy(), steps, RoundingRule.FAITHFUL, UNLIMITED))
                .map(trace ->
                        TimedTrace.of(model, trace, model.time().instant(steps)).write(model))
                .ifPresent(written::add));
        return List.copyOf(written);
    }
}
