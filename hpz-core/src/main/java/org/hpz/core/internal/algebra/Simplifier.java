package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.jspecify.annotations.Nullable;

/** Removes the terms, factors and constraints that a part does not need. The set stays the same, up to rounding. */
public final class Simplifier {
    private static final int MAX_ROUNDS = 6;

    /** More parts hold unions so that their number does not multiply, which taking those apart would undo. */
    private static final int MAX_DECODED = 256;

    private Simplifier() {}

    /** Returns simpler parts with the same union. A union that was written with one-hot binaries is taken apart. */
    public static List<Part> simplify(List<Part> parts) {
        List<Part> simpler = new ArrayList<>();
        for (Part part : parts) {
            Draft whole = Draft.of(part);
            for (Draft operand : parts.size() <= MAX_DECODED ? UnionDecoder.operands(whole) : List.of(whole)) {
                Draft draft = simplify(operand);
                if (draft != null) {
                    simpler.add(draft.toPart());
                }
            }
        }
        return simpler;
    }

    /** Returns a simpler draft, or null if the set is proved empty. */
    static @Nullable Draft simplify(Draft given) {
        Draft draft = given;
        for (int round = 0; round < MAX_ROUNDS && !draft.constraints.isEmpty(); round++) {
            long before = draft.size();
            draft = new FixedFactors(draft).run();
            if (draft == null) {
                return null;
            }
            Generators.mergeParallel(draft);
            absorbSlacks(draft);
            FactorElimination.solveEqualities(draft);
            if (!mergeConstraints(draft)) {
                return null;
            }
            draft = rescaleBoundedFactors(draft);
            if (draft.size() == before) {
                break;
            }
        }
        Generators.mergeParallel(draft);
        Generators.absorbTiny(draft);
        return draft;
    }

    /** Moves each continuous factor that is one linear term of one constraint, and no more, into its bounds. */
    static void absorbSlacks(Draft draft) {
        int[] uses = draft.linearUses();
        for (Row row : draft.constraints) {
            for (Monomial monomial : List.copyOf(row.terms.keySet())) {
                if (uses[monomial.place(0)] == 1 && !draft.hasBinary(monomial)) {
                    row.bounds = row.bounds.plus(Interval.around(0, Math.abs(row.terms.getOrDefault(monomial, 0.0))));
                    row.terms.remove(monomial);
                }
            }
        }
    }

    /** Drops constraints that always hold and joins those with the same terms. Returns false at a contradiction. */
    private static boolean mergeConstraints(Draft draft) {
        Map<Map<Monomial, Double>, Row> distinct = new LinkedHashMap<>();
        for (Row row : draft.constraints) {
            Row opposite = distinct.get(negated(row.terms));
            Row known = opposite != null ? opposite : distinct.putIfAbsent(new HashMap<>(row.terms), row);
            if (known != null) {
                Interval room = row.bounds.minus(row.offset());
                known.bounds = known.bounds.minus(known.offset()).intersect(opposite != null ? room.negate() : room);
                known.clearOffset();
            }
        }
        draft.constraints.clear();
        for (Row row : distinct.values()) {
            Interval range = row.naturalRange();
            if (range.intersect(row.bounds).isEmpty()) {
                return false;
            }
            if (!row.terms.isEmpty() && !row.bounds.contains(range)) {
                // A side that cannot be reached only costs the solvers a row.
                boolean below = row.bounds.lower() <= range.lower() && !row.bounds.isPoint();
                boolean above = row.bounds.upper() >= range.upper() && !row.bounds.isPoint();
                draft.constraints.add(row.within(Interval.of(
                        below ? Double.NEGATIVE_INFINITY : row.bounds.lower(),
                        above ? Double.POSITIVE_INFINITY : row.bounds.upper())));
            }
        }
        return true;
    }

    private static Map<Monomial, Double> negated(Map<Monomial, Double> terms) {
        Map<Monomial, Double> negated = new HashMap<>(terms);
        negated.replaceAll((monomial, value) -> -value);
        return negated;
    }

    /** Replaces a constraint on one factor by a narrower factor, where that makes no new terms. */
    private static Draft rescaleBoundedFactors(Draft draft) {
        int[] uses = draft.linearUses();
        Interval[] domains = new Interval[uses.length];
        Arrays.fill(domains, Interval.UNIT);
        List<Row> kept = new ArrayList<>();
        for (Row row : draft.constraints) {
            Monomial only = row.terms.keySet().iterator().next();
            int place = only.place(0);
            if (row.terms.size() > 1 || uses[place] == Integer.MAX_VALUE || draft.isBinary(place)) {
                kept.add(row);
                continue;
            }
            Interval weight = Interval.point(row.terms.getOrDefault(only, 0.0));
            Interval narrowed =
                    domains[place].intersect(row.bounds.minus(row.offset()).dividedBy(weight));
            if (narrowed.isEmpty()) {
                kept.add(Draft.contradiction());
            } else {
                domains[place] = narrowed;
            }
        }
        if (kept.size() == draft.constraints.size()) {
            return draft;
        }
        draft.constraints.clear();
        draft.constraints.addAll(kept);
        return new FactorRestriction(domains).apply(draft);
    }
}
