package org.hpz.reach.internal.post.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.program.Assumptions;
import org.hpz.core.internal.program.Kinked;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** Makes and counts the forks of one leaf. Each method returns branches that cover the points of the one it is given. */
final class Forks {
    /**
     * The nodes that may be evaluated to tell the sides of a leaf's kinks. Each kink takes the program up to it, so a long
     * chain of them would take quadratic time. Those beyond are left to the enclosure.
     */
    private static final long KINK_NODES = 50_000;

    /** Beyond this many of them, it is cheaper to enclose all slots of a program with stages at once. */
    private static final long FEW_NODES = 2000;

    private static final int BOTH_SIDES = Test.NEGATIVE | Test.POSITIVE;

    /** A wider sum says too little about each of its terms. */
    private static final int MAX_NARROWED_TERMS = 4;

    private final Forking forking;
    private int count;
    private long kinkNodes;

    Forks(Forking forking) {
        this.forking = forking;
    }

    int count() {
        return count;
    }

    /** Returns whether a kink's slot keeps to one side of zero, and notes it if so. */
    boolean decidesKink(Branch branch, int slot) {
        if ((branch.signs(slot) & BOTH_SIDES) == BOTH_SIDES && kinkNodes > FEW_NODES) {
            branch.sharpenRanges();
        }
        if ((branch.signs(slot) & BOTH_SIDES) == BOTH_SIDES && kinkNodes < KINK_NODES) {
            Slice function = branch.slice(slot);
            kinkNodes += function.slots().length;
            branch.measure(function);
        }
        return (branch.noteSigns(slot) & BOTH_SIDES) != BOTH_SIDES;
    }

    /** Takes a branch one step towards deciding a test: by measuring it, by forking at an open kink, or at the test. */
    List<Branch> towards(Branch branch, Test.Sign test) {
        Polynomial row = branch.measure(test.slot());
        if (branch.noteSigns(test.slot()) == 0 || test.decide(branch.known()::signs) != Test.Truth.UNKNOWN) {
            return List.of(branch);
        }
        List<Branch> sharper = branch.hasOpenKinks() ? atKink(branch, branch.slice(test.slot())) : null;
        return sharper != null ? sharper : at(branch, test.slot(), row, test.signs());
    }

    private List<Branch> at(Branch branch, int slot, Polynomial row, int signs) {
        count++;
        int possible = branch.signs(slot);
        List<Branch> sides = new ArrayList<>(2);
        addSide(branch, slot, row, possible & signs, sides);
        addSide(branch, slot, row, possible & ~signs, sides);
        return sides;
    }

    private static void addSide(Branch branch, int slot, Polynomial row, int signs, List<Branch> sides) {
        if (signs == 0) {
            return;
        }
        Interval bounds = Test.closureOf(signs);
        ReachLeaf part = bounds.equals(Interval.ENTIRE)
                ? branch.leaf
                : branch.algebra.cut(branch.leaf, new Constraint(row, bounds));
        if (part != null) {
            Interval range = branch.known().range(slot);
            double reach = Math.max(
                    (signs & Test.POSITIVE) != 0 ? Branch.share(range, row, 1) : 0,
                    (signs & Test.NEGATIVE) != 0 ? Branch.share(range, row, -1) : 0);
            // Touching zero may be exact, which is no matter of rounding.
            double depth = Math.min(branch.depth, reach == 0 ? 1 : reach);
            sides.add(branch.side(
                    part, narrowOperands(branch, slot, branch.known().withSigns(slot, signs)), depth));
        }
    }

    /** Passes a sum's new range on to its terms, so that after a guard x >= 1 the range of x starts at exactly 1. */
    private static Assumptions narrowOperands(Branch branch, int slot, Assumptions assumed) {
        Node node = branch.switches.program().node(slot);
        if (node.op() != Node.Op.AFFINE || node.arity() > MAX_NARROWED_TERMS) {
            return assumed;
        }
        Assumptions narrowed = assumed;
        for (int i = 0; i < node.arity(); i++) {
            Interval rest = assumed.range(slot).minus(node.offset().enclosure());
            for (int j = 0; j < node.arity(); j++) {
                if (j != i) {
                    rest = rest.minus(node.weights()
                            .get(j)
                            .enclosure()
                            .times(branch.ranges().get(node.operand(j))));
                }
            }
            Interval weight = node.weights().get(i).enclosure();
            if (!weight.contains(0)) {
                narrowed = narrowed.withRange(node.operand(i), rest.dividedBy(weight));
            }
        }
        return narrowed;
    }

    /** Closes the first open kink that a function meets. Returns null if there is none, or no fork is left. */
    @Nullable
    List<Branch> atKink(Branch branch, Slice function) {
        int[] used = function.slots();
        for (int i = 0; i < branch.open.size() && count < forking.kinks() && kinkNodes < KINK_NODES; i++) {
            int slot = branch.open.get(i);
            if (Arrays.binarySearch(used, slot) < 0) {
                continue;
            }
            Node node = branch.switches.program().node(slot);
            if (node.op() == Node.Op.CALL) {
                List<Branch> sides = insideOperator(branch, slot, node);
                if (sides != null) {
                    return sides;
                }
                continue;
            }
            // The caller encloses the whole function again.
            kinkNodes += used.length;
            Branch closed = branch.copy();
            closed.open.remove(i);
            int kink = node.kinkSlot();
            Polynomial row = (closed.signs(kink) & BOTH_SIDES) == BOTH_SIDES ? closed.measure(kink) : null;
            return (closed.noteSigns(kink) & BOTH_SIDES) != BOTH_SIDES || row == null
                    ? List.of(closed)
                    : at(closed, kink, row, Test.NEGATIVE | Test.ZERO);
        }
        return null;
    }

    private @Nullable List<Branch> insideOperator(Branch branch, int slot, Node node) {
        Operator assumed = branch.known().operator(slot);
        Operator operator = assumed != null ? assumed : node.operator();
        boolean isTable = operator.inputs() + operator.outputs() <= 2;
        if (!(operator instanceof Kinked kinked) || !(isTable || forking.networks())) {
            return null;
        }
        int[] operands = new int[node.arity()];
        Arrays.setAll(operands, node::operand);
        Kinked.Fork fork = kinked.fork(branch.algebra.enclose(branch.leaf, branch.slice(operands)));
        if (fork == null) {
            return null;
        }
        count++;
        List<Branch> sides = new ArrayList<>(2);
        for (boolean above : new boolean[] {false, true}) {
            Interval bounds = above ? Interval.NON_NEGATIVE : Interval.NON_POSITIVE;
            ReachLeaf part = branch.algebra.cut(branch.leaf, new Constraint(fork.value(), bounds));
            if (part != null) {
                Assumptions known = branch.known().withOperator(slot, above ? fork.above() : fork.below());
                sides.add(branch.side(part, known, branch.depth));
            }
        }
        return sides;
    }
}
