package org.hpz.reach.internal.question;

import java.util.List;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.enclosure.TaylorArithmetic;
import org.hpz.reach.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/**
 * The first expression of a step that has no bound.
 *
 * @param pole whether it may meet a pole, and does not just overflow
 */
record Blowup(Expr expression, boolean pole) {
    /** Takes one step of a map from a step's box at first order, and returns null if all next values are bounded. */
    static @Nullable Blowup after(Transition transition, StepResult from) {
        StepRows step = StepRows.of(transition, from.outer(), from.k());
        List<Polynomial> rows =
                step.slice().evaluateSlots(TaylorArithmetic.INSTANCE, TaylorModels.ofBox(step.box(), 1));
        for (int mode : step.openModes(rows)) {
            for (int slot : transition.next(mode)) {
                if (isUnbounded(rows.get(slot))) {
                    Node node = origin(transition.program(), slot, rows);
                    return new Blowup(node.source(), meetsPole(node, rows));
                }
            }
        }
        return null;
    }

    /** An operand has no row if it was not needed, as on the other side of a decided kink. */
    private static boolean isUnbounded(@Nullable Polynomial row) {
        return row != null && !row.range().isBounded();
    }

    private static Node origin(Program program, int start, List<Polynomial> rows) {
        Node node = program.node(start);
        int operand = 0;
        while (operand < node.arity()) {
            if (isUnbounded(rows.get(node.operand(operand)))) {
                node = program.node(node.operand(operand));
                operand = 0;
            } else {
                operand++;
            }
        }
        return node;
    }

    private static boolean meetsPole(Node node, List<Polynomial> rows) {
        return switch (node.op()) {
            case DIVIDE -> rows.get(node.operand(1)).range().contains(0);
            case REAL_POWER -> rows.get(node.operand(0)).range().contains(0);
            case APPLY -> node.function() == Elementary.TAN || node.function() == Elementary.LOG;
            default -> false;
        };
    }

    String text() {
        return expression + (pole ? " may meet a pole" : " outgrows the range of doubles");
    }
}
