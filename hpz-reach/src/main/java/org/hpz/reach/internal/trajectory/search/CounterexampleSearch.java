package org.hpz.reach.internal.trajectory.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.hpz.core.internal.program.Test;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.Counterexamples;
import org.hpz.reach.internal.trajectory.replay.ReplayVerdict;
import org.hpz.reach.internal.trajectory.replay.TimedTrace;
import org.hpz.reach.internal.trajectory.replay.TimedVerdict;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.hpz.reach.internal.trajectory.simulate.Rollout;
import org.hpz.reach.internal.trajectory.simulate.RolloutError;
import org.hpz.reach.internal.trajectory.simulate.Scenario;
import org.hpz.reach.internal.trajectory.simulate.ScenarioSampler;
import org.hpz.reach.internal.trajectory.simulate.Survival;
import org.hpz.reach.internal.trajectory.simulate.TraceBuilder;
import org.hpz.reach.internal.trajectory.simulate.UnrolledModel;
import org.jspecify.annotations.Nullable;

/** The searches of a {@link Falsifier}, with the working memory of one thread. */
final class CounterexampleSearch {
    /** Rounding can fake a violation in every sample, so one call gives up after so many. */
    private static final int MAX_FALSE_ALARMS = 8;

    private static final int NEWTON_STEPS = 14;

    /** A break is early if the window goes on for so many times as long. */
    private static final int EARLY = 8;

    /** So many of the nearest samples are searched on from. */
    private static final int PURSUED = 3;

    /** Mutations start from so many of the nearest scenarios, since the very nearest may lead nowhere. */
    private static final int PARENTS = 8;

    /** The trials of one climb by mutations. Many short climbs gain more than a few long ones. */
    private static final int TRIALS = 100;

    /** With more blind changes than this, little of a good scenario is left. */
    private static final int MAX_KICKS = 4;

    /** A run that is this share of its distance at the start from breaking the property may break it exactly. */
    private static final double TOUCHING = 1e-7;

    private final UnrolledModel unrolled;
    private final Monitor monitor;
    private final Budget budget;
    private final Robustness robustness;
    private final GradientAscent ascent;
    private final NewtonSearch newton;
    private final TraceBuilder traces;
    private final RolloutError rolloutError;
    private final Rollout run;
    private final BitSet modesSeen = new BitSet();
    private final Set<Counterexample> refuted = new HashSet<>();
    private long exploringWork;
    private double highest = Double.NEGATIVE_INFINITY;
    private int sampled;
    private int falseAlarms;
    private double[] lastRefuted = {Double.NaN};

    CounterexampleSearch(UnrolledModel unrolled, Monitor monitor, Budget budget) {
        this.unrolled = unrolled;
        this.monitor = monitor;
        this.budget = budget;
        robustness = new Robustness(unrolled, monitor);
        ascent = new GradientAscent(unrolled, budget);
        newton = new NewtonSearch(unrolled, robustness, budget);
        traces = new TraceBuilder(unrolled, budget);
        rolloutError = new RolloutError(unrolled);
        run = new Rollout(unrolled);
    }

    Optional<Counterexample> sample(int count) {
        Scenario centre = unrolled.centre;
        NavigableMap<Double, Scenario> nearest = new TreeMap<>();
        falseAlarms = 0;
        robustness.watchAll();
        Counterexample found = null;
        for (int i = 0; centre != null && i < unrolled.affordable(count) && found == null && isWorthGoingOn(); i++) {
            ScenarioSampler.draw(unrolled.space, centre, 0, sampled++, run.scenario);
            Survival.prolong(unrolled, run, robustness.lastStep(), sampled);
            double score = simulate();
            if (robustness.brokenAt() >= 0) {
                found = pursueBroken(run.scenario.copy(), robustness.brokenAt());
            } else {
                keepIfNear(score, nearest, PURSUED);
            }
        }
        for (Scenario scenario : nearest.values()) {
            found = found == null && isWorthGoingOn() ? pursue(scenario) : found;
        }
        return Optional.ofNullable(
                found != null || nearest.isEmpty()
                        ? found
                        : lookElsewhere(nearest.firstEntry().getValue()));
    }

    /** Climbing and rounding cost as much as the window is long, so an early break is first tried on its own. */
    private @Nullable Counterexample pursueBroken(Scenario scenario, int step) {
        Counterexample found = null;
        if (monitor.isMemoryless() && step < unrolled.steps() / EARLY) {
            robustness.watch(step);
            found = pursue(scenario.copy());
            robustness.watchAll();
        }
        return found != null ? found : pursue(scenario);
    }

    private boolean isWorthGoingOn() {
        return falseAlarms < MAX_FALSE_ALARMS && !budget.isExpired();
    }

    /** Returns the highest score of a run so far. */
    double highest() {
        return highest;
    }

    /** Returns the nominal work of all beams and climbs. */
    long work() {
        return ascent.work() + run.work() + exploringWork;
    }

    /** Gives a third of the work each to a beam, to climbs from its leaders, and to mutations of the best of these. */
    Optional<Counterexample> explore(long work, SplittableRandom random) {
        Scenario centre = unrolled.centre;
        if (centre == null) {
            return Optional.empty();
        }
        falseAlarms = 0;
        robustness.watchAll();
        BeamSearch beam =
                new BeamSearch(unrolled, BeamSearch.affordable(unrolled, work / 3), robustness, random, budget);
        exploringWork += beam.work();
        List<BeamSearch.Leader> leaders = new ArrayList<>();
        beam.leaders().forEach(leaders::addAll);
        leaders.sort(Comparator.comparingDouble(leader -> -leader.score()));
        long start = work();
        NavigableMap<Double, Scenario> nearest = new TreeMap<>();
        for (int i = 0; i < leaders.size() && work() - start <= work / 3 && isWorthGoingOn(); i++) {
            robustness.watch(leaders.get(i).step());
            Counterexample found = pursue(beam.scenario(leaders.get(i), centre));
            if (found != null) {
                return Optional.of(found);
            }
            robustness.watchAll();
            keepIfNear(simulate(), nearest, PARENTS);
        }
        return Optional.ofNullable(mutate(nearest, start + 2 * work / 3, random));
    }

    /** Improves random ones of the nearest scenarios until the work reaches a mark. */
    private @Nullable Counterexample mutate(NavigableMap<Double, Scenario> nearest, long end, SplittableRandom random) {
        Mutations mutations = new Mutations(unrolled, random);
        Counterexample found = null;
        while (found == null && !nearest.isEmpty() && work() < end && isWorthGoingOn()) {
            int rank = random.nextInt(nearest.size());
            Scenario scenario = List.copyOf(nearest.values()).get(rank).copy();
            // A few blind changes let a climb leave a local maximum.
            for (int kicks = random.nextInt(MAX_KICKS + 1); kicks > 0; kicks--) {
                mutations.mutate(scenario, unrolled.steps(), false);
            }
            unrolled.space.settle(
                    scenario, unrolled.steps(), nearest.firstEntry().getValue());
            HillClimb climb = new HillClimb(unrolled);
            climb.climb(scenario, robustness, mutations, TRIALS, (trial, from) -> {});
            exploringWork += climb.work();
            found = pursue(climb.run().scenario);
            keepIfNear(simulate(), nearest, PARENTS);
        }
        return found;
    }

    /** Enters the run's scenario among at most so many, which are keyed by their negated scores. */
    private void keepIfNear(double score, NavigableMap<Double, Scenario> nearest, int most) {
        if (score > Double.NEGATIVE_INFINITY) {
            nearest.putIfAbsent(-score, run.scenario.copy());
            if (nearest.size() > most) {
                nearest.pollLastEntry();
            }
        }
    }

    /** A climb only sees the step that is nearest so far, and no mode that the scenario does not take. */
    private @Nullable Counterexample lookElsewhere(Scenario nearest) {
        Counterexample found = null;
        if (monitor.isMemoryless() && monitor.firstStep() < unrolled.steps()) {
            robustness.watch(unrolled.steps());
            found = pursue(nearest);
            robustness.watchAll();
        }
        int mode = modesSeen.nextClearBit(0);
        for (int i = 0;
                found == null && i < BoundarySearch.MAX_SOUGHT_MODES && unrolled.guards.length > Math.max(1, mode);
                i++) {
            Scenario entering = new BoundarySearch(unrolled, newton, traces).enter(mode, nearest);
            found = entering == null ? null : pursue(entering);
            mode = modesSeen.nextClearBit(mode + 1);
        }
        return found;
    }

    Optional<Counterexample> search(int step, Hint from) {
        if (unrolled.centre == null) {
            return Optional.empty();
        }
        falseAlarms = 0;
        robustness.watch(step);
        return Optional.ofNullable(pursue(newton.follow(from, unrolled.centre, robustness.lastStep())));
    }

    Optional<Counterexample> confirm(Hint hint) {
        if (unrolled.centre == null) {
            return Optional.empty();
        }
        robustness.watchAll();
        return Optional.ofNullable(confirm(unrolled.space.locate(hint, unrolled.centre), true));
    }

    /** Simulates the run's scenario, reports an error of the model that it meets, and returns its score. */
    private double simulate() {
        run.simulate(robustness.lastStep());
        double score = robustness.score(run);
        highest = score > highest ? score : highest;
        for (int step = 0; step < run.reached(); step++) {
            modesSeen.set(run.taken[step]);
        }
        if (run.failed() && falseAlarms < MAX_FALSE_ALARMS) {
            falseAlarms++;
            traces.confirmError(run.scenario, run.reached() + 1);
        }
        if (robustness.undefinedAt() >= 0 && falseAlarms < MAX_FALSE_ALARMS) {
            falseAlarms++;
            Trace trace = traces.round(run.scenario, robustness.undefinedAt(), RoundingRule.FAITHFUL);
            PeakSearch peaks = robustness.peaks();
            if (trace != null && peaks != null) {
                judge(TimedTrace.of(unrolled.transition.model(), trace, peaks.undefinedTime()));
            } else if (trace != null) {
                ReplayVerdict.of(unrolled.transition, monitor, trace, trace.steps(), budget);
            }
        }
        return score;
    }

    private @Nullable Counterexample pursue(Scenario from) {
        run.scenario.set(from);
        double start = simulate();
        boolean broken = robustness.brokenAt() >= 0;
        // Leaving the scenario's sequence of modes at the first gain would skip the best of that sequence.
        if (ascent.climb(from, robustness, 0) < 0 && unrolled.transition.isBranching()) {
            ascent.climb(ascent.run().scenario.copy(), robustness, Double.NEGATIVE_INFINITY);
        }
        Scenario failure = ascent.failure();
        if (failure != null) {
            run.scenario.set(failure);
            simulate();
        }
        if (unrolled.flow != null) {
            // Validated integration confirms no equality, so nothing is gained by landing on one.
            run.scenario.set(ascent.run().scenario);
            boolean near = simulate() >= -TOUCHING * Math.abs(start) && Double.isFinite(start);
            Counterexample found = near || robustness.brokenAt() >= 0 ? confirm(run.scenario.copy(), false) : null;
            return found == null && broken ? confirm(from, false) : found;
        }
        newton.steer(ascent.run().scenario, robustness, NEWTON_STEPS);
        run.scenario.set(newton.run().scenario);
        double score = simulate();
        Counterexample found = null;
        if (robustness.brokenAt() >= 0 || (score >= -TOUCHING * Math.abs(start) && Double.isFinite(score))) {
            Scenario scenario = run.scenario.copy();
            found = confirm(scenario, false);
            found = found != null || Math.abs(score) > TOUCHING * Math.abs(start) ? found : landExactly(scenario);
        } else if (falseAlarms == 0 && !rolloutError.isSure(run)) {
            found = confirm(run.scenario.copy(), true);
        }
        return found == null && broken ? confirm(from, false) : found;
    }

    /** An equality is only met if all coordinates but one are simple, and the last one solves it. */
    private @Nullable Counterexample landExactly(Scenario scenario) {
        for (Scenario landed : EqualitySearch.candidates(unrolled, traces, newton, robustness, scenario)) {
            Counterexample found = confirm(landed, false);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /**
     * Tries ever longer roundings of a scenario. Floating point tells which are worth a replay.
     *
     * @param insist whether the full roundings are replayed even if floating point sees nothing
     */
    private @Nullable Counterexample confirm(Scenario scenario, boolean insist) {
        PeakSearch peaks = robustness.peaks();
        if (peaks != null) {
            return confirmInTime(scenario, peaks, insist);
        }
        for (RoundingRule rule : RoundingRule.ALL) {
            Trace trace = traces.round(scenario, robustness.lastStep(), rule);
            Rollout rounded = traces.rounded();
            if (trace == null || (!rule.symbolic() && Arrays.equals(rounded.scenario.z, lastRefuted))) {
                continue;
            }
            robustness.score(rounded);
            if (robustness.brokenAt() >= 0 || (insist && !rule.rounds()) || rule.isSimplest()) {
                ReplayVerdict verdict = ReplayVerdict.of(unrolled.transition, monitor, trace, 0, budget);
                Counterexample found = verdict.kind() == ReplayVerdict.Kind.BROKEN
                        ? Counterexamples.write(unrolled.transition.model(), trace, verdict.modes())
                        : null;
                if (found != null) {
                    return found;
                }
                lastRefuted = rounded.scenario.modes.length > 0 && rounded.overlapped()
                        ? lastRefuted
                        : rounded.scenario.z.clone();
            }
        }
        falseAlarms++;
        return null;
    }

    /** Validates the shortest rounding that keeps half of the margin, since one validation costs as much as a whole climb. */
    private @Nullable Counterexample confirmInTime(Scenario scenario, PeakSearch peaks, boolean insist) {
        run.scenario.set(scenario);
        run.simulate(robustness.lastStep());
        double margin = robustness.score(run);
        boolean broken = robustness.brokenAt() >= 0;
        ModelData model = unrolled.transition.model();
        for (RoundingRule rule : RoundingRule.ALL) {
            Trace trace = broken || rule.isSimplest() ? traces.round(scenario, robustness.lastStep(), rule) : null;
            double score = trace == null ? Double.NEGATIVE_INFINITY : robustness.score(traces.rounded());
            boolean kept = robustness.brokenAt() >= 0 && score >= margin / 2;
            if (trace != null && (kept || (rule.isSimplest() && Double.isFinite(score) && (insist || score >= 0)))) {
                TimedTrace timed = TimedTrace.of(model, trace, peaks.time(traces.rounded()));
                Counterexample written = timed.write(model);
                if (written != null && !refuted.contains(written) && judge(timed)) {
                    return written;
                }
                Optional.ofNullable(written).ifPresent(refuted::add);
                break;
            }
        }
        falseAlarms++;
        return null;
    }

    private boolean judge(TimedTrace trace) {
        TimedVerdict verdict = TimedVerdict.of(unrolled.transition, monitor.property(), trace, budget);
        exploringWork += verdict.work();
        return verdict.broken() == Test.Truth.TRUE;
    }
}
