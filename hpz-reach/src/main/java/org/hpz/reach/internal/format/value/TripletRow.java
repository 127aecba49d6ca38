package org.hpz.reach.internal.format.value;

import java.util.AbstractList;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.hpz.core.expr.Expr;

/** A row of a sparse matrix, which takes no memory for its zeros. */
final class TripletRow extends AbstractList<Expr> implements RandomAccess {
    private final Map<Integer, Expr> entries;
    private final int size;

    TripletRow(Map<Integer, Expr> entries, int size) {
        this.entries = entries;
        this.size = size;
    }

    @Override
    public Expr get(int index) {
        return entries.getOrDefault(Objects.checkIndex(index, size), Values.ZERO);
    }

    @Override
    public int size() {
        return size;
    }
}
