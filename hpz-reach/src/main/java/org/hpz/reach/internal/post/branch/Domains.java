package org.hpz.reach.internal.post.branch;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** Looks for the points of a branch at which a partial function is undefined. */
final class Domains {
    private Domains() {}

    /** Returns the doubt that a node raises, or null if it is proved to be defined. */
    static @Nullable Doubt check(Branch branch, Node node) {
        if (node.isDefinedOn(branch.ranges()) || (branch.sharpenRanges() && node.isDefinedOn(branch.ranges()))) {
            return null;
        }
        int slot = node.domainSlot();
        Polynomial row = branch.measure(slot);
        boolean needsNonZero = node.op() == Node.Op.DIVIDE;
        boolean needsPositive = node.op() == Node.Op.APPLY && node.function() == Elementary.LOG;
        int signs = branch.signs(slot);
        if ((needsNonZero || needsPositive) && (signs & Test.ZERO) != 0 && AvoidedValues.isNonZero(branch, slot)) {
            signs &= ~Test.ZERO;
        }
        Interval range = branch.ranges().get(slot);
        // The signs may say more than the range: a timer within rounding of zero is not below it.
        List<Interval> ranges = new ArrayList<>(branch.ranges());
        ranges.set(slot, range.intersect(Test.closureOf(signs)));
        if (node.isDefinedOn(ranges)
                || ((signs & Test.ZERO) == 0 && (needsNonZero || (needsPositive && signs == Test.POSITIVE)))) {
            return null;
        }
        Interval outside = needsNonZero ? Interval.ZERO : Interval.NON_POSITIVE;
        if (node.op() == Node.Op.APPLY && node.function() == Elementary.TAN) {
            outside = Interval.ENTIRE;
        }
        ReachLeaf suspect = branch.algebra.cut(branch.leaf, new Constraint(row, outside));
        boolean thin = outside.equals(Interval.NON_POSITIVE)
                && range.lower() < 0
                && Branch.share(range, row, -1) <= Doubt.ROUNDING;
        return suspect == null ? null : new Doubt(suspect, node.source() + " is undefined", thin);
    }
}
