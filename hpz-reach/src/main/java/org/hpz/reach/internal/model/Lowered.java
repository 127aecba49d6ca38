package org.hpz.reach.internal.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.Interval;
import org.hpz.core.expr.Condition;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Lowering} has done to a model.
 *
 * @param added how many of the last states it has added. They start at 0, and users do not see them.
 * @param assumption if there is one, every guard includes it. A state without a mode then only ends its trajectory, unless it
 *     meets the assumption and none of the guards as they were written.
 * @param guards those guards
 * @param limits for each of the first states, a range that holds it after any step, since the guards see to that
 */
public record Lowered(int added, @Nullable Condition assumption, List<Condition> guards, List<Interval> limits) {
    public static final Lowered NONE = new Lowered(0, null, List.of(), List.of());

    /** The name of the state that holds what is left of a formula. */
    public static final String FORMULA = "(formula)";

    /** Returns whether a state, a mode or a jump is one that hpz has added for a delay, an {@code eventually}, a formula or a backward run. */
    public static boolean isAdded(String name) {
        return name.equals("(arrived)")
                || name.equals(FORMULA)
                || name.startsWith("delay(")
                || name.startsWith("start(");
    }

    /** Returns the name of the state that keeps the value of another at step 0. */
    static String startOf(String state) {
        return "start(" + state + ")";
    }

    /** Returns whether trajectories may be dropped. */
    public boolean drops() {
        return assumption != null;
    }

    /** Returns the step from which on all are alike. Step 0 may fill the past, and meet the assumption on its own. */
    public int firstSteadyStep() {
        return added > 0 || drops() ? 1 : 0;
    }

    /** Returns this with each condition changed. */
    public Lowered map(UnaryOperator<Condition> change) {
        return new Lowered(
                added,
                assumption == null ? null : change.apply(assumption),
                guards.stream().map(change).toList(),
                limits);
    }
}
