package org.hpz.reach.internal.model;

import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Derived;

/** Guesses by their form whether expressions have a domain that a variable can leave. */
final class Partiality extends ExprWalk<Boolean> {
    private final Dependence varying = new Dependence(0, Integer.MAX_VALUE);

    boolean holdsFor(Expr expr) {
        return resultFor(expr);
    }

    @Override
    protected Boolean combine(Expr expr) {
        boolean partial = switch (expr.kind()) {
            case DIVIDE -> varying.holdsFor(expr.operands().get(1));
            case POWER -> !isCount(expr.operands().get(1));
            case APPLY -> !expr.function().isDefinedOn(Interval.ENTIRE);
            case CALL -> expr.operator() instanceof Derived;
            default -> false;
        };
        return (partial && varying.holdsFor(expr)) || parts(expr).stream().anyMatch(this::resultFor);
    }

    private static boolean isCount(Expr exponent) {
        return exponent.kind() == Expr.Kind.NUMBER
                && exponent.value().signum() >= 0
                && exponent.value().stripTrailingZeros().scale() <= 0;
    }
}
