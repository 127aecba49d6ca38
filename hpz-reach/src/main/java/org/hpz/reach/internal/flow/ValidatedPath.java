package org.hpz.reach.internal.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.enclosure.TaylorEnclosure;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.Plugins;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.reduction.GirardReduction;
import org.jspecify.annotations.Nullable;

/**
 * One trajectory of a continuous model, enclosed by the integrator for sets. Its leaf has no head, and its errors are generators, so
 * they do not wrap. It takes the first mode and the first jump that is open.
 */
public final class ValidatedPath {
    /** The accuracy at which the errors of a step are about a thousand roundings. */
    public static final double FINEST = 1e-13;

    /** The tolerance of a pace that gives that accuracy, and also keeps errors from being inflated. */
    private static final double FINEST_TOLERANCE = 3e-3;

    /** The generators of the leaf for each state, which keep thousands of steps from wrapping. */
    private static final int GENERATORS_PER_STATE = 6;

    /** A path is asked for a rougher accuracy than this only where errors hardly grow, so fewer generators do. */
    private static final double ROUGH = 1e-8;

    private static final int ROUGH_GENERATORS_PER_STATE = 2;

    /** Rounding leaves a few tracks open around a crossing. More mean that the trajectory is not unique, or is lost. */
    private static final int MAX_TRACKS = 32;

    private final Flow flow;
    private final int states;
    private final LeafAlgebra algebra;
    private final Pace pace;
    private final List<Interval> switches;
    private final List<List<Interval>> inputs;
    private final List<List<Interval>> instants = new ArrayList<>();
    private final List<double[]> attained = new ArrayList<>();
    private List<Track> tracks = List.of();
    private int row;
    private @Nullable List<Interval> end;
    private @Nullable String failure;
    private long work;

    private ValidatedPath(
            Transition transition,
            List<Interval> switches,
            List<List<Interval>> inputs,
            double accuracy,
            Budget budget) {
        this.flow = Flow.of(transition, true);
        this.states = flow.model.states().size();
        this.algebra = new LeafAlgebra(
                new Plugins(new BranchAndBound(), TaylorEnclosure.automatic(), new GirardReduction(), true), budget);
        int generators = (accuracy > ROUGH ? ROUGH_GENERATORS_PER_STATE : GENERATORS_PER_STATE) * states
                + 2 * flow.model.variables();
        this.pace = accuracy > FINEST
                ? new Pace(Pace.COARSEST, generators, accuracy)
                : new Pace(FINEST_TOLERANCE, generators);
        this.switches = switches;
        this.inputs = inputs;
    }

    /**
     * Follows a trajectory. A switch or an end whose interval meets that of an instant is taken to be that instant.
     *
     * @param start the states and the unknown parameters
     * @param switches the rising times at which the next row of inputs starts
     * @param inputs the first row holds from 0, and the last goes on. Held inputs are read at the instants only.
     * @param accuracy the error of an inner step as a share of each state, from {@link #FINEST} up
     */
    public static ValidatedPath follow(
            Transition transition,
            List<Interval> start,
            List<Interval> switches,
            List<List<Interval>> inputs,
            Interval until,
            double accuracy,
            Budget budget) {
        ValidatedPath path = new ValidatedPath(transition, switches, inputs, accuracy, budget);
        try {
            if (!Overtime.attempt(budget, () -> path.run(start, until))) {
                path.failure = "the time ran out";
            }
        } catch (Obstruction obstruction) {
            path.failure = obstruction.getMessage();
        }
        return path;
    }

    private Stint stint(Interval until) {
        return new Stint(flow, algebra, pace, until, Watcher.NONE, doubt -> {
            throw new Obstruction("it may reach states where " + doubt.what());
        });
    }

    private void run(List<Interval> start, Interval until) {
        List<Polynomial> values = start.stream().map(Polynomial::constant).toList();
        tracks = List.of(new Track(
                ReachLeaf.taylor(TaylorModels.head(List.of(), 2), new Part(values, List.of()), Origin.UNKNOWN)));
        for (int k = 0; ; k++) {
            Interval now = flow.instant(k).enclosure();
            passSwitches(now);
            List<Interval> box = enter(k);
            if (until.lower() <= now.upper()) {
                end = box;
                return;
            }
            Interval next = flow.instant(k + 1).enclosure();
            Interval last = until.upper() < next.lower() ? until : next;
            boolean first = true;
            for (; row < switches.size() && switches.get(row).upper() < last.lower(); first = false) {
                advance(switches.get(row), first);
                passSwitches(switches.get(row));
                tracks.forEach(this::switchInputs);
            }
            advance(last, first);
            if (!last.equals(next)) {
                end = hull(tracks.stream().map(track -> track.leaf).toList());
                return;
            }
        }
    }

    private void passSwitches(Interval now) {
        while (row < switches.size() && switches.get(row).lower() <= now.upper()) {
            row++;
        }
    }

    private Polynomial input(int index) {
        return Polynomial.constant(inputs.get(Math.min(row, inputs.size() - 1)).get(index));
    }

    private void switchInputs(Track track) {
        List<Polynomial> values = new ArrayList<>(track.leaf.values());
        BitSet changed = new BitSet();
        for (int i = 0; i < flow.model.inputs().size(); i++) {
            if (!flow.model.time().heldInputs().contains(i)) {
                values.set(flow.model.carried() + i, input(i));
                changed.set(flow.model.carried() + i);
            }
        }
        track.leaf = track.leaf.withValues(values);
        track.forget(changed);
    }

    /** Notes an instant and the span that ends there, and sets the tracks up for the next. Returns the instant's box. */
    private List<Interval> enter(int k) {
        double[] reached = new double[2 * states];
        Arrays.fill(reached, Double.POSITIVE_INFINITY);
        List<Track> carried = new ArrayList<>();
        for (Track track : tracks) {
            track.attained = k == 0 ? nothing() : track.attained;
            track.attain(Sweep.still(track.leaf));
            Arrays.setAll(reached, side -> Math.min(reached[side], track.attained[side]));
            carried.add(flow.carried(track));
        }
        Stint stint = stint(flow.instant(k + 1).enclosure());
        List<ReachLeaf> leaves = new ArrayList<>();
        tracks = new ArrayList<>();
        for (Track track : Duplicates.joined(carried, pace)) {
            List<Polynomial> values = new ArrayList<>(track.leaf.values());
            for (int i = 0; i < flow.model.inputs().size(); i++) {
                values.add(input(i));
            }
            track.leaf = flow.atInstant(track.leaf.withValues(values), k);
            track.instant = flow.instant(k);
            track.attained = nothing();
            track.attain(Sweep.still(track.leaf));
            leaves.add(track.leaf);
            if (flow.mayJumpAt(k)) {
                leaves.addAll(Passage.jumpsAt(stint, track.with(track.leaf)));
            }
            tracks.add(track);
        }
        List<Interval> box = hull(leaves);
        instants.add(box);
        attained.add(reached);
        return box;
    }

    private double[] nothing() {
        double[] sides = new double[2 * states];
        Arrays.fill(sides, Double.NEGATIVE_INFINITY);
        return sides;
    }

    private List<Interval> hull(List<ReachLeaf> leaves) {
        List<Interval> box = new ArrayList<>(Collections.nCopies(states, Interval.EMPTY));
        for (ReachLeaf leaf : leaves) {
            for (int i = 0; i < states; i++) {
                box.set(i, box.get(i).hull(leaf.values().get(i).range()));
            }
        }
        return box;
    }

    private void advance(Interval until, boolean fromInstant) {
        Stint stint = stint(until);
        List<Track> next = new ArrayList<>();
        for (Track track : tracks) {
            for (Track reduced : stint.reduced(track)) {
                next.addAll(Passage.follow(stint, reduced, fromInstant));
            }
        }
        work += stint.work;
        if (next.isEmpty() || next.size() > MAX_TRACKS) {
            throw new Obstruction("its course is not clear before t = " + until.upper());
        }
        for (Track track : next) {
            List<Polynomial> values = new ArrayList<>(track.leaf.values());
            values.set(flow.model.timeVariable(), Polynomial.constant(until));
            track.leaf = track.leaf.withValues(values);
            // A rate may change its sign where the inputs switch.
            track.attain(Sweep.still(track.leaf));
        }
        tracks = next;
    }

    /** Returns the number of instants that it has reached, from instant 0 on. */
    public int instants() {
        return instants.size();
    }

    /** Encloses a state at an instant, both before and after any jump there. */
    public Interval at(int k, int state) {
        return instants.get(k).get(state);
    }

    /** Returns a value that a state surely reaches or exceeds in the span that ends at an instant. */
    public double highest(int k, int state) {
        return attained.get(k)[2 * state + 1];
    }

    /** Returns a value that a state surely falls to in the span that ends at an instant. */
    public double lowest(int k, int state) {
        return 0 - attained.get(k)[2 * state];
    }

    /** Returns a box around the states at the end, both before and after any jump there, or null if it has not got there. */
    public @Nullable List<Interval> end() {
        return end;
    }

    /** Returns why it has not got to the end, as a clause. */
    public @Nullable String failure() {
        return failure;
    }

    /** Returns the nominal work that it took. */
    public long work() {
        return work;
    }
}
