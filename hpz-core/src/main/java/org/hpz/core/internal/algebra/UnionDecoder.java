package org.hpz.core.internal.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.jspecify.annotations.Nullable;

/**
 * Takes apart a union that was written with one-hot binaries, so that a set that is read back is as easy to solve as it
 * was. It tries each choice and lets propagation remove the other operands, which is exact for any part.
 */
final class UnionDecoder {
    /** How much larger than the whole all operands may be together. */
    private static final int MAX_GROWTH = 8;

    private static final int ALWAYS_ALLOWED = 20_000;

    private UnionDecoder() {}

    /** Returns drafts whose union is the given one and whose leaves are its leaves. */
    static List<Draft> operands(Draft whole) {
        long room = MAX_GROWTH * whole.size() + ALWAYS_ALLOWED;
        List<Draft> operands = new ArrayList<>();
        Deque<Draft> open = new ArrayDeque<>(List.of(whole));
        while (!open.isEmpty()) {
            Draft draft = open.remove();
            List<Draft> choices = split(draft, room + draft.size());
            if (choices == null) {
                operands.add(draft);
            } else {
                room -= choices.stream().mapToLong(Draft::size).sum() - draft.size();
                open.addAll(choices);
            }
        }
        return operands;
    }

    /**
     * Returns the operands of the largest choice, or null if the draft is better left whole. The operands of a union share
     * out its values' terms, but for the slack of rounding; in a sum of unions each would repeat nearly all of them.
     */
    private static @Nullable List<Draft> split(Draft draft, long maxSize) {
        List<Integer> selectors = largestChoice(draft);
        long terms = valueTerms(draft) + (long) selectors.size() * draft.values.size();
        long size = maxSize;
        List<Draft> operands = new ArrayList<>();
        for (int chosen : selectors) {
            FixedFactors propagation = new FixedFactors(draft);
            selectors.forEach(place -> propagation.fix(place, place == chosen ? 1 : -1));
            Draft operand = propagation.run();
            if (operand != null) {
                operands.add(operand);
                terms -= valueTerms(operand);
                size -= operand.size();
            }
            if (terms < 0 || size < 0) {
                return null;
            }
        }
        // In an intersection of linear unions each operand would repeat the other unions' binaries.
        long binaries = operands.size()
                + operands.stream()
                        .mapToLong(operand -> operand.binaries.size())
                        .sum();
        boolean multiplies =
                binaries > draft.binaries.size() && draft.rows().stream().allMatch(Row::isLinear);
        return selectors.isEmpty() || multiplies ? null : operands;
    }

    private static long valueTerms(Draft draft) {
        return draft.values.stream().mapToLong(value -> value.terms.size()).sum();
    }

    private static List<Integer> largestChoice(Draft draft) {
        List<Integer> largest = List.of();
        for (Row row : draft.constraints) {
            if (row.terms.size() > largest.size() && isOneHot(draft, row)) {
                largest = row.terms.keySet().stream().map(term -> term.place(0)).toList();
            }
        }
        return largest;
    }

    /** Returns whether the constraint says that exactly one of some binaries is 1. */
    private static boolean isOneHot(Draft draft, Row row) {
        double weight = row.terms.values().iterator().next();
        for (Map.Entry<Monomial, Double> term : row.terms.entrySet()) {
            if (term.getKey().degree() > 1 || !draft.hasBinary(term.getKey()) || term.getValue() != weight) {
                return false;
            }
        }
        Interval sum = row.bounds.minus(row.offset()).dividedBy(Interval.point(weight));
        int wanted = 2 - row.terms.size();
        return sum.contains(wanted) && sum.lower() > wanted - 2 && sum.upper() < wanted + 2;
    }
}
