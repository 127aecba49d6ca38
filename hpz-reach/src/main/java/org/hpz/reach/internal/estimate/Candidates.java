package org.hpz.reach.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** A leaf of states and parameters that may agree with the data, and a box around it. */
record Candidates(ReachLeaf leaf, List<Interval> box) {
    /** Bounds a leaf, or returns null if it is proved empty. */
    static @Nullable Candidates of(ReachLeaf leaf, LeafAlgebra algebra) {
        List<Interval> box = new ArrayList<>();
        List<Polynomial> values = new ArrayList<>();
        for (Polynomial value : leaf.values()) {
            Interval side = range(leaf, value, algebra);
            if (side.isEmpty()) {
                return null;
            }
            box.add(side);
            values.add(value.within(side));
        }
        return new Candidates(leaf.withValues(values), box);
    }

    static Interval range(ReachLeaf leaf, Polynomial row, LeafAlgebra algebra) {
        return Double.isFinite(row.spread() + row.error())
                ? algebra.range(leaf, row, 0).intersect(row.range())
                : row.range();
    }

    /** Returns the box around some candidates, which are at least one. */
    static List<Interval> hull(List<Candidates> all) {
        List<Interval> hull = new ArrayList<>(all.get(0).box);
        for (Candidates each : all) {
            for (int i = 0; i < hull.size(); i++) {
                hull.set(i, hull.get(i).hull(each.box.get(i)));
            }
        }
        return hull;
    }

    /** Groups the candidates whose boxes are joined by a chain of overlaps. */
    static List<List<Candidates>> islands(List<Candidates> all) {
        List<List<Candidates>> islands = new ArrayList<>();
        for (Candidates each : all) {
            List<Candidates> joined = new ArrayList<>(List.of(each));
            for (int i = islands.size() - 1; i >= 0; i--) {
                if (islands.get(i).stream().anyMatch(each::overlaps)) {
                    joined.addAll(islands.remove(i));
                }
            }
            islands.add(joined);
        }
        return islands;
    }

    private boolean overlaps(Candidates other) {
        return IntStream.range(0, box.size())
                .noneMatch(i -> box.get(i).intersect(other.box.get(i)).isEmpty());
    }
}
