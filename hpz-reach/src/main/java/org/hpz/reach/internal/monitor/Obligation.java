package org.hpz.reach.internal.monitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.Formula.Temporal;

/**
 * What is left of a formula after some steps: all temporal operators of one of the clauses must hold. Nothing in it is implied by
 * something else through its window alone, which keeps the different obligations few.
 */
record Obligation(List<List<Temporal>> clauses) {
    static final Obligation MET = new Obligation(List.of(List.of()));
    static final Obligation BROKEN = new Obligation(List.of());

    /** Any fixed order would do. In this one, obligations keep their places while their windows shrink together. */
    private static final Comparator<Temporal> OPERATORS = Comparator.comparingInt(Temporal::to)
            .thenComparingInt(Temporal::from)
            .thenComparing(Temporal::toString);

    private static final Comparator<List<Temporal>> CLAUSES = inTurn(OPERATORS);
    static final Comparator<Obligation> ORDER = Comparator.comparing(Obligation::clauses, inTurn(CLAUSES));

    static Obligation of(Temporal operator) {
        return new Obligation(List.of(List.of(operator)));
    }

    /** Returns the obligation to meet both, or else either. */
    Obligation join(boolean both, Obligation other) {
        List<List<Temporal>> joined = new ArrayList<>();
        if (both) {
            for (List<Temporal> mine : clauses) {
                other.clauses.forEach(theirs -> add(merged(mine, theirs), joined));
            }
        } else {
            joined.addAll(clauses);
            other.clauses.forEach(theirs -> add(theirs, joined));
        }
        joined.sort(CLAUSES);
        return new Obligation(List.copyOf(joined));
    }

    private static List<Temporal> merged(List<Temporal> first, List<Temporal> second) {
        List<Temporal> all = new ArrayList<>(first);
        for (Temporal operator : second) {
            if (!implies(all, List.of(operator))) {
                all.removeIf(weaker -> implies(operator, weaker));
                all.add(operator);
            }
        }
        all.sort(OPERATORS);
        return List.copyOf(all);
    }

    private static void add(List<Temporal> clause, List<List<Temporal>> alternatives) {
        Overtime.check();
        if (alternatives.stream().noneMatch(weaker -> implies(clause, weaker))) {
            alternatives.removeIf(stronger -> implies(stronger, clause));
            alternatives.add(clause);
        }
    }

    private static boolean implies(List<Temporal> stronger, List<Temporal> weaker) {
        return weaker.stream().allMatch(each -> stronger.stream().anyMatch(one -> implies(one, each)));
    }

    private static boolean implies(Temporal stronger, Temporal weaker) {
        Temporal inner = stronger.isUntil() ? stronger : weaker;
        Temporal outer = stronger.isUntil() ? weaker : stronger;
        return stronger.isUntil() == weaker.isUntil()
                && outer.from() <= inner.from()
                && inner.to() <= outer.to()
                && stronger.left().equals(weaker.left())
                && stronger.right().equals(weaker.right());
    }

    private static <T> Comparator<List<T>> inTurn(Comparator<T> entries) {
        return (first, second) -> {
            int order = Integer.compare(first.size(), second.size());
            for (int i = 0; order == 0 && i < first.size(); i++) {
                order = entries.compare(first.get(i), second.get(i));
            }
            return order;
        };
    }
}
