package org.hpz.reach.internal.format.value;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;

/** Gathers the entries of a matrix whose size a file states. Entries at the same place add up. */
public final class TripletMatrix {
    private static final int MAX_SIDE = 1_000_000;

    /** Looking at the clock costs about as much as adding an entry. */
    private static final int ENTRIES_PER_LOOK = 1024;

    private final String name;
    private final int height;
    private final int columns;
    private final DocNode place;
    private final Map<Integer, Map<Integer, Expr>> rows = new HashMap<>();
    private long added;

    public TripletMatrix(String name, int height, int columns, DocNode place) {
        checkSize(name, height, columns, place);
        this.name = name;
        this.height = height;
        this.columns = columns;
        this.place = place;
    }

    /** Refuses a matrix that is too large to be held. */
    public static void checkSize(String name, long height, long columns, DocNode place) {
        if (height > MAX_SIDE || columns > MAX_SIDE || height * columns > Limits.MATRIX_ENTRIES) {
            throw place.error(name + " is " + height + " x " + columns + ", which is over the limit of " + MAX_SIDE
                    + " rows or columns and " + Limits.MATRIX_ENTRIES + " entries");
        }
    }

    public void add(int row, int column, BigDecimal value) {
        if (row < 0 || row >= height || column < 0 || column >= columns) {
            throw place.error(name + " is " + height + " x " + columns + ", but has an entry at row " + row
                    + ", column " + column + ", counted from 0");
        }
        if (++added % ENTRIES_PER_LOOK == 0) {
            Overtime.check();
        }
        if (value.signum() != 0) {
            rows.computeIfAbsent(row, unused -> new HashMap<>())
                    .merge(
                            column,
                            Values.number(value),
                            (a, b) -> Values.number(a.value().add(b.value())));
        }
    }

    public BigDecimal rowSum(int row) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Expr entry : rows.getOrDefault(row, Map.of()).values()) {
            sum = sum.add(entry.value());
        }
        return sum;
    }

    public Matrix toMatrix() {
        List<Expr> zeros = new TripletRow(Map.of(), columns);
        List<List<Expr>> all = new ArrayList<>(height);
        for (int i = 0; i < height; i++) {
            Map<Integer, Expr> row = rows.get(i);
            all.add(row == null ? zeros : new TripletRow(row, columns));
        }
        return new Matrix(name, all, columns, place);
    }
}
