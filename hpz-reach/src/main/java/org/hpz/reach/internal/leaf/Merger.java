package org.hpz.reach.internal.leaf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.enclosure.TaylorEnclosure;

/**
 * Covers many leaves by few. Leaves that lie close become one that starts afresh: their bounding box, cut by slabs
 * along the directions in which they are thin. Leaves that differ in an exact flag are kept apart while there is room.
 */
public final class Merger {
    private static final int MAX_SLAB_DIMENSION = 12;
    private static final int FRESH_SIZE = 60;

    /** A slab is kept if it leaves less than this share of the box's width. */
    private static final double CUTTING = 0.9;

    /** How much a gap between exact values outweighs any other distance. */
    private static final double FLAG_WEIGHT = 1e6;

    private record Item(Leaf leaf, List<Interval> box) {}

    private record Group(List<Item> items, int axis, double extent) {}

    private final double[] scales;

    private Merger(List<Item> items) {
        scales = new double[items.get(0).box.size()];
        for (int i = 0; i < scales.length; i++) {
            Interval side = Interval.EMPTY;
            boolean flag = true;
            for (Item item : items) {
                side = side.hull(item.box.get(i));
                flag &= item.box.get(i).isPoint();
            }
            scales[i] = side.width() > 0 ? (flag ? FLAG_WEIGHT : 1) / side.width() : 0;
        }
    }

    /** Returns at most {@code count} leaves that cover the given ones. */
    public static List<Leaf> merge(List<Leaf> leaves, int count) {
        List<Item> items = new ArrayList<>();
        for (Leaf leaf : leaves) {
            List<Interval> box = new ArrayList<>();
            for (Polynomial value : leaf.values()) {
                box.add(range(leaf, value));
            }
            if (box.stream().noneMatch(Interval::isEmpty)) {
                items.add(new Item(leaf, box));
            }
        }
        if (items.size() <= count) {
            return items.stream().map(Item::leaf).toList();
        }
        Merger merger = new Merger(items);
        PriorityQueue<Group> groups = new PriorityQueue<>(Comparator.comparingDouble(group -> -group.extent));
        groups.add(merger.group(items));
        while (groups.size() < count && groups.element().extent > 0) {
            merger.divide(groups.remove(), groups);
        }
        List<Leaf> merged = new ArrayList<>();
        for (Group group : groups) {
            merged.add(group.items.size() == 1 ? group.items.get(0).leaf : cover(group.items));
        }
        return merged;
    }

    private static Interval range(Leaf leaf, Polynomial row) {
        return row.spread() == 0 ? row.range() : leaf.bounder().range(row, 0.01 * row.spread());
    }

    /** Finds the axis along which the leaves' ends lie furthest apart. */
    private Group group(List<Item> items) {
        int axis = 0;
        double extent = 0;
        for (int end = 0; end < 2 * scales.length; end++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (Item item : items) {
                least = Math.min(least, end(item, end));
                most = Math.max(most, end(item, end));
            }
            if ((most - least) * scales[end / 2] > extent) {
                extent = (most - least) * scales[end / 2];
                axis = end;
            }
        }
        return new Group(items, axis, extent);
    }

    private static double end(Item item, int end) {
        return end % 2 == 0
                ? item.box.get(end / 2).lower()
                : item.box.get(end / 2).upper();
    }

    private void divide(Group group, PriorityQueue<Group> groups) {
        List<Item> items = new ArrayList<>(group.items);
        items.sort(Comparator.comparingDouble(item -> end(item, group.axis)));
        double middle = 0.5 * end(items.get(0), group.axis) + 0.5 * end(items.get(items.size() - 1), group.axis);
        int cut = 1;
        while (cut < items.size() - 1 && end(items.get(cut), group.axis) <= middle) {
            cut++;
        }
        groups.add(group(items.subList(0, cut)));
        groups.add(group(items.subList(cut, items.size())));
    }

    private static Leaf cover(List<Item> items) {
        List<Interval> box = new ArrayList<>(items.get(0).box);
        for (Item item : items) {
            for (int i = 0; i < box.size(); i++) {
                box.set(i, box.get(i).hull(item.box.get(i)));
            }
        }
        Leaf fresh = ofBox(box, items.get(0).leaf.basis().order());
        int free = fresh.basis().headFactorCount();
        if (free < 2 || free > MAX_SLAB_DIMENSION) {
            return fresh;
        }
        List<Constraint> slabs = new ArrayList<>();
        for (List<Interval> normal : Axes.of(
                items.stream().map(Item::leaf).toList(),
                items.stream().map(Item::box).toList(),
                box)) {
            Interval bounds = Interval.EMPTY;
            for (Item item : items) {
                bounds = bounds.hull(range(item.leaf, Polynomial.affine(Interval.ZERO, normal, item.leaf.values())));
            }
            Polynomial row = Polynomial.affine(Interval.ZERO, normal, fresh.values());
            if (!bounds.isEmpty() && bounds.width() < CUTTING * row.range().width()) {
                slabs.add(new Constraint(row, bounds));
            }
        }
        return new Leaf(new Part(fresh.values(), slabs), fresh.basis(), Origin.UNKNOWN);
    }

    /** Returns the leaf of a box, with one factor of a head of at most that order for each side that has a length. */
    public static Leaf ofBox(List<Interval> box, int order) {
        List<Factor> factors = new ArrayList<>();
        for (Interval side : box) {
            if (side.isBounded() && !side.isPoint()) {
                factors.add(Factor.continuous());
            }
        }
        int degree = factors.isEmpty() ? 2 : TaylorEnclosure.affordable(factors.size(), order, FRESH_SIZE);
        Basis basis = Basis.complete(factors, degree);
        Polynomial[] rows = new Polynomial[box.size()];
        int term = 0;
        for (int i = 0; i < rows.length; i++) {
            Interval side = box.get(i);
            if (side.isBounded() && !side.isPoint()) {
                double[] coefficients = new double[++term + 1];
                coefficients[0] = side.midpoint();
                coefficients[term] = side.radius();
                rows[i] = Polynomial.of(basis, coefficients, 0, side);
            } else {
                rows[i] = Polynomial.constant(side).on(basis);
            }
        }
        return new Leaf(new Part(Arrays.asList(rows), List.of()), basis, Origin.UNKNOWN);
    }
}
