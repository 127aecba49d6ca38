package org.hpz.reach.internal.model;

import org.hpz.core.expr.Expr;

/** Tells whether expressions read any variable in a range of indices. */
public final class Dependence extends ExprWalk<Boolean> {
    private final int from;
    private final int to;

    public Dependence(int from, int to) {
        this.from = from;
        this.to = to;
    }

    public boolean holdsFor(Expr expr) {
        return resultFor(expr);
    }

    @Override
    protected Boolean combine(Expr expr) {
        boolean reads = expr.kind() == Expr.Kind.VARIABLE && expr.index() >= from && expr.index() < to;
        for (Expr part : parts(expr)) {
            reads |= resultFor(part);
        }
        return reads;
    }
}
