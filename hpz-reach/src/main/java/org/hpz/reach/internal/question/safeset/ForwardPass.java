package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.Combinations;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.flow.FlowStep;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.post.SetPredicate;
import org.hpz.reach.internal.post.TimeWindow;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.question.StrictPost;
import org.hpz.reach.internal.question.invariant.Footprint;
import org.hpz.reach.internal.question.invariant.Trap;
import org.jspecify.annotations.Nullable;

/**
 * Follows a box of initial states through all properties at once, and sorts its trajectories by how they end. Each leaf
 * carries its initial states along as further parameters, so it tells where its trajectories came from. Threads may share
 * an instance.
 */
final class ForwardPass {
    /** The border within a box is only drawn as a plane, so a higher order gains little. */
    private static final int ORDER = 3;

    /** The leaves, and the steps with a breach, that the whole box may have. Each halving allows one more. */
    private static final int LEAST_LEAVES = 6;

    private static final int LEAST_BREACH_STEPS = 3;

    /**
     * Trajectories that may break a property at a step.
     *
     * @param product if it is that of an {@link ArrivalPass}, the property is one of its claims
     */
    record Breach(
            ReachLeaf leaf,
            int property,
            int step,
            @Nullable ModelData product) {
        Breach(ReachLeaf leaf, int property, int step) {
            this(leaf, property, step, null);
        }
    }

    /**
     * Leaves that cover the ends of all trajectories.
     *
     * @param kept those that keep all properties, but for the {@code eventually} of a flow
     * @param lost those of which nothing is known
     * @param outlasting those that have kept them so far, but are in no trap at the last step
     * @param arriving for each {@code eventually} of a flow, those that may keep it
     */
    record Ends(
            List<Breach> broken,
            List<ReachLeaf> kept,
            List<ReachLeaf> lost,
            List<ReachLeaf> outlasting,
            List<List<ReachLeaf>> arriving) {
        /** Returns lists of leaves, of which each covers the trajectories that break no property. */
        List<List<ReachLeaf>> unbroken() {
            return ModelVariants.joined(
                    arriving, List.of(ModelVariants.joined(kept, ModelVariants.joined(lost, outlasting))));
        }
    }

    /**
     * What trajectories have behind them.
     *
     * @param satisfied the monitors that they have satisfied; it is never changed
     * @param freeAt the step from which on a trap keeps them safe, if they have entered one
     */
    private record Past(BitSet satisfied, int freeAt) {}

    private record Track(ReachLeaf leaf, Past past) {}

    /** An edge of a monitor, with its condition prepared for leaves. */
    private record Check(int monitor, Monitor.Edge edge, SetPredicate condition) {}

    private final Job job;
    private final ModelData model;
    private final StrictPost post;
    private final List<Check> checks = new ArrayList<>();

    /** In continuous time these stand in place of the checks. */
    private final List<SpanChecks.Claim> claims = new ArrayList<>();

    private final List<ArrivalPass> arrivals = new ArrayList<>();
    private final Predicate<ReachLeaf> settled;
    private final @Nullable SetPredicate assumption;
    private final int lastFinite;
    private final boolean endless;

    ForwardPass(Job job) {
        this(job, leaf -> false);
    }

    /** Takes a test for leaves whose trajectories can break no property any more. */
    ForwardPass(Job job, Predicate<ReachLeaf> settled) {
        this.settled = settled;
        this.job = job;
        ModelData given = job.model();
        List<String> parameters = ModelVariants.joined(given.parameters(), given.states());
        List<Expr> variables = ModelVariants.variables(given, given.states(), parameters);
        variables
                .subList(given.carried(), given.carried() + given.states().size())
                .clear();
        this.model = ModelVariants.withSets(
                ModelVariants.substituted(given, parameters, variables), withOrigins(given), given.inputSets());
        this.post = StrictPost.of(model, job.algebra(), 0);
        Condition assumed = model.lowered().assumption();
        this.assumption = assumed == null ? null : new SetPredicate(post.operator(), assumed);
        this.endless = model.properties().stream().anyMatch(property -> property.to() == Property.FOREVER);
        int last = endless ? model.lowered().firstSteadyStep() : 0;
        for (int index = 0; index < model.properties().size(); index++) {
            Property property = model.properties().get(index);
            if (model.isContinuous() && property.kind() == Property.Kind.EVENTUALLY) {
                arrivals.add(new ArrivalPass(job, given.properties().get(index), post));
                continue;
            }
            for (Monitor.Edge edge : Monitor.of(property).edges()) {
                SetPredicate condition = new SetPredicate(post.operator(), edge.when());
                if (model.isContinuous()) {
                    claims.add(new SpanChecks.Claim(index, condition, new TimeWindow(post.operator(), property)));
                } else {
                    checks.add(new Check(index, edge, condition));
                }
                last = Math.max(last, edge.to() == Property.FOREVER ? edge.from() : edge.to());
            }
        }
        this.lastFinite = last;
    }

    /** Returns a superset of the initial states and parameters, followed by the initial states again. */
    private static Domain withOrigins(ModelData given) {
        int count = given.states().size();
        SetForm start = given.initial().form();
        SetForm states = new SetForm.Image(
                ModelVariants.variables(given.states(), List.of(), List.of()).subList(0, count), start);
        return new Domain(
                new SetForm.Combination(SetForm.Operation.PRODUCT, List.of(start, states)),
                Combinations.listedProduct(List.of(
                        given.initialSet(),
                        given.initialSet().project(IntStream.range(0, count).toArray()))));
    }

    /** Returns the model whose parameters go on with the initial states. */
    ModelData model() {
        return model;
    }

    StrictPost post() {
        return post;
    }

    /** Returns the step by which all finite windows have closed and all others have opened. Those of the arrivals do not count. */
    int lastFinite() {
        return lastFinite;
    }

    /** Returns the rows of a leaf's initial states and parameters. */
    List<Polynomial> origins(ReachLeaf leaf) {
        int states = model.states().size();
        int carried = job.model().carried();
        return ModelVariants.joined(
                leaf.values().subList(carried, carried + states), leaf.values().subList(states, carried));
    }

    /** Returns covers of a leaf's present states and parameters. */
    List<Footprint> footprints(ReachLeaf leaf) {
        return Footprint.of(
                List.of(leaf.withValues(leaf.values().subList(0, job.model().carried()))), post.algebra());
    }

    /**
     * Follows a box.
     *
     * @param steps what takes each step
     * @param horizon how many steps after {@link #lastFinite} to wait for the trajectories to enter one of the traps
     * @param depth how often the initial box was halved for this one. A large box that is cut again and again is given up,
     *     since its halves cost less and show more.
     */
    Ends follow(List<Interval> box, IntFunction<StrictPost> steps, List<Trap> traps, int horizon, int depth) {
        ReachLeaf plain = ReachLeaf.ofBox(box, ORDER);
        Origin origin = Origin.at(plain.values(), plain.basis().headFactorCount());
        ReachLeaf start = plain.withOrigin(origin)
                .withValues(ModelVariants.joined(
                        plain.values(), plain.values().subList(0, model.states().size())));
        Ends ends =
                new Ends(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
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
                if (past.satisfied.cardinality() == model.properties().size()
                        || settled.test(track.leaf)
                        || k >= (endless ? past.freeAt : lastFinite)) {
                    ends.kept.add(track.leaf);
                } else if (k >= lastFinite + horizon && past.freeAt == Integer.MAX_VALUE) {
                    ends.outlasting.add(track.leaf);
                } else {
                    move(new Track(track.leaf, past), steps.apply(k), k, next, ends);
                }
            }
            breachSteps += ends.broken.size() > breaches ? 1 : 0;
            if (next.size() > LEAST_LEAVES + depth && !merging) {
                // Merging blurs the origins, so it is kept for leaves that halving the box would not make fewer.
                merging = branches(start, steps, k);
                if (!merging) {
                    next.forEach(track -> ends.lost.add(track.leaf));
                    break;
                }
            }
            tracks = thinned(next, LEAST_LEAVES + depth);
        }
        arrivals.forEach(arrival -> arrival.follow(box, steps, depth, ends));
        return ends;
    }

    /** Returns whether even the middle of a leaf has several trajectories up to a step, as where guards overlap. */
    private static boolean branches(ReachLeaf start, IntFunction<StrictPost> steps, int last) {
        List<Interval> middle = start.values().stream()
                .map(row -> Interval.point(row.range().midpoint()))
                .toList();
        List<ReachLeaf> leaves = List.of(ReachLeaf.ofBox(middle, ORDER));
        for (int k = 0; k <= last && leaves != null && leaves.size() == 1; k++) {
            leaves = steps.apply(k).step(leaves.get(0), k, false);
        }
        return leaves != null && leaves.size() > 1;
    }

    private void move(Track track, StrictPost by, int k, List<Track> next, Ends ends) {
        boolean hopeless = job.budget().isExpired() || !track.leaf.isBounded();
        List<ReachLeaf> image =
                hopeless ? null : model.isContinuous() ? flow(track.leaf, by, k, ends) : by.step(track.leaf, k, true);
        if (image == null) {
            ends.lost.add(track.leaf);
        } else {
            image.forEach(leaf -> next.add(new Track(leaf, track.past)));
        }
    }

    /** Returns the leaves that reach the next instant without having surely broken a property, or null if they are lost. */
    private @Nullable List<ReachLeaf> flow(ReachLeaf leaf, StrictPost by, int k, Ends ends) {
        return watched(k + 1, ends, (span, doubts) -> by.flow(leaf, k, span, doubts));
    }

    /** Does the same for a leaf at an instant, where a jump may be due. */
    private @Nullable List<ReachLeaf> atInstant(ReachLeaf leaf, int k, Ends ends) {
        FlowStep flow = post.operator().flow();
        return watched(k, ends, (span, doubts) -> {
            for (ReachLeaf state : post.operator().withJumped(List.of(leaf), k, span, doubts)) {
                if (state.isBounded()) {
                    span.see(flow.still(state, k));
                }
            }
            return span
                    .survivors(
                            flow.still(leaf, k).leaf(), claim -> claim.window().surelyHolds(k))
                    .stream()
                    .map(part -> part.withValues(part.values().subList(0, model.carried())))
                    .toList();
        });
    }

    private @Nullable List<ReachLeaf> watched(
            int k, Ends ends, BiFunction<SpanChecks, Consumer<Doubt>, List<ReachLeaf>> work) {
        return post.unlessInDoubt(doubts -> {
            SpanChecks span = new SpanChecks(claims, model.states().size(), k, doubts);
            List<ReachLeaf> leaves = work.apply(span, doubts);
            ends.broken.addAll(span.breaches);
            return span.isObstructed() ? null : leaves;
        });
    }

    private Past trapped(Track track, List<Trap> traps, int k) {
        if (track.past.freeAt == Integer.MAX_VALUE && !traps.isEmpty()) {
            List<Footprint> footprints = footprints(track.leaf);
            for (Trap trap : traps) {
                if (footprints.stream().allMatch(trap::holds)) {
                    return new Past(track.past.satisfied, k + trap.delay());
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
        if (model.isContinuous()) {
            List<ReachLeaf> left = atInstant(track.leaf, k, ends);
            ends.lost.addAll(left == null ? List.of(track.leaf) : List.of());
            return left == null
                    ? List.of()
                    : left.stream().map(leaf -> new Track(leaf, track.past)).toList();
        }
        int breaches = ends.broken.size();
        List<Track> parts = undropped(track, k, ends);
        for (Check check : checks) {
            parts = check.edge.isOpenAt(k) ? take(check, parts, k, ends) : parts;
        }
        if (weary && ends.broken.size() > breaches) {
            parts.forEach(part -> ends.lost.add(part.leaf));
            return List.of();
        }
        return parts;
    }

    /** Returns the parts of a track that meet the assumption. The others break no property from here on. */
    private List<Track> undropped(Track track, int k, Ends ends) {
        if (assumption == null) {
            return List.of(track);
        }
        SetPredicate.Sides sides = divide(assumption, track.leaf, k, ends);
        ends.kept.addAll(sides.outside());
        return sides.inside().stream().map(leaf -> new Track(leaf, track.past)).toList();
    }

    /** Lets the pending tracks take an edge where its condition holds. Returns those that have not violated its monitor. */
    private List<Track> take(Check check, List<Track> tracks, int k, Ends ends) {
        List<Track> going = new ArrayList<>(tracks.size());
        for (Track track : tracks) {
            if (track.past.satisfied.get(check.monitor)) {
                going.add(track);
                continue;
            }
            SetPredicate.Sides sides = divide(check.condition, track.leaf, k, ends);
            for (ReachLeaf leaf : sides.inside()) {
                if (check.edge.outcome() == Monitor.Outcome.VIOLATED) {
                    ends.broken.add(new Breach(leaf, check.monitor, k));
                } else {
                    BitSet satisfied = (BitSet) track.past.satisfied.clone();
                    satisfied.set(check.monitor);
                    going.add(new Track(leaf, new Past(satisfied, track.past.freeAt)));
                }
            }
            sides.outside().forEach(leaf -> going.add(new Track(leaf, track.past)));
        }
        return going;
    }

    private SetPredicate.Sides divide(SetPredicate condition, ReachLeaf leaf, int k, Ends ends) {
        SetPredicate.Sides parts = post.divide(condition, leaf, k);
        if (parts == null) {
            ends.lost.add(leaf);
            return new SetPredicate.Sides(List.of(), List.of());
        }
        // A leaf that lies on one side stays whole, however the condition's comparisons have cut it.
        if (parts.inside().isEmpty() != parts.outside().isEmpty()) {
            List<ReachLeaf> whole = Collections.singletonList(leaf);
            return parts.inside().isEmpty()
                    ? new SetPredicate.Sides(List.of(), whole)
                    : new SetPredicate.Sides(whole, List.of());
        }
        return parts;
    }

    private List<Track> thinned(List<Track> tracks, int most) {
        if (tracks.size() <= most) {
            return tracks;
        }
        Map<Past, List<ReachLeaf>> groups = new LinkedHashMap<>();
        tracks.forEach(track ->
                groups.computeIfAbsent(track.past, past -> new ArrayList<>()).add(track.leaf));
        int limit = Math.max(2, most / groups.size());
        List<Track> fewer = new ArrayList<>();
        groups.forEach((past, leaves) -> (leaves.size() > limit ? post.merge(leaves, (limit + 1) / 2) : leaves)
                .forEach(leaf -> fewer.add(new Track(leaf, past))));
        return fewer;
    }
}
