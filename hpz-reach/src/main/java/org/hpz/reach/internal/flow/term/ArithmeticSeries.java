package org.hpz.reach.internal.flow.term;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;

/**
 * A series in any arithmetic, one operation at a time.
 *
 * @param <T> the type of an enclosed number
 */
final class ArithmeticSeries<T> extends TimeSeries {
    private final Arithmetic<T> arithmetic;
    private final ArrayList<T> values;

    ArithmeticSeries(Recurrence recurrence, Arithmetic<T> arithmetic, List<T> seeds) {
        super(recurrence);
        this.arithmetic = arithmetic;
        this.values = new ArrayList<>(seeds);
    }

    /** Encloses a coefficient of the moving variable at a place. */
    T coefficient(int place, int k) {
        int slot = slot(place, k);
        return slot == Recurrence.ZERO ? arithmetic.affine(Interval.ZERO, List.of(), List.of()) : values.get(slot);
    }

    @Override
    void reserve(int slots) {
        values.ensureCapacity(slots);
    }

    @Override
    void fill(int slot, Combination combination) {
        List<Interval> weights = new ArrayList<>();
        List<T> terms = new ArrayList<>();
        for (Combination.Summand summand : combination.summands) {
            T left = values.get(summand.left());
            weights.add(summand.weight());
            if (summand.right() == Combination.ALONE) {
                terms.add(left);
            } else if (summand.right() == summand.left()) {
                terms.add(arithmetic.power(left, 2));
            } else {
                terms.add(arithmetic.multiply(left, values.get(summand.right())));
            }
        }
        values.add(arithmetic.affine(combination.offset, weights, terms));
    }
}
