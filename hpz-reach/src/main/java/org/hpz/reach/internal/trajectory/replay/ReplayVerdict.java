package org.hpz.reach.internal.trajectory.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Test.Truth;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.Formula;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.monitor.FormulaTruth;
import org.hpz.reach.internal.monitor.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Whether a trace breaks a property, decided in rigorous arithmetic.
 *
 * @param step where the replay ended
 * @param modes the modes taken until then
 */
public record ReplayVerdict(Kind kind, int step, List<Integer> modes) {
    /** How the replay ended. */
    public enum Kind {
        BROKEN,
        NOT_BROKEN,
        /** The monitor has taken an edge that satisfies the property for good. */
        ARRIVED,
        /** The trace binds the step to a mode whose guard fails. */
        REFUSED,
        /** The assumption drops the trajectory at the step or at the next. */
        DROPPED,
        UNDECIDED,
        OVERFLOW
    }

    /**
     * Replays a trace, with more bits as long as that helps.
     *
     * @param from the first step at which breaking the property counts
     * @throws InputException if the trajectory has no mode or leaves a domain
     */
    public static ReplayVerdict of(Transition transition, Monitor monitor, Trace trace, int from, Budget budget) {
        return sharpened(transition, trace, budget, replay -> follow(replay, monitor, from, trace.steps(), budget));
    }

    /** Does the same for a trace that is to have broken a property at its end, or a formula by then. */
    public static ReplayVerdict of(Transition transition, Property property, Trace trace, Budget budget) {
        Formula formula = property.formula();
        Condition assumption = transition.model().lowered().assumption();
        return formula == null
                ? of(transition, Monitor.of(property), trace, trace.steps(), budget)
                : sharpened(
                        transition,
                        trace,
                        budget,
                        replay -> read(replay, property, formula, assumption, trace.steps(), budget));
    }

    private static Kind read(
            Replay replay,
            Property property,
            Formula formula,
            @Nullable Condition assumption,
            int last,
            Budget budget) {
        String place = "property '" + property.name() + "'";
        Truth kept = assumption == null ? Truth.TRUE : replay.decide(assumption, place, property.line());
        if (kept != Truth.TRUE) {
            return kept == Truth.FALSE ? Kind.DROPPED : Kind.UNDECIDED;
        }
        List<List<Truth>> atoms = new ArrayList<>();
        while (!budget.isExpired()) {
            if (replay.step() <= property.to()) {
                atoms.add(formula.atoms().stream()
                        .map(atom -> truthOf(atom, replay, place, property.line()))
                        .toList());
            }
            if (replay.step() == last) {
                return switch (FormulaTruth.of(formula, atoms)) {
                    case FALSE -> Kind.BROKEN;
                    case TRUE -> Kind.NOT_BROKEN;
                    case UNKNOWN -> Kind.UNDECIDED;
                };
            }
            Replay.Move move = replay.advance();
            if (move != Replay.Move.TAKEN) {
                return stopped(move);
            }
        }
        return Kind.UNDECIDED;
    }

    /** An atom may be undefined at a step where the formula does not read it. */
    private static Truth truthOf(Condition atom, Replay replay, String place, int line) {
        try {
            return replay.decide(atom, place, line);
        } catch (InputException undefined) {
            return Truth.UNKNOWN;
        }
    }

    private static Kind stopped(Replay.Move move) {
        return switch (move) {
            case REFUSED -> Kind.REFUSED;
            case DROPPED -> Kind.DROPPED;
            case OVERFLOW -> Kind.OVERFLOW;
            case TAKEN, UNDECIDED -> Kind.UNDECIDED;
        };
    }

    private static ReplayVerdict sharpened(
            Transition transition, Trace trace, Budget budget, Function<Replay, Kind> judge) {
        Replay replay = new Replay(transition, trace);
        while (true) {
            Kind kind = judge.apply(replay);
            Replay sharper = kind == Kind.UNDECIDED ? replay.sharper(budget) : null;
            if (sharper == null) {
                return new ReplayVerdict(kind, replay.step(), replay.modes());
            }
            replay = sharper;
        }
    }

    private static Kind follow(Replay replay, Monitor monitor, int from, int last, Budget budget) {
        String place = "property '" + monitor.property().name() + "'";
        int end = Math.min(last, monitor.lastStep());
        boolean doubt = false;
        while (!budget.isExpired()) {
            int step = replay.step();
            for (Monitor.Edge edge : monitor.edges()) {
                boolean violation = edge.outcome() == Monitor.Outcome.VIOLATED;
                Truth taken = edge.isOpenAt(step) && !(violation && step < from)
                        ? replay.decide(edge.when(), place, monitor.property().line())
                        : Truth.FALSE;
                if (violation && taken == Truth.TRUE) {
                    return Kind.BROKEN;
                }
                if (!violation && taken != Truth.FALSE) {
                    return taken == Truth.TRUE && !doubt ? Kind.ARRIVED : Kind.UNDECIDED;
                }
                // A violation that may have happened does no harm to a later one that surely does.
                doubt |= taken == Truth.UNKNOWN;
            }
            if (step == end) {
                return doubt ? Kind.UNDECIDED : Kind.NOT_BROKEN;
            }
            Replay.Move move = replay.advance();
            if (move != Replay.Move.TAKEN) {
                return stopped(move);
            }
        }
        return Kind.UNDECIDED;
    }
}
