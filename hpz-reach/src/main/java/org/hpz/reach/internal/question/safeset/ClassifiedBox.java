package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.Counterexample;
import org.jspecify.annotations.Nullable;

/**
 * What is proved of one box of initial states, measured along a direction across the border.
 *
 * @param risky holds direction . x for every point that is not proved safe
 * @param hopeful holds it for every point that is not proved unsafe
 * @param plan a trajectory whose inputs and modes proved points unsafe
 */
record ClassifiedBox(
        Portion portion,
        List<Interval> direction,
        Interval risky,
        Interval hopeful,
        @Nullable Counterexample plan) {
    /** Returns the cell of which nothing is proved. */
    static ClassifiedBox open(Portion portion) {
        return new ClassifiedBox(portion, List.of(), Interval.ENTIRE, Interval.ENTIRE, null);
    }

    List<Slab> safe() {
        return slabs(Interval.ENTIRE, risky);
    }

    List<Slab> unsafe() {
        return slabs(risky, hopeful);
    }

    List<Slab> undecided() {
        return slabs(risky.intersect(hopeful), Interval.EMPTY);
    }

    /** Returns the slabs of the values that lie in one interval and not in another. */
    private List<Slab> slabs(Interval within, Interval without) {
        List<Interval> pieces = new ArrayList<>(2);
        if (without.isEmpty()) {
            pieces.add(within);
        } else {
            if (Math.nextDown(without.lower()) > Double.NEGATIVE_INFINITY) {
                pieces.add(within.intersect(Interval.of(Double.NEGATIVE_INFINITY, Math.nextDown(without.lower()))));
            }
            if (Math.nextUp(without.upper()) < Double.POSITIVE_INFINITY) {
                pieces.add(within.intersect(Interval.of(Math.nextUp(without.upper()), Double.POSITIVE_INFINITY)));
            }
        }
        return pieces.stream()
                .filter(values -> !values.isEmpty())
                .map(values -> new Slab(portion.box(), direction, values))
                .toList();
    }

    double share(List<Slab> slabs) {
        return slabs.stream()
                .mapToDouble(slab -> slab.isWhole() ? portion.share() : portion.share(direction, slab.values()))
                .sum();
    }

    double undecidedShare() {
        return Math.max(0, portion.share() - share(safe()) - share(unsafe()));
    }
}
