package org.hpz.reach.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.ProgramBuilder;

/** Tells whether expressions read any variable in a range of indices. */
public final class Dependence extends ExprWalk<Boolean> {
    private final int from;
    private final int to;

    public Dependence(int from, int to) {
        this.from = from;
        this.to = to;
    }

    /** Returns those of so many variables that a condition reads. */
    public static BitSet variablesOf(Condition condition, int variables) {
        ProgramBuilder builder = new ProgramBuilder(variables);
        BitSet read = new BitSet();
        builder.add(condition).forEachSlot(read::set);
        Arrays.stream(builder.build().slice(read.stream().toArray()).slots()).forEach(read::set);
        return read.get(0, variables);
    }

    public boolean holdsFor(Expr expr) {
        return resultFor(expr);
    }

    public boolean holdsFor(Condition condition) {
        return condition.sides().stream().anyMatch(this::resultFor)
                || condition.operands().stream().anyMatch(this::holdsFor);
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
