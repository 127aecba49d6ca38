package org.hpz.reach.internal.model;

import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a model that no engine knows. A {@link Lowering} turns them into states and guards.
 *
 * @param delays what the variables after {@code step} stand for
 * @param assumption what a state must meet, or its trajectory is dropped. Like the outputs, it reads no inputs.
 * @param line where the assumption or else the outputs stand in the file
 */
public record Additions(
        List<Delay> delays, List<Output> outputs, @Nullable Condition assumption, int line) {
    public static final Additions NONE = new Additions(List.of(), List.of(), null, 0);

    /** The value of a state at least one step ago, or its initial value before step 0. */
    public record Delay(int state, int steps) {
        /** Returns it as a model writes it, given the names of the states. */
        public String spelling(List<String> states) {
            return "delay(" + states.get(state) + ", " + steps + ")";
        }
    }

    /** An expression that is bounded like a state. */
    public record Output(String name, Expr value) {}

    public boolean isEmpty() {
        return delays.isEmpty() && outputs.isEmpty() && assumption == null;
    }
}
