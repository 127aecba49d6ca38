package org.hpz.reach.internal.question.control;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.internal.question.invariant.Boxes;

/** Says where cells are cut: first at the sides of the start, then in halves, and more coarsely far from the start. */
final class Mesh {
    /**
     * From this depth on, a whole value is only cut out of a side of at most so much width. A counter would otherwise make a chain of
     * its values, and one that never stops would keep a round from ending.
     */
    private static final int DEEP = 64;

    private static final double NARROW = 8;

    private final List<Interval> start;
    private final double[] scales;

    /** Takes for each axis about how far the states range. */
    Mesh(List<Interval> start, double[] scales) {
        this.start = start;
        this.scales = scales.clone();
    }

    /** Cuts a leaf that a box meets, if it is too coarse for a level. */
    void refine(GameCell leaf, List<Interval> wanted, int level) {
        int widest = -1;
        double most = Math.pow(0.5, level);
        for (int axis = 0; axis < scales.length; axis++) {
            Interval side = leaf.box.get(axis);
            Interval own = wanted.get(axis);
            // Flags and counters take single whole values, at which their conditions are decided.
            if (isolates(leaf, axis, start.get(axis)) || (Boxes.isWhole(own) && approaches(leaf, axis, own))) {
                return;
            }
            double distance = Math.max(
                    0,
                    Math.max(
                            side.lower() - start.get(axis).upper(),
                            start.get(axis).lower() - side.upper()));
            if (side.isBounded()) {
                double size = side.width() / Math.max(scales[axis], distance);
                if (size > most && !Boxes.isThin(side)) {
                    most = size;
                    widest = axis;
                }
            } else if (distance <= scales[axis] * Math.pow(2, level - 3.0)
                    && extendsBy(leaf, axis, Math.max(scales[axis], distance))) {
                return;
            }
        }
        if (widest >= 0) {
            leaf.divide(widest, leaf.box.get(widest).midpoint(), false);
        }
    }

    /** Makes a cut towards a cell that has a single value, if one is due. */
    private static boolean approaches(GameCell leaf, int axis, Interval value) {
        Interval side = leaf.box.get(axis);
        if (leaf.depth < DEEP || side.width() <= NARROW) {
            return isolates(leaf, axis, value);
        }
        if (side.isBounded() && !Boxes.isThin(side)) {
            leaf.divide(axis, side.midpoint(), false);
        }
        return leaf.cut != null;
    }

    private static boolean extendsBy(GameCell leaf, int axis, double length) {
        Interval side = leaf.box.get(axis);
        double at = Double.isFinite(side.lower()) ? side.lower() + length : side.upper() - length;
        if (side.lower() < at && at < side.upper()) {
            leaf.divide(axis, at, false);
        }
        return leaf.cut != null;
    }

    /** Cuts off what lies beyond one end of a closed range, unless that is done or the leaf has no state in the range. */
    private static boolean isolates(GameCell leaf, int axis, Interval range) {
        Interval side = leaf.box.get(axis);
        if (side.lower() < range.lower() && leaf.has(axis, range.lower())) {
            leaf.divide(axis, range.lower(), false);
        } else if (side.upper() > range.upper() && leaf.has(axis, range.upper())) {
            leaf.divide(axis, range.upper(), true);
        }
        return leaf.cut != null;
    }
}
