package org.hpz.reach.internal.flow.term;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;

/** An offset plus a weighted sum of earlier slots and of products of two. It is the one operation of a {@link Recurrence}. */
final class Combination {
    /** Stands for the second slot of a summand that has only one. */
    static final int ALONE = -1;

    /** A summand. The same slot twice means a square. The weight of a product is at most 2 in magnitude. */
    record Summand(Interval weight, int left, int right) {}

    final Interval offset;
    final List<Summand> summands;

    /** The summands again, for the loops that are run most. */
    final int[] left;

    final int[] right;
    final double[] lowers;
    final double[] uppers;
    final double[] middles;
    final double[] radii;

    Combination(Interval offset, List<Summand> summands) {
        this.offset = offset;
        this.summands = new ArrayList<>(summands);
        int count = summands.size();
        left = new int[count];
        right = new int[count];
        lowers = new double[count];
        uppers = new double[count];
        middles = new double[count];
        radii = new double[count];
        for (int j = 0; j < count; j++) {
            Summand summand = summands.get(j);
            left[j] = summand.left();
            right[j] = summand.right();
            lowers[j] = summand.weight().lower();
            uppers[j] = summand.weight().upper();
            middles[j] = summand.weight().midpoint();
            radii[j] = summand.weight().radius();
        }
    }
}
