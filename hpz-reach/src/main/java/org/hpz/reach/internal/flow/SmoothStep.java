package org.hpz.reach.internal.flow;

import java.util.List;
import java.util.Map;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.flow.regime.LeafSigns;
import org.hpz.reach.internal.flow.regime.Move;
import org.hpz.reach.internal.flow.regime.StepSigns;
import org.hpz.reach.internal.flow.step.Corridor;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.flow.step.Tube;
import org.hpz.reach.internal.flow.stiff.Stiffness;
import org.hpz.reach.internal.flow.term.Field;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** One inner step of a track under a smooth field, which ends for each solution where that reaches a surface. */
final class SmoothStep {
    /** A smooth step that is shorter than this share of the span is near a singularity, which only an inclusion gets past. */
    private static final double LEAST_SHARE = 1e-11;

    /** The next step may be longer by these factors: after one that needed the highest order, and after one that did not. */
    private static final double GROWTH = 1.2;

    private static final double EASY_GROWTH = 3;

    /** A step whose surfaces are in doubt is halved at least and at most so often. */
    private static final int LEAST_HALVINGS = 2;

    private static final int MOST_HALVINGS = 40;

    /** A step that would end amid a crossing is shortened to one of these fractions, so that the next takes the crossing whole. */
    private static final double[] BEFORE_CROSSING = {0.8, 0.5, 0.25};

    /**
     * Points that are within this share of a step from the end are parted from the rest, if some of those have so many steps left. Steps
     * that are long for some points and of no length for others would leave a fast decay to the polynomials.
     */
    private static final double LAST_STEP = 0.9;

    private static final double SCATTERED = 1.5;

    /** From this share of a step on, the spread of its durations is worth a change of factors. */
    private static final double UNEVEN = 0.25;

    private final Stint stint;
    private final Track track;
    private final Move.Glide glide;
    private final Corridor tube;
    private final boolean driven;
    private InnerStep step;
    private Sweep sweep;
    private double stride;

    private SmoothStep(Stint stint, Track track, Move.Glide glide, Corridor tube, InnerStep step, double stride) {
        this.stint = stint;
        this.track = track;
        this.glide = glide;
        this.tube = tube;
        this.step = step;
        this.driven = glide.field().inputEffect() != null;
        this.sweep = driven
                ? stint.drivenSweep(tube, track.leaf, step.duration())
                : tube.sweep(stint.algebra, stint.tied(track.leaf), step.duration());
        this.stride = stride;
    }

    /** Takes the step, and hands its tracks on. Returns false, with nothing done, if there is no such step. */
    static boolean take(Stint stint, Track track, LeafSigns now, Move.Glide glide, Passage passage) {
        Polynomial left = stint.left(track.leaf);
        double least = Math.max(stint.shortest(), LEAST_SHARE * stint.flow.span());
        double wanted = Math.max(least, InnerStep.even(left, Math.max(least, track.stride)));
        Tube tube = Tube.of(
                glide.field(),
                now.box(),
                Interval.of(least, wanted),
                stint.flow.span(),
                stint.pace,
                track.errors,
                stint.radii);
        if (tube == null) {
            return false;
        }
        Corridor slow = slowTube(stint, track, now, glide.field(), tube.length());
        Corridor chosen = slow == null ? tube : slow;
        InnerStep inner = InnerStep.within(left, chosen.length());
        boolean taken = true;
        boolean scattered = passage.hasRoom() && isScattered(stint, now, glide.field(), left, chosen.length());
        boolean uneven = !scattered && inner.duration().spread() > UNEVEN * chosen.length();
        ReachLeaf sheared = uneven ? stint.sheared(track.leaf, left) : null;
        if (scattered) {
            track.stride = tube.length();
            passage.divideInTime(track, stint.end.upper() - LAST_STEP * chosen.length());
        } else if (sheared != null) {
            passage.resume(track.with(sheared));
        } else {
            double stride = tube.length() < wanted || slow != null
                    ? tube.length()
                    : Math.min(
                            stint.flow.span(), Math.max(track.stride, wanted) * (tube.isEasy() ? EASY_GROWTH : GROWTH));
            SmoothStep step = new SmoothStep(stint, track, glide, chosen, inner, stride * (1 + 1e-6));
            step.stride = Math.min(step.stride, tube.steady());
            taken = step.take(now, passage);
        }
        stint.work += tube.takeWork();
        return taken;
    }

    /** Returns whether some points are about to arrive, while others have so much time left that the field will bend their way. */
    private static boolean isScattered(Stint stint, LeafSigns now, Field field, Polynomial left, double length) {
        double most = left.range().upper();
        return left.range().lower() < InnerStep.LEAST_COMMON * length
                && most > SCATTERED * length
                && left.spread() > 0
                && !stint.flow.single
                && most * stint.flow.system.jacobian(field).fastestRate(now.box()) > 1;
    }

    /** Returns a tube that is much longer than the usual one, where the field's stiffness is what keeps that short. */
    private static @Nullable Corridor slowTube(Stint stint, Track track, LeafSigns now, Field field, double usual) {
        Interval left = stint.left(track.leaf).range();
        if (!Stiffness.mayPay(field, usual, left.upper())) {
            return null;
        }
        Stiffness stiffness = new Stiffness(field, stint.flow.system.jacobian(field), now.box(), stint.pace, usual);
        Corridor tube = stiffness.tube(stint.algebra, stint.tied(track.leaf), left);
        stint.work += stiffness.work();
        return tube;
    }

    private void shorten(double fraction) {
        step = step.shortened(fraction);
        sweep = sweep.until(step.duration(), List.of());
    }

    private boolean take(LeafSigns now, Passage passage) {
        if (step.duration().range().upper() > 0) {
            shorten(stint.watcher.pause(sweep));
        }
        if (!stint.flow.system.hasSwitches()) {
            checkDomains();
            goOn(Crossing.Way.along(sweep), Map.of(), passage);
            return true;
        }
        StepSigns signs = new StepSigns(now, glide, sweep);
        for (int halvings = 0; !signs.holds(); halvings++) {
            stint.charge(sweep.leaf(), 4);
            if (halvings == MOST_HALVINGS
                    || step.duration().range().upper() < 2 * stint.shortest()
                    || (halvings >= LEAST_HALVINGS && !signs.isTooLong())) {
                Term rate = stint.flow.single || !passage.hasRoom() ? null : signs.leavingRate();
                boolean peeled = rate != null && passage.peel(track, rate);
                track.unclear = step.duration().range().upper();
                return peeled;
            }
            shorten(0.5);
            stride = Math.max(stint.shortest(), 2 * step.duration().range().upper());
            signs = new StepSigns(now, glide, sweep);
        }
        checkDomains();
        Crossing crossing = new Crossing(stint, sweep, signs.approached());
        if (crossing.isPartial() && !step.last()) {
            for (double fraction : BEFORE_CROSSING) {
                Crossing earlier = new Crossing(
                        stint, sweep.until(step.shortened(fraction).duration(), List.of()), signs.approached());
                if (earlier.isClear()) {
                    shorten(fraction);
                    crossing = earlier;
                    break;
                }
            }
        }
        if (crossing.isClear()) {
            goOn(Crossing.Way.along(sweep), facts(signs, false), passage);
            return true;
        }
        if (!passage.hasRoom()) {
            return false;
        }
        cross(crossing, signs, passage);
        return true;
    }

    private void checkDomains() {
        // The series has shown that the field is defined, but not what the program has folded away or only tests.
        if (stint.flow.transition.partialSlots().length > 0 && !stint.flow.isDefinedOn(sweep.box())) {
            stint.raiseDoubts(sweep.over(0, 1));
        }
    }

    private Map<Term, Integer> facts(StepSigns signs, boolean atCrossing) {
        Map<Term, Integer> facts =
                signs.facts(atCrossing || !(step.duration().range().lower() > 0));
        track.facts.forEach((surface, known) -> {
            if (stint.flow.system.isStill(surface)) {
                facts.putIfAbsent(surface, known);
            }
        });
        return facts;
    }

    private void cross(Crossing atEnd, StepSigns signs, Passage passage) {
        // A constraint on the mean of an input over the step says nothing of its mean up to an earlier time.
        Sweep open = driven ? tube.sweep(stint.algebra, track.leaf, step.duration()) : sweep;
        Crossing crossing = driven ? new Crossing(stint, open, signs.approached()) : atEnd;
        // The states before a jump at the very instant belong to that instant too.
        boolean closed = step.last() && !stint.flow.resets.isEmpty();
        List<Constraint> before = crossing.uncrossed(closed);
        List<Constraint> ending = driven ? atEnd.uncrossed(closed) : before;
        if (before != null && ending != null) {
            Map<Term, Integer> facts = facts(signs, false);
            facts.putAll(signs.approached());
            goOn(
                    new Crossing.Way(
                            open.until(step.duration(), before),
                            sweep.until(step.duration(), ending).end()),
                    facts,
                    passage);
        }
        for (Term surface : signs.approached().keySet()) {
            Crossing.Way reaching = crossing.reaching(surface, tube, driven);
            if (reaching != null) {
                Track arrived = successor(reaching.end(), facts(signs, true));
                arrived.facts.put(surface, Test.ZERO);
                arrived.stride = stint.flow.span();
                boolean advanced = stint.takesTime(reaching.sweep().duration());
                arrived.crossings = advanced ? 1 : track.crossings + 1;
                arrived.jumps = advanced ? 0 : track.jumps;
                if (settle(arrived, reaching.sweep())) {
                    stint.show(arrived, Sweep.still(arrived.leaf));
                    passage.resume(arrived);
                }
            }
        }
    }

    private Track successor(ReachLeaf end, Map<Term, Integer> facts) {
        Track next = track.with(end);
        next.facts = facts;
        next.instant = null;
        next.stride = stride;
        return next;
    }

    /** Shows the sweep that has led to a track, and contracts the track to its new constraints. Returns false if it is empty. */
    private boolean settle(Track next, Sweep passed) {
        ReachLeaf leaf = next.leaf;
        if (leaf.constraints().size() > sweep.leaf().constraints().size()) {
            stint.charge(leaf, 2 + 2 * leaf.basis().headFactorCount());
            leaf = stint.algebra.contract(leaf);
        }
        if (leaf != null) {
            next.leaf = leaf;
            stint.show(next, passed);
        }
        return leaf != null;
    }

    private void goOn(Crossing.Way way, Map<Term, Integer> facts, Passage passage) {
        Sweep passed = way.sweep();
        Track next = successor(way.end(), facts);
        next.crossings = 0;
        next.jumps = stint.takesTime(passed.duration()) ? 0 : track.jumps;
        next.errors = new double[next.leaf.values().size()];
        for (int v = 0; v < next.errors.length; v++) {
            Polynomial row = next.leaf.values().get(v);
            // A row without terms holds its whole width as an error.
            next.errors[v] = row.spread() > row.error() ? row.error() : 0;
        }
        if (settle(next, passed)) {
            passage.arrive(next, step.last());
        }
    }
}
