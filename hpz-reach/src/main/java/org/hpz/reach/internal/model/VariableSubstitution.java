package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;

/** Puts expressions in place of the first variables. What was shared stays shared, and what does not change is kept. */
public class VariableSubstitution extends ExprWalk<Expr> {
    private final List<Expr> replacements;

    /** Leaves the held expressions as they are, with the variables in them. */
    public VariableSubstitution(List<Expr> replacements, List<Expr> held) {
        this.replacements = replacements;
        for (Expr expr : held) {
            preset(expr, expr);
        }
    }

    /** Puts an expression in place of another, wherever that very object stands. Returns this. */
    public VariableSubstitution swapping(Expr old, Expr replacement) {
        preset(old, replacement);
        return this;
    }

    /** Returns an expression with the same value and parts, but with an identity of its own. */
    public static Expr copy(Expr expr) {
        return rebuild(expr, expr.operands()).labelledLike(expr);
    }

    @Override
    protected Expr combine(Expr expr) {
        if (expr.kind() == Expr.Kind.VARIABLE) {
            return expr.index() < replacements.size() ? replacements.get(expr.index()) : expr;
        }
        List<Expr> parts = parts(expr);
        List<Expr> replaced = new ArrayList<>(parts.size());
        for (Expr part : parts) {
            replaced.add(resultFor(part));
        }
        if (replaced.equals(parts)) {
            return expr;
        }
        Expr rebuilt = expr.kind() == Expr.Kind.IF
                ? Expr.choose(replace(expr.condition()), replaced.get(0), replaced.get(1))
                : rebuild(expr, replaced);
        return rebuilt.labelledLike(expr);
    }

    public Expr replace(Expr expr) {
        return resultFor(expr);
    }

    public List<Expr> replace(List<Expr> exprs) {
        return exprs.stream().map(this::resultFor).toList();
    }

    public Condition replace(Condition condition) {
        return mapSides(condition, this::resultFor);
    }

    /** Returns a condition with each side of its comparisons changed. */
    public static Condition mapSides(Condition condition, UnaryOperator<Expr> change) {
        List<Condition> operands = new ArrayList<>();
        for (Condition operand : condition.operands()) {
            operands.add(mapSides(operand, change));
        }
        return switch (condition.kind()) {
            case AND -> Condition.all(operands);
            case OR -> Condition.any(operands);
            case NOT -> operands.get(0).negate();
            default ->
                Condition.compare(
                        change.apply(condition.sides().get(0)),
                        condition.kind(),
                        change.apply(condition.sides().get(1)));
        };
    }

    private static Expr rebuild(Expr expr, List<Expr> operands) {
        return switch (expr.kind()) {
            case NUMBER, PI -> expr;
            case VARIABLE -> Expr.variable(expr.index(), expr.name());
            case NEGATE -> operands.get(0).negate();
            case ADD -> operands.get(0).plus(operands.get(1));
            case SUBTRACT -> operands.get(0).minus(operands.get(1));
            case MULTIPLY -> operands.get(0).times(operands.get(1));
            case DIVIDE -> operands.get(0).dividedBy(operands.get(1));
            case POWER -> operands.get(0).power(operands.get(1));
            case APPLY -> operands.get(0).apply(expr.function());
            case ABS -> operands.get(0).abs();
            case MIN -> operands.get(0).min(operands.get(1));
            case MAX -> operands.get(0).max(operands.get(1));
            case IF -> Expr.choose(expr.condition(), operands.get(0), operands.get(1));
            case CALL -> Expr.call(expr.operator(), operands, expr.index());
        };
    }
}
