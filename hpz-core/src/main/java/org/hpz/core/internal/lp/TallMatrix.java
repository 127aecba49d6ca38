package org.hpz.core.internal.lp;

import java.util.Arrays;

/** A matrix of many short rows that can grow. It is kept by columns, so that its product with a vector runs in long loops. */
public final class TallMatrix {
    private double[][] columns;
    private int width;
    private int height;
    private int capacity;

    /** Starts without rows. */
    public TallMatrix(int width, int capacity) {
        this.columns = new double[width][capacity];
        this.width = width;
        this.capacity = capacity;
    }

    public int height() {
        return height;
    }

    public double get(int row, int column) {
        return columns[column][row];
    }

    /** Returns a column itself, which may be longer than the height. It is replaced when the matrix grows. */
    public double[] column(int column) {
        return columns[column];
    }

    /** Becomes a matrix of zeros. */
    public void reset(int rows, int newWidth) {
        if (newWidth > columns.length || rows > capacity) {
            capacity = Math.max(capacity, 2 * rows);
            columns = new double[Math.max(newWidth, columns.length)][capacity];
        }
        height = rows;
        width = newWidth;
        for (int j = 0; j < width; j++) {
            Arrays.fill(columns[j], 0, rows, 0);
        }
    }

    /** Becomes a copy of another matrix, with columns of zeros on its right up to a width. */
    public void reset(TallMatrix other, int newWidth) {
        reset(other.height, newWidth);
        for (int j = 0; j < other.width; j++) {
            System.arraycopy(other.columns[j], 0, columns[j], 0, height);
        }
    }

    /** Adds a row. Missing entries are zero, and further ones are left out. */
    public void add(double[] row) {
        if (height == capacity) {
            capacity = 2 * capacity + 4;
            Arrays.setAll(columns, j -> Arrays.copyOf(columns[j], capacity));
        }
        for (int j = 0; j < width; j++) {
            columns[j][height] = j < row.length ? row[j] : 0;
        }
        height++;
    }

    /** Adds the product with a vector, times a factor, to an array. Further entries of either do not count. */
    public void addProduct(double[] vector, double factor, double[] sum) {
        int rows = height;
        int j = 0;
        for (; j + 4 <= width; j += 4) {
            double[] a = columns[j];
            double[] b = columns[j + 1];
            double[] c = columns[j + 2];
            double[] d = columns[j + 3];
            double p = factor * vector[j];
            double q = factor * vector[j + 1];
            double r = factor * vector[j + 2];
            double s = factor * vector[j + 3];
            for (int i = 0; i < rows; i++) {
                sum[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
            }
        }
        for (; j < width; j++) {
            double[] a = columns[j];
            double p = factor * vector[j];
            for (int i = 0; i < rows; i++) {
                sum[i] += p * a[i];
            }
        }
    }
}
