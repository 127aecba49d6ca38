package org.hpz.reach.internal.model;

import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;

/** How far conditions are from changing, in the units of their comparisons. */
public final class Margins {
    private Margins() {}

    /** Returns the robustness of a condition, which is not negative where it holds and not positive where it fails. */
    public static Expr of(Condition condition) {
        List<Expr> sides = condition.sides();
        return switch (condition.kind()) {
            case LESS, LESS_OR_EQUAL -> sides.get(1).minus(sides.get(0));
            case GREATER, GREATER_OR_EQUAL -> sides.get(0).minus(sides.get(1));
            case EQUAL -> sides.get(0).minus(sides.get(1)).abs().negate();
            case NOT -> of(condition.operands().get(0)).negate();
            case AND ->
                condition.operands().stream().map(Margins::of).reduce(Expr::min).orElse(Expr.number(Float.MAX_VALUE));
            case OR ->
                condition.operands().stream().map(Margins::of).reduce(Expr::max).orElse(Expr.number(-Float.MAX_VALUE));
        };
    }

    /**
     * Returns a condition that holds where the robustness is above a margin, and fails where it is below. With a positive margin
     * it implies the given one, and with a negative one it follows from it.
     */
    public static Condition by(Condition condition, double margin) {
        return switch (condition.kind()) {
            case NOT -> by(condition.operands().get(0), -margin).negate();
            case AND -> Condition.all(each(condition, margin));
            case OR -> Condition.any(each(condition, margin));
            default -> Condition.compare(of(condition), Condition.Kind.GREATER_OR_EQUAL, Expr.number(margin));
        };
    }

    private static List<Condition> each(Condition junction, double margin) {
        return junction.operands().stream().map(operand -> by(operand, margin)).toList();
    }
}
