package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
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

    /** The trajectories that a batch is chosen from. Each is solved in floating point, at a small share of a validation's work. */
    private static final int CANDIDATES = 24;

    /** After so many trajectories in a row that prove nothing new, the others will hardly do better. */
    private static final int MAX_FRUITLESS = 12;

    /** One of the many steps of a trajectory may use up this share of a leeway, and never more than the second share of a state. */
    private static final double OF_LEEWAY = 2e-3;

    private static final double ROUGHEST = 1e-5;

    private final UnrolledModel unrolled;
    private final Extremes proved;

    /** For each scenario, the last step up to which it was followed at the finest accuracy. */
    private final IdentityHashMap<Scenario, Integer> exhausted = new IdentityHashMap<>();

    /** The same at any accuracy. */
    private final IdentityHashMap<Scenario, Integer> tried = new IdentityHashMap<>();

    /** A scenario to follow up to a step. */
    private record Task(Scenario scenario, int last, double accuracy) {}

    /** A scenario that was followed. The path is null if no exact point near it was found, or time ran out. */
    record Followed(
            Scenario scenario,
            List<Interval> start,
            @Nullable PathBounds path) {
        long work() {
            return path == null ? 0 : path.work();
        }

        /** Enters all that the scenario surely attains. */
        void enter(Extremes extremes) {
            int states = extremes.states();
            for (int state = 0; state < Math.min(states, start.size()); state++) {
                extremes.reach(
                        0, state, start.get(state).upper(), start.get(state).lower(), scenario);
                extremes.reach(
                        0,
                        states + state,
                        start.get(state).upper(),
                        start.get(state).lower(),
                        scenario);
            }
            for (int k = 1; path != null && k < path.instants(); k++) {
                for (int state = 0; state < states; state++) {
                    Interval value = path.at(k).get(state);
                    extremes.reach(k, state, value.upper(), value.lower(), scenario);
                    extremes.reach(
                            k, states + state, path.attained(k, state, false), path.attained(k, state, true), scenario);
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

    static Followed follow(UnrolledModel unrolled, Scenario scenario, int last, double accuracy, Budget budget) {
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
                    PathBounds path = last == 0 ? null : timed.follow(unrolled.transition, accuracy, budget);
                    return new Followed(scenario, TimedTrace.enclosures(trace.start()), path);
                },
                nothing);
    }

    /** Proves bounds within a leeway of the estimates, but begins no batch after so much work. Returns the work done. */
    long extend(Extremes estimates, InnerBoxes.Leeway leeway, long allowed, Workers workers, Budget budget) {
        Request request = new Request(estimates, leeway);
        // The start takes no integration, and is then known to the last digit.
        IntStream.range(0, 2 * estimates.states())
                .mapToObj(estimates::holder)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(holder ->
                        follow(unrolled, holder, 0, TimedTrace.QUICK, budget).enter(proved));
        long work = 0;
        int fruitless = 0;
        BitSet missing = request.missing();
        while (work + request.run.work() < allowed && fruitless < MAX_FRUITLESS && !budget.isExpired()) {
            int before = missing.cardinality();
            BitSet open = missing;
            List<Task> tasks = Overtime.attempt(budget, () -> request.choose(open), List.<Task>of());
            if (tasks.isEmpty()) {
                break;
            }
            for (Followed followed :
                    workers.map(tasks, task -> follow(unrolled, task.scenario, task.last, task.accuracy, budget))) {
                followed.enter(proved);
                work += followed.work();
            }
            missing = request.missing();
            fruitless = missing.cardinality() < before ? 0 : fruitless + tasks.size();
        }
        return work + request.run.work();
    }

    /** The scores that are to be proved, and the choice of trajectories for them, which is a greedy set cover. */
    private final class Request {
        final Rollout run = new Rollout(unrolled);
        private final Extremes estimates;
        private final int sides;
        private final double[] wanted;

        /** The sides that each scenario seems to reach. */
        private final IdentityHashMap<Scenario, BitSet> expected = new IdentityHashMap<>();

        Request(Extremes estimates, InnerBoxes.Leeway leeway) {
            this.estimates = estimates;
            sides = 2 * estimates.entries();
            wanted = new double[sides * (unrolled.steps() + 1)];
            for (int side = 0; side < wanted.length; side += 2) {
                double own = leeway.of(side / sides, side % sides / 2);
                wanted[side] = estimates.score(side) - own;
                wanted[side + 1] = estimates.score(side + 1) - own;
            }
        }

        /** Returns the accuracy that should prove some sides. Errors are taken to grow as the widths of the estimates do. */
        private double accuracy(BitSet some) {
            double accuracy = ROUGHEST;
            double narrowest = Double.POSITIVE_INFINITY;
            for (int k = 1; k * sides < some.length(); k++) {
                double width = Double.MIN_NORMAL;
                double room = Double.POSITIVE_INFINITY;
                for (int side = k * sides; side < (k + 1) * sides; side++) {
                    int entry = side % sides / 2;
                    double magnitude = estimates.magnitude(entry);
                    double own = (estimates.score(side) + estimates.score(side ^ 1)) / magnitude;
                    width = entry < estimates.states() && own > width ? own : width;
                    room = some.get(side) && magnitude > 0
                            ? Math.min(room, (estimates.score(side) - wanted[side]) / magnitude)
                            : room;
                }
                narrowest = Math.min(narrowest, width);
                accuracy = Math.min(accuracy, OF_LEEWAY * room * (narrowest / width));
            }
            return accuracy > TimedTrace.QUICK ? accuracy : TimedTrace.QUICK;
        }

        BitSet missing() {
            BitSet missing = new BitSet();
            for (int side = 0; side < wanted.length; side++) {
                missing.set(side, proved.score(side) < wanted[side]);
            }
            return missing;
        }

        /** Returns a batch, and strikes out the sides that it should prove. */
        List<Task> choose(BitSet missing) {
            List<Scenario> candidates = candidates(missing);
            List<Task> tasks = new ArrayList<>();
            while (tasks.size() < BATCH) {
                Scenario best = null;
                BitSet most = new BitSet();
                for (Scenario scenario : candidates) {
                    BitSet gain = (BitSet)
                            expected.computeIfAbsent(scenario, this::expect).clone();
                    gain.and(missing);
                    gain.clear(0, sides * (exhausted.getOrDefault(scenario, -1) + 1));
                    if (gain.cardinality() > most.cardinality()) {
                        best = scenario;
                        most = gain;
                    }
                }
                if (best == null) {
                    break;
                }
                missing.andNot(most);
                int last = (most.length() - 1) / sides;
                boolean again = tried.getOrDefault(best, -1) >= last;
                (again ? exhausted : tried).put(best, last);
                tasks.add(new Task(best, last, again ? TimedTrace.FINEST : accuracy(most)));
            }
            return tasks;
        }

        /** Returns the holders of the most missing sides. */
        private List<Scenario> candidates(BitSet missing) {
            Map<Scenario, Integer> counts = new LinkedHashMap<>();
            for (int side = missing.nextSetBit(0); side >= 0; side = missing.nextSetBit(side + 1)) {
                Scenario holder = estimates.holder(side);
                if (holder != null && exhausted.getOrDefault(holder, -1) < side / sides) {
                    counts.put(holder, counts.getOrDefault(holder, 0) + 1);
                }
            }
            List<Scenario> holders = new ArrayList<>(counts.keySet());
            holders.sort(Comparator.comparingInt(holder -> -counts.getOrDefault(holder, 0)));
            return holders.subList(0, Math.min(holders.size(), unrolled.affordable(CANDIDATES)));
        }

        private BitSet expect(Scenario scenario) {
            run.scenario.set(scenario);
            run.simulate(unrolled.steps());
            BitSet reached = new BitSet();
            for (int side = 0; side < (run.reached() + 1) * sides; side++) {
                boolean upper = side % 2 == 1;
                reached.set(side, (upper ? 1 : -1) * run.entry(side / sides, side % sides / 2, upper) >= wanted[side]);
            }
            return reached;
        }
    }
}
