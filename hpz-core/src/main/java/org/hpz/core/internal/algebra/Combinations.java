package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;

/**
 * The operations on several unions, given as lists of parts. They work part by part as long as that needs no more binaries in the
 * tuple than the operands have together. Otherwise each union is written with binaries, so that their numbers add.
 */
public final class Combinations {
    /** An engine follows each leaf by itself, so for it up to so many parts are multiplied out. */
    private static final int MOST_LISTED = 256;

    /** A union of more parts keeps them: a relaxation of it as one part would be too large to solve. */
    private static final int LARGE_UNION = 256;

    /** Between unions with more than some dozen parts, so many pairs for each part are kept, which are known to lie close. */
    private static final int SOME_DOZEN = 64;

    private static final int PAIRS_FOR_EACH = 8;

    /** The most pairs of an intersection that is asked about and not kept. */
    private static final int MOST_PAIRS = 4096;

    /** What becomes of the unions among the operands. */
    public enum Style {
        /** They are multiplied out while the parts are few. */
        LISTED,
        /** Their binaries add. */
        IMPLICIT,
        /** The same, but the result keeps the factors of the first operand. */
        SHARING;

        /** A binary that is tied to its copy would double the leaves of the other parts. */
        Style forFirst(List<Part> operand) {
            return this == SHARING && operand.size() > 1 && binaries(operand) > operand.size() ? LISTED : this;
        }
    }

    private Combinations() {}

    /** Returns the Minkowski sum of sets that share no factor. */
    public static List<Part> sum(List<List<Part>> sets, Style style) {
        return distribute(sets, style, Parts::sum, Combinations::forced);
    }

    /** Returns the sum of sets whose shared factors take the same value in all. Their unions would not stay linear as one part. */
    public static List<Part> dependentSum(List<List<Part>> sets) {
        return distribute(
                sets, Style.LISTED, Parts::sum, parts -> joined(parts, operands -> WeightedUnion.of(operands, true)));
    }

    /** Returns the Minkowski sum of one or more sets that vary independently. */
    public static Hpz independentSum(List<Hpz> sets, Style style) {
        return Hpz.of(sets.get(0).dimension(), sum(independent(sets), style));
    }

    /** Returns the Cartesian product of sets that vary independently. */
    public static Hpz product(List<Hpz> sets, Style style) {
        return Hpz.of(
                sets.stream().mapToInt(Hpz::dimension).sum(),
                distribute(independent(sets), style, Parts::product, Combinations::forced));
    }

    /** Returns the Cartesian product of sets that vary independently, with its leaves as parts while they are few. */
    public static Hpz listedProduct(List<Hpz> sets) {
        return product(sets, Style.LISTED);
    }

    /** Returns the parts of each set, in new factors for all but the first. */
    private static List<List<Part>> independent(List<Hpz> sets) {
        List<List<Part>> operands = new ArrayList<>();
        for (Hpz set : sets) {
            operands.add(operands.isEmpty() ? set.parts() : Parts.renamed(set.parts()));
        }
        return operands;
    }

    /** Returns the binaries that the tuple of a union has. */
    private static long binaries(List<Part> parts) {
        return (parts.size() > 1 ? parts.size() : 0)
                + parts.stream().mapToLong(Combinations::binaries).sum();
    }

    /** Returns the number of a part's binaries. */
    public static long binaries(Part part) {
        return Parts.factors(part.rows()).stream().filter(Factor::isBinary).count();
    }

    private static List<Part> distribute(
            List<List<Part>> sets,
            Style given,
            Function<List<Part>, Part> operation,
            Function<List<Part>, Part> asOne) {
        Style style = given.forFirst(sets.get(0));
        int largest = 0;
        double count = 1;
        for (int i = 0; i < sets.size(); i++) {
            if (sets.get(i).isEmpty()) {
                return List.of();
            }
            largest = sets.get(i).size() > sets.get(largest).size() ? i : largest;
            count *= sets.get(i).size();
        }
        boolean few = count == 1 || (style == Style.LISTED && count <= MOST_LISTED) || isNoLarger(sets, count);
        int kept = sets.get(largest).size() > LARGE_UNION ? largest : -1;
        List<List<Part>> choices = new ArrayList<>(sets);
        for (int i = 0; i < sets.size() && !few; i++) {
            if (i != kept && sets.get(i).size() > 1) {
                choices.set(
                        i, List.of(i == 0 && style == Style.SHARING ? tied(sets.get(i)) : asOne.apply(sets.get(i))));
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
        if (!few && sets.stream().anyMatch(Combinations::isPartlyDoubtful)) {
            parts.addAll(distribute(sets.stream().map(Combinations::trusted).toList(), given, operation, asOne));
        }
        return parts;
    }

    /** Such a union gives no witness once it is one part. So the result for its other parts alone is kept beside that for all. */
    static boolean isPartlyDoubtful(List<Part> parts) {
        return parts.stream().map(Accuracy::isDoubtful).distinct().count() > 1;
    }

    static List<Part> trusted(List<Part> parts) {
        return parts.stream().filter(part -> !Accuracy.isDoubtful(part)).toList();
    }

    /** Returns whether so many choices of one part from each set need no more binaries than the sets have. */
    private static boolean isNoLarger(List<List<Part>> sets, double count) {
        double multiplied = count;
        long added = 0;
        for (List<Part> set : sets) {
            multiplied += count
                    / set.size()
                    * set.stream().mapToLong(Combinations::binaries).sum();
            added += binaries(set);
        }
        return multiplied <= added;
    }

    /** Returns the points of the set whose image lies in the other set, which must share no factor with it. */
    public static List<Part> intersect(List<Part> set, UnaryOperator<Part> map, List<Part> other, Style style) {
        boolean listed = style.forFirst(set) == Style.LISTED;
        List<Part> parts = new ArrayList<>();
        List<Part> images = new ArrayList<>();
        List<List<Part>> partners = new ArrayList<>();
        long pairs = 0;
        for (Part given : set) {
            Overtime.checkAfterGrace();
            Part part = Parts.withExplicitErrors(given);
            Part image = map.apply(part);
            List<Part> near =
                    other.stream().filter(each -> boxesMeet(image, each)).toList();
            if (!near.isEmpty()) {
                parts.add(part);
                images.add(image);
                partners.add(near);
                pairs += near.size();
            }
        }
        long sizes = set.size() + (long) other.size();
        boolean few = pairs <= (listed ? Math.max(MOST_PAIRS, sizes) : sizes > SOME_DOZEN ? PAIRS_FOR_EACH * sizes : 1);
        if (!few && !listed && Math.max(parts.size(), other.size()) <= LARGE_UNION) {
            long multiplied = pairs;
            for (int i = 0; i < parts.size(); i++) {
                multiplied += partners.get(i).size() * binaries(parts.get(i))
                        + partners.get(i).stream()
                                .mapToLong(Combinations::binaries)
                                .sum();
            }
            few = multiplied <= binaries(set) + binaries(other);
            if (!few) {
                List<Part> joined = new ArrayList<>(intersect(
                        List.of(style == Style.SHARING && parts.size() > 1 ? tied(parts) : asOne(parts)),
                        map,
                        List.of(asOne(other)),
                        Style.LISTED));
                if (isPartlyDoubtful(parts) || isPartlyDoubtful(other)) {
                    joined.addAll(intersect(trusted(parts), map, trusted(other), style));
                }
                return joined;
            }
        }
        List<Part> result = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            for (Part partner : few ? partners.get(i) : List.of(asOne(partners.get(i)))) {
                Parts.intersect(parts.get(i), images.get(i), partner).ifPresent(result::add);
            }
        }
        return result;
    }

    /** Returns the union of one or more parts as one, which is linear if they are. */
    static Part asOne(List<Part> parts) {
        return parts.size() == 1 ? parts.get(0) : forced(parts);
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

    private static Part tied(List<Part> parts) {
        return joined(parts, operands -> ForcedUnion.of(operands, true));
    }

    static Part forced(List<Part> parts) {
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
