package org.hpz.reach.internal.estimate;

import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Interval;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.work.Workers;

/** Replaces leaves that have grown into each other by the cells of a grid, which do not overlap and so can be fewer and smaller. */
final class Cells {
    private Cells() {}

    /**
     * Returns whether a box lies in a plane. Beyond that, a grid loses more of a thin set than it gains, and each further side
     * multiplies its cells, however short that side is.
     */
    static boolean suit(List<Interval> box) {
        return box.stream().allMatch(Interval::isBounded)
                && box.stream().filter(Grid::hasLength).count() == 2;
    }

    /** Returns cells that cover some leaves, from a grid with about so many. */
    static List<ReachLeaf> covering(List<Candidates> all, int count, LeafAlgebra algebra) {
        // The leaves are nearly linear already, and the grid would bisect each curved one.
        List<ReachLeaf> linear =
                all.stream().map(each -> withOrder(each.leaf(), 1)).toList();
        try (Workers alone = new Workers(1, algebra.budget())) {
            return algebra.grid(linear, (int) Math.ceil(Math.sqrt(count)), alone).stream()
                    .map(cell -> withOrder(cell, Restart.ORDER))
                    .toList();
        }
    }

    private static ReachLeaf withOrder(ReachLeaf leaf, int order) {
        int count = leaf.basis().headFactorCount();
        Basis head = TaylorModels.head(
                leaf.basis().factors().subList(0, count),
                TaylorModels.affordable(count, order, TaylorModels.FRESH_SIZE));
        return ReachLeaf.taylor(head, leaf.part(), Origin.UNKNOWN);
    }
}
