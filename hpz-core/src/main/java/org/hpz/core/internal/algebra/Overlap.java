package org.hpz.core.internal.algebra;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hpz.core.Answer;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Witness;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether sets meet another one. A witness may miss by a share of a row's size, which says little where a
 * polynomial's values span many orders of magnitude. There it must be close at its own size, or the image is taken again
 * cell by cell, each with the rounding of its own values.
 */
public final class Overlap {
    /** A polynomial that varies by more than this is wide. */
    public static final double WIDE_SPREAD = 1e5;

    private static final int MAX_CELLS = 400;

    /** A longer chain of maps is not kept. */
    private static final int MAX_MAPS = 8;

    /** The parts that a wide image was taken of, and the maps that lead from each to its image. */
    public record Origin(List<Part> base, List<UnaryOperator<Part>> maps) {
        /** Returns the origin of the images that a map made of the parts, or null if none of them is wide. */
        public static @Nullable Origin of(
                @Nullable Origin earlier, List<Part> parts, UnaryOperator<Part> map, List<Part> images) {
            if (images.stream().noneMatch(Overlap::isWide)) {
                return null;
            }
            return earlier == null || earlier.maps.size() == MAX_MAPS
                    ? new Origin(parts, List.of(map))
                    : new Origin(
                            earlier.base,
                            Stream.concat(earlier.maps.stream(), Stream.of(map)).toList());
        }
    }

    private record FactorBox(Part base, Map<Factor, Interval> sides) {
        Interval side(Factor factor) {
            return sides.getOrDefault(factor, Interval.UNIT);
        }

        FactorBox with(Factor factor, Interval side) {
            Map<Factor, Interval> smaller = new HashMap<>(sides);
            smaller.put(factor, side);
            return new FactorBox(base, smaller);
        }
    }

    private final int dimension;
    private final List<Part> other;
    private final EmptinessSolver solver;
    private final Budget budget;

    public Overlap(Hpz other, EmptinessSolver solver, Budget budget) {
        this.dimension = other.dimension();
        this.other = Parts.renamed(other.parts());
        this.solver = solver;
        this.budget = budget;
    }

    /** Returns whether the parts have no point in common with the other set. */
    public Answer isDisjoint(List<Part> parts, @Nullable Origin origin) {
        Answer whole = isDisjoint(parts);
        return whole == Answer.UNKNOWN && origin != null ? byCells(origin) : whole;
    }

    private Answer isDisjoint(List<Part> parts) {
        List<Part> common = Combinations.intersect(parts, part -> part, other, Combinations.Style.LISTED);
        Emptiness answer = Queries.check(Hpz.of(dimension, common), false, solver, budget);
        if (answer instanceof Emptiness.NonEmpty found) {
            Part mine = common.get(found.witness().part());
            if ((isWide(mine) || other.stream().anyMatch(Overlap::isWide))
                    && other.stream().noneMatch(theirs -> isClose(mine, theirs, found.witness()))) {
                return Answer.UNKNOWN;
            }
        }
        return Queries.isEmpty(answer);
    }

    private static boolean isWide(Part part) {
        return part.values().stream().anyMatch(row -> Accuracy.isWide(row, WIDE_SPREAD));
    }

    private static boolean isClose(Part mine, Part theirs, Witness witness) {
        for (int i = 0; i < mine.values().size(); i++) {
            Polynomial a = mine.values().get(i);
            Polynomial b = theirs.values().get(i);
            double value = a.valueAt(witness.valuesOn(a.basis()));
            double miss = Math.abs(value - b.valueAt(witness.valuesOn(b.basis())));
            boolean wide = Accuracy.isWide(a, WIDE_SPREAD) || Accuracy.isWide(b, WIDE_SPREAD);
            double size = Math.max(1, Math.abs(value)) + (wide ? 0 : a.spread() + b.spread());
            if (miss + uncertainty(a) + uncertainty(b) > Accuracy.WITNESS_ERROR * size) {
                return false;
            }
        }
        return true;
    }

    /** Returns the rounding of the row and of its value in doubles, less the error that belongs to the set. */
    private static double uncertainty(Polynomial row) {
        double given = Math.max(0, row.error() - Accuracy.of(row).rounding());
        return Accuracy.totalRounding(row) + Math.ulp(row.spread()) - given;
    }

    private Answer byCells(Origin origin) {
        Deque<FactorBox> open = new ArrayDeque<>();
        origin.base.forEach(part -> open.add(new FactorBox(part, Map.of())));
        boolean undecided = false;
        for (int visits = 0; !open.isEmpty() && visits < MAX_CELLS && !budget.isExpired(); visits++) {
            FactorBox box = open.pop();
            Part cell = FactorRestriction.restrict(box.base, box.sides);
            Part image = cell;
            for (UnaryOperator<Part> map : origin.maps) {
                image = map.apply(image);
            }
            Answer disjoint = isDisjoint(List.of(image));
            if (disjoint == Answer.NO) {
                return disjoint;
            }
            if (disjoint == Answer.UNKNOWN) {
                List<FactorBox> halves = isWide(image) ? halves(box, cell) : List.of();
                halves.forEach(open::push);
                undecided |= halves.isEmpty();
            }
        }
        return undecided || !open.isEmpty() ? Answer.UNKNOWN : Answer.YES;
    }

    private static List<FactorBox> halves(FactorBox box, Part cell) {
        Factor factor = Parts.usedFactors(cell.values()).stream()
                .filter(each -> !Accuracy.isRounding(each))
                .max(Comparator.comparingDouble(each -> box.side(each).width()))
                .orElse(null);
        if (factor == null) {
            return List.of();
        }
        Interval side = box.side(factor);
        double middle = side.midpoint();
        return factor.isBinary()
                ? List.of(box.with(factor, Interval.point(-1)), box.with(factor, Interval.ONE))
                : List.of(
                        box.with(factor, Interval.of(side.lower(), middle)),
                        box.with(factor, Interval.of(middle, side.upper())));
    }
}
