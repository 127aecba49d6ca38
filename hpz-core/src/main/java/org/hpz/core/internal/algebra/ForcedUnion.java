package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;

/**
 * Writes a union as one part without raising any degree. One-hot binaries choose an operand, and inequalities force the
 * others' continuous factors to 0 and their binaries to -1. For linear operands the LP relaxation is the convex hull of
 * theirs.
 */
final class ForcedUnion {
    private final Draft union = new Draft();

    private final boolean tied;

    private ForcedUnion(boolean tied) {
        this.tied = tied;
    }

    /** Returns the union of two or more operands, in factors of its own. */
    static Draft of(List<Draft> operands) {
        return of(operands, false);
    }

    /** Also says whether the chosen operand's own continuous factors are to equal their copies, so that other sets can share them. */
    static Draft of(List<Draft> operands, boolean tied) {
        ForcedUnion writer = new ForcedUnion(tied);
        int dimension = operands.get(0).values.size();
        for (int i = 0; i < dimension; i++) {
            writer.union.values.add(new Row().within(Interval.EMPTY));
        }
        Row oneHot = new Row().within(Interval.point(2 - operands.size()));
        writer.union.constraints.add(oneHot);
        double[] errors = new double[dimension];
        for (Draft operand : operands) {
            Monomial selector = writer.union.linear(Factor.binary());
            oneHot.add(selector, 1);
            writer.add(operand.withExplicitErrors(), selector, errors);
        }
        for (int i = 0; i < dimension; i++) {
            writer.union.values.get(i).widen(errors[i]);
        }
        return writer.union;
    }

    private void add(Draft operand, Monomial selector, double[] errors) {
        int[] places = addFactors(operand, selector);
        for (int i = 0; i < errors.length; i++) {
            Row value = operand.values.get(i);
            Row sum = union.values.get(i);
            addSwitched(value, Interval.ZERO, places, selector, sum);
            sum.bounds = sum.bounds.hull(value.bounds.intersect(value.naturalRange()));
            // Only the chosen operand's error counts.
            errors[i] = Math.max(errors[i], value.error);
        }
        for (Row constraint : operand.constraints) {
            for (Interval side : sides(constraint.bounds)) {
                double level = Double.isFinite(side.lower()) ? side.lower() : side.upper();
                Row row = new Row().within(side.minus(Interval.point(level)));
                addSwitched(constraint, Interval.point(level), places, selector, row);
                row.widen(constraint.error);
                union.constraints.add(row);
            }
        }
    }

    /** Returns the bounds as an equality, or as inequalities with one side each. */
    private static List<Interval> sides(Interval bounds) {
        if (bounds.isPoint()) {
            return List.of(bounds);
        }
        List<Interval> sides = new ArrayList<>();
        if (Double.isFinite(bounds.lower())) {
            sides.add(Interval.of(bounds.lower(), Double.POSITIVE_INFINITY));
        }
        if (Double.isFinite(bounds.upper())) {
            sides.add(Interval.of(Double.NEGATIVE_INFINITY, bounds.upper()));
        }
        return sides;
    }

    /** Adds a copy of each factor that is in use, and what forces it, and returns the copies' places. */
    private int[] addFactors(Draft operand, Monomial selector) {
        int[] uses = operand.linearUses();
        BitSet needed = new BitSet();
        operand.binaries.forEach(needed::set);
        int[] places = new int[uses.length];
        for (int place = 0; place < uses.length; place++) {
            if (uses[place] == 0 && !needed.get(place)) {
                continue;
            }
            Monomial copy = union.linear(operand.isBinary(place) ? Factor.binary() : Factor.continuous());
            places[place] = copy.place(0);
            if (operand.isBinary(place)) {
                union.constraints.add(new Row().add(copy, 1).add(selector, -1).within(Interval.NON_POSITIVE));
            } else {
                for (int sign = -1; sign <= 1; sign += 2) {
                    Row row = Row.of(Interval.point(-0.5)).add(copy, sign).add(selector, -0.5);
                    union.constraints.add(row.within(Interval.NON_POSITIVE));
                    if (tied && !Accuracy.isRounding(operand.factors.get(place))) {
                        Row tie = Row.of(Interval.point(-0.5))
                                .add(copy, sign)
                                .add(union.linear(operand.factors.get(place)), -sign);
                        union.constraints.add(tie.add(selector, 0.5).within(Interval.NON_POSITIVE));
                    }
                }
            }
        }
        return places;
    }

    /** Adds to the sum what is the row minus the level where the selector is 1, and zero where it is -1. */
    private void addSwitched(Row row, Interval level, int[] places, Monomial selector, Row sum) {
        Interval atRest = Interval.ZERO;
        for (Map.Entry<Monomial, Double> term : row.terms.entrySet()) {
            Monomial monomial = union.moved(term.getKey(), places);
            sum.add(monomial, term.getValue());
            atRest = atRest.plus(Interval.point(restingValue(monomial) * term.getValue()));
        }
        Interval offset = Interval.point(row.constant).minus(level);
        sum.add(Monomial.ONE, offset.minus(atRest).times(0.5));
        sum.add(selector, offset.plus(atRest).times(0.5));
    }

    private double restingValue(Monomial monomial) {
        for (int i = 0; i < monomial.length(); i++) {
            if (!union.isBinary(monomial.place(i))) {
                return 0;
            }
        }
        return monomial.degree() % 2 == 0 ? 1 : -1;
    }
}
