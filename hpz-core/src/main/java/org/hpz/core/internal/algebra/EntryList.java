package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;

/** A matrix as the list of its entries that are not zero. */
public final class EntryList {
    public record Entry(int row, int column, double value) {}

    private final int rows;
    private final int columns;
    private final List<Entry> entries = new ArrayList<>();

    EntryList(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Sets an entry that has not been set before. */
    void set(int row, int column, double value) {
        if (value != 0) {
            entries.add(new Entry(row, column, value));
        }
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** Returns the number of entries, zeros included. */
    public long size() {
        return (long) rows * columns;
    }

    public double[][] toArray() {
        double[][] array = new double[rows][columns];
        for (Entry entry : entries) {
            array[entry.row][entry.column] = entry.value;
        }
        return array;
    }

    public int[][] toWholeArray() {
        int[][] array = new int[rows][columns];
        for (Entry entry : entries) {
            array[entry.row][entry.column] = (int) entry.value;
        }
        return array;
    }

    /** Returns the entries of a matrix with one column. */
    public double[] toVector() {
        double[] vector = new double[rows];
        for (Entry entry : entries) {
            vector[entry.row] = entry.value;
        }
        return vector;
    }
}
