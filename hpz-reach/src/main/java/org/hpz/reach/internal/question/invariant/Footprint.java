package org.hpz.reach.internal.question.invariant;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.reduction.CutBox;
import org.hpz.core.internal.reduction.Facets;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * The points of a Taylor leaf that lie in a box. The box is quick to test, and the leaf says more where that is needed.
 *
 * @param leaf null if all of the box is meant
 */
public record Footprint(List<Interval> box, @Nullable ReachLeaf leaf) {
    /** The share of a row's spread to which the box is tight. */
    private static final double PRECISION = 0.05;

    public static Footprint of(List<Interval> box) {
        return new Footprint(box, null);
    }

    /** Returns the footprints of the leaves that do not turn out to be empty. */
    public static List<Footprint> of(List<ReachLeaf> leaves, LeafAlgebra algebra) {
        List<Footprint> footprints = new ArrayList<>(leaves.size());
        for (ReachLeaf leaf : leaves) {
            List<Interval> box = leaf.values().stream()
                    .map(row -> algebra.range(leaf, row, PRECISION * row.spread()))
                    .toList();
            if (!Boxes.isEmpty(box)) {
                footprints.add(new Footprint(box, leaf));
            }
        }
        return footprints;
    }

    /** Returns a polytope that holds it. Its box must be bounded. */
    CutBox polytope(LeafAlgebra algebra) {
        return leaf == null
                ? CutBox.of(box)
                : Facets.within(box, leaf.part(), algebra.prepared(leaf), algebra.budget());
    }
}
