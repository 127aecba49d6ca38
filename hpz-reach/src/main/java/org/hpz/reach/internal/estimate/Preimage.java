package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.post.branch.Branch;
import org.hpz.reach.internal.post.branch.Brancher;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * Turns a reading into constraints, by undoing a sensor's operations from the outside for as long as that is exact. So the sine of a
 * state gives a slab for each period, and a quotient a cone for each sign of its divisor, and neither is enclosed.
 */
final class Preimage {
    /**
     * A part of a leaf that may agree with the reading.
     *
     * @param leaf its values are the program's arguments
     * @param slot the one that its single constraint is about, or -1 for a cone
     * @param width the distance between the sides of the constraints, in the unit of their rows
     */
    record Piece(ReachLeaf leaf, List<Constraint> constraints, int slot, double width) {}

    private final Program program;
    private final Brancher brancher;
    private final int most;
    private final List<Piece> pieces = new ArrayList<>();

    /** An operation that would give more than {@code most} pieces is enclosed instead. */
    Preimage(Program program, Brancher brancher, int most) {
        this.program = program;
        this.brancher = brancher;
        this.most = most;
    }

    /** Returns pieces that cover all points of some settled branches at which a slot has an allowed value. */
    List<Piece> of(List<Branch> branches, int slot, Interval allowed) {
        branches.forEach(branch -> undo(branch, slot, List.of(allowed)));
        return pieces;
    }

    private void undo(Branch branch, int top, List<Interval> values) {
        int slot = top;
        List<Interval> allowed = values;
        while (!allowed.isEmpty()) {
            Node node = program.node(slot);
            Test.Truth truth = node.op() == Node.Op.IF ? node.test().decide(branch.known()::signs) : Test.Truth.UNKNOWN;
            if (truth != Test.Truth.UNKNOWN) {
                slot = node.operand(truth == Test.Truth.TRUE ? 0 : 1);
                continue;
            }
            int varying = node.arity() > 1 && constant(node.operand(0)) != null ? 1 : 0;
            List<Interval> inner = inner(branch, node, varying, allowed);
            if (inner == null) {
                for (Branch sharp : brancher.sharpen(branch, slot)) {
                    constrain(sharp, slot, allowed);
                }
                return;
            }
            slot = node.operand(varying);
            allowed = inner;
        }
    }

    private @Nullable Interval constant(int slot) {
        Node node = program.node(slot);
        return node.op() == Node.Op.AFFINE && node.arity() == 0 ? node.offset().enclosure() : null;
    }

    /** Returns the values that a node's one varying operand may have, or null if the node cannot be undone. */
    private @Nullable List<Interval> inner(Branch branch, Node node, int varying, List<Interval> allowed) {
        if (node.op() == Node.Op.AFFINE && node.arity() == 1) {
            Interval weight = node.weights().get(0).enclosure();
            return weight.contains(0)
                    ? null
                    : allowed.stream()
                            .map(each -> each.minus(node.offset().enclosure()).dividedBy(weight))
                            .toList();
        }
        Interval other = node.arity() > 1 ? constant(node.operand(1 - varying)) : null;
        if (node.op() == Node.Op.DIVIDE) {
            return varying == 1 && other != null && !other.contains(0) ? divisors(other, allowed) : null;
        }
        Inverse inverse = Inverse.of(node, other, allowed);
        return inverse == null
                ? null
                : inverse.within(branch.row(node.operand(varying)).range(), most);
    }

    private static List<Interval> divisors(Interval dividend, List<Interval> quotients) {
        return quotients.stream()
                .flatMap(
                        each -> Stream.of(each.intersect(Interval.NON_POSITIVE), each.intersect(Interval.NON_NEGATIVE)))
                .map(dividend::dividedBy)
                .filter(each -> !each.isEmpty())
                .toList();
    }

    private void constrain(Branch branch, int slot, List<Interval> allowed) {
        Node node = program.node(slot);
        if (node.op() == Node.Op.DIVIDE) {
            Polynomial above = branch.row(node.operand(0));
            Polynomial below = branch.row(node.operand(1));
            for (Interval each : allowed) {
                cone(branch.leaf(), above, below, each);
                cone(branch.leaf(), above.negate(), below.negate(), each);
            }
            return;
        }
        Polynomial row = branch.row(slot);
        for (Interval each : allowed) {
            pieces.add(new Piece(branch.leaf(), List.of(new Constraint(row, each)), slot, each.width()));
        }
    }

    /** Adds the points at which the divisor is positive and the quotient is allowed. */
    private void cone(ReachLeaf leaf, Polynomial above, Polynomial below, Interval allowed) {
        if (below.range().upper() <= 0) {
            return;
        }
        List<Constraint> sides = new ArrayList<>(List.of(new Constraint(below, Interval.NON_NEGATIVE)));
        if (Double.isFinite(allowed.lower())) {
            sides.add(Constraint.nonPositive(
                    below.times(Interval.point(allowed.lower())).minus(above)));
        }
        if (Double.isFinite(allowed.upper())) {
            sides.add(Constraint.nonPositive(above.minus(below.times(Interval.point(allowed.upper())))));
        }
        pieces.add(new Piece(leaf, sides, -1, allowed.width() * below.range().upper()));
    }
}
