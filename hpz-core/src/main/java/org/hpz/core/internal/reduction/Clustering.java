package org.hpz.core.internal.reduction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.hpz.core.Constraint;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.support.Ranges;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.PreparedPart;
import org.hpz.core.spi.ReductionContext;

/**
 * Covers many parts by few. Parts that lie close become one that starts afresh: their bounding box, cut by slabs along the
 * directions in which they are thin. Parts that differ in an exact flag are kept apart while there is room.
 */
public final class Clustering {
    /** Each slab costs two questions for each member, and a constraint at every later step. */
    private static final int MAX_SLAB_DIMENSION = 12;

    /** A slab is kept if it leaves less than this share of the box's width. */
    private static final double CUTTING = 0.9;

    /** How much a gap between exact values outweighs any other distance. */
    private static final double FLAG_WEIGHT = 1e6;

    /** The share of a row's spread to which it is bounded. The merge itself loses far more. */
    private static final double PRECISION = 0.01;

    private record Member(Part part, PreparedPart prepared, List<Interval> box) {}

    /** Members whose ends lie furthest apart at one end of one coordinate. */
    private record Cluster(List<Member> members, int end, double extent) {}

    private final Budget budget;
    private final double[] scales;

    private Clustering(List<Member> members, Budget budget) {
        this.budget = budget;
        List<Interval> whole = hull(members);
        scales = new double[whole.size()];
        for (int i = 0; i < scales.length; i++) {
            boolean flag = true;
            for (Member member : members) {
                flag &= member.box.get(i).isPoint();
            }
            scales[i] = whole.get(i).width() > 0
                    ? (flag ? FLAG_WEIGHT : 1) / whole.get(i).width()
                    : 0;
        }
    }

    /** Returns at most so many parts that cover the set, or the set itself once the budget has expired. */
    public static Hpz merge(Hpz set, int maxParts, ReductionContext context) {
        if (set.parts().size() <= maxParts) {
            return set;
        }
        Budget budget = context.budget();
        List<Member> members = new ArrayList<>();
        for (Part part : set.parts()) {
            if (budget.isExpired()) {
                return set;
            }
            PreparedPart prepared = context.solver().prepare(part);
            List<Interval> box = new ArrayList<>();
            for (Polynomial value : part.values()) {
                box.add(range(prepared, value, budget));
            }
            if (box.stream().noneMatch(Interval::isEmpty)) {
                members.add(new Member(part, prepared, box));
            }
        }
        List<Part> parts = members.size() <= maxParts
                ? members.stream().map(Member::part).toList()
                : new Clustering(members, budget).merge(members, maxParts);
        return Hpz.of(set.dimension(), parts);
    }

    private static Interval range(PreparedPart part, Polynomial row, Budget budget) {
        return row.spread() == 0 ? row.range() : Ranges.of(part, row, PRECISION * row.spread(), budget);
    }

    private static List<Interval> hull(List<Member> members) {
        List<Interval> box = new ArrayList<>(members.get(0).box);
        for (Member member : members) {
            for (int i = 0; i < box.size(); i++) {
                box.set(i, box.get(i).hull(member.box.get(i)));
            }
        }
        return box;
    }

    private List<Part> merge(List<Member> members, int count) {
        PriorityQueue<Cluster> clusters = new PriorityQueue<>(Comparator.comparingDouble(cluster -> -cluster.extent));
        clusters.add(cluster(members));
        while (clusters.size() < count && clusters.element().extent > 0) {
            clusters.addAll(halves(clusters.remove()));
        }
        List<Part> merged = new ArrayList<>();
        for (Cluster cluster : clusters) {
            merged.add(cluster.members.size() == 1 ? cluster.members.get(0).part : cover(cluster.members));
        }
        return merged;
    }

    private Cluster cluster(List<Member> members) {
        int widest = 0;
        double extent = 0;
        for (int end = 0; end < 2 * scales.length; end++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (Member member : members) {
                least = Math.min(least, end(member, end));
                most = Math.max(most, end(member, end));
            }
            if ((most - least) * scales[end / 2] > extent) {
                extent = (most - least) * scales[end / 2];
                widest = end;
            }
        }
        return new Cluster(members, widest, extent);
    }

    private static double end(Member member, int end) {
        Interval side = member.box.get(end / 2);
        return end % 2 == 0 ? side.lower() : side.upper();
    }

    private List<Cluster> halves(Cluster cluster) {
        List<Member> sorted = new ArrayList<>(cluster.members);
        sorted.sort(Comparator.comparingDouble(member -> end(member, cluster.end)));
        double middle = 0.5 * end(sorted.get(0), cluster.end) + 0.5 * end(sorted.get(sorted.size() - 1), cluster.end);
        int cut = 1;
        while (cut < sorted.size() - 1 && end(sorted.get(cut), cluster.end) <= middle) {
            cut++;
        }
        return List.of(cluster(sorted.subList(0, cut)), cluster(sorted.subList(cut, sorted.size())));
    }

    private Part cover(List<Member> members) {
        List<Interval> box = hull(members);
        int order = members.get(0).part.values().get(0).basis().order();
        List<Polynomial> fresh = TaylorModels.ofBox(box, Math.max(1, order));
        int free = fresh.get(0).basis().headFactorCount();
        List<Constraint> slabs = new ArrayList<>();
        if (free < 2
                || free > MAX_SLAB_DIMENSION
                || budget.isExpired()
                || !box.stream().allMatch(Interval::isBounded)) {
            return new Part(fresh, slabs);
        }
        PrincipalAxes axes = axes(members, box);
        for (int axis = 0; axis < box.size(); axis++) {
            double[] normal = new double[box.size()];
            for (int i = 0; i < normal.length; i++) {
                normal[i] = box.get(i).radius() > 0 ? axes.projection(axis, i) : 0;
            }
            Interval bounds = Interval.EMPTY;
            for (Member member : members) {
                bounds = bounds.hull(range(member.prepared, CutBox.along(normal, member.part.values()), budget));
            }
            Polynomial row = CutBox.along(normal, fresh);
            if (!bounds.isEmpty() && bounds.width() < CUTTING * row.range().width()) {
                slabs.add(new Constraint(row, bounds));
            }
        }
        return new Part(fresh, slabs);
    }

    /** Returns the axes of the members' offsets and terms, with each coordinate measured against the box. */
    private static PrincipalAxes axes(List<Member> members, List<Interval> box) {
        List<double[]> vectors = new ArrayList<>();
        for (Member member : members) {
            List<Polynomial> values = Polynomial.align(member.part.values());
            for (int term = 0; term < values.get(0).basis().size(); term++) {
                double[] vector = new double[box.size()];
                for (int i = 0; i < vector.length; i++) {
                    double offset = member.box.get(i).midpoint() - box.get(i).midpoint();
                    vector[i] = term == 0 ? offset : values.get(i).coefficient(term);
                }
                vectors.add(vector);
            }
        }
        return new PrincipalAxes(
                vectors, box.stream().mapToDouble(Interval::radius).toArray());
    }
}
