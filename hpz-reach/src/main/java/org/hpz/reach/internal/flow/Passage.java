package org.hpz.reach.internal.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.flow.regime.Departure;
import org.hpz.reach.internal.flow.regime.LeafSigns;
import org.hpz.reach.internal.flow.regime.Move;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** Takes one track, and all that it divides into, to the end of a stint. */
final class Passage {
    /** The most tracks that may be waiting or done. Beyond it nothing is divided any more, and jumps count as piling up. */
    private static final int MAX_TRACKS = 256;

    /** The most jumps of one passage, and the most that come after a chain of so many with next to no time between them. */
    private static final int MAX_JUMPS = 100_000;

    private static final int MAX_PILED_JUMPS = 40;
    private static final int CHAIN = 4;

    /** After so many crossings without any time between them, a track is caught in a corner, which only an inclusion leaves. */
    private static final int MAX_CROSSINGS_AT_ONCE = 12;

    /** Of a leaf that leaves a surface, the points below this share of the greatest rate are cut off, at most so often in a row. */
    private static final double SLOWEST = 0.125;

    private static final int MAX_PEELS = 4;

    /** Solutions that may leave a surface at any time are parted from those on it after each such share of the span. */
    private static final double LINGERING = 0.25;

    /** A set that is far too wide takes ever shorter steps, so it is given up after so much work. */
    private static final long CHEAP_WORK = 20_000_000;

    private final Stint stint;
    private final Flow flow;
    private final Deque<Track> waiting = new ArrayDeque<>();
    private final List<Track> done = new ArrayList<>(1);
    private int jumps;
    private int piled;

    /** Where it is set, no time passes, and it takes the leaves after each jump. */
    private @Nullable List<ReachLeaf> jumped;

    private Passage(Stint stint) {
        this.stint = stint;
        this.flow = stint.flow;
    }

    /**
     * Returns the tracks at the end, with the errors of their last step still in sight.
     *
     * @param hold whether the track is at an instant, where the held definitions are set
     * @throws Obstruction if some solution cannot be followed
     */
    static List<Track> follow(Stint stint, Track track, boolean hold) {
        Passage passage = new Passage(stint);
        passage.run(track, hold);
        return passage.done;
    }

    /** Returns the leaves to which jumps take a track at its instant. */
    static List<ReachLeaf> jumpsAt(Stint stint, Track track) {
        Passage passage = new Passage(stint);
        List<ReachLeaf> leaves = new ArrayList<>();
        passage.jumped = leaves;
        passage.run(track, true);
        return leaves;
    }

    private void run(Track first, boolean hold) {
        if (hold && flow.holding != null) {
            hold(first);
        } else {
            waiting.add(first);
        }
        long before = stint.work;
        while (!waiting.isEmpty()) {
            if (stint.work - before > CHEAP_WORK && stint.watcher.isHopeless()) {
                throw Obstruction.ofWidth(
                        stint.time(waiting.element().leaf).range().midpoint());
            }
            Overtime.check(stint.algebra.budget());
            advance(waiting.remove());
        }
    }

    private void hold(Track track) {
        track.forget(flow.sampled);
        for (ReachLeaf leaf : stint.assign(track.leaf, null, Objects.requireNonNull(flow.holding))) {
            resume(track.with(leaf));
        }
    }

    /** Returns whether a track may still be divided. */
    boolean hasRoom() {
        return waiting.size() + done.size() < MAX_TRACKS;
    }

    /** Takes in a track that has further to go. */
    void resume(Track track) {
        waiting.addAll(stint.reduced(track));
    }

    /** Takes in a track after a step, which may have been its last. */
    void arrive(Track track, boolean last) {
        for (ReachLeaf leaf : stint.watcher.survivors(track.leaf)) {
            if (!last) {
                resume(track.with(leaf));
            } else if (!Stint.isVoid(leaf)) {
                done.add(track.with(leaf));
            }
        }
    }

    private void advance(Track track) {
        LeafSigns now = stint.signs(track);
        boolean eager = track.instant != null && !flow.resets.isEmpty();
        Move move = track.crossings > MAX_CROSSINGS_AT_ONCE || (track.unclear > 0 && track.instant == null)
                ? Move.Plain.ROUGH
                : Departure.of(now, stint.entered, eager);
        if (move instanceof Move.Jump jump) {
            stint.show(track, Sweep.still(track.leaf));
            if (track.jumps > 0
                    || (jump.anticipated() && flow.steered)
                    || jump.jumps().stream()
                            .anyMatch(index -> flow.resets.get(index).readsStep())) {
                keepForInstant(track);
            }
            jump.jumps().forEach(index -> jump(track, track.leaf, null, index));
        } else if (move instanceof Move.Divide divide && hasRoom()) {
            divide(track, now.of(divide.surface()), divide);
        } else if (jumped != null) {
            if (!(move instanceof Move.Glide)) {
                jumpWherever(track, track.leaf);
            }
        } else if (move == Move.Plain.STUCK) {
            stint.show(track, Sweep.still(track.leaf));
            stint.doubts.accept(new Doubt(track.leaf, "no mode holds", false));
        } else if (move == Move.Plain.LINGER) {
            track.unclear = LINGERING * flow.span();
            RoughStep.take(stint, track, this);
        } else if (!(move instanceof Move.Glide glide && SmoothStep.take(stint, track, now, glide, this))) {
            RoughStep.take(stint, track, this);
        }
    }

    private void divide(Track track, int signs, Move.Divide divide) {
        Term surface = divide.surface();
        Polynomial level = stint.level(track.leaf, surface);
        if (level.range().isEmpty()) {
            stint.raiseDoubts(track.leaf);
            return;
        }
        for (int part : divide.parts()) {
            ReachLeaf leaf = (signs & part) == 0
                    ? null
                    : stint.slab(track.leaf, level, stint.constraint(track.leaf, surface, level, signs & part));
            if (leaf != null) {
                Track side = track.with(leaf);
                side.facts = new HashMap<>(track.facts);
                side.facts.put(surface, signs & part);
                // A division that has told nothing new must not be repeated for ever.
                side.crossings += (signs & part) == signs ? 1 : 0;
                waiting.add(side);
            }
        }
    }

    /** Divides a track into the points before a time and those after it. */
    void divideInTime(Track track, double border) {
        for (Interval times :
                List.of(Interval.of(Double.NEGATIVE_INFINITY, border), Interval.of(border, Double.POSITIVE_INFINITY))) {
            ReachLeaf leaf = stint.cut(track.leaf, List.of(new Constraint(stint.time(track.leaf), times)));
            if (leaf != null) {
                List<Polynomial> values = new ArrayList<>(leaf.values());
                values.set(flow.model.timeVariable(), stint.time(leaf).within(times));
                resume(track.with(leaf.withValues(values)));
            }
        }
    }

    /**
     * Parts the points that leave a surface at a clear rate from those that hardly do, as at the edge of where friction sticks. Only a
     * sliver is then left to the inclusion. Returns false, with nothing done, if that is of no use.
     */
    boolean peel(Track track, Term rate) {
        Polynomial row = stint.level(track.leaf, rate);
        Interval range = stint.algebra.range(track.leaf, row, Double.POSITIVE_INFINITY);
        double border = SLOWEST * range.upper();
        if (track.crossings > MAX_PEELS || range.isEmpty() || !(range.lower() < border / 2 && row.error() < border)) {
            return false;
        }
        for (Interval rates :
                List.of(Interval.of(Double.NEGATIVE_INFINITY, border), Interval.of(border, Double.POSITIVE_INFINITY))) {
            ReachLeaf leaf = stint.slab(track.leaf, row, List.of(new Constraint(row, rates)));
            if (leaf != null) {
                Track part = track.with(leaf);
                part.crossings++;
                waiting.add(part);
            }
        }
        return true;
    }

    /** Lets the points of a leaf take each jump whose condition may hold there, or a moment later. */
    void jumpWherever(Track track, ReachLeaf leaf) {
        ReachLeaf from = track.instant == null ? leaf : stint.widened(leaf);
        for (int index = 0; index < flow.resets.size(); index++) {
            jump(track, from, flow.system.closure(flow.transition.jumpGuard(index)), index);
        }
    }

    private void jump(Track track, ReachLeaf from, @Nullable Test where, int index) {
        Flow.Reset reset = flow.resets.get(index);
        // Errors would hide the sign of a velocity that is reversed, and let it be reversed again and again.
        List<Polynomial> values = new ArrayList<>(from.values());
        for (int state = 0; state < reset.limits().size(); state++) {
            values.set(state, values.get(state).within(reset.limits().get(state)));
            if (values.get(state).range().isEmpty()) {
                return;
            }
        }
        for (ReachLeaf leaf : stint.assign(from.withValues(values), where, reset.assignment())) {
            if (++jumps > MAX_JUMPS
                    || (track.jumps >= CHAIN && ++piled > MAX_PILED_JUMPS)
                    || waiting.size() + done.size() > 2 * MAX_TRACKS) {
                throw Obstruction.ofJumps(stint.time(from).range().midpoint());
            }
            Track next = track.with(stint.undriven(leaf));
            next.jumps++;
            next.crossings = 0;
            next.unclear = 0;
            next.errors = new double[0];
            next.forget(reset.changed());
            stint.show(next, Sweep.still(next.leaf));
            if (jumped != null) {
                jumped.add(next.leaf);
            }
            if (next.instant != null && flow.holding != null && reset.beforeHolding()) {
                hold(next);
            } else {
                resume(next);
            }
        }
    }

    /**
     * Keeps the points that are at the very end as they are before a jump. The states between two jumps are reached at that instant
     * too, and what is set there may change a jump or keep it from being due.
     */
    private void keepForInstant(Track track) {
        Polynomial left = stint.left(track.leaf);
        if (track.instant == null && left.range().lower() <= 0) {
            ReachLeaf late = flow.single || left.spread() == 0
                    ? track.leaf
                    : stint.cut(track.leaf, List.of(Constraint.nonPositive(left)));
            if (late != null) {
                done.add(track.with(late));
            }
        }
    }
}
