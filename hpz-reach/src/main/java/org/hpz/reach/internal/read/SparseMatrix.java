package org.hpz.reach.internal.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.expr.Expr;

/** Gathers the entries of a matrix whose size a file states. Entries at the same place add up. */
final class SparseMatrix {
    private static final int MAX_SIDE = 1_000_000;

    private final String name;
    private final int height;
    private final int columns;
    private final Node place;
    private final Map<Integer, Map<Integer, Expr>> rows = new HashMap<>();

    SparseMatrix(String name, int height, int columns, Node place) {
        checkSize(name, height, columns, place);
        this.name = name;
        this.height = height;
        this.columns = columns;
        this.place = place;
    }

    private static void checkSize(String name, long height, long columns, Node place) {
        if (height > MAX_SIDE || columns > MAX_SIDE || height * columns > Limits.MATRIX_ENTRIES) {
            throw place.error(name + " is " + height + " x " + columns + ", which is over the limit of " + MAX_SIDE
                    + " rows or columns and " + Limits.MATRIX_ENTRIES + " entries");
        }
    }

    void add(int row, int column, BigDecimal value) {
        if (row < 0 || row >= height || column < 0 || column >= columns) {
            throw place.error(name + " is " + height + " x " + columns + ", but has an entry at row " + row
                    + ", column " + column + ", counted from 0");
        }
        if (value.signum() != 0) {
            rows.computeIfAbsent(row, unused -> new HashMap<>())
                    .merge(
                            column,
                            Values.number(value),
                            (a, b) -> Values.number(a.value().add(b.value())));
        }
    }

    BigDecimal rowSum(int row) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Expr entry : rows.getOrDefault(row, Map.of()).values()) {
            sum = sum.add(entry.value());
        }
        return sum;
    }

    Matrix toMatrix() {
        List<Expr> zeros = new SparseRow(Map.of(), columns);
        List<List<Expr>> all = new ArrayList<>(height);
        for (int i = 0; i < height; i++) {
            Map<Integer, Expr> row = rows.get(i);
            all.add(row == null ? zeros : new SparseRow(row, columns));
        }
        return new Matrix(name, all, columns, place);
    }
}
