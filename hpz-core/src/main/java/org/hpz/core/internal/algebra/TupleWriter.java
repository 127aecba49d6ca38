package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.hpz.core.Factor;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.internal.number.Rounding;

/** Writes a set as its tuple: one part, equalities only, no errors, and binaries in linear terms only. */
public final class TupleWriter {
    /** The share of its width that a value's range must cut off to be worth a constraint. */
    private static final double LEAST_CUT = 1e-3;

    private final Draft draft;
    private final DoubleUnaryOperator deviation;

    private TupleWriter(Draft draft, DoubleUnaryOperator deviation) {
        this.draft = draft;
        this.deviation = deviation;
    }

    /**
     * Returns matrices whose set contains the union of the parts.
     *
     * @param stayLinear whether a union of linear parts must be linear, which takes more factors and constraints
     * @param deviation how far the number that a reader will see may lie from each entry. The set is wide enough for both.
     * @throws InputException if the set is not bounded
     */
    public static Matrices write(int dimension, List<Part> parts, boolean stayLinear, DoubleUnaryOperator deviation) {
        TupleWriter writer = new TupleWriter(onePart(dimension, parts, stayLinear), deviation);
        writer.copyNonlinearBinaries();
        writer.addSlacks();
        return writer.matrices();
    }

    private static Draft onePart(int dimension, List<Part> parts, boolean stayLinear) {
        List<Draft> operands = new ArrayList<>();
        boolean linear = stayLinear;
        for (Part part : parts) {
            Draft operand = Draft.of(part);
            if (operand.constraints.stream()
                    .noneMatch(row -> row.naturalRange().intersect(row.bounds).isEmpty())) {
                operand.constraints.removeIf(
                        row -> row.bounds.contains(row.naturalRange()) || Double.isInfinite(row.error));
                constrainToRanges(operand);
                operands.add(operand);
                linear &= operand.rows().stream().allMatch(Row::isLinear);
            }
        }
        if (operands.size() > 1) {
            return linear ? ForcedUnion.of(operands) : WeightedUnion.of(operands, false);
        }
        if (operands.isEmpty()) {
            Draft empty = new Draft();
            for (int i = 0; i < dimension; i++) {
                empty.values.add(new Row());
            }
            empty.constraints.add(Draft.contradiction());
            return empty;
        }
        return operands.get(0);
    }

    /**
     * The tuple has no ranges. Most say nothing that the terms do not, so one becomes a constraint only where a corner of
     * the factors shows that it does.
     */
    private static void constrainToRanges(Draft operand) {
        operand.withExplicitErrors();
        List<Row> cuts = new ArrayList<>();
        for (Row value : operand.values) {
            if (!value.naturalRange().isBounded()) {
                throw new InputException("the set is not bounded, or its numbers are too large for doubles");
            }
            if (leavesRange(operand, value, 1) || leavesRange(operand, value, -1)) {
                cuts.add(value.copy());
            }
        }
        operand.constraints.addAll(cuts);
    }

    private static boolean leavesRange(Draft operand, Row value, int direction) {
        double[] corner = new double[operand.factors.size()];
        operand.binaries.forEach(place -> corner[place] = 1);
        value.terms.forEach((monomial, coefficient) -> {
            if (monomial.degree() == 1) {
                corner[monomial.place(0)] = direction * Math.signum(coefficient);
            }
        });
        double margin = LEAST_CUT * value.bounds.width() + value.roundingLevel();
        return Interval.around(value.valueAt(corner), margin)
                        .intersect(value.bounds)
                        .isEmpty()
                && operand.constraints.stream().allMatch(row -> row.bounds.contains(row.valueAt(corner)));
    }

    /** Replaces each binary in a nonlinear term by a continuous copy, which one constraint ties to it. */
    private void copyNonlinearBinaries() {
        int[] uses = draft.linearUses();
        int[] places = new int[uses.length];
        List<Row> ties = new ArrayList<>();
        for (int place = 0; place < uses.length; place++) {
            places[place] = place;
            if (uses[place] == Integer.MAX_VALUE && draft.isBinary(place)) {
                Monomial copy = draft.linear(Factor.continuous());
                places[place] = copy.place(0);
                ties.add(new Row().add(copy, 1).add(Monomial.of(place, 1), -1).within(Interval.ZERO));
            }
        }
        for (Row row : draft.rows()) {
            for (Monomial monomial : List.copyOf(row.terms.keySet())) {
                if (monomial.degree() > 1 && draft.hasBinary(monomial)) {
                    row.add(draft.moved(monomial, places), row.terms.getOrDefault(monomial, 0.0));
                    row.terms.remove(monomial);
                }
            }
        }
        draft.constraints.addAll(ties);
    }

    /** Turns errors and the bounds of constraints into factors. Each constraint then says that its row is zero. */
    private void addSlacks() {
        for (Row row : draft.constraints) {
            Interval reached = row.bounds.intersect(row.naturalRange());
            row.add(Monomial.ONE, (reached.isEmpty() ? row.bounds : reached).negate());
        }
        int[] uses = draft.linearUses();
        for (Row row : draft.rows()) {
            row.widen(deviation.applyAsDouble(row.constant));
            Monomial own = null;
            for (Map.Entry<Monomial, Double> term : row.terms.entrySet()) {
                row.widen(deviation.applyAsDouble(term.getValue()));
                boolean alone = uses[term.getKey().place(0)] == 1 && !draft.hasBinary(term.getKey());
                own = alone ? term.getKey() : own;
            }
            if (row.error > 0) {
                widen(row, own != null ? own : draft.linear(Factor.continuous()));
            }
        }
    }

    /** Lengthens a generator that no other row has by the row's error. */
    private void widen(Row row, Monomial generator) {
        double before = row.terms.getOrDefault(generator, 0.0);
        double length = Rounding.addUp(Math.abs(before), row.error);
        if (!(length < Double.MAX_VALUE)) {
            throw new InputException("the numbers of the set are too large for doubles");
        }
        row.terms.put(
                generator, Math.copySign(deviation.applyAsDouble(length) > 0 ? Math.nextUp(length) : length, before));
    }

    private Matrices matrices() {
        int[] uses = draft.linearUses();
        int[] indices = new int[uses.length];
        List<Monomial> identity = new ArrayList<>();
        int binaries = 0;
        for (int place = 0; place < uses.length; place++) {
            if (draft.binaries.contains(place)) {
                indices[place] = binaries++;
            } else if (uses[place] > 0) {
                indices[place] = identity.size();
                identity.add(Monomial.of(place, 1));
            }
        }
        boolean linear = draft.rows().stream().allMatch(Row::isLinear);
        Half values = half(draft.values, linear ? identity : columns(draft.values), indices, identity.size(), 1);
        Half rest =
                half(draft.constraints, linear ? identity : columns(draft.constraints), indices, identity.size(), -1);
        return new Matrices(
                values.constant,
                values.continuous,
                values.binary,
                values.exponents,
                rest.continuous,
                rest.binary,
                rest.constant,
                rest.exponents,
                linear);
    }

    private record Half(EntryList constant, EntryList continuous, EntryList binary, EntryList exponents) {}

    /** Returns the continuous monomials by degree, and then by their factors. */
    private List<Monomial> columns(List<Row> rows) {
        TreeSet<Monomial> sorted = new TreeSet<>(TupleWriter::compare);
        sorted.addAll(Layout.monomials(rows));
        sorted.removeIf(draft::hasBinary);
        return new ArrayList<>(sorted);
    }

    private static int compare(Monomial first, Monomial second) {
        int order = Integer.compare(first.degree(), second.degree());
        for (int i = 0; order == 0 && i < first.length(); i++) {
            order = Integer.compare(first.place(i), second.place(i));
            order = order != 0 ? order : Integer.compare(second.exponent(i), first.exponent(i));
        }
        return order;
    }

    private Half half(List<Row> rows, List<Monomial> columns, int[] indices, int factors, int signOfConstant) {
        Half half = new Half(
                new EntryList(rows.size(), 1),
                new EntryList(rows.size(), columns.size()),
                new EntryList(rows.size(), draft.binaries.size()),
                new EntryList(factors, columns.size()));
        Map<Monomial, Integer> columnOf = new HashMap<>();
        for (Monomial monomial : columns) {
            for (int i = 0; i < monomial.length(); i++) {
                half.exponents.set(indices[monomial.place(i)], columnOf.size(), monomial.exponent(i));
            }
            columnOf.put(monomial, columnOf.size());
        }
        for (int i = 0; i < rows.size(); i++) {
            half.constant.set(i, 0, signOfConstant * rows.get(i).constant);
            for (Map.Entry<Monomial, Double> term : rows.get(i).terms.entrySet()) {
                Integer column = columnOf.get(term.getKey());
                if (column != null) {
                    half.continuous.set(i, column, term.getValue());
                } else {
                    half.binary.set(i, indices[term.getKey().place(0)], term.getValue());
                }
            }
        }
        return half;
    }
}
