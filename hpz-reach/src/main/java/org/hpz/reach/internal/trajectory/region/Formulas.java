package org.hpz.reach.internal.trajectory.region;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;

/** Builds the expressions that describe sets. Long sums are balanced, so that they are never deep. */
final class Formulas {
    static final Expr ZERO = Expr.number(BigDecimal.ZERO);
    static final Expr ONE = Expr.number(BigDecimal.ONE);
    static final Expr TWO = Expr.number(2);

    private Formulas() {}

    static boolean isZero(Expr expr) {
        return expr.kind() == Expr.Kind.NUMBER && expr.value().signum() == 0;
    }

    /** Returns a constant in its simplest form if it is a fraction, and otherwise as it is. */
    static Expr folded(Expr constant) {
        Rational fraction = ExactConstants.fraction(constant);
        return fraction == null ? constant : ExactConstants.of(fraction);
    }

    /** Returns the sum of the weights times the terms, as far as there are weights. */
    static Expr dot(List<Expr> weights, List<Expr> terms) {
        List<Expr> products = new ArrayList<>();
        for (int i = 0; i < weights.size(); i++) {
            if (!isZero(weights.get(i))) {
                products.add(weights.get(i).times(terms.get(i)));
            }
        }
        return sum(products);
    }

    static Expr sum(List<Expr> terms) {
        return join(terms, Expr::plus, ZERO);
    }

    static Expr join(List<Expr> operands, BinaryOperator<Expr> operation, Expr none) {
        if (operands.size() <= 1) {
            return operands.isEmpty() ? none : operands.get(0);
        }
        int half = operands.size() / 2;
        return operation.apply(
                join(operands.subList(0, half), operation, none),
                join(operands.subList(half, operands.size()), operation, none));
    }
}
