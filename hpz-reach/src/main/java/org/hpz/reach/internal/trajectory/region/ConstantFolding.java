package org.hpz.reach.internal.trajectory.region;

import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.jspecify.annotations.Nullable;

/** Puts constants in place of the variables, and folds all that is then known exactly. */
final class ConstantFolding extends VariableSubstitution {
    private final ExactEvaluator evaluator;

    /** Takes an evaluator that stands at the values of the constants. */
    ConstantFolding(List<Expr> constants, ExactEvaluator evaluator) {
        super(constants, List.of());
        this.evaluator = evaluator;
    }

    @Override
    protected List<Expr> neededParts(Expr expr) {
        if (evaluator.value(expr).fraction() != null) {
            return List.of();
        }
        Expr side = chosenSide(expr);
        return side != null ? List.of(side) : super.neededParts(expr);
    }

    @Override
    protected Expr combine(Expr expr) {
        Rational fraction = evaluator.value(expr).fraction();
        if (fraction != null) {
            return ExactConstants.of(fraction);
        }
        Expr side = chosenSide(expr);
        if (side != null) {
            return resultFor(side);
        }
        for (int i = 0; i < 2 && expr.kind() == Expr.Kind.ADD; i++) {
            if (Formulas.isZero(resultFor(expr.operands().get(i)))) {
                return resultFor(expr.operands().get(1 - i));
            }
        }
        return super.combine(expr);
    }

    /** Returns the side that an {@code if} surely takes, and null for all else. */
    private @Nullable Expr chosenSide(Expr expr) {
        Test.Truth truth = expr.kind() == Expr.Kind.IF ? evaluator.decide(expr.condition()) : Test.Truth.UNKNOWN;
        return truth == Test.Truth.UNKNOWN ? null : expr.operands().get(truth == Test.Truth.TRUE ? 0 : 1);
    }
}
