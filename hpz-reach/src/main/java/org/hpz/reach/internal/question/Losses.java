package org.hpz.reach.internal.question;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.enclosure.TaylorArithmetic;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/** Takes one step from a step's box at first order, and traces the error of a state back to where it arises. */
final class Losses {
    /** An error below this share of a value's size is rounding. */
    private static final double ROUNDING = 1e-12;

    private final ModelData model;
    private final Transition transition;
    private final Program program;
    private final List<Polynomial> rows;

    /** The modes that the box may take. */
    private final List<Integer> modes = new ArrayList<>();

    Losses(Job job, StepResult from) {
        model = job.model();
        transition = job.transition();
        program = transition.program();
        List<Integer> wanted = new ArrayList<>();
        for (int mode = 0; mode < model.modes().size(); mode++) {
            for (int slot : transition.next(mode)) {
                wanted.add(slot);
            }
            transition.guard(mode).forEachSlot(wanted::add);
        }
        Slice slice = program.slice(wanted.stream().mapToInt(Integer::intValue).toArray());
        rows = slice.evaluateSlots(TaylorArithmetic.INSTANCE, TaylorModels.ofBox(box(from), 1));
        for (int mode = 0; mode < model.modes().size(); mode++) {
            if (truth(mode) != Test.Truth.FALSE) {
                modes.add(mode);
            }
        }
    }

    /**
     * Names the guard that divides the box and the expression that loses most on the way to a state, or to any state if that
     * one is negative or linear. Returns null if the step is linear.
     */
    @Nullable
    String worst(int state) {
        int slot = lossiest(state);
        slot = slot < 0 ? lossiest(-1) : slot;
        String expression =
                slot < 0 ? null : program.node(origin(slot)).source().toString();
        for (int mode : modes) {
            if (modes.size() > 1 && truth(mode) == Test.Truth.UNKNOWN) {
                return "the guard " + model.modes().get(mode).guard()
                        + (expression == null ? "" : " and in " + expression);
            }
        }
        return expression;
    }

    /** Says which expression is the first to be unbounded, or returns null if none is. */
    @Nullable
    String unbounded() {
        int slot = lossiest(-1);
        if (slot < 0 || rows.get(slot).range().isBounded()) {
            return null;
        }
        Node node = program.node(origin(slot));
        return node.source() + (meetsPole(node) ? " may meet a pole" : " outgrows the range of doubles");
    }

    private boolean meetsPole(Node node) {
        return switch (node.op()) {
            case DIVIDE -> rows.get(node.operand(1)).range().contains(0);
            case REAL_POWER -> rows.get(node.operand(0)).range().contains(0);
            case APPLY -> node.function() == Elementary.TAN || node.function() == Elementary.LOG;
            default -> false;
        };
    }

    /** Returns the slot of the next value that loses most, or -1 if none loses more than rounding. */
    private int lossiest(int state) {
        int worst = -1;
        double most = 0;
        for (int mode : modes) {
            int[] next = transition.next(mode);
            for (int i = 0; i < next.length; i++) {
                if ((state < 0 || i == state) && loss(next[i]) > most) {
                    worst = next[i];
                    most = loss(worst);
                }
            }
        }
        return worst;
    }

    /** Descends for as long as an operand accounts for much of the loss. */
    private int origin(int start) {
        int slot = start;
        while (true) {
            Node node = program.node(slot);
            boolean sum = node.op() == Node.Op.AFFINE;
            int heaviest = -1;
            double most = 0;
            for (int i = 0; i < node.arity(); i++) {
                int operand = node.operand(i);
                double share = loss(operand);
                if (sum && share > 0 && Double.isFinite(share)) {
                    share = rows.get(operand).error()
                            * node.weights().get(i).enclosure().magnitude();
                }
                if (share > most) {
                    heaviest = operand;
                    most = share;
                }
            }
            if (heaviest < 0 || (!sum && most < loss(slot) / 2)) {
                return slot;
            }
            slot = heaviest;
        }
    }

    /** Returns a value's error as a share of its radius. */
    private double loss(int slot) {
        Polynomial row = rows.get(slot);
        // An operand has no row if it was not needed, as on the other side of a decided kink.
        if (row == null) {
            return 0;
        }
        if (!row.range().isBounded()) {
            return Double.POSITIVE_INFINITY;
        }
        if (program.node(slot).op() == Node.Op.VARIABLE
                || row.error() <= ROUNDING * row.range().magnitude()) {
            return 0;
        }
        return Math.min(1, row.error() / (row.range().radius() + Double.MIN_NORMAL));
    }

    private Test.Truth truth(int mode) {
        return transition.guard(mode).decide(slot -> Test.signsOf(rows.get(slot).range()));
    }

    private List<Interval> box(StepResult step) {
        List<Interval> box = new ArrayList<>(step.outer());
        box.addAll(model.initialBox().subList(box.size(), model.carried()));
        box.addAll(BoundingBox.crude(
                model.inputs().size(), model.inputSet(step.k()).set().parts()));
        box.add(Interval.point(step.k()));
        return box;
    }
}
