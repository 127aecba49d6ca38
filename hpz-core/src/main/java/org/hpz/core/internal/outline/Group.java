package org.hpz.core.internal.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Fragments that lie close, and that one polytope will cover. */
final class Group {
    /** Fragments that share no value of a flag, or lie on either side of a gap, are parted before any that merely differ. */
    private static final double GAP_WEIGHT = 4;

    final List<Fragment> members;

    /** Where it is best divided: along which {@linkplain Fragment#end end}, at what value, and how badly it needs that. */
    private int end;

    private double middle;
    private double need;

    private Group(List<Fragment> members, int axes) {
        this.members = members;
        for (int candidate = 0; candidate < 2 * axes; candidate++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            double covered = 0;
            for (Fragment member : members) {
                least = Math.min(least, member.end(candidate));
                most = Math.max(most, member.end(candidate));
                covered += member.end(candidate | 1) - member.end(candidate & ~1);
            }
            double spread = most - least + GAP_WEIGHT * Math.max(0, most - least - covered);
            if (spread > need) {
                need = spread;
                end = candidate;
                // Between neighbouring doubles the middle may round to the greater one.
                middle = Math.min(0.5 * (least + most), Math.nextDown(most));
            }
        }
    }

    /** Divides fragments into at most so many groups, none of them empty. */
    static List<Group> of(List<Fragment> fragments, int axes, int count) {
        if (fragments.isEmpty()) {
            return List.of();
        }
        PriorityQueue<Group> groups = new PriorityQueue<>(Comparator.comparingDouble(group -> -group.need));
        groups.add(new Group(fragments, axes));
        while (groups.size() < count && groups.element().need > 0) {
            Group whole = groups.remove();
            List<Fragment> below = new ArrayList<>();
            List<Fragment> above = new ArrayList<>();
            whole.members.forEach(member -> (member.end(whole.end) <= whole.middle ? below : above).add(member));
            groups.add(new Group(below, axes));
            groups.add(new Group(above, axes));
        }
        return new ArrayList<>(groups);
    }

    /** Returns a group of at most so many of its members. */
    Group sample(int count, int axes) {
        return new Group(spaced(members, count), axes);
    }

    /** Returns at most so many items, at even distances. */
    static <T> List<T> spaced(List<T> items, int count) {
        int taken = Math.min(count, items.size());
        return IntStream.range(0, taken)
                .mapToObj(i -> items.get((int) ((long) i * items.size() / taken)))
                .toList();
    }

    /** Returns an upper bound along each normal. All may be minus infinity if it is empty. */
    double[] bounds(List<double[]> normals) {
        double[] bounds = normals.stream().mapToDouble(this::bound).toArray();
        members.forEach(Fragment::release);
        return bounds;
    }

    /** The member whose box goes furthest is asked first, so that few others need to be. */
    private double bound(double[] normal) {
        double[] crude = new double[members.size()];
        Arrays.setAll(crude, m -> members.get(m).boxBound(normal));
        int first = 0;
        for (int m = 1; m < crude.length; m++) {
            first = crude[m] > crude[first] ? m : first;
        }
        double bound = members.get(first).bound(normal, Double.NEGATIVE_INFINITY);
        for (int m = 0; m < crude.length; m++) {
            if (m != first && crude[m] > bound) {
                bound = Math.max(bound, members.get(m).bound(normal, bound));
            }
        }
        return bound;
    }
}
