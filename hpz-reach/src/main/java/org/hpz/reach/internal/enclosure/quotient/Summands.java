package org.hpz.reach.internal.enclosure.quotient;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.jspecify.annotations.Nullable;

/** A constant plus weighted slots. Any slot is one, if only of itself. */
record Summands(Interval offset, List<Interval> weights, List<Integer> slots) {
    static Summands of(Program program, int slot) {
        Node node = program.node(slot);
        if (node.op() != Node.Op.AFFINE) {
            return new Summands(Interval.ZERO, List.of(Interval.ONE), List.of(slot));
        }
        return new Summands(
                node.offset().enclosure(),
                node.weights().stream().map(Scalar::enclosure).toList(),
                IntStream.range(0, node.arity()).mapToObj(node::operand).toList());
    }

    int size() {
        return slots.size();
    }

    /**
     * Encloses the share that each term has in the sum, and last that of the constant, wherever the sum is not zero. Returns null
     * unless all have the same sign.
     */
    @Nullable
    List<Interval> shares(IntFunction<Interval> ranges) {
        List<Interval> terms = new ArrayList<>();
        Interval all = offset;
        for (int i = 0; i < size(); i++) {
            terms.add(weights.get(i).times(ranges.apply(slots.get(i))));
            all = all.hull(terms.get(i));
        }
        terms.add(offset);
        if ((all.lower() < 0 && all.upper() > 0) || terms.stream().anyMatch(Interval::isEmpty)) {
            return null;
        }
        List<Interval> shares = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            Interval others = Interval.ZERO;
            for (int j = 0; j < terms.size(); j++) {
                others = j == i ? others : others.plus(terms.get(j).abs());
            }
            Interval own = terms.get(i).abs();
            Interval share = Interval.ONE.dividedBy(Interval.ONE.plus(others.dividedBy(own)));
            shares.add(own.lower() == 0 ? share.hull(Interval.ZERO) : share);
        }
        return shares;
    }
}
