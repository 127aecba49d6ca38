package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.jspecify.annotations.Nullable;

/** Replaces the variables of expressions by other expressions. */
final class ConstantFolding {
    private final List<Expr> replacements;
    private final @Nullable ExactEvaluator folder;
    private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();

    /** If the replacements are constants, an evaluator at their values folds all that is known exactly. */
    ConstantFolding(List<Expr> replacements, @Nullable ExactEvaluator folder) {
        this.replacements = replacements;
        this.folder = folder;
    }

    List<Expr> apply(List<Expr> exprs) {
        List<Expr> results = new ArrayList<>();
        for (Expr expr : exprs) {
            Expr result = done.get(expr);
            if (result == null) {
                result = rebuild(expr);
                done.put(expr, result);
            }
            results.add(result);
        }
        return results;
    }

    private Expr rebuild(Expr expr) {
        if (folder != null) {
            Rational fraction = folder.value(expr).fraction();
            if (fraction != null) {
                return ExactConstants.of(fraction);
            }
            Test.Truth side = expr.kind() == Expr.Kind.IF ? folder.decide(expr.condition()) : Test.Truth.UNKNOWN;
            if (side != Test.Truth.UNKNOWN) {
                return apply(List.of(expr.operands().get(side == Test.Truth.TRUE ? 0 : 1)))
                        .get(0);
            }
        }
        List<Expr> operands = apply(expr.operands());
        Expr a = operands.isEmpty() ? expr : operands.get(0);
        Expr b = operands.size() < 2 ? expr : operands.get(1);
        return switch (expr.kind()) {
            case NUMBER, PI -> expr;
            case VARIABLE -> replacements.get(expr.index());
            case NEGATE -> a.negate();
            case ADD -> Formulas.isZero(a) ? b : Formulas.isZero(b) ? a : a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.dividedBy(b);
            case POWER -> a.power(b);
            case APPLY -> a.apply(expr.function());
            case ABS -> a.abs();
            case MIN -> a.min(b);
            case MAX -> a.max(b);
            case IF -> Expr.choose(apply(expr.condition()), a, b);
            case CALL -> Expr.call(expr.operator(), operands, expr.index());
        };
    }

    private Condition apply(Condition condition) {
        List<Expr> sides = apply(condition.sides());
        List<Condition> operands = new ArrayList<>();
        for (Condition operand : condition.operands()) {
            operands.add(apply(operand));
        }
        return switch (condition.kind()) {
            case AND -> Condition.all(operands);
            case OR -> Condition.any(operands);
            case NOT -> operands.get(0).negate();
            default -> Condition.compare(sides.get(0), condition.kind(), sides.get(1));
        };
    }
}
