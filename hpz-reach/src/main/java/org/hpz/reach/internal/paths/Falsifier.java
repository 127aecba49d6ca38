package org.hpz.reach.internal.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.paths.exact.Ruling;
import org.hpz.reach.internal.paths.exact.Trace;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a trajectory that breaks a property, and returns only those that rigorous arithmetic has confirmed.
 *
 * <p>A window that ends {@code forever} is searched up to the model's last step. One thread uses an instance at a time.
 * Every method throws an {@link InputException} when a confirmed trajectory has no mode or leaves a domain.
 */
public final class Falsifier {
    /** Rounding can fake a violation in every sample, so one call gives up after so many. */
    private static final int MAX_FALSE_ALARMS = 8;

    private static final int NEWTON_STEPS = 14;

    /** A break is early if the window goes on for so many times as long. */
    private static final int EARLY = 8;

    /** So many of the nearest samples are searched on from. */
    private static final int PURSUED = 3;

    /** A run that is this share of its distance at the start from breaking the property may break it exactly. */
    private static final double TOUCHING = 1e-7;

    private final Machine machine;
    private final Property property;
    private final Budget budget;
    private final Robustness monitor;
    private final Climber climber;
    private final Steering steering;
    private final Examiner examiner;
    private final Audit audit;
    private final Run run;
    private final BitSet modesSeen = new BitSet();
    private int sampled;
    private int falseAlarms;
    private double[] lastRefuted = {Double.NaN};

    public Falsifier(Transition transition, Property property, Budget budget) {
        int last = property.to() != Property.FOREVER
                ? property.to()
                : Math.max(property.from(), transition.model().steps());
        this.machine = Machine.shared(transition, last);
        this.property = property;
        this.budget = budget;
        monitor = new Robustness(machine, property);
        climber = new Climber(machine, budget);
        steering = new Steering(machine, monitor, budget);
        examiner = new Examiner(machine, budget);
        audit = new Audit(machine);
        run = new Run(machine);
    }

    /** Simulates the next trajectories of a fixed sequence, and searches on from those that come nearest. */
    public Optional<Counterexample> sample(int count) {
        Path centre = machine.centre;
        NavigableMap<Double, Path> nearest = new TreeMap<>();
        falseAlarms = 0;
        monitor.watchAll();
        Counterexample found = null;
        for (int i = 0; centre != null && i < count && found == null && isWorthGoingOn(); i++) {
            Sampler.draw(machine.space, centre, 0, sampled++, run.path);
            double score = simulate();
            if (monitor.brokenAt() >= 0) {
                found = pursueBroken(run.path.copy(), monitor.brokenAt());
            } else if (score > Double.NEGATIVE_INFINITY) {
                nearest.putIfAbsent(-score, run.path.copy());
                if (nearest.size() > PURSUED) {
                    nearest.pollLastEntry();
                }
            }
        }
        for (Path path : nearest.values()) {
            found = found == null && isWorthGoingOn() ? pursue(path) : found;
        }
        return Optional.ofNullable(
                found != null || nearest.isEmpty()
                        ? found
                        : lookElsewhere(nearest.firstEntry().getValue()));
    }

    /** Climbing and spelling cost as much as the window is long, so an early break is first tried on its own. */
    private @Nullable Counterexample pursueBroken(Path path, int step) {
        Counterexample found = null;
        if (property.kind() != Property.Kind.EVENTUALLY && step < machine.steps() / EARLY) {
            monitor.watch(step);
            found = pursue(path.copy());
            monitor.watchAll();
        }
        return found != null ? found : pursue(path);
    }

    private boolean isWorthGoingOn() {
        return falseAlarms < MAX_FALSE_ALARMS && !budget.isExpired();
    }

    /**
     * Grows a swarm of so many trajectories, and searches on from those that come nearest. It finds sequences of modes and
     * inputs that no climb leads to. The cost is that of some tens of trajectories per member.
     */
    public Optional<Counterexample> explore(int population) {
        Path centre = machine.centre;
        if (centre == null) {
            return Optional.empty();
        }
        falseAlarms = 0;
        Swarm swarm = new Swarm(machine, population, monitor, budget);
        List<Swarm.Leader> leaders = new ArrayList<>();
        swarm.leaders().forEach(leaders::addAll);
        leaders.sort(Comparator.comparingDouble(leader -> -leader.score()));
        Counterexample found = null;
        for (int i = 0; i < Math.min(leaders.size(), 8 + population / 8) && found == null && isWorthGoingOn(); i++) {
            monitor.watch(leaders.get(i).step());
            found = pursue(swarm.path(leaders.get(i), centre));
        }
        return Optional.ofNullable(found);
    }

    /** A climb only sees the step that is nearest so far, and no mode that the path does not take. */
    private @Nullable Counterexample lookElsewhere(Path nearest) {
        Counterexample found = null;
        if (property.kind() != Property.Kind.EVENTUALLY && property.from() < machine.steps()) {
            monitor.watch(machine.steps());
            found = pursue(nearest);
            monitor.watchAll();
        }
        int mode = modesSeen.nextClearBit(0);
        for (int i = 0;
                found == null && i < Prospector.MAX_SOUGHT_MODES && machine.guards.length > Math.max(1, mode);
                i++) {
            Path entering = new Prospector(machine, steering, examiner).enter(mode, nearest);
            found = entering == null ? null : pursue(entering);
            mode = modesSeen.nextClearBit(mode + 1);
        }
        return found;
    }

    /** Moves a hint along the gradient towards breaking the property at a step. */
    public Optional<Counterexample> search(int step, Hint from) {
        if (machine.centre == null) {
            return Optional.empty();
        }
        falseAlarms = 0;
        monitor.watch(step);
        return Optional.ofNullable(pursue(steering.follow(from, machine.centre, monitor.lastStep())));
    }

    /** Replays the trajectory nearest to a hint rigorously, without searching. */
    public Optional<Counterexample> confirm(Hint hint) {
        if (machine.centre == null) {
            return Optional.empty();
        }
        monitor.watchAll();
        return Optional.ofNullable(confirm(machine.space.locate(hint, machine.centre), true));
    }

    /** Simulates the run's path, reports an error of the model that it meets, and returns its score. */
    private double simulate() {
        run.simulate(monitor.lastStep());
        double score = monitor.score(run);
        for (int step = 0; step < run.reached(); step++) {
            modesSeen.set(run.taken[step]);
        }
        if (run.stopped() && !run.overflowed() && falseAlarms < MAX_FALSE_ALARMS) {
            falseAlarms++;
            examiner.confirmError(run.path, run.reached() + 1);
        }
        if (monitor.undefinedAt() >= 0 && falseAlarms < MAX_FALSE_ALARMS) {
            falseAlarms++;
            Trace trace = examiner.spell(run.path, monitor.undefinedAt(), Spelling.FAITHFUL);
            if (trace != null) {
                Ruling.of(machine.model, property, trace, trace.steps(), budget);
            }
        }
        return score;
    }

    private @Nullable Counterexample pursue(Path from) {
        run.path.set(from);
        double start = simulate();
        boolean broken = monitor.brokenAt() >= 0;
        // Leaving the path's sequence of modes at the first gain would skip the best of that sequence.
        if (climber.climb(from, monitor, 0) < 0 && machine.branching) {
            climber.climb(climber.run().path.copy(), monitor, Double.NEGATIVE_INFINITY);
        }
        Path failure = climber.failure();
        if (failure != null) {
            run.path.set(failure);
            simulate();
        }
        steering.steer(climber.run().path, monitor, NEWTON_STEPS);
        run.path.set(steering.run().path);
        double score = simulate();
        Counterexample found = null;
        if (monitor.brokenAt() >= 0 || (score >= -TOUCHING * Math.abs(start) && Double.isFinite(score))) {
            Path path = run.path.copy();
            found = confirm(path, false);
            found = found != null || Math.abs(score) > TOUCHING * Math.abs(start) ? found : landExactly(path);
        } else if (falseAlarms == 0 && !audit.isSure(run)) {
            found = confirm(run.path.copy(), true);
        }
        return found == null && broken ? confirm(from, false) : found;
    }

    /** An equality is only met if all coordinates but one are simple, and the last one solves it. */
    private @Nullable Counterexample landExactly(Path path) {
        for (Path landed : Landing.candidates(machine, examiner, steering, monitor, path)) {
            Counterexample found = confirm(landed, false);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /**
     * Tries ever longer spellings of a path. Floating point tells which are worth a replay.
     *
     * @param insist whether the full spellings are replayed even if floating point sees nothing
     */
    private @Nullable Counterexample confirm(Path path, boolean insist) {
        for (Spelling spelling : Spelling.ALL) {
            Trace trace = examiner.spell(path, monitor.lastStep(), spelling);
            Run rounded = examiner.rounded();
            if (trace == null || (!spelling.symbolic() && Arrays.equals(rounded.path.z, lastRefuted))) {
                continue;
            }
            monitor.score(rounded);
            if (monitor.brokenAt() >= 0 || (insist && !spelling.rounds()) || spelling.isSimplest()) {
                Ruling ruling = Ruling.of(machine.model, property, trace, 0, budget);
                Counterexample found = ruling.kind() == Ruling.Kind.BROKEN
                        ? Counterexamples.write(machine.model, trace, ruling.modes())
                        : null;
                if (found != null) {
                    return found;
                }
                lastRefuted =
                        rounded.path.modes.length > 0 && rounded.overlapped() ? lastRefuted : rounded.path.z.clone();
            }
        }
        falseAlarms++;
        return null;
    }
}
