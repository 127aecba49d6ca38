package org.hpz.reach.internal.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.enclosure.TaylorArithmetic;
import org.hpz.reach.internal.flow.regime.Confinement;
import org.hpz.reach.internal.flow.regime.LeafSigns;
import org.hpz.reach.internal.flow.step.Motion;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.flow.term.Term;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Brancher;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * One inner step under the inclusion of all fields that may hold, which needs no smoothness: x(t) is x(0) plus t times the mean
 * rate so far, and that mean lies in any convex enclosure of the rates. Every jump that may be taken on the way is taken too.
 */
final class RoughStep {
    /** The box is sought in so many rounds, each of which widens the rates by this share. */
    private static final int ROUNDS = 6;

    private static final double INFLATION = 0.1;

    /** Each pass encloses the rates on the tube of the one before, and gains an order in time. */
    private static final int PASSES = 2;

    /** An error that the set's own size causes, as across a surface, may widen it by this share in one step. The surface may soon be left. */
    private static final double WIDENING = 0.25;

    /** The method is of second order, so it takes errors of this share of the magnitude. Smaller ones would cost too many steps. */
    private static final double LEAST_ERROR = 1e-10;

    /** A step shorter than this share of the span is taken whatever its error. */
    private static final double LEAST_SHARE = 1e-11;

    private final Stint stint;
    private final Track track;
    private final Flow flow;
    private final ReachLeaf start;
    private final Map<Term, Integer> facts = new HashMap<>();

    /** The mean rates over the whole step. */
    private List<Polynomial> means = List.of();

    /** For each state, the range to which a surface confines it during the step. */
    private List<Interval> limits = List.of();

    private RoughStep(Stint stint, Track track) {
        this.stint = stint;
        this.track = track;
        this.flow = stint.flow;
        this.start = track.leaf;
        facts.putAll(track.facts);
        facts.keySet().removeIf(surface -> !flow.system.isStill(surface));
    }

    /** Takes the step, and hands its tracks on. */
    static void take(Stint stint, Track track, Passage passage) {
        new RoughStep(stint, track).take(passage);
    }

    private void take(Passage passage) {
        Polynomial left = stint.left(start);
        List<Polynomial> own = rates(start);
        if (track.instant != null && (flow.holding != null || own == null)) {
            passage.jumpWherever(track, start);
        }
        if (own == null) {
            raiseDoubts(start);
            return;
        }
        double length = Math.max(stint.shortest(), InnerStep.even(left, track.stride));
        // A jump is taken from the whole step, which blurs its time by the step's length.
        double nearJumps = flow.span() * Math.sqrt(stint.pace.tolerance());
        while (length >= stint.shortest()) {
            InnerStep step = InnerStep.within(left, length);
            Sweep sweep = sweep(step.duration());
            if (sweep != null && length > nearJumps && mayJump(sweep.over(0, 1))) {
                length = Math.max(length / 4, nearJumps);
                continue;
            }
            double excess = sweep == null
                    ? Double.POSITIVE_INFINITY
                    : excess(own, step.duration().range().upper());
            if (sweep != null && (excess <= 1 || length < Math.max(8 * stint.shortest(), LEAST_SHARE * flow.span()))) {
                finish(sweep, step, length * (excess < 0.1 ? 2 : excess < 0.5 ? 1.25 : 1), passage);
                return;
            }
            length *= Math.max(0.125, 0.8 / Math.sqrt(excess));
        }
        throw Obstruction.ofEscape(stint.time(start).range().midpoint());
    }

    /** Returns by what factor the errors of the mean rates are too large, given the rates at the start. */
    private double excess(List<Polynomial> given, double length) {
        // A state that a surface holds as good as still has nothing to lose but its range.
        BitSet held = new BitSet();
        List<Polynomial> values = new ArrayList<>(start.values());
        double moment = Math.sqrt(stint.pace.tolerance()) * flow.span();
        for (int state = 0; state < given.size(); state++) {
            if (limits.get(state).radius() < moment * given.get(state).error()) {
                held.set(state);
                values.set(state, Polynomial.constant(limits.get(state)));
            }
        }
        List<Polynomial> own =
                held.isEmpty() ? given : Objects.requireNonNullElse(rates(start.withValues(values)), given);
        double largest = 0;
        for (int state = 0; state < own.size(); state++) {
            largest = Math.max(largest, start.values().get(state).range().magnitude());
        }
        double excess = 0;
        for (int state = 0; state < own.size(); state++) {
            Interval range = start.values().get(state).range();
            Polynomial mean = means.get(state);
            double magnitude = range.magnitude() + length * mean.range().magnitude();
            double scale = Pace.scale(
                    Math.max(range.radius(), stint.radii[state]) + length * mean.spread(), magnitude, largest);
            double allowed = stint.pace.local() * scale
                    + LEAST_ERROR * magnitude
                    + length * 2 * own.get(state).error();
            excess =
                    Math.max(excess, held.get(state) ? 0 : length * mean.error() / Math.min(allowed, WIDENING * scale));
        }
        return Double.isNaN(excess) ? Double.POSITIVE_INFINITY : excess;
    }

    /** Encloses the rates of all modes that may be open on a leaf, or returns null if none is or they are nowhere defined. */
    private @Nullable List<Polynomial> rates(ReachLeaf leaf) {
        BitSet modes = new LeafSigns(flow.system, stint.algebra, leaf, facts, null).possibleModes();
        // A solution that stays exactly on a surface feels the rates on both sides of it.
        ReachLeaf around = flow.system.hasSwitches()
                ? stint.widened(leaf, flow.model.states().size())
                : leaf;
        List<Polynomial> all = null;
        for (int mode = modes.nextSetBit(0); mode >= 0; mode = modes.nextSetBit(mode + 1)) {
            stint.entered.set(mode);
            List<Polynomial> own = new ArrayList<>(leaf.withValues(stint.algebra.enclose(around, flow.rates.get(mode)))
                    .values());
            stint.work +=
                    1000 + 2L * flow.transition.cost() * (20 + leaf.basis().size());
            if (own.stream().noneMatch(rate -> rate.range().isEmpty())) {
                for (int state = 0; all != null && state < own.size(); state++) {
                    own.set(state, TaylorArithmetic.INSTANCE.either(own.get(state), all.get(state)));
                }
                all = own;
            }
        }
        return all;
    }

    /** Returns the ranges of the rates on a box whose interior no solution leaves within a time, or null if none is found. */
    private @Nullable List<Interval> boundedRates(double time) {
        List<Interval> rates = Collections.nCopies(flow.model.states().size(), Interval.ZERO);
        Interval times = Interval.of(0, time);
        for (int round = 0; round < ROUNDS + Math.min(rates.size(), ROUNDS); round++) {
            List<Interval> box = new ArrayList<>(Parts.ranges(start.values()));
            box.set(flow.model.timeVariable(), stint.time(start).range().plus(times));
            List<Interval> guess = new ArrayList<>();
            for (int state = 0; state < rates.size(); state++) {
                Interval rate = rates.get(state).hull(Interval.ZERO);
                guess.add(rate.plus(Interval.around(0, INFLATION * rate.width() + 1e-200)));
                if (flow.system.isMoving(state)) {
                    Interval side = box.get(state).plus(times.times(guess.get(state)));
                    box.set(state, side.plus(Interval.around(0, Math.ulp(side.magnitude()))));
                }
            }
            List<Polynomial> found = rates(ReachLeaf.taylor(
                    TaylorModels.head(List.of(), 2),
                    new Part(box.stream().map(Polynomial::constant).toList(), List.of()),
                    Origin.UNKNOWN));
            if (found == null || !found.stream().allMatch(rate -> rate.range().isBounded())) {
                return null;
            }
            rates = Parts.ranges(found);
            boolean inside = true;
            for (int state = 0; state < rates.size(); state++) {
                inside &= guess.get(state).contains(rates.get(state));
            }
            if (inside) {
                return rates;
            }
        }
        return null;
    }

    private @Nullable Sweep sweep(Polynomial duration) {
        List<Interval> bounded = boundedRates(duration.range().upper());
        if (bounded == null) {
            return null;
        }
        means = bounded.stream().map(Polynomial::constant).toList();
        limits = new ArrayList<>(Collections.nCopies(bounded.size(), Interval.ENTIRE));
        Sweep sweep = confined(means, duration);
        int size = start.basis().size();
        for (int pass = 0; pass < PASSES; pass++) {
            ReachLeaf tube = sweep.over(0, 1);
            // An uncertain duration may have swallowed the generator of the time.
            int timed = tube.basis().size();
            List<Polynomial> rates = timed <= size + 1 ? rates(tube) : null;
            if (rates == null) {
                break;
            }
            means = new ArrayList<>();
            List<Polynomial> soFar = new ArrayList<>();
            for (int state = 0; state < rates.size(); state++) {
                // The generator of the time has the mean 0 over the step, and one from -1 to 0 over any first part of
                // it.
                Polynomial rate = rates.get(state);
                Interval range = rate.range().intersect(bounded.get(state));
                double[] coefficients = Arrays.copyOf(
                        rate.coefficients(), Math.max(size + 1, rate.basis().size()));
                double error = rate.error();
                for (int term = timed; term < coefficients.length; term++) {
                    error = Rounding.addUp(error, Math.abs(coefficients[term]));
                }
                Polynomial mean = Polynomial.of(start.basis(), Arrays.copyOf(coefficients, size), error);
                means.add(mean.within(range));
                soFar.add(mean.plus(Interval.of(-1, 0).times(timed > size ? coefficients[size] : 0))
                        .within(range));
            }
            sweep = confined(soFar, duration);
        }
        return sweep;
    }

    /** Returns the sweep under some rates, within the limits that it shows. */
    private Sweep confined(List<Polynomial> rates, Polynomial duration) {
        Sweep sweep = straight(rates, duration);
        if (!flow.transition.isBranching()) {
            return sweep;
        }
        stint.charge(start, 1);
        new Confinement(new LeafSigns(flow.system, stint.algebra, sweep.over(0, 1), facts, null))
                .narrow(limits, stint.signs(track), duration.range().upper());
        return straight(rates, duration);
    }

    private Sweep straight(List<Polynomial> rates, Polynomial duration) {
        List<@Nullable Motion> motions =
                new ArrayList<>(Collections.nCopies(start.values().size(), null));
        for (int state = 0; state < rates.size(); state++) {
            if (!rates.get(state).range().equals(Interval.ZERO)) {
                motions.set(state, Motion.straight(start.values().get(state), rates.get(state), limits.get(state)));
            }
        }
        motions.set(
                flow.model.timeVariable(),
                Motion.straight(stint.time(start), Polynomial.constant(Interval.ONE), Interval.ENTIRE));
        return new Sweep(start, motions, duration, false);
    }

    private void raiseDoubts(ReachLeaf leaf) {
        if (flow.transition.mayFail()) {
            stint.raiseDoubts(leaf);
            Brancher brancher = new Brancher(flow.switches, Forking.NEVER, doubt -> {});
            for (Branch stuck : brancher.divide(Branch.of(flow.switches, stint.algebra, leaf), flow.transition.noMode())
                    .inside()) {
                stint.doubts.accept(new Doubt(stuck.leaf(), "no mode holds", stuck.isThin()));
            }
        }
    }

    private void finish(Sweep sweep, InnerStep step, double stride, Passage passage) {
        Track next = track.with(straight(means, step.duration()).end());
        next.facts = facts;
        next.instant = null;
        next.stride = stride;
        next.unclear = track.unclear - step.duration().range().upper();
        next.errors = new double[0];
        next.crossings = 0;
        // The rate may change its sign at once, so the ends count too.
        stint.show(next, Sweep.still(start));
        if (flow.transition.mayFail() || !flow.resets.isEmpty()) {
            ReachLeaf tube = sweep.over(0, 1);
            raiseDoubts(tube);
            if (step.last() ? mayJumpUpToEnd(step) : mayJump(tube)) {
                passage.jumpWherever(next, step.last() ? stint.widened(tube) : tube);
            }
        }
        next.jumps = 0;
        stint.show(next, sweep);
        ReachLeaf rest = flow.resets.isEmpty()
                ? next.leaf
                : withoutJumped(step.last() ? stint.widened(next.leaf) : next.leaf, step.last());
        if (rest != null) {
            passage.arrive(next.with(rest), step.last());
        }
    }

    private Test anyJump() {
        List<Test> guards = new ArrayList<>();
        for (int jump = 0; jump < flow.resets.size(); jump++) {
            guards.add(flow.transition.jumpGuard(jump));
        }
        return new Test.Junction(false, guards);
    }

    private List<Branch> where(ReachLeaf leaf, Test test) {
        Brancher brancher = new Brancher(flow.switches, Forking.NEVER, doubt -> {});
        return brancher.divide(Branch.of(flow.switches, stint.algebra, leaf), test)
                .inside();
    }

    private boolean mayJump(ReachLeaf tube) {
        return !flow.resets.isEmpty() && !where(tube, anyJump()).isEmpty();
    }

    /** A jump is due at the very end if its condition holds a moment later, under inputs and held values that may be new by then. */
    private boolean mayJumpUpToEnd(InnerStep step) {
        Sweep longer =
                flow.steered || stint.inputs != null || flow.resets.stream().anyMatch(Flow.Reset::sudden)
                        ? null
                        : sweep(step.duration().plus(Interval.point(stint.shortest())));
        return longer == null || mayJump(longer.over(0, 1));
    }

    /**
     * Leaves out the points at which a jump's condition holds, since they have taken it. Returns null if that is all.
     *
     * @param closed whether those stay that may only just have come to it
     */
    private @Nullable ReachLeaf withoutJumped(ReachLeaf leaf, boolean closed) {
        Test none = anyJump().negate();
        List<Branch> rest = where(leaf, closed ? flow.system.closure(none) : none);
        if (rest.size() == 1) {
            return stint.undriven(rest.get(0).leaf());
        }
        return rest.isEmpty() ? null : leaf;
    }
}
