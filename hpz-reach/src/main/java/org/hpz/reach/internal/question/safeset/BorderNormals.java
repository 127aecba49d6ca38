package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.question.invariant.Boxes;

/** Guesses at the normals, in the initial coordinates, of the borders between a box's safe and unsafe points. */
final class BorderNormals {

    /** So many leaves are asked. Further ones mostly repeat their directions. */
    private static final int MOST = 4;

    /** A direction that leaves more than this share is not worth a cut. */
    private static final double FILLED = 0.99;

    private BorderNormals() {}

    /** Returns the normals of the newest constraints of some leaves. */
    static List<List<Interval>> of(List<ReachLeaf> leaves, ForwardPass pass, List<Interval> box) {
        List<List<Interval>> directions = new ArrayList<>();
        int tried = 0;
        for (int age = 1; age <= 2; age++) {
            for (ReachLeaf leaf : leaves) {
                int index = leaf.constraints().size() - age;
                if (index >= 0 && tried++ < MOST) {
                    List<Interval> direction =
                            balanced(slopes(leaf.constraints().get(index).row(), pass.origins(leaf)), box);
                    if (direction.stream().anyMatch(weight -> weight.magnitude() > 0)
                            && directions.stream().noneMatch(known -> isParallel(known, direction, box))) {
                        directions.add(direction);
                    }
                }
            }
        }
        // A cut that is parallel to a side leaves no constraint, only a narrower leaf.
        for (ReachLeaf leaf : leaves.subList(0, Math.min(MOST, leaves.size()))) {
            int axis = leaf.constraints().isEmpty() ? narrowest(pass.origins(leaf), box) : -1;
            if (axis >= 0) {
                List<Interval> direction =
                        Boxes.with(Collections.nCopies(box.size(), Interval.ZERO), axis, Interval.ONE);
                if (directions.stream().noneMatch(known -> isParallel(known, direction, box))) {
                    directions.add(direction);
                }
            }
        }
        return directions;
    }

    /** Returns the axis on which the origins take up least of the box, or -1 if they fill it. */
    private static int narrowest(List<Polynomial> origins, List<Interval> box) {
        int narrowest = -1;
        double least = FILLED;
        for (int i = 0; i < box.size(); i++) {
            double share = Boxes.isThin(box.get(i))
                    ? 1
                    : origins.get(i).range().width() / box.get(i).width();
            if (share < least) {
                least = share;
                narrowest = i;
            }
        }
        return narrowest;
    }

    private static boolean isParallel(List<Interval> a, List<Interval> b, List<Interval> box) {
        double product = 0;
        double squareOfA = 0;
        double squareOfB = 0;
        for (int i = 0; i < box.size(); i++) {
            double x = a.get(i).midpoint() * box.get(i).width();
            double y = b.get(i).midpoint() * box.get(i).width();
            product += x * y;
            squareOfA += x * x;
            squareOfB += y * y;
        }
        return product * product >= (1 - 1e-4) * squareOfA * squareOfB;
    }

    /** Returns how a row changes with each of the origins, which depend on different factors. */
    private static double[] slopes(Polynomial row, List<Polynomial> origins) {
        double[] slopes = new double[origins.size()];
        for (int i = 0; i < slopes.length; i++) {
            Polynomial origin = origins.get(i);
            double product = 0;
            double square = 0;
            for (int term = 1; term < origin.basis().headSize(); term++) {
                product += origin.coefficient(term) * row.coefficient(term);
                square += origin.coefficient(term) * origin.coefficient(term);
            }
            slopes[i] = Double.isFinite(product / square) ? product / square : 0;
        }
        return slopes;
    }

    /** Scales the slopes, and drops the slight ones that would spoil the formula for the volume of a slab. */
    private static List<Interval> balanced(double[] slopes, List<Interval> box) {
        double[] spans = new double[slopes.length];
        for (int i = 0; i < spans.length; i++) {
            spans[i] = Boxes.isThin(box.get(i))
                    ? 0
                    : Math.abs(slopes[i]) * box.get(i).width();
        }
        List<Integer> axes = IntStream.range(0, spans.length)
                .boxed()
                .sorted(Comparator.comparingDouble(axis -> -spans[axis]))
                .limit(BoxPortion.MAX_AXES)
                .toList();
        double total = axes.stream().mapToDouble(axis -> spans[axis]).sum();
        List<Interval> direction = new ArrayList<>(Collections.nCopies(spans.length, Interval.ZERO));
        double balance = 1;
        for (int rank = 0; rank < axes.size(); rank++) {
            int axis = axes.get(rank);
            balance *= (rank + 1) * spans[axis] / total;
            double weight = slopes[axis] / Math.abs(slopes[axes.get(0)]);
            if (!(balance >= BoxPortion.LEAST_BALANCE && Double.isFinite(weight))) {
                break;
            }
            direction.set(axis, Interval.point(weight));
        }
        return direction;
    }
}
