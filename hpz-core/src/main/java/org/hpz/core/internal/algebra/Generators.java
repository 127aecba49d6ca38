package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;

/** Removes independent generators, the continuous factors without nonlinear terms, where that loses only rounding. */
final class Generators {
    private record Entry(int row, double value) {}

    private record Column(Monomial monomial, double length, List<Entry> entries) {}

    /** Generators that stand for rounding are joined only with each other. */
    private record Direction(List<Entry> entries, boolean rounding) {}

    private Generators() {}

    /** Joins generators whose entries have the same ratios in doubles. What differs beyond that goes into the errors. */
    static void mergeParallel(Draft draft) {
        List<Row> rows = draft.rows();
        Map<Direction, List<Column>> byDirection = new LinkedHashMap<>();
        columns(draft, rows).forEach((place, entries) -> {
            Overtime.checkAfterGrace();
            double length = 0;
            for (Entry entry : entries) {
                length = Math.abs(entry.value) > Math.abs(length) ? entry.value : length;
            }
            List<Entry> direction = new ArrayList<>();
            for (Entry entry : entries) {
                direction.add(new Entry(entry.row, entry.value / length));
            }
            byDirection
                    .computeIfAbsent(
                            new Direction(direction, Accuracy.isRounding(draft.factors.get(place))),
                            key -> new ArrayList<>())
                    .add(new Column(Monomial.of(place, 1), length, entries));
        });
        byDirection.forEach((direction, columns) -> {
            if (columns.size() > 1) {
                Factor merged = direction.rounding ? Accuracy.roundingFactor() : Factor.continuous();
                merge(direction.entries, columns, rows, draft.linear(merged));
            }
        });
    }

    private static Map<Integer, List<Entry>> columns(Draft draft, List<Row> rows) {
        int[] uses = draft.linearUses();
        Map<Integer, List<Entry>> columns = new TreeMap<>();
        for (int row = 0; row < rows.size(); row++) {
            for (Map.Entry<Monomial, Double> term : rows.get(row).terms.entrySet()) {
                int place = term.getKey().place(0);
                if (uses[place] != Integer.MAX_VALUE && !draft.isBinary(place)) {
                    columns.computeIfAbsent(place, key -> new ArrayList<>()).add(new Entry(row, term.getValue()));
                }
            }
        }
        return columns;
    }

    private static void merge(List<Entry> direction, List<Column> columns, List<Row> rows, Monomial merged) {
        double length = 0;
        for (Column column : columns) {
            length = Rounding.addUp(length, Math.abs(column.length));
        }
        if (!Double.isFinite(length)) {
            return;
        }
        for (int i = 0; i < direction.size(); i++) {
            Row row = rows.get(direction.get(i).row);
            Interval unit = Interval.point(direction.get(i).value);
            for (Column column : columns) {
                row.terms.remove(column.monomial);
                row.round(unit.times(column.length)
                        .minus(Interval.point(column.entries.get(i).value))
                        .magnitude());
            }
            row.add(merged, unit.times(length));
        }
    }

    /** Moves a generator of the size of rounding that only one value holds into that value's error. */
    static void absorbTiny(Draft draft) {
        int[] uses = draft.linearUses();
        for (Row row : draft.values) {
            double level = row.roundingLevel();
            for (Monomial monomial : List.copyOf(row.terms.keySet())) {
                double size = Math.abs(row.terms.getOrDefault(monomial, 0.0));
                if (uses[monomial.place(0)] == 1 && size <= level && !draft.hasBinary(monomial)) {
                    row.terms.remove(monomial);
                    row.widen(size);
                    row.rounding += draft.holdsRounding(monomial) ? size : 0;
                }
            }
        }
    }
}
