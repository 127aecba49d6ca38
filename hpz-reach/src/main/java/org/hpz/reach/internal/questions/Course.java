package org.hpz.reach.internal.questions;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.leaf.Origin;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.step.Judge;
import org.jspecify.annotations.Nullable;

/**
 * Follows a box of initial states through all properties at once, and sorts its trajectories by how they end. Each leaf
 * carries its initial states along as further parameters, so it tells where its trajectories came from. Threads may share
 * an instance.
 */
final class Course {
    private static final int ORDER = 3;
    private static final int LEAST_LEAVES = 6;
    private static final int LEAST_BREACH_STEPS = 3;

    /** Trajectories that may break a property at a step. */
    record Breach(Leaf leaf, int property, int step) {}

    /**
     * Leaves that cover the ends of all trajectories.
     *
     * @param kept those that keep all properties
     * @param lost those of which nothing is known
     * @param outlasting those that have kept them so far, but are in no trap at the last step
     */
    record Ends(List<Breach> broken, List<Leaf> kept, List<Leaf> lost, List<Leaf> outlasting) {}

    /**
     * What trajectories have behind them.
     *
     * @param arrived the {@code eventually} properties that they have met; it is never changed
     * @param freeAt the step from which on a trap keeps them safe, if they have entered one
     */
    private record Past(BitSet arrived, int freeAt) {}

    private record Track(Leaf leaf, Past past) {}

    /** For an {@code always} or a {@code never}, the test is its violation. */
    private record Check(
            Property property, Judge test, @Nullable Judge avoid) {}

    private final Job job;
    private final ModelData model;
    private final Mover mover;
    private final List<Check> checks = new ArrayList<>();
    private final int lastFinite;
    private final boolean endless;

    Course(Job job) {
        this.job = job;
        ModelData given = job.model();
        List<String> parameters = Rewrites.joined(given.parameters(), given.states());
        List<Expr> variables = Rewrites.variables(given.states(), parameters, given.inputs());
        variables
                .subList(given.carried(), given.carried() + given.states().size())
                .clear();
        this.model = Rewrites.withSets(
                Rewrites.substituted(given, parameters, variables), withOrigins(given), given.inputSets());
        Transition transition = new Transition(model);
        this.mover = new Mover(job, transition, 0);
        int last = 0;
        for (Property property : model.properties()) {
            boolean eventually = property.kind() == Property.Kind.EVENTUALLY;
            Judge test = new Judge(transition, eventually ? property.condition() : property.violation());
            checks.add(new Check(
                    property, test, property.avoid() == null ? null : new Judge(transition, property.avoid())));
            last = Math.max(last, property.to() == Property.FOREVER ? property.from() : property.to());
        }
        this.lastFinite = last;
        this.endless = model.properties().stream().anyMatch(property -> property.to() == Property.FOREVER);
    }

    /** Returns a superset of the initial states and parameters, followed by the initial states again. */
    private static Domain withOrigins(ModelData given) {
        int count = given.states().size();
        SetForm start = given.initial().form();
        SetForm states = new SetForm.Image(
                Rewrites.variables(given.states(), List.of(), List.of()).subList(0, count), start);
        return new Domain(
                new SetForm.Combination(SetForm.Operation.PRODUCT, List.of(start, states)),
                given.initialSet()
                        .cartesianProduct(given.initialSet()
                                .project(IntStream.range(0, count).toArray())));
    }

    /** Returns the model whose parameters go on with the initial states. */
    ModelData model() {
        return model;
    }

    Mover mover() {
        return mover;
    }

    /** Returns the step by which all finite windows have closed and all others have opened. */
    int lastFinite() {
        return lastFinite;
    }

    /** Returns the rows of a leaf's initial states and parameters. */
    List<Polynomial> origins(Leaf leaf) {
        int states = model.states().size();
        int carried = job.model().carried();
        return Rewrites.joined(
                leaf.values().subList(carried, carried + states), leaf.values().subList(states, carried));
    }

    /** Returns covers of a leaf's present states and parameters. */
    List<Footprint> footprints(Leaf leaf) {
        return Mover.footprints(
                List.of(leaf.withValues(leaf.values().subList(0, job.model().carried()))));
    }

    /**
     * Follows a box.
     *
     * @param movers what takes each step
     * @param horizon how many steps after {@link #lastFinite} to wait for the trajectories to enter one of the traps
     * @param depth how often the initial box was halved for this one. A large box that is cut again and again is given up,
     *     since its halves cost less and show more.
     */
    Ends follow(List<Interval> box, IntFunction<Mover> movers, List<Trap> traps, int horizon, int depth) {
        Leaf plain = Mover.leaf(box, ORDER);
        Origin origin = Origin.at(plain.values(), plain.basis().headFactorCount());
        Leaf start = new Leaf(plain.part(), plain.basis(), origin)
                .withValues(Rewrites.joined(
                        plain.values(), plain.values().subList(0, model.states().size())));
        Ends ends = new Ends(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        List<Track> tracks = List.of(new Track(start, new Past(new BitSet(), Integer.MAX_VALUE)));
        boolean merging = !model.inputs().isEmpty();
        int breachSteps = 0;
        for (int k = 0; !tracks.isEmpty(); k++) {
            int breaches = ends.broken.size();
            List<Track> unchecked = tracks;
            tracks = new ArrayList<>();
            for (Track track : unchecked) {
                tracks.addAll(check(track, k, breachSteps > LEAST_BREACH_STEPS + depth, ends));
            }
            List<Track> next = new ArrayList<>();
            for (Track track : tracks) {
                Past past = endless && k >= lastFinite ? trapped(track, traps, k) : track.past;
                if (past.arrived.cardinality() == checks.size() || k >= (endless ? past.freeAt : lastFinite)) {
                    ends.kept.add(track.leaf);
                } else if (k >= lastFinite + horizon && past.freeAt == Integer.MAX_VALUE) {
                    ends.outlasting.add(track.leaf);
                } else {
                    move(new Track(track.leaf, past), movers.apply(k), k, next, ends);
                }
            }
            breachSteps += ends.broken.size() > breaches ? 1 : 0;
            if (next.size() > LEAST_LEAVES + depth && !merging) {
                // Merging blurs the origins, so it is kept for leaves that halving the box would not make fewer.
                merging = branches(start, movers, k);
                if (!merging) {
                    next.forEach(track -> ends.lost.add(track.leaf));
                    break;
                }
            }
            tracks = thinned(next, LEAST_LEAVES + depth);
        }
        return ends;
    }

    /** Returns whether even the middle of a leaf has several trajectories up to a step, as where guards overlap. */
    private static boolean branches(Leaf start, IntFunction<Mover> movers, int last) {
        List<Interval> middle = start.values().stream()
                .map(row -> Interval.point(row.range().midpoint()))
                .toList();
        List<Leaf> leaves = List.of(Mover.leaf(middle, ORDER));
        for (int k = 0; k <= last && leaves != null && leaves.size() == 1; k++) {
            leaves = movers.apply(k).step(leaves.get(0), k, false);
        }
        return leaves != null && leaves.size() > 1;
    }

    private void move(Track track, Mover by, int k, List<Track> next, Ends ends) {
        boolean hopeless = job.budget().isExpired()
                || track.leaf.values().stream().anyMatch(row -> !row.range().isBounded());
        List<Leaf> image = hopeless ? null : by.step(track.leaf, k, true);
        if (image == null) {
            ends.lost.add(track.leaf);
        } else {
            image.forEach(leaf -> next.add(new Track(leaf, track.past)));
        }
    }

    private Past trapped(Track track, List<Trap> traps, int k) {
        if (track.past.freeAt == Integer.MAX_VALUE && !traps.isEmpty()) {
            List<Footprint> footprints = footprints(track.leaf);
            for (Trap trap : traps) {
                if (footprints.stream().allMatch(trap::holds)) {
                    return new Past(track.past.arrived, k + trap.delay());
                }
            }
        }
        return track.past;
    }

    /**
     * Returns the parts of a track that break no property at step k.
     *
     * @param weary whether to give up a track instead of cutting it once more
     */
    private List<Track> check(Track track, int k, boolean weary, Ends ends) {
        int breaches = ends.broken.size();
        List<Track> parts = List.of(track);
        for (int i = 0; i < checks.size(); i++) {
            parts = check(parts, i, k, ends);
        }
        if (weary && ends.broken.size() > breaches) {
            parts.forEach(part -> ends.lost.add(part.leaf));
            return List.of();
        }
        return parts;
    }

    /** Returns the tracks that have not broken one property at step k. */
    private List<Track> check(List<Track> tracks, int index, int k, Ends ends) {
        Check check = checks.get(index);
        Property property = check.property;
        if (property.kind() != Property.Kind.EVENTUALLY) {
            return property.covers(k) ? without(check.test, tracks, index, k, ends) : tracks;
        }
        List<Track> going = new ArrayList<>(
                tracks.stream().filter(track -> track.past.arrived.get(index)).toList());
        List<Track> waiting =
                tracks.stream().filter(track -> !track.past.arrived.get(index)).toList();
        for (Track track : check.avoid == null ? waiting : without(check.avoid, waiting, index, k, ends)) {
            Judge.Parts parts = property.covers(k)
                    ? divide(check.test, track.leaf, k, ends)
                    : new Judge.Parts(List.of(), List.of(track.leaf));
            BitSet arrived = (BitSet) track.past.arrived.clone();
            arrived.set(index);
            parts.inside().forEach(leaf -> going.add(new Track(leaf, new Past(arrived, track.past.freeAt))));
            for (Leaf leaf : parts.outside()) {
                if (k < property.to()) {
                    going.add(new Track(leaf, track.past));
                } else {
                    ends.broken.add(new Breach(leaf, index, k));
                }
            }
        }
        return going;
    }

    private List<Track> without(Judge violation, List<Track> tracks, int index, int k, Ends ends) {
        List<Track> going = new ArrayList<>(tracks.size());
        for (Track track : tracks) {
            Judge.Parts parts = divide(violation, track.leaf, k, ends);
            parts.inside().forEach(leaf -> ends.broken.add(new Breach(leaf, index, k)));
            parts.outside().forEach(leaf -> going.add(new Track(leaf, track.past)));
        }
        return going;
    }

    private Judge.Parts divide(Judge judge, Leaf leaf, int k, Ends ends) {
        Judge.Parts parts = mover.divide(judge, leaf, k);
        if (parts == null) {
            ends.lost.add(leaf);
            return new Judge.Parts(List.of(), List.of());
        }
        // A leaf that lies on one side stays whole, however the condition's comparisons have cut it.
        if (parts.inside().isEmpty() != parts.outside().isEmpty()) {
            List<Leaf> whole = Collections.singletonList(leaf);
            return parts.inside().isEmpty() ? new Judge.Parts(List.of(), whole) : new Judge.Parts(whole, List.of());
        }
        return parts;
    }

    private List<Track> thinned(List<Track> tracks, int most) {
        if (tracks.size() <= most) {
            return tracks;
        }
        Map<Past, List<Leaf>> groups = new LinkedHashMap<>();
        tracks.forEach(track ->
                groups.computeIfAbsent(track.past, past -> new ArrayList<>()).add(track.leaf));
        int limit = Math.max(2, most / groups.size());
        List<Track> fewer = new ArrayList<>();
        groups.forEach(
                (past, leaves) -> mover.rules().thin(leaves, limit).forEach(leaf -> fewer.add(new Track(leaf, past))));
        return fewer;
    }
}
