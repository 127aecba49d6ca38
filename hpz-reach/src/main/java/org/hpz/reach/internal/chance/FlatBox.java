package org.hpz.reach.internal.chance;

import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/** Boxes as arrays that hold the lower and the upper end of each side in turn. */
final class FlatBox {
    /** A side that is no wider than this share of its size is a point but for rounding. */
    private static final double THIN = 1e-13;

    private static final double TINY = 1e-100;

    private FlatBox() {}

    static Interval side(double[] box, int side) {
        return Interval.of(box[2 * side], box[2 * side + 1]);
    }

    static List<Interval> sides(double[] box) {
        return IntStream.range(0, box.length / 2).mapToObj(i -> side(box, i)).toList();
    }

    static double width(double[] box, int side) {
        return box[2 * side + 1] - box[2 * side];
    }

    static double middle(double[] box, int side) {
        return 0.5 * (box[2 * side] + box[2 * side + 1]);
    }

    /** Returns an upper bound of the distance from the {@link #middle} to either end. */
    static double radius(double[] box, int side) {
        double middle = middle(box, side);
        return Math.max(Rounding.addUp(box[2 * side + 1], -middle), Rounding.addUp(middle, -box[2 * side]));
    }

    static boolean hasLength(double[] box, int side) {
        return width(box, side) > THIN * Math.abs(box[2 * side]) + TINY;
    }

    /** Returns whether a side is more than rounding at the size of a box around it. */
    static boolean hasLengthIn(double[] box, double[] hull, int side) {
        return width(box, side) > THIN * side(hull, side).magnitude();
    }

    /** Returns the lower (0) or the upper (1) half. */
    static double[] half(double[] box, int side, int half) {
        double[] part = box.clone();
        part[2 * side + 1 - half] = middle(box, side);
        return part;
    }

    /** Returns a new box around two, of which the first may be missing. */
    static double[] hull(double @Nullable [] first, double[] second) {
        double[] hull = second.clone();
        if (first != null) {
            widen(hull, first);
        }
        return hull;
    }

    static void widen(double[] box, double[] other) {
        for (int i = 0; i < box.length; i += 2) {
            box[i] = other[i] < box[i] ? other[i] : box[i];
            box[i + 1] = other[i + 1] > box[i + 1] ? other[i + 1] : box[i + 1];
        }
    }

    static boolean contains(double[] box, double[] other) {
        for (int i = 0; i < box.length; i += 2) {
            if (other[i] < box[i] || other[i + 1] > box[i + 1]) {
                return false;
            }
        }
        return true;
    }
}
