package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.internal.time.Overtime;

/** Restricts factors to intervals. A factor then runs over its interval from -1 to 1, and is gone if that is a point. */
public final class FactorRestriction {
    /** The most terms that one term may turn into. Beyond that, its further factors count only by their ranges. */
    private static final int MAX_EXPANSION = 2048;

    private final Interval[] domains;

    /** Takes the interval of each place. That of a binary factor must be a point or all of -1 to 1. */
    FactorRestriction(Interval[] domains) {
        this.domains = domains;
    }

    /** Returns the points of the part whose factors lie in these intervals. Other factors stay as they are. */
    public static Part restrict(Part part, Map<Factor, Interval> domains) {
        Draft draft = Draft.of(part);
        Interval[] byPlace = new Interval[draft.factors.size()];
        Arrays.setAll(byPlace, place -> domains.getOrDefault(draft.factors.get(place), Interval.UNIT));
        return new FactorRestriction(byPlace).apply(draft).toPart();
    }

    /** Returns a new draft, without the constraints that have become trivially true. */
    Draft apply(Draft draft) {
        Draft result = draft.withoutRows();
        result.binaries.removeIf(place -> domains[place].isPoint());
        for (Row row : draft.values) {
            result.values.add(apply(row));
        }
        for (Row row : draft.constraints) {
            Row changed = apply(row);
            if (!changed.terms.isEmpty()
                    || changed.offset().intersect(changed.bounds).isEmpty()) {
                result.constraints.add(changed);
            }
        }
        return result;
    }

    private Row apply(Row row) {
        Overtime.checkAfterGrace();
        Row result = Row.of(Interval.point(row.constant)).within(row.bounds);
        result.widen(row.error);
        result.rounding = row.rounding;
        result.scale = row.scale;
        for (Map.Entry<Monomial, Double> term : row.terms.entrySet()) {
            if (!vanishes(term.getKey())) {
                expand(term.getKey(), 0, Monomial.ONE, Interval.point(term.getValue()), MAX_EXPANSION, result);
            }
        }
        return result;
    }

    private boolean vanishes(Monomial monomial) {
        for (int i = monomial.length() - 1; i >= 0; i--) {
            if (domains[monomial.place(i)].equals(Interval.ZERO)) {
                return true;
            }
        }
        return false;
    }

    /** Adds to the result the term so far, times the monomial's factors from the i-th on. */
    private void expand(Monomial monomial, int i, Monomial soFar, Interval coefficient, int room, Row result) {
        Monomial kept = soFar;
        Interval scaled = coefficient;
        for (int next = i; next < monomial.length(); next++) {
            int place = monomial.place(next);
            int exponent = monomial.exponent(next);
            Interval domain = domains[place];
            if (domain.equals(Interval.UNIT)) {
                kept = kept.times(Monomial.of(place, exponent));
            } else if (domain.isPoint() || exponent >= room) {
                scaled = scaled.times(domain.power(exponent));
            } else {
                List<Interval> weights = binomial(domain.midpoint(), domain.radius(), exponent);
                for (int k = 0; k <= exponent; k++) {
                    expand(
                            monomial,
                            next + 1,
                            kept.times(Monomial.of(place, k)),
                            scaled.times(weights.get(k)),
                            room / (exponent + 1),
                            result);
                }
                return;
            }
        }
        result.add(kept, scaled);
    }

    /** Encloses the coefficients of (center + radius x)^exponent, by Pascal's rule, which cannot overflow here. */
    private static List<Interval> binomial(double center, double radius, int exponent) {
        List<Interval> weights = new ArrayList<>(List.of(Interval.ONE));
        for (int degree = 1; degree <= exponent; degree++) {
            weights.add(Interval.ZERO);
            for (int k = degree; k >= 0; k--) {
                Interval raised = k == 0 ? Interval.ZERO : weights.get(k - 1).times(radius);
                weights.set(k, weights.get(k).times(center).plus(raised));
            }
        }
        return weights;
    }
}
