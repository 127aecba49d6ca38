package org.hpz.reach.internal.trajectory.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Test.Truth;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Confirmation.Status;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.monitor.MonitorProduct;
import org.hpz.reach.internal.trajectory.region.Region;
import org.jspecify.annotations.Nullable;

/** Reads and checks counterexamples in continuous time, from anywhere. */
public final class TimedCounterexamples {
    /**
     * What a check has found.
     *
     * @param admitted the trace, unless it is not proved to lie in the model's sets
     */
    public record Finding(
            Status status, String reason, @Nullable TimedTrace admitted) {}

    private TimedCounterexamples() {}

    /**
     * Replays a counterexample exactly as it is written.
     *
     * @param transition gives the model's flow, and is asked within the time limit
     * @throws InputException if it does not fit the model
     */
    public static Finding check(
            ModelData model, Supplier<Transition> transition, String name, Counterexample given, Budget budget) {
        Property property = Counterexamples.property(model, name);
        TimedTrace trace = read(model, given);
        return Overtime.attempt(
                budget,
                () -> {
                    Finding outside = refuteChoices(model, trace);
                    if (outside != null) {
                        return outside;
                    }
                    TimedVerdict verdict = property.kind() == Property.Kind.EVENTUALLY
                            ? missesTarget(model, property, trace, budget)
                            : TimedVerdict.of(transition.get(), property, trace, budget);
                    return word(verdict, "at time " + given.time(), trace, budget);
                },
                new Finding(Status.UNDECIDED, "time ran out", null));
    }

    private static Finding word(TimedVerdict verdict, String when, TimedTrace trace, Budget budget) {
        return switch (verdict.broken()) {
            case TRUE -> new Finding(Status.CONFIRMED, "it breaks the property " + when, trace);
            case FALSE -> new Finding(Status.REJECTED, "it does not break the property " + when, trace);
            case UNKNOWN ->
                new Finding(
                        Status.UNDECIDED,
                        budget.isExpired()
                                ? "time ran out"
                                : verdict.failure() != null
                                        ? "it could not be followed: " + verdict.failure()
                                        : "the error of integration leaves the property open " + when,
                        trace);
        };
    }

    /** An {@code eventually} is broken if one of the claims of its product is, whose first state remembers an arrival. */
    private static TimedVerdict missesTarget(ModelData model, Property property, TimedTrace trace, Budget budget) {
        ModelData product = MonitorProduct.of(model, Monitor.of(property));
        Transition transition = new Transition(product);
        List<Expr> start = new ArrayList<>(trace.start());
        start.add(0, Expr.number(0));
        TimedTrace flagged = new TimedTrace(start, trace.inputs(), trace.switches(), trace.until());
        TimedVerdict found = new TimedVerdict(Truth.FALSE, null, 0);
        for (Property claim : product.properties()) {
            TimedVerdict own =
                    found.broken() == Truth.TRUE ? found : TimedVerdict.of(transition, claim, flagged, budget);
            found = own.broken() == Truth.FALSE ? found : own;
        }
        return found;
    }

    /** Returns null if the start and all inputs are proved to lie in their sets, and held inputs to change only at instants. */
    private static @Nullable Finding refuteChoices(ModelData model, TimedTrace trace) {
        Timing timing = model.time();
        int last = timing.spanOf(trace.until(), false);
        List<Region> regions = Region.allOf(model, Math.max(1, last));
        List<Expr> times = new ArrayList<>(trace.switches());
        times.add(trace.until());
        for (int i = 0; i < times.size(); i++) {
            int span = timing.spanOf(times.get(i), false);
            for (Expr other : List.of(timing.instant(span), timing.instant(span - 1), times.get(Math.max(0, i - 1)))) {
                if (isBlurred(times.get(i), other)) {
                    return new Finding(
                            Status.UNDECIDED, "the time " + times.get(i) + " is too close to " + other, null);
                }
            }
        }
        Finding found =
                membership(regions.get(0).contains(trace.start()), "the start", Counterexamples.startingSet(model));
        for (int row = 0; row < trace.inputs().size() && (found == null || found.status != Status.REJECTED); row++) {
            Overtime.check();
            int first = 0;
            if (row > 0) {
                int span = timing.spanOf(times.get(row - 1), false);
                boolean atInstant = isSame(times.get(row - 1), timing.instant(span));
                first = atInstant ? span : span - 1;
                for (int input : atInstant
                        ? List.<Integer>of()
                        : timing.heldInputs().stream().sorted().toList()) {
                    if (!isSame(
                            trace.inputs().get(row - 1).get(input),
                            trace.inputs().get(row).get(input))) {
                        return new Finding(
                                Status.REJECTED,
                                "the held input " + model.inputs().get(input) + " changes between two instants",
                                null);
                    }
                }
            }
            int end = Math.min(regions.size() - 1, Math.max(first + 1, timing.spanOf(times.get(row), false)));
            for (int block = Math.min(first + 1, end); block <= end; block++) {
                Finding own = membership(
                        regions.get(block).contains(trace.inputs().get(row)),
                        "row " + row + " of the inputs",
                        "their set");
                found = own != null && (found == null || own.status == Status.REJECTED) ? own : found;
            }
        }
        return found;
    }

    private static @Nullable Finding membership(Truth inside, String what, String set) {
        return switch (inside) {
            case TRUE -> null;
            case FALSE -> new Finding(Status.REJECTED, what + " does not lie in " + set, null);
            case UNKNOWN -> new Finding(Status.UNDECIDED, what + " could not be shown to lie in " + set, null);
        };
    }

    /** Validated integration would take two such times for one. */
    private static boolean isBlurred(Expr left, Expr right) {
        return !TimedTrace.enclosure(left)
                        .intersect(TimedTrace.enclosure(right))
                        .isEmpty()
                && !isSame(left, right);
    }

    private static boolean isSame(Expr left, Expr right) {
        return TimedVerdict.isLess(left, right) == Truth.FALSE && TimedVerdict.isLess(right, left) == Truth.FALSE;
    }

    /** Returns the choices of a counterexample, or throws an {@link InputException} if they do not fit the model. */
    public static TimedTrace read(ModelData model, Counterexample given) {
        String time = given.time();
        if (time == null) {
            throw new InputException(
                    "the model is in continuous time, so the counterexample needs a time in place of a step");
        }
        Expr until = Counterexamples.constants(List.of(time), 1, "times").get(0);
        Interval end = TimedTrace.enclosure(until);
        if (end.lower() < 0
                || !(end.upper()
                        <= Counterexamples.MAX_STEPS * model.time().spacing().lower())) {
            throw new InputException("the time must be from 0 to " + Counterexamples.MAX_STEPS + " steps, not " + time);
        }
        List<Expr> start = Counterexamples.start(model, given);
        if (model.inputs().isEmpty() && given.inputs().stream().allMatch(List::isEmpty)) {
            return new TimedTrace(start, List.of(), List.of(), until);
        }
        List<Expr> switches =
                Counterexamples.constants(given.switches(), given.switches().size(), "switches");
        for (int k = 1; k < given.inputs().size() && given.switches().isEmpty(); k++) {
            switches.add(model.time().instant(k));
        }
        if (end.upper() > 0 || !given.inputs().isEmpty()) {
            Counterexamples.requireCount(given.inputs().size(), switches.size() + 1, "rows of inputs");
        }
        int used = 0;
        for (int i = 0; i < switches.size(); i++) {
            if (TimedVerdict.isLess(i == 0 ? Expr.number(0) : switches.get(i - 1), switches.get(i)) != Truth.TRUE) {
                throw new InputException(
                        "the switches must be positive and rise, but " + switches.get(i) + " does not");
            }
            used += TimedVerdict.isLess(switches.get(i), until) == Truth.FALSE ? 0 : 1;
        }
        List<List<Expr>> rows = new ArrayList<>();
        for (int row = 0; row < Math.min(used + 1, given.inputs().size()); row++) {
            rows.add(Counterexamples.constants(
                    given.inputs().get(row), model.inputs().size(), "inputs in row " + row));
        }
        return new TimedTrace(start, rows, switches.subList(0, used), until);
    }
}
