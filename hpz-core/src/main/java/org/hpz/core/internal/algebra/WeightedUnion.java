package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;

/**
 * Writes a union as the sum of its operands' rows, each times a weight that is 1 for the chosen operand and 0 for the
 * others. Nothing needs forcing, so the operands can share their factors and their rows of constraints, and every
 * coefficient stays as it is.
 *
 * <p>A weight is a continuous factor that is tied to a one-hot binary. With many operands it is a product of such
 * factors, one for each digit of the operand's number, so that the exponent matrices keep few rows.
 */
final class WeightedUnion {
    /** Up to this many operands have one binary each. */
    private static final int MAX_PLAIN = 32;

    private static final int MAX_RADIX = 8;

    private final Draft union = new Draft();
    private final List<Integer> continuousSlots = new ArrayList<>();
    private final List<Integer> binarySlots = new ArrayList<>();
    private final List<Row> sharedConstraints = new ArrayList<>();
    private final boolean keepFactors;

    private WeightedUnion(boolean keepFactors) {
        this.keepFactors = keepFactors;
    }

    /**
     * Returns the union of two or more operands, which it uses up.
     *
     * @param keepFactors whether the factors keep their identities, instead of being renamed to as few as possible
     */
    static Draft of(List<Draft> operands, boolean keepFactors) {
        WeightedUnion writer = new WeightedUnion(keepFactors);
        operands.get(0).values.forEach(value -> writer.union.values.add(new Row().within(Interval.EMPTY)));
        int binaries =
                operands.stream().mapToInt(each -> each.binaries.size()).max().orElse(0);
        List<Monomial> weights = writer.weights(operands.size());
        for (int i = 0; i < operands.size(); i++) {
            Draft operand = operands.get(i);
            // A binary that an operand does not have must not double its leaves.
            while (!keepFactors && operand.binaries.size() < binaries) {
                operand.constraints.add(
                        new Row().add(operand.linear(Factor.binary()), 1).within(Interval.point(-1)));
            }
            writer.add(operand.withExplicitErrors(), weights.get(i));
        }
        writer.union.constraints.addAll(writer.sharedConstraints);
        return writer.union;
    }

    private List<Monomial> weights(int count) {
        int digits = 1;
        while (count > MAX_PLAIN && Math.pow(MAX_RADIX, digits) < count) {
            digits++;
        }
        int radix = 2;
        while (Math.pow(radix, digits) < count) {
            radix++;
        }
        List<Monomial> weights = List.of(Monomial.ONE);
        for (int digit = 0; digit < digits; digit++) {
            List<Monomial> longer = new ArrayList<>();
            for (Monomial choice : oneHot(radix)) {
                weights.forEach(weight -> longer.add(weight.times(choice)));
            }
            weights = longer;
        }
        if (weights.size() > count) {
            Row unused = new Row().within(Interval.ZERO);
            weights.subList(count, weights.size()).forEach(weight -> unused.add(weight, 1));
            union.constraints.add(unused);
        }
        return weights;
    }

    private List<Monomial> oneHot(int count) {
        Row sum = new Row().within(Interval.point(2 - count));
        union.constraints.add(sum);
        List<Monomial> choices = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Monomial binary = union.linear(Factor.binary());
            Monomial choice = union.linear(Factor.continuous());
            sum.add(binary, 1);
            union.constraints.add(new Row().add(choice, 2).add(binary, -1).within(Interval.ONE));
            choices.add(choice);
        }
        return choices;
    }

    private void add(Draft operand, Monomial weight) {
        operand.constraints.replaceAll(constraint -> asEquality(operand, constraint));
        int[] places = places(operand);
        for (int i = 0; i < operand.values.size(); i++) {
            Row value = operand.values.get(i);
            Row sum = union.values.get(i);
            addWeighted(value, places, weight, sum);
            sum.bounds = sum.bounds.hull(value.bounds.intersect(value.naturalRange()));
        }
        for (int i = 0; i < operand.constraints.size(); i++) {
            if (i == sharedConstraints.size()) {
                sharedConstraints.add(new Row().within(Interval.ZERO));
            }
            addWeighted(operand.constraints.get(i), places, weight, sharedConstraints.get(i));
        }
    }

    /** Returns a row of about size 1 that is zero where the constraint holds, since it will share its rounding. */
    private static Row asEquality(Draft operand, Row constraint) {
        Interval reached = constraint.bounds.intersect(constraint.naturalRange());
        if (reached.isEmpty() || !reached.isBounded() || Double.isInfinite(constraint.error)) {
            return reached.isEmpty() ? Draft.contradiction() : new Row();
        }
        Row row = constraint.copy().add(Monomial.ONE, reached.negate());
        if (row.error > row.roundingLevel()) {
            row.add(operand.linear(Factor.continuous()), row.error);
            row.error = 0;
        }
        int exponent = Math.max(-1000, Math.min(1000, Math.getExponent(Math.abs(row.constant) + row.spread())));
        return new Row().add(Interval.point(Math.scalb(1.0, -exponent)), row);
    }

    private int[] places(Draft operand) {
        int[] uses = operand.linearUses();
        int[] places = new int[uses.length];
        int continuous = 0;
        int binary = 0;
        for (int place = 0; place < uses.length; place++) {
            if (uses[place] == 0 && !operand.binaries.contains(place)) {
                continue;
            }
            if (keepFactors) {
                places[place] = union.place(operand.factors.get(place));
            } else if (operand.isBinary(place)) {
                places[place] = slot(binarySlots, binary++, true);
            } else {
                places[place] = slot(continuousSlots, continuous++, false);
            }
        }
        return places;
    }

    private int slot(List<Integer> slots, int index, boolean binary) {
        if (index == slots.size()) {
            slots.add(union.place(binary ? Factor.binary() : Factor.continuous()));
        }
        return slots.get(index);
    }

    private void addWeighted(Row row, int[] places, Monomial weight, Row sum) {
        // No two operands have a term in common, so these sums are exact and only the chosen operand's error counts.
        sum.add(weight, row.constant);
        for (Map.Entry<Monomial, Double> term : row.terms.entrySet()) {
            sum.add(union.moved(term.getKey(), places).times(weight), term.getValue());
        }
        sum.error = Math.max(sum.error, row.error);
    }
}
