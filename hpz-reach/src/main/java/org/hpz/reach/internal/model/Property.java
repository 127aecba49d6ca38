package org.hpz.reach.internal.model;

import java.util.function.UnaryOperator;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A claim about all trajectories. Its conditions read states, parameters and {@code step}, but no inputs.
 *
 * @param condition as it was written
 * @param avoid what must not be met until an {@code eventually} is
 * @param from the window's first step
 * @param to its last step, or {@link #FOREVER}
 * @param line where it stands in the file
 * @param formula if there is one, it is the whole claim, and the window reaches as far as it looks
 * @param during the window in continuous time. The steps are then the first and the last {@linkplain Timing span} that meet it.
 */
public record Property(
        String name,
        Kind kind,
        Condition condition,
        @Nullable Condition avoid,
        int from,
        int to,
        int line,
        @Nullable During during,
        Written written,
        @Nullable Formula formula) {
    public static final int FOREVER = Integer.MAX_VALUE;

    /** A closed interval of time, between two constants. */
    public record During(Expr from, Expr to) {}

    /**
     * What the model says of it for people, on which no verdict depends.
     *
     * @param text the claim and its window, as in {@code always: x <= 1, steps: [0, 9]}
     * @param expected the verdict that it should get, if the model says so
     */
    public record Written(String text, @Nullable Verdict expected) {
        public static final Written NONE = new Written("", null);
    }

    /** Makes a property without a formula. */
    public Property(
            String name,
            Kind kind,
            Condition condition,
            @Nullable Condition avoid,
            int from,
            int to,
            int line,
            @Nullable During during,
            Written written) {
        this(name, kind, condition, avoid, from, to, line, during, written, null);
    }

    /** Makes the property of a formula. */
    public Property(String name, Formula formula, int line, Written written) {
        this(
                name,
                Kind.FORMULA,
                Condition.TRUE,
                null,
                0,
                Math.toIntExact(formula.root().horizon()),
                line,
                null,
                written,
                formula);
    }

    /** Makes a property in discrete time. */
    public Property(
            String name, Kind kind, Condition condition, @Nullable Condition avoid, int from, int to, int line) {
        this(name, kind, condition, avoid, from, to, line, null, Written.NONE);
    }

    /** What is claimed of the condition within the window. */
    public enum Kind {
        ALWAYS,
        NEVER,
        EVENTUALLY,
        FORMULA
    }

    /** Returns the condition that breaks an {@code always} or a {@code never}. */
    public Condition violation() {
        return kind == Kind.ALWAYS ? condition.negate() : condition;
    }

    /** Returns this with its conditions changed. */
    public Property map(UnaryOperator<Condition> change) {
        return new Property(
                name,
                kind,
                change.apply(condition),
                avoid == null ? null : change.apply(avoid),
                from,
                to,
                line,
                during,
                written,
                formula == null ? null : formula.map(change));
    }

    public boolean covers(int step) {
        return from <= step && step <= to;
    }
}
