package org.hpz.reach.internal.question.invariant;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;

/** Boxes as lists of their sides. */
public final class Boxes {
    private Boxes() {}

    public static List<Interval> hull(List<Interval> a, List<Interval> b) {
        List<Interval> hull = new ArrayList<>(a.size());
        for (int i = 0; i < a.size(); i++) {
            hull.add(a.get(i).hull(b.get(i)));
        }
        return hull;
    }

    static boolean contains(List<Interval> outer, List<Interval> inner) {
        for (int i = 0; i < outer.size(); i++) {
            if (!outer.get(i).contains(inner.get(i))) {
                return false;
            }
        }
        return true;
    }

    public static boolean isEmpty(List<Interval> box) {
        return box.stream().anyMatch(Interval::isEmpty);
    }

    public static boolean isBounded(List<Interval> box) {
        return box.stream().allMatch(Interval::isBounded);
    }

    /** Returns whether a side is a single number, up to the rounding of a constant. */
    public static boolean isThin(Interval side) {
        return side.width() <= 16 * Math.ulp(side.magnitude());
    }

    /** Returns whether a side is exactly a whole number, as a flag or a counter is. */
    public static boolean isWhole(Interval side) {
        return side.isPoint() && side.lower() == Math.rint(side.lower());
    }

    /** Returns the box's whole numbers, with all other sides left open. Boxes that differ in these are kept apart. */
    static List<Interval> flags(List<Interval> box) {
        return box.stream().map(side -> isWhole(side) ? side : Interval.ENTIRE).toList();
    }

    /** Returns the centre of a bounded box. Thin sides stay, so that they keep the number that they enclose. */
    public static List<Interval> centre(List<Interval> box) {
        List<Interval> centre = new ArrayList<>(box);
        centre.replaceAll(side -> isThin(side) ? side : Interval.point(side.midpoint()));
        return centre;
    }

    public static List<Interval> with(List<Interval> box, int axis, Interval side) {
        List<Interval> changed = new ArrayList<>(box);
        changed.set(axis, side);
        return changed;
    }

    public static List<List<Interval>> halves(List<Interval> box, int axis) {
        Interval side = box.get(axis);
        return List.of(
                with(box, axis, Interval.of(side.lower(), side.midpoint())),
                with(box, axis, Interval.of(side.midpoint(), side.upper())));
    }

    /** Returns the axis on which the box takes up most of the whole, or -1 if it is thin on all. */
    public static int widest(List<Interval> box, List<Interval> whole) {
        int widest = -1;
        double most = 0;
        for (int i = 0; i < box.size(); i++) {
            double share =
                    isThin(box.get(i)) ? 0 : box.get(i).width() / whole.get(i).width();
            if (share > most) {
                most = share;
                widest = i;
            }
        }
        return widest;
    }

    public static Part part(List<Interval> box) {
        return Hpz.box(box).parts().get(0);
    }
}
