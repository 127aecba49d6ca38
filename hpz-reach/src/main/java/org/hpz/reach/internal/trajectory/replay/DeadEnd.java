package org.hpz.reach.internal.trajectory.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.program.Test.Truth;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.exact.Real;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a solution runs into an error of the model: it has no mode, or leaves a function's domain.
 *
 * <p>No validated step reaches the edge itself. So the solution is followed to a little before, and from there a box of all rates
 * that are defined shows where it would have to be a little after. If the model fails in all of that place, it is in error.
 */
public final class DeadEnd {
    /** How far before and after the suspected time it looks, in spans. Fast flows and thin gaps need the shorter ones. */
    private static final double[] REACHES = {1e-3, 1e-5, 1e-8};

    private static final int WIDENINGS = 6;

    private final Transition transition;
    private final ModelData model;
    private final Trace trace;
    private final Slice all;

    private DeadEnd(Transition transition, Trace trace) {
        this.transition = transition;
        this.model = transition.model();
        this.trace = trace;
        all = transition.program().whole();
    }

    /**
     * Looks for an error of the model at a share of the span from an instant, which must be one of the trace's steps. It
     * returns if it proves none.
     *
     * @throws InputException if there is one
     */
    public static void confirm(Transition transition, Trace trace, int k, double share, Budget budget) {
        DeadEnd end = new DeadEnd(transition, trace);
        int count = transition.model().inputs().size();
        int parts = count == 0 ? 1 : trace.inputs().get(k).size() / count;
        int part = Math.min(parts - 1, (int) (parts * (share + REACHES[REACHES.length - 1] / 2)));
        double first = k + (double) part / parts;
        if (k + share - first < REACHES[REACHES.length - 1]) {
            end.examine(k, part, first, first, budget);
        }
        for (int i = 0; i < REACHES.length && !budget.isExpired(); i++) {
            double from = Math.max(first, k + share - REACHES[i]);
            end.examine(
                    k,
                    part,
                    from,
                    Math.min(first + 1.0 / parts - REACHES[i] / parts / 8, k + share + REACHES[i]),
                    budget);
        }
    }

    /** Takes two times, in spans, within one part of a span. */
    private void examine(int k, int part, double from, double to, Budget budget) {
        TimedTrace before = TimedTrace.of(model, trace, TimedTrace.timeOf(model, from));
        List<Interval> start = TimedTrace.enclosures(trace.start());
        List<Interval> instant = start.subList(0, model.states().size());
        List<Interval> reached = instant;
        if (from > 0) {
            PathBounds path = before.follow(transition, TimedTrace.FINEST, budget);
            reached = path.instants() > k ? path.end() : null;
            instant = reached == null ? instant : path.at(k);
        }
        if (reached == null || to < from) {
            return;
        }
        List<Interval> point = new ArrayList<>(start);
        point.addAll(Collections.nCopies(model.variables() - model.carried(), Interval.ENTIRE));
        point.set(model.stepVariable(), Interval.point(k));
        place(point, instant, k, 0, times(k, k));
        List<Interval> atInstant = all.evaluateSlots(Arithmetic.intervals(), point);
        // At time 0 the path has not shown on which side of a jump the held values are set.
        if (from == 0 && mayJump(atInstant)) {
            return;
        }
        refuseHeld(point, before);
        int[] held = transition.heldSlots();
        for (int i = 0; i < held.length; i++) {
            point.set(model.timeVariable() + 1 + i, atInstant.get(held[i]));
        }
        place(point, reached, k, part, times(from, to));
        Interval length = model.time().spacing().times(Interval.point(to).minus(Interval.point(from)));
        List<Interval> end = ahead(point, length);
        if (end != null) {
            place(point, end, k, part, times(to, to));
            refuseFlow(point, before);
        }
    }

    private Interval times(double from, double to) {
        return model.time().spacing().times(Interval.of(from, to));
    }

    private void place(List<Interval> point, List<Interval> states, int k, int part, Interval time) {
        int count = model.inputs().size();
        List<Expr> inputs = trace.inputs().get(k).subList(part * count, (part + 1) * count);
        Collections.copy(point, states.subList(0, model.states().size()));
        Collections.copy(point.subList(model.carried(), model.stepVariable()), TimedTrace.enclosures(inputs));
        point.set(model.timeVariable(), time);
    }

    /** Encloses the states of any solution that lasts for so long from a point; null if it may jump or no box was found. */
    private @Nullable List<Interval> ahead(List<Interval> point, Interval length) {
        int states = model.states().size();
        List<Interval> tube = new ArrayList<>(point);
        for (int round = 0; round < WIDENINGS; round++) {
            List<Interval> slots = all.evaluateSlots(Arithmetic.intervals(), tube);
            List<Interval> end = new ArrayList<>();
            boolean inside = true;
            for (int state = 0; state < states; state++) {
                Interval rate = length.upper() == 0 ? Interval.ZERO : rate(slots, state);
                Interval swept = point.get(state).plus(rate.times(length).hull(Interval.ZERO));
                Interval room = tube.get(state);
                // Only strictly inside does a box hold every solution, where they are not unique.
                inside &= rate.equals(Interval.ZERO) || (room.lower() < swept.lower() && swept.upper() < room.upper());
                end.add(point.get(state).plus(rate.times(length)));
                if (!swept.isBounded() || rate.isEmpty()) {
                    return null;
                }
                tube.set(
                        state,
                        rate.equals(Interval.ZERO)
                                ? room
                                : swept.plus(Interval.around(0, swept.width() / 4 + Math.ulp(swept.magnitude()))));
            }
            if (mayJump(slots)) {
                return null;
            }
            if (inside) {
                return end;
            }
        }
        return null;
    }

    private Interval rate(List<Interval> slots, int state) {
        Interval rate = Interval.EMPTY;
        for (int mode = 0; mode < transition.modeCount(); mode++) {
            if (mayHold(transition.guard(mode), slots)) {
                rate = rate.hull(slots.get(transition.next(mode)[state]));
            }
        }
        return rate;
    }

    private boolean mayJump(List<Interval> slots) {
        return IntStream.range(0, transition.jumpCount()).anyMatch(jump -> mayHold(transition.jumpGuard(jump), slots));
    }

    private static boolean mayHold(Test guard, List<Interval> slots) {
        return guard.decide(slot -> Test.signsOf(slots.get(slot))) != Truth.FALSE;
    }

    private void refuseHeld(List<Interval> point, TimedTrace path) {
        Place place = new Place(point, path);
        for (Timing.Held held : model.time().held()) {
            if (place.evaluator.value(held.value()) instanceof Real.Undefined undefined) {
                throw Replay.error(model, undefined, "the held value " + held.name(), 0, place.words());
            }
        }
    }

    private void refuseFlow(List<Interval> point, TimedTrace path) {
        Place place = new Place(point, path);
        for (Mode mode : model.modes()) {
            Truth open = place.evaluator.decide(mode.guard());
            Real.Undefined guard = open == Truth.UNKNOWN ? place.evaluator.undefined(mode.guard()) : null;
            if (guard != null) {
                throw Replay.error(model, guard, "the guard of mode '" + mode.name() + "'", mode.line(), place.words());
            }
            for (int state = 0; state < mode.next().size() && open == Truth.TRUE; state++) {
                if (place.evaluator.value(mode.next().get(state)) instanceof Real.Undefined undefined) {
                    String owner = model.modes().size() > 1 ? " in mode '" + mode.name() + "'" : "";
                    String what = "the rate of " + model.states().get(state) + owner;
                    throw Replay.error(model, undefined, what, mode.line(), place.words());
                }
            }
            if (open != Truth.FALSE) {
                return;
            }
        }
        throw Replay.noMode(model, place.words());
    }

    /** A box of all variables, at which the model's expressions are read as they were written. */
    private final class Place {
        final ExactEvaluator evaluator = new ExactEvaluator(ExactEvaluator.USUAL_PRECISION);
        private final List<Real> variables;
        private final TimedTrace path;

        Place(List<Interval> point, TimedTrace path) {
            this.path = path;
            variables = point.stream().map(evaluator::within).toList();
            evaluator.at(variables);
        }

        String words() {
            return TimedVerdict.whereabouts(model, path, variables);
        }
    }
}
