package org.hpz.reach.internal.format.value;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.format.document.DocNode;

/**
 * A matrix of constants from a file.
 *
 * @param name what the file calls it
 * @param place where a fault in it is reported
 */
public record Matrix(String name, List<List<Expr>> rows, int columns, DocNode place) {
    public static Matrix column(String name, List<Expr> entries, DocNode place) {
        List<List<Expr>> rows = new ArrayList<>();
        for (Expr entry : entries) {
            rows.add(List.of(entry));
        }
        return new Matrix(name, rows, 1, place);
    }

    public int height() {
        return rows.size();
    }

    public Expr get(int row, int column) {
        return rows.get(row).get(column);
    }

    public boolean isEmpty() {
        return rows.isEmpty() || columns == 0;
    }

    /** Returns the entries of a matrix that is one row or one column. */
    public List<Expr> entries() {
        if (height() > 1 && columns > 1) {
            throw place.error(this + ", but must be a vector");
        }
        List<Expr> entries = new ArrayList<>();
        for (List<Expr> row : rows) {
            entries.addAll(row);
        }
        return entries;
    }

    /** Returns the fault that this does not fit something else, which is described with its size. */
    public InputException mismatch(Object other, String rule) {
        return place.error(this + ", but " + other + "; " + rule);
    }

    @Override
    public String toString() {
        return name + " is " + height() + " x " + columns;
    }
}
