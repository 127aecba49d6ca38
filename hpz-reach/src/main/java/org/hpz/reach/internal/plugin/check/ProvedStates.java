package org.hpz.reach.internal.plugin.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.PathBounds;
import org.hpz.reach.internal.trajectory.replay.Replay;
import org.hpz.reach.internal.trajectory.replay.TimedTrace;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSampler;
import org.hpz.reach.internal.trajectory.simulate.TraceBuilder;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;

/** Narrow boxes that each hold the state of a real trajectory. No plug-in has a part in them. */
final class ProvedStates {
    /** The centre, four corners and three others. */
    private static final int RUNS = 8;

    /** A run's inputs are made exact all at once, which must stay quick whatever the horizon. */
    private static final int MAX_STEPS = 1000;

    /** The operations of one replay, which take a fraction of a second. */
    private static final long ALLOWANCE = 50_000;

    private final Map<Integer, List<List<Interval>>> boxes = new HashMap<>();

    ProvedStates(ModelData model, Budget budget) {
        Overtime.attempt(budget, () -> {
            UnrolledModel unrolled = UnrolledModel.of(new Transition(model), Math.min(model.steps(), MAX_STEPS));
            Scenario centre = unrolled.centre;
            if (centre == null) {
                return;
            }
            Scenario scenario = centre.copy();
            for (int run = 0; run < RUNS; run++) {
                ScenarioSampler.draw(unrolled.space, centre, 0, run, scenario);
                Trace trace =
                        new TraceBuilder(unrolled, budget).round(scenario, unrolled.steps(), RoundingRule.FAITHFUL);
                if (trace != null && model.isContinuous()) {
                    TimedTrace timed = TimedTrace.of(model, trace, model.time().instant(trace.steps()));
                    follow(timed.follow(unrolled.transition, TimedTrace.QUICK, budget), timed);
                } else if (trace != null) {
                    follow(new Replay(unrolled.transition, trace), trace.steps(), model.carried());
                }
            }
        });
    }

    /** Returns the boxes of a step, over the states and the unknown parameters. There may be none. */
    List<List<Interval>> at(int k) {
        return boxes.getOrDefault(k, List.of());
    }

    private void follow(PathBounds path, TimedTrace trace) {
        List<Interval> start = TimedTrace.enclosures(trace.start());
        for (int k = 0; k < path.instants(); k++) {
            List<Interval> box = new ArrayList<>(start);
            Collections.copy(box, path.at(k));
            if (box.stream().allMatch(Interval::isBounded)) {
                boxes.computeIfAbsent(k, step -> new ArrayList<>()).add(box);
            }
        }
    }

    private void follow(Replay replay, int steps, int dimension) {
        do {
            List<Interval> box =
                    IntStream.range(0, dimension).mapToObj(replay::state).toList();
            if (box.stream().allMatch(Interval::isBounded)) {
                boxes.computeIfAbsent(replay.step(), k -> new ArrayList<>()).add(box);
            }
        } while (replay.step() < steps && replay.work() < ALLOWANCE && advances(replay));
    }

    /** A fault of the model only ends the trajectory. Whether it ends the run must not depend on the checks. */
    private static boolean advances(Replay replay) {
        try {
            return replay.advance() == Replay.Move.TAKEN;
        } catch (InputException fault) {
            return false;
        }
    }
}
