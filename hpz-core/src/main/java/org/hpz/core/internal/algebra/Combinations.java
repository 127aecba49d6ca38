package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;

/**
 * The operations on several unions, given as lists of parts. They work part by part while the parts stay few, and
 * otherwise write unions with binaries, so that sizes add instead of multiplying.
 */
public final class Combinations {
    private static final int MAX_PARTS = 256;
    private static final int SMALL_UNION = 8;

    /** An intersection may have more, since the pairs that it keeps are known to lie close. */
    private static final int MAX_PAIRS = 4096;

    private Combinations() {}

    /** Returns the Minkowski sum of sets that share no factor. */
    public static List<Part> sum(List<List<Part>> sets) {
        return distribute(sets, Parts::sum, Combinations::forced);
    }

    /** Returns the sum of sets whose shared factors take the same value in all. */
    public static List<Part> dependentSum(List<List<Part>> sets) {
        return distribute(sets, Parts::sum, parts -> joined(parts, operands -> WeightedUnion.of(operands, true)));
    }

    /** Returns the Cartesian product of sets that share no factor. */
    public static List<Part> product(List<List<Part>> sets) {
        return distribute(sets, Parts::product, Combinations::forced);
    }

    /** Returns the set as one part where combining it with so many others would multiply them beyond the limit. */
    public static List<Part> asOnePartIfMany(int others, List<Part> set) {
        boolean many = (long) others * set.size() > MAX_PARTS && set.size() > 1 && set.size() <= others;
        return many ? List.of(forced(set)) : set;
    }

    private static List<Part> distribute(
            List<List<Part>> sets, Function<List<Part>, Part> operation, Function<List<Part>, Part> asOne) {
        int largest = 0;
        double count = 1;
        for (int i = 0; i < sets.size(); i++) {
            if (sets.get(i).isEmpty()) {
                return List.of();
            }
            largest = sets.get(i).size() > sets.get(largest).size() ? i : largest;
            count *= sets.get(i).size();
        }
        boolean few = count <= Math.max(MAX_PARTS, sets.get(largest).size());
        // One large union keeps its parts, which solvers find much easier than its binaries.
        int kept = sets.get(largest).size() > SMALL_UNION ? largest : -1;
        List<List<Part>> choices = new ArrayList<>(sets);
        for (int i = 0; i < sets.size() && !few; i++) {
            if (i != kept && sets.get(i).size() > 1) {
                choices.set(i, List.of(asOne.apply(sets.get(i))));
            }
        }
        List<Part> parts = new ArrayList<>();
        for (int index = 0; index < (few ? count : choices.get(largest).size()); index++) {
            Overtime.checkAfterGrace();
            List<Part> chosen = new ArrayList<>(choices.size());
            int digits = index;
            for (List<Part> choice : choices) {
                chosen.add(choice.get(digits % choice.size()));
                digits /= choice.size();
            }
            parts.add(operation.apply(chosen));
        }
        return parts;
    }

    /** Returns the points of the set whose image lies in the other set, which must share no factor with it. */
    public static List<Part> intersect(List<Part> set, UnaryOperator<Part> map, List<Part> other) {
        List<Part> parts = new ArrayList<>();
        List<Part> images = new ArrayList<>();
        List<List<Part>> partners = new ArrayList<>();
        long pairs = 0;
        long limit = Math.max(MAX_PAIRS, set.size() + other.size());
        for (Part given : set) {
            Overtime.checkAfterGrace();
            Part part = Parts.withExplicitErrors(given);
            Part image = map.apply(part);
            List<Part> near =
                    other.stream().filter(each -> boxesMeet(image, each)).toList();
            parts.add(part);
            images.add(image);
            partners.add(near);
            pairs += near.size();
        }
        List<Part> result = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            List<Part> near = partners.get(i);
            for (Part partner : pairs <= limit || near.size() < 2 ? near : List.of(forced(near))) {
                Parts.intersect(parts.get(i), images.get(i), partner).ifPresent(result::add);
            }
        }
        return result;
    }

    private static boolean boxesMeet(Part first, Part second) {
        List<Polynomial> rows = first.values();
        for (int i = 0; i < rows.size(); i++) {
            Interval common =
                    rows.get(i).range().intersect(second.values().get(i).range());
            if (common.isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Returns the union of two or more parts as one polynomial part with few factors and constraints. */
    public static Part weighted(List<Part> parts) {
        return joined(parts, operands -> WeightedUnion.of(operands, false));
    }

    private static Part forced(List<Part> parts) {
        return joined(parts, ForcedUnion::of);
    }

    /** In one part the distances between the operands would hide that rounding is large beside one of them. */
    private static Part joined(List<Part> parts, Function<List<Draft>, Draft> writer) {
        Draft union = writer.apply(parts.stream().map(Draft::of).toList()).measured();
        double[] inherited = new double[union.values.size()];
        for (Part part : parts) {
            union.doubtful |=
                    Accuracy.isDoubtful(part) || !part.values().stream().allMatch(Accuracy::isSharp);
            Arrays.setAll(
                    inherited,
                    i -> Math.max(
                            inherited[i], Accuracy.totalRounding(part.values().get(i))));
        }
        for (int i = 0; i < inherited.length; i++) {
            union.values.get(i).rounding += inherited[i];
        }
        return union.toPart();
    }
}
