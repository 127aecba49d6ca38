package org.hpz.reach.internal.question.safeset;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.internal.question.invariant.Boxes;

/** A part of an initial set that is a box, so that volumes have a closed form. Sides that are thin do not count. */
record BoxPortion(List<Interval> box, double share) implements Portion {
    /** The most axes that a direction may have a part in, since the formula has a term for each corner. */
    static final int MAX_AXES = 8;

    /** The least product of the axes' shares of the direction, times the factorial of their number. */
    static final double LEAST_BALANCE = 1e-7;

    /** Covers what the formula's terms lose by cancellation at that balance. */
    private static final double CANCELLATION = 1e-6;

    @Override
    public double share(List<Interval> direction, Interval values) {
        double start = 0;
        double magnitude = 0;
        double[] spans = new double[box.size()];
        for (int i = 0; i < spans.length; i++) {
            Interval term = box.get(i).times(direction.get(i));
            start += term.lower();
            magnitude += term.magnitude();
            spans[i] = term.width();
        }
        spans = Arrays.stream(spans).filter(span -> span > 0).toArray();
        double slack = 1e-14 * magnitude;
        double inside = below(spans, values.upper() - start - slack) - below(spans, values.lower() - start + slack);
        return share * Math.max(0, inside - CANCELLATION);
    }

    /** Returns the probability that a sum of uniform numbers, each from 0 to its span, is below a limit. */
    static double below(double[] spans, double limit) {
        double total = Arrays.stream(spans).sum();
        if (limit <= 0 || limit >= total) {
            return limit <= 0 ? 0 : 1;
        }
        if (2 * limit > total) {
            return 1 - below(spans, total - limit);
        }
        double sum = 0;
        for (int corner = 0; corner < 1 << spans.length; corner++) {
            double rest = limit;
            for (int i = 0; i < spans.length; i++) {
                rest -= (corner >> i & 1) * spans[i];
            }
            double term = Integer.bitCount(corner) % 2 == 0 ? 1 : -1;
            for (int i = 0; i < spans.length; i++) {
                term *= Math.max(0, rest) / ((i + 1) * spans[i]);
            }
            sum += term;
        }
        return sum;
    }

    @Override
    public List<Portion> halves(int axis) {
        double width = box.get(axis).width();
        return Boxes.halves(box, axis).stream()
                .<Portion>map(
                        half -> new BoxPortion(half, share * (half.get(axis).width() / width)))
                .toList();
    }
}
