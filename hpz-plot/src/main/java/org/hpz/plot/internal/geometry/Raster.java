package org.hpz.plot.internal.geometry;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The cells of a grid that are painted. It unites any number of polygons at a cost that depends on their size alone,
 * and tells as quickly whether another one adds anything.
 */
final class Raster {
    private final PixelGrid grid;
    private final BitSet[] painted;

    // Where the polygon that was scanned last starts and ends in each row.
    private final double[] starts;
    private final double[] ends;
    private int firstRow;
    private int lastRow;

    Raster(PixelGrid grid) {
        this.grid = grid;
        this.painted = new BitSet[grid.rows()];
        Arrays.setAll(painted, row -> new BitSet());
        this.starts = new double[grid.rows()];
        this.ends = new double[grid.rows()];
    }

    PixelGrid grid() {
        return grid;
    }

    boolean isPainted(int column, int row) {
        return column >= 0 && row >= 0 && row < painted.length && painted[row].get(column);
    }

    /** Returns the painted columns of a row, which the caller must not change. */
    BitSet row(int row) {
        return painted[row];
    }

    /** Paints a block of cells, without its last column and row. */
    void paint(int fromColumn, int toColumn, int fromRow, int toRow) {
        for (int row = fromRow; row < toRow; row++) {
            painted[row].set(fromColumn, toColumn);
        }
    }

    /** Paints every cell that the polygon touches. */
    void paint(Convex polygon) {
        scan(polygon);
        for (int row = firstRow; row <= lastRow; row++) {
            painted[row].set(column(starts[row]), column(ends[row]) + 1);
        }
    }

    /** Returns whether painting the polygon would change nothing. */
    boolean covers(Convex polygon) {
        for (int i = 0; i < polygon.size(); i++) {
            if (!isPainted(column(polygon.x(i)), PixelGrid.index(polygon.y(i), grid.rows()))) {
                return false;
            }
        }
        scan(polygon);
        for (int row = firstRow; row <= lastRow; row++) {
            if (painted[row].nextClearBit(column(starts[row])) <= column(ends[row])) {
                return false;
            }
        }
        return true;
    }

    private int column(double x) {
        return PixelGrid.index(x, grid.columns());
    }

    private void scan(Convex polygon) {
        firstRow = grid.rows();
        lastRow = -1;
        for (int i = 0; i < polygon.size(); i++) {
            int row = PixelGrid.index(polygon.y(i), grid.rows());
            firstRow = Math.min(firstRow, row);
            lastRow = Math.max(lastRow, row);
        }
        for (int row = firstRow; row <= lastRow; row++) {
            starts[row] = Double.POSITIVE_INFINITY;
            ends[row] = Double.NEGATIVE_INFINITY;
        }
        for (int to = 0, from = polygon.size() - 1; to < polygon.size(); from = to++) {
            int low = polygon.y(from) < polygon.y(to) ? from : to;
            int high = from + to - low;
            scanEdge(polygon.x(low), polygon.y(low), polygon.x(high), polygon.y(high));
        }
    }

    private void scanEdge(double lowX, double lowY, double highX, double highY) {
        int row = PixelGrid.index(lowY, grid.rows());
        int top = PixelGrid.index(highY, grid.rows());
        double slope = (highX - lowX) / (highY - lowY);
        include(row, lowX);
        for (; row < top; row++) {
            double crossing = lowX + (row + 1 - lowY) * slope;
            include(row, crossing);
            include(row + 1, crossing);
        }
        include(top, highX);
    }

    private void include(int row, double x) {
        starts[row] = x < starts[row] ? x : starts[row];
        ends[row] = x > ends[row] ? x : ends[row];
    }
}
