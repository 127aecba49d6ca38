package org.hpz.core.internal.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hpz.core.expr.Expr;

/** A sum or a product of many operands. A long one is grouped as a shallow tree, which has the same real value. */
public final class OperandList {
    private static final int MAX_RUN = 32;

    private final boolean product;
    private final List<Expr> operands = new ArrayList<>();
    private final BitSet inverted = new BitSet();

    private OperandList(boolean product, Expr first) {
        this.product = product;
        operands.add(first);
    }

    public static OperandList sum(Expr first) {
        return new OperandList(false, first);
    }

    static OperandList product(Expr first) {
        return new OperandList(true, first);
    }

    /** Adds or multiplies by the operand; if {@code inverse}, subtracts it or divides by it. */
    public void append(boolean inverse, Expr operand) {
        inverted.set(operands.size(), inverse);
        operands.add(operand);
    }

    public Expr toExpr() {
        return group(0, operands.size());
    }

    private Expr group(int from, int to) {
        if (to - from > MAX_RUN) {
            int middle = (from + to) >>> 1;
            return join(group(from, middle), false, group(middle, to));
        }
        Expr result = operands.get(from);
        if (inverted.get(from)) {
            result = product ? Expr.number(BigDecimal.ONE).dividedBy(result) : result.negate();
        }
        for (int i = from + 1; i < to; i++) {
            result = join(result, inverted.get(i), operands.get(i));
        }
        return result;
    }

    private Expr join(Expr left, boolean inverse, Expr right) {
        if (product) {
            return inverse ? left.dividedBy(right) : left.times(right);
        }
        return inverse ? left.minus(right) : left.plus(right);
    }
}
