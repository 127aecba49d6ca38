package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.flow.ValidatedPath;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.PathBounds;
import org.hpz.reach.internal.trajectory.replay.TimedTrace;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Turns the estimated extremes of a flow into proved ones. Validated integration costs far more than the searches do, so it
 * follows only as many trajectories as it takes to come near all estimates.
 */
final class Validation {
    /** So many trajectories are chosen at once, for the threads to share. */
    private static final int BATCH = 4;

    /** After so many trajectories in a row that prove nothing new, the others will hardly do better. */
    private static final int MAX_FRUITLESS = 12;

    private final UnrolledModel unrolled;
    private final Extremes proved;

    /** For each scenario, the last step up to which it was followed at the finest tolerance. */
    private final IdentityHashMap<Scenario, Integer> exhausted = new IdentityHashMap<>();

    /** The same at any tolerance. */
    private final IdentityHashMap<Scenario, Integer> tried = new IdentityHashMap<>();

    /** A scenario to follow up to a step. */
    private record Task(Scenario scenario, int last, double tolerance) {}

    /** A scenario that was followed. The path is null if no exact point near it was found, or time ran out. */
    record Followed(Scenario scenario, List<Interval> start, @Nullable PathBounds path) {
        long work() {
            return path == null ? 0 : path.work();
        }

        /** Enters all that the scenario surely attains. */
        void enter(Extremes extremes) {
            int states = extremes.states();
            for (int state = 0; state < Math.min(states, start.size()); state++) {
                extremes.reach(0, state, start.get(state).upper(), start.get(state).lower(), scenario);
                extremes.reach(0, states + state, start.get(state).upper(), start.get(state).lower(), scenario);
            }
            for (int k = 1; path != null && k < path.instants(); k++) {
                for (int state = 0; state < states; state++) {
                    Interval value = path.at(k).get(state);
                    extremes.reach(k, state, value.upper(), value.lower(), scenario);
                    extremes.reach(k, states + state, path.attained(k, state, false), path.attained(k, state, true), scenario);
                }
            }
        }
    }

    Validation(UnrolledModel unrolled, Extremes estimates) {
        this.unrolled = unrolled;
        proved = estimates.blank();
    }

    Extremes proved() {
        return proved;
    }

    static Followed follow(UnrolledModel unrolled, Scenario scenario, int last, double tolerance, Budget budget) {
        Followed nothing = new Followed(scenario, List.of(), null);
        return Overtime.attempt(
                budget,
                () -> {
                    Trace trace = unrolled.space.exact(scenario, scenario.copy(), last, RoundingRule.FAITHFUL, budget);
                    if (trace == null) {
                        return nothing;
                    }
                    ModelData model = unrolled.transition.model();
                    TimedTrace timed = TimedTrace.of(model, trace, model.time().instant(last));
                    PathBounds path = last == 0 ? null : timed.follow(unrolled.transition, tolerance, budget);
                    return new Followed(scenario, TimedTrace.enclosures(trace.start()), path);
                },
                nothing);
    }

    /** Proves bounds within a leeway of the estimates, but begins no batch after so much work. Returns the work done. */
    long extend(Extremes estimates, InnerBoxes.Leeway leeway, long allowed, Workers workers, Budget budget) {
        double[] wanted = new double[estimates.side(unrolled.steps() + 1, 0, false)];
        for (int step = 0; step <= unrolled.steps(); step++) {
            for (int entry = 0; entry < estimates.entries(); entry++) {
                int side = estimates.side(step, entry, false);
                double own = leeway.of(step, entry);
                wanted[side] = estimates.score(side) - own;
                wanted[side + 1] = estimates.score(side + 1) - own;
            }
        }
        Rollout run = new Rollout(unrolled);
        long work = 0;
        int fruitless = 0;
        while (work + run.work() < allowed && fruitless < MAX_FRUITLESS && !budget.isExpired()) {
            List<Task> tasks = Overtime.attempt(budget, () -> choose(estimates, wanted, run), List.<Task>of());
            if (tasks.isEmpty()) {
                break;
            }
            int missing = missing(wanted);
            for (Followed followed : workers.map(tasks, task -> follow(unrolled, task.scenario, task.last, task.tolerance, budget))) {
                followed.enter(proved);
                work += followed.work();
            }
            fruitless = missing(wanted) < missing ? 0 : fruitless + tasks.size();
        }
        return work + run.work();
    }

    private int missing(double[] wanted) {
        int missing = 0;
        for (int side = 0; side < wanted.length; side++) {
            missing += proved.score(side) < wanted[side] ? 1 : 0;
        }
        return missing;
    }

    /** Takes the holders of the most missing sides, but none whose sides those before it are expected to make up for. */
    private List<Task> choose(Extremes estimates, double[] wanted, Rollout run) {
        int sides = 2 * estimates.entries();
        boolean[] missing = new boolean[wanted.length];
        Map<Scenario, List<Integer>> held = new LinkedHashMap<>();
        for (int side = 0; side < wanted.length; side++) {
            Scenario holder = estimates.holder(side);
            missing[side] = proved.score(side) < wanted[side];
            if (missing[side] && holder != null && exhausted.getOrDefault(holder, -1) < side / sides) {
                held.computeIfAbsent(holder, scenario -> new ArrayList<>()).add(side);
            }
        }
        List<Map.Entry<Scenario, List<Integer>>> holders = new ArrayList<>(held.entrySet());
        holders.sort(Comparator.comparingInt(holder -> -holder.getValue().size()));
        List<Task> tasks = new ArrayList<>();
        for (int i = 0; i < holders.size() && tasks.size() < BATCH; i++) {
            Scenario scenario = holders.get(i).getKey();
            int last = -1;
            for (int side : holders.get(i).getValue()) {
                last = missing[side] ? side / sides : last;
            }
            if (last >= 0) {
                double own = tried.getOrDefault(scenario, -1) >= last ? ValidatedPath.FINEST : TimedTrace.QUICK;
                last = Math.max(last, expect(scenario, run, wanted, missing, sides));
                tried.put(scenario, last);
                if (own == ValidatedPath.FINEST) {
                    exhausted.put(scenario, last);
                }
                tasks.add(new Task(scenario, last, own));
            }
        }
        return tasks;
    }

    /** Strikes out the sides that a scenario seems to reach, and returns the last step with one. */
    private int expect(Scenario scenario, Rollout run, double[] wanted, boolean[] missing, int sides) {
        run.scenario.set(scenario);
        run.simulate(unrolled.steps());
        int last = 0;
        for (int side = 0; side < (run.reached() + 1) * sides; side++) {
            boolean upper = side % 2 == 1;
            if (missing[side] && (upper ? 1 : -1) * run.entry(side / sides, side % sides / 2, upper) >= wanted[side]) {
                missing[side] = false;
                last = side / sides;
            }
        }
        return last;
    }
}
