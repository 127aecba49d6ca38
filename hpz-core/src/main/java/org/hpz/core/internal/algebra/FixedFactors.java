package org.hpz.core.internal.algebra;

import java.util.Arrays;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/** Finds the factors that the constraints of a draft fix, by interval propagation through their linear terms. */
final class FixedFactors {
    private static final int MAX_ROUNDS = 8;

    private final Draft draft;
    private final Interval[] domains;
    private boolean changed;

    FixedFactors(Draft draft) {
        this.draft = draft;
        this.domains = new Interval[draft.factors.size()];
        Arrays.fill(domains, Interval.UNIT);
    }

    FixedFactors fix(int place, double value) {
        domains[place] = Interval.point(value);
        return this;
    }

    /** Returns a new draft of the same set without the fixed factors, or null if the set is proved empty. */
    @Nullable
    Draft run() {
        changed = true;
        for (int round = 0; changed && round < MAX_ROUNDS; round++) {
            changed = false;
            for (Row constraint : draft.constraints) {
                if (!narrow(constraint)) {
                    return null;
                }
            }
        }
        Arrays.setAll(domains, place -> domains[place].isPoint() ? domains[place] : Interval.UNIT);
        return new FactorRestriction(domains).apply(draft);
    }

    private boolean narrow(Row constraint) {
        Overtime.checkAfterGrace();
        int count = constraint.terms.size();
        Interval[] ranges = new Interval[count];
        int next = 0;
        for (Map.Entry<Monomial, Double> term : constraint.terms.entrySet()) {
            ranges[next++] = range(term.getKey()).times(term.getValue());
        }
        Interval[] later = new Interval[count + 1];
        later[count] = constraint.offset();
        for (int i = count - 1; i >= 0; i--) {
            later[i] = later[i + 1].plus(ranges[i]);
        }
        if (later[0].intersect(constraint.bounds).isEmpty()) {
            return false;
        }
        Interval room = constraint.bounds;
        next = 0;
        for (Map.Entry<Monomial, Double> term : constraint.terms.entrySet()) {
            if (term.getKey().degree() == 1) {
                Interval allowed = room.minus(later[next + 1]).dividedBy(Interval.point(term.getValue()));
                if (!narrow(term.getKey().place(0), allowed)) {
                    return false;
                }
            }
            room = room.minus(ranges[next++]);
        }
        return true;
    }

    private boolean narrow(int place, Interval allowed) {
        Interval before = domains[place];
        Interval after = before.intersect(allowed);
        if (draft.isBinary(place) && !after.equals(Interval.UNIT)) {
            after = after.contains(1) ? Interval.ONE : after.contains(-1) ? Interval.point(-1) : Interval.EMPTY;
        }
        changed |= after.width() < 0.9 * before.width();
        domains[place] = after;
        return !after.isEmpty();
    }

    private Interval range(Monomial monomial) {
        Interval product = Interval.ONE;
        for (int i = monomial.length() - 1; i >= 0 && !product.equals(Interval.ZERO); i--) {
            Interval domain = domains[monomial.place(i)];
            product = product.times(monomial.exponent(i) == 1 ? domain : domain.power(monomial.exponent(i)));
        }
        return product;
    }
}
