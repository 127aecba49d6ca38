package org.hpz.reach.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;

/**
 * Computes something for an expression from the results for its parts. Each shared part is visited once, and the stack
 * is its own, since chains of definitions can be very deep.
 */
public abstract class ExprWalk<T> {
    private final IdentityHashMap<Expr, T> results = new IdentityHashMap<>();

    /** Returns the result for an expression whose parts all have theirs. */
    protected abstract T combine(Expr expr);

    /** Returns the parts whose results {@link #combine} reads. */
    protected List<Expr> neededParts(Expr expr) {
        return parts(expr);
    }

    /** Fixes the result for an expression, whose parts are then not visited. */
    final void preset(Expr expr, T result) {
        results.put(expr, result);
    }

    public final int visited() {
        return results.size();
    }

    protected final T resultFor(Expr root) {
        Deque<Expr> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Expr expr = pending.peek();
            int waiting = pending.size();
            if (!results.containsKey(expr)) {
                for (Expr part : neededParts(expr)) {
                    if (!results.containsKey(part)) {
                        pending.push(part);
                    }
                }
                if (pending.size() > waiting) {
                    continue;
                }
                results.put(expr, combine(expr));
            }
            pending.pop();
        }
        return Objects.requireNonNull(results.get(root));
    }

    /** Returns the operands, and for an {@code if} also the sides of its condition's comparisons. */
    static List<Expr> parts(Expr expr) {
        if (expr.kind() != Expr.Kind.IF) {
            return expr.operands();
        }
        List<Expr> parts = new ArrayList<>(expr.operands());
        addSides(expr.condition(), parts);
        return parts;
    }

    private static void addSides(Condition condition, List<Expr> sides) {
        sides.addAll(condition.sides());
        for (Condition operand : condition.operands()) {
            addSides(operand, sides);
        }
    }
}
