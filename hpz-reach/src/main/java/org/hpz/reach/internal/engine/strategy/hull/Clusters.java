package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;

/** Merges edges whose images lie near each other, since a hull fills in what lies between its members. */
final class Clusters {
    /** Lloyd's method has mostly settled by then. */
    private static final int ROUNDS = 4;

    /** The most hulls that flags alone may ask for. Counters and rows of flags would multiply them at every step. */
    private static final int MAX_FLAGGED = 256;

    /** An edge, the centre of its box in units of the step's widths, and the value of each coordinate that is a flag. */
    @SuppressWarnings("ArrayRecordComponent") // Members are never compared.
    private record Member(Edge edge, double[] place, List<Interval> flags) {}

    /** Members, and the halves into which they would be divided. The gain is 0 if they cannot be. */
    private record Group(List<Member> members, List<Member> first, List<Member> second, double gain) {}

    private Clusters() {}

    /** Returns hulls that hold all edges. They are at most so many, unless the flags alone ask for more. */
    static List<Hull> merge(List<Edge> edges, int count, double[] widths) {
        List<Member> members = new ArrayList<>();
        for (Edge edge : edges) {
            // A whole number is taken for a flag, which has no values in between.
            List<Interval> flags = edge.image.ranges().stream()
                    .map(side -> side.isPoint() && side.lower() == Math.rint(side.lower()) ? side : Interval.ENTIRE)
                    .toList();
            double[] place = new double[widths.length];
            for (int i = 0; i < widths.length; i++) {
                place[i] = (edge.sides[2 * i + 1] - edge.sides[2 * i]) / widths[i];
            }
            members.add(new Member(edge, place, flags));
        }
        PriorityQueue<Group> groups = new PriorityQueue<>(Comparator.comparingDouble(group -> -group.gain));
        byFlags(members, widths.length, Math.max(count, MAX_FLAGGED)).forEach(same -> groups.add(group(same)));
        while (groups.size() < count && !groups.isEmpty() && groups.peek().gain > 0) {
            Group widest = groups.remove();
            groups.add(group(widest.first));
            groups.add(group(widest.second));
        }
        return groups.stream()
                .map(group -> new Hull(group.members.stream().map(Member::edge).toList()))
                .toList();
    }

    /** Returns at most so many lists of members with equal flags. Those with the most values are the first not to count. */
    private static Collection<List<Member>> byFlags(List<Member> members, int coordinates, int most) {
        List<Integer> counted =
                new ArrayList<>(IntStream.range(0, coordinates).boxed().toList());
        while (true) {
            Overtime.check();
            Map<List<Interval>, List<Member>> lists = new LinkedHashMap<>();
            for (Member member : members) {
                List<Interval> flags = counted.stream().map(member.flags::get).toList();
                lists.computeIfAbsent(flags, key -> new ArrayList<>()).add(member);
            }
            if (lists.size() <= most) {
                return lists.values();
            }
            counted.remove(Collections.max(counted, Comparator.comparingLong(i -> valuesOf(members, i))));
        }
    }

    private static long valuesOf(List<Member> members, int coordinate) {
        return members.stream()
                .map(member -> member.flags.get(coordinate))
                .distinct()
                .count();
    }

    /** Divides members in two by Lloyd's method, from two that lie far apart. */
    private static Group group(List<Member> members) {
        double[] one = furthest(members, mean(members));
        double[] other = furthest(members, one);
        double diameter = distance(one, other);
        List<Member> first = new ArrayList<>();
        List<Member> second = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            first.clear();
            second.clear();
            for (Member member : members) {
                (distance(member.place, one) <= distance(member.place, other) ? first : second).add(member);
            }
            if (first.isEmpty() || second.isEmpty()) {
                return new Group(members, first, second, 0);
            }
            one = mean(first);
            other = mean(second);
        }
        return new Group(members, first, second, diameter);
    }

    private static double[] mean(List<Member> members) {
        double[] mean = new double[members.get(0).place.length];
        for (Member member : members) {
            for (int j = 0; j < mean.length; j++) {
                mean[j] += member.place[j] / members.size();
            }
        }
        return mean;
    }

    private static double[] furthest(List<Member> members, double[] from) {
        return Collections.max(members, Comparator.comparingDouble(member -> distance(member.place, from))).place;
    }

    /** Returns the square of the distance. */
    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }
        return sum;
    }
}
