package org.hpz.reach.internal.engine.strategy.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.reduction.PrincipalAxes;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.post.leaf.Origin;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Covers leaves by parallelotopes along their principal axes. These start afresh, with all their extent in the head. */
final class Retiling {
    private Retiling() {}

    /** Covers bounded leaves by about so many. Each cluster is halved across its widest value, as a share of some widths. */
    static List<ReachLeaf> of(List<ReachLeaf> leaves, double count, double[] widths) {
        if (leaves.size() == 1) {
            return leaves;
        }
        if (count < 2) {
            return List.of(cover(leaves));
        }
        int widest = 0;
        double most = -1;
        for (int i = 0; i < widths.length; i++) {
            double share = centres(leaves, i).width() / widths[i];
            widest = share > most ? i : widest;
            most = Math.max(most, share);
        }
        int across = widest;
        List<ReachLeaf> sorted = new ArrayList<>(leaves);
        sorted.sort(Comparator.comparingDouble(leaf -> leaf.values().get(across).coefficient(0)));
        double middle = centres(leaves, across).midpoint();
        int cut = 1;
        while (cut < sorted.size() - 1 && sorted.get(cut).values().get(across).coefficient(0) < middle) {
            cut++;
        }
        List<ReachLeaf> tiles = new ArrayList<>(of(sorted.subList(0, cut), count / 2, widths));
        tiles.addAll(of(sorted.subList(cut, sorted.size()), count / 2, widths));
        return tiles;
    }

    /** Returns a box around some leaves with so many values. */
    static List<Interval> box(List<ReachLeaf> leaves, int size) {
        return BoundingBox.crude(size, leaves.stream().map(ReachLeaf::part).toList());
    }

    private static Interval centres(List<ReachLeaf> leaves, int value) {
        Interval hull = Interval.EMPTY;
        for (ReachLeaf leaf : leaves) {
            hull = hull.hull(Interval.point(leaf.values().get(value).coefficient(0)));
        }
        return hull;
    }

    /** With any matrices A and P, each point x is A (P x) + (I - A P) x. The last term is only rounding. */
    private static ReachLeaf cover(List<ReachLeaf> leaves) {
        int order = leaves.get(0).basis().order();
        int size = leaves.get(0).values().size();
        List<Interval> box = box(leaves, size);
        PrincipalAxes axes = axes(leaves, box);
        List<Interval> extents = new ArrayList<>(size);
        for (int axis = 0; axis < size; axis++) {
            List<Interval> normal = new ArrayList<>(size);
            for (int i = 0; i < size; i++) {
                normal.add(Interval.point(axes.projection(axis, i)));
            }
            Interval extent = Interval.EMPTY;
            for (ReachLeaf leaf : leaves) {
                extent = extent.hull(
                        Polynomial.affine(Interval.ZERO, normal, leaf.values()).range());
            }
            extents.add(extent);
        }
        List<Polynomial> coordinates = TaylorModels.ofBox(extents, order);
        List<Polynomial> values = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            List<Interval> weights = new ArrayList<>(size);
            for (int axis = 0; axis < size; axis++) {
                weights.add(Interval.point(axes.axis(axis, i)));
            }
            values.add(Polynomial.affine(missed(axes, i, box), weights, coordinates)
                    .within(box.get(i)));
        }
        List<Factor> factors = coordinates.get(0).basis().factors();
        return ReachLeaf.taylor(TaylorModels.head(factors, order), new Part(values, List.of()), Origin.UNKNOWN);
    }

    /** Encloses a row of (I - A P) x on a box. */
    private static Interval missed(PrincipalAxes axes, int row, List<Interval> box) {
        Interval sum = Interval.ZERO;
        for (int i = 0; i < box.size(); i++) {
            Interval entry = i == row ? Interval.ONE : Interval.ZERO;
            for (int axis = 0; axis < box.size(); axis++) {
                entry = entry.minus(Interval.point(axes.axis(axis, row)).times(axes.projection(axis, i)));
            }
            sum = sum.plus(entry.times(box.get(i)));
        }
        return sum;
    }

    private static PrincipalAxes axes(List<ReachLeaf> leaves, List<Interval> box) {
        double[] mean = new double[box.size()];
        for (ReachLeaf leaf : leaves) {
            Arrays.setAll(mean, i -> mean[i] + leaf.values().get(i).coefficient(0) / leaves.size());
        }
        List<double[]> vectors = new ArrayList<>();
        for (ReachLeaf leaf : leaves) {
            for (int term = 0; term < leaf.basis().size(); term++) {
                double[] vector = new double[box.size()];
                for (int i = 0; i < vector.length; i++) {
                    vector[i] = leaf.values().get(i).coefficient(term) - (term == 0 ? mean[i] : 0);
                }
                vectors.add(vector);
            }
        }
        return PrincipalAxes.of(vectors, box.size());
    }
}
