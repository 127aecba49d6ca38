package org.hpz.reach.internal.flow.term;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;

/** A series in intervals. Each combination is summed in plain floating point, and its rounding is bounded at once. */
public class IntervalSeries extends TimeSeries {
    /** There is room for about so many orders at first. */
    private static final int FIRST_ORDERS = 8;

    /** The bounds and the magnitude of each slot. */
    double[] lowers;

    double[] uppers;
    double[] magnitudes;

    /** Takes seeds that are not empty. */
    IntervalSeries(Recurrence recurrence, List<Interval> seeds) {
        super(recurrence);
        lowers = new double[FIRST_ORDERS * seeds.size()];
        uppers = new double[lowers.length];
        magnitudes = new double[lowers.length];
        for (int slot = 0; slot < seeds.size(); slot++) {
            store(slot, seeds.get(slot).lower(), seeds.get(slot).upper());
        }
    }

    /** Encloses a coefficient of the moving variable at a place. */
    public final Interval coefficient(int place, int k) {
        return range(slot(place, k));
    }

    /** Returns the magnitude of such a coefficient. */
    public final double magnitude(int place, int k) {
        int slot = slot(place, k);
        return slot == Recurrence.ZERO ? 0 : magnitudes[slot];
    }

    /** Returns about its radius. */
    public final double radius(int place, int k) {
        int slot = slot(place, k);
        return slot == Recurrence.ZERO ? 0 : Math.abs(0.5 * uppers[slot] - 0.5 * lowers[slot]);
    }

    /** Encloses the series of a variable from time 0 up to another, given its last order and the coefficient for that. */
    public final Interval sweep(int place, int last, Interval coefficient, double time) {
        double lower = coefficient.lower();
        double upper = coefficient.upper();
        for (int k = last - 1; k >= 0; k--) {
            lower = lower < 0 ? Rounding.multiplyDown(lower, time) : 0;
            upper = upper > 0 ? Rounding.multiplyUp(upper, time) : 0;
            int slot = slot(place, k);
            if (slot != Recurrence.ZERO) {
                lower = Rounding.addDown(lower, lowers[slot]);
                upper = Rounding.addUp(upper, uppers[slot]);
            }
        }
        return Interval.of(lower, upper);
    }

    final Interval range(int slot) {
        return slot == Recurrence.ZERO ? Interval.ZERO : Interval.of(lowers[slot], uppers[slot]);
    }

    final void store(int slot, double lower, double upper) {
        lowers[slot] = lower;
        uppers[slot] = upper;
        magnitudes[slot] = (-lower > upper ? -lower : upper) + 0.0;
    }

    @Override
    void reserve(int slots) {
        if (slots > lowers.length) {
            lowers = Arrays.copyOf(lowers, 2 * slots);
            uppers = Arrays.copyOf(uppers, 2 * slots);
            magnitudes = Arrays.copyOf(magnitudes, 2 * slots);
        }
    }

    /** The rates themselves, and combinations of single numbers, keep what is exact. Only the rates have offsets. */
    @Override
    void fill(int slot, Combination combination) {
        if (order() == 1 || !fillRoughly(slot, combination)) {
            Interval sum = combination.offset;
            for (Combination.Summand summand : combination.summands) {
                Interval value = range(summand.left());
                if (summand.right() != Combination.ALONE) {
                    value = summand.right() == summand.left() ? value.power(2) : value.times(range(summand.right()));
                }
                sum = sum.plus(value.times(summand.weight()));
            }
            store(slot, sum.lower(), sum.upper());
        }
    }

    /** Returns false, with nothing done, if it may overflow or if all its numbers are exact. */
    private boolean fillRoughly(int slot, Combination combination) {
        double lower = 0;
        double upper = 0;
        double magnitude = 0;
        boolean used = false;
        boolean wide = false;
        for (int j = 0; j < combination.left.length; j++) {
            int a = combination.left[j];
            int b = combination.right[j];
            double size = b == Combination.ALONE ? 1 : magnitudes[b];
            if (magnitudes[a] != 0 && size != 0) {
                double least = lowers[a];
                double most = uppers[a];
                if (b != Combination.ALONE) {
                    least = a == b && least * most <= 0 ? 0 : least(lowers[a], uppers[a], lowers[b], uppers[b]);
                    most = -least(-uppers[a], -lowers[a], lowers[b], uppers[b]);
                }
                double from = combination.lowers[j];
                double to = combination.uppers[j];
                lower += least(from, to, least, most);
                upper -= least(-to, -from, least, most);
                magnitude += magnitudes[a] * size * (-from > to ? -from : to);
                used = true;
                wide |= least < most || from < to;
            }
        }
        if (used && !(wide && 4 * magnitude < Double.POSITIVE_INFINITY)) {
            return false;
        }
        // Beside the sum there are the product, the weight, and the last addition here.
        double error = used ? Rounding.sumError(magnitude, combination.left.length + 5) : 0;
        store(slot, lower - error, upper + error);
        return true;
    }

    /** Returns the least product of a number from a to b with one from c to d, rounded to nearest. */
    private static double least(double a, double b, double c, double d) {
        double first = a * (a >= 0 ? c : d);
        double second = b * (b >= 0 ? c : d);
        return first < second ? first : second;
    }
}
