package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;

/**
 * Takes apart a union that was written with one-hot binaries, so that a set that is read back is as easy to solve as it
 * was. It tries each choice and lets propagation remove the other operands, which is exact for any part.
 */
final class UnionDecoder {
    /** How much larger than the whole the operands may be together. Sums of unions exceed that and stay whole. */
    private static final int MAX_GROWTH = 8;

    private static final int ALWAYS_ALLOWED = 20_000;

    private final List<Draft> operands = new ArrayList<>();
    private long room;

    private UnionDecoder(long room) {
        this.room = room;
    }

    /** Returns drafts whose union is the given one and whose leaves are its leaves. */
    static List<Draft> operands(Draft draft) {
        UnionDecoder decoder = new UnionDecoder(MAX_GROWTH * draft.size() + ALWAYS_ALLOWED);
        return decoder.split(draft, 0) ? decoder.operands : List.of(draft);
    }

    private boolean split(Draft draft, int depth) {
        List<Integer> selectors = largestChoice(draft);
        if (selectors.isEmpty()) {
            operands.add(draft);
            room -= draft.size();
            return room >= 0;
        }
        if (depth >= MAX_GROWTH) {
            return false;
        }
        for (int chosen : selectors) {
            Propagation propagation = new Propagation(draft);
            selectors.forEach(place -> propagation.fix(place, place == chosen ? 1 : -1));
            Draft operand = propagation.run();
            if (--room < 0 || (operand != null && !split(operand, depth + 1))) {
                return false;
            }
        }
        return true;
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
