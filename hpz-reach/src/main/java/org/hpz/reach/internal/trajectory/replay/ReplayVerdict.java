package org.hpz.reach.internal.trajectory.replay;

import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Test.Truth;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;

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
        /** An {@code eventually} was met in time. */
        ARRIVED,
        /** The trace binds the step to a mode whose guard fails. */
        REFUSED,
        UNDECIDED,
        OVERFLOW
    }

    /**
     * Replays a trace, with more bits as long as that helps.
     *
     * @param from the first step at which breaking the property counts
     * @throws InputException if the trajectory has no mode or leaves a domain
     */
    public static ReplayVerdict of(ModelData model, Property property, Trace trace, int from, Budget budget) {
        Replay replay = new Replay(model, trace);
        while (true) {
            Kind kind = follow(replay, property, from, trace.steps(), budget);
            Replay sharper = kind == Kind.UNDECIDED ? replay.sharper(budget) : null;
            if (sharper == null) {
                return new ReplayVerdict(kind, replay.step(), replay.modes());
            }
            replay = sharper;
        }
    }

    private static Kind follow(Replay replay, Property property, int from, int last, Budget budget) {
        boolean doubt = false;
        while (!budget.isExpired()) {
            int step = replay.step();
            Truth broken = step < from ? Truth.FALSE : isBroken(replay, property);
            if (broken == Truth.TRUE) {
                return Kind.BROKEN;
            }
            doubt |= broken == Truth.UNKNOWN;
            if (property.kind() == Property.Kind.EVENTUALLY && property.covers(step)) {
                Truth arrived = decide(replay, property.condition(), property);
                if (arrived != Truth.FALSE) {
                    return arrived == Truth.TRUE && !doubt ? Kind.ARRIVED : Kind.UNDECIDED;
                }
                if (step == property.to() && step >= from) {
                    return Kind.BROKEN;
                }
            }
            if (step == last || step == property.to()) {
                return doubt ? Kind.UNDECIDED : Kind.NOT_BROKEN;
            }
            Replay.Move move = replay.advance();
            if (move != Replay.Move.TAKEN) {
                return move == Replay.Move.REFUSED
                        ? Kind.REFUSED
                        : move == Replay.Move.OVERFLOW ? Kind.OVERFLOW : Kind.UNDECIDED;
            }
        }
        return Kind.UNDECIDED;
    }

    /** Decides whether the current state by itself breaks the property. */
    private static Truth isBroken(Replay replay, Property property) {
        if (property.kind() != Property.Kind.EVENTUALLY) {
            return property.covers(replay.step()) ? decide(replay, property.violation(), property) : Truth.FALSE;
        }
        Condition avoid = property.avoid();
        return avoid == null ? Truth.FALSE : decide(replay, avoid, property);
    }

    private static Truth decide(Replay replay, Condition condition, Property property) {
        return replay.decide(condition, "property '" + property.name() + "'", property.line());
    }
}
