package org.hpz.reach.internal.enclosure.quotient;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.hpz.core.Interval;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * A sum over a sum as a weighted mean. Each term of the numerator is a multiple of one of the divisor, so the quotient is the mean
 * of the multiples, weighted by the terms' shares in the divisor. An example is {@code (m1 t1 + m2 t2) / (m1 + m2)}.
 *
 * @param multiples for each term of the numerator, how it is a multiple
 */
record Mediant(Summands numerator, Summands divisor, int divisorSlot, List<Multiple> multiples) {
    private static final int NONE = -1;

    /** The shares cost the square of the terms. */
    static final int MAX_TERMS = 32;

    /** A term of the divisor, times a slot. Either may be {@link #NONE}. */
    record Multiple(int term, int cofactor) {}

    /** Returns null unless a slot is a quotient of this kind, at least in part. */
    static @Nullable Mediant of(Program program, int slot) {
        Node node = program.node(slot);
        if (node.op() != Node.Op.DIVIDE) {
            return null;
        }
        Summands numerator = Summands.of(program, node.operand(0));
        Summands divisor = Summands.of(program, node.operand(1));
        List<Multiple> multiples = numerator.slots().stream()
                .map(term -> multiple(program, term, divisor.slots()))
                .toList();
        return divisor.size() <= MAX_TERMS && multiples.stream().anyMatch(multiple -> multiple.term != NONE)
                ? new Mediant(numerator, divisor, node.operand(1), multiples)
                : null;
    }

    private static Multiple multiple(Program program, int slot, List<Integer> terms) {
        Node node = program.node(slot);
        for (int i = 0; i < 2 && node.op() == Node.Op.MULTIPLY && !terms.contains(slot); i++) {
            if (terms.contains(node.operand(i))) {
                return new Multiple(terms.indexOf(node.operand(i)), node.operand(1 - i));
            }
        }
        return new Multiple(terms.indexOf(slot), NONE);
    }

    /** Encloses the quotient wherever it is defined. */
    Interval range(IntFunction<Interval> ranges) {
        List<Interval> shares = divisor.shares(ranges);
        if (shares == null || divisor.weights().stream().anyMatch(weight -> weight.contains(0))) {
            return Interval.ENTIRE;
        }
        List<Interval> values = new ArrayList<>(Collections.nCopies(shares.size(), Interval.ZERO));
        Interval rest = numerator.offset();
        if (!divisor.offset().contains(0)) {
            values.set(divisor.size(), rest.dividedBy(divisor.offset()));
            rest = Interval.ZERO;
        }
        for (int i = 0; i < multiples.size(); i++) {
            Multiple multiple = multiples.get(i);
            Interval weight = numerator.weights().get(i);
            if (multiple.term == NONE) {
                rest = rest.plus(weight.times(ranges.apply(numerator.slots().get(i))));
            } else {
                Interval times = multiple.cofactor == NONE ? weight : weight.times(ranges.apply(multiple.cofactor));
                values.set(
                        multiple.term,
                        values.get(multiple.term)
                                .plus(times.dividedBy(divisor.weights().get(multiple.term))));
            }
        }
        return mean(values, shares).plus(rest.dividedBy(ranges.apply(divisorSlot)));
    }

    /** The shares add up to 1, so any number may be taken out of all values. The best for either end is among the values' ends. */
    private static Interval mean(List<Interval> values, List<Interval> shares) {
        Interval mean = Interval.ENTIRE;
        for (Interval value : values) {
            for (double end : value.isBounded() ? new double[] {value.lower(), value.upper()} : new double[0]) {
                Interval sum = Interval.point(end);
                for (int i = 0; i < values.size(); i++) {
                    sum = sum.plus(values.get(i).minus(Interval.point(end)).times(shares.get(i)));
                }
                mean = mean.intersect(sum);
            }
        }
        return mean;
    }
}
