package org.hpz.plot.internal.geometry;

import org.locationtech.jts.geom.Envelope;

/**
 * A rectangle of the plane, divided into cells. An outline is true to about one cell.
 *
 * @param left where the first column starts
 * @param bottom where the first row starts
 */
public record PixelGrid(double left, double bottom, double cellWidth, double cellHeight, int columns, int rows) {
    /** Divides a rectangle that has an area. */
    public static PixelGrid of(Envelope window, int columns, int rows) {
        return new PixelGrid(
                window.getMinX(),
                window.getMinY(),
                window.getWidth() / columns,
                window.getHeight() / rows,
                columns,
                rows);
    }

    /** Returns this grid with more cells on each side. */
    public PixelGrid padded(int cells) {
        return new PixelGrid(x(-cells), y(-cells), cellWidth, cellHeight, columns + 2 * cells, rows + 2 * cells);
    }

    /** Returns the cells that a box touches, or a single cell if it misses the grid. */
    public PixelGrid cropped(Envelope box) {
        int firstColumn = index(column(box.getMinX()) - 1, columns);
        int firstRow = index(row(box.getMinY()) - 1, rows);
        return new PixelGrid(
                x(firstColumn),
                y(firstRow),
                cellWidth,
                cellHeight,
                Math.max(1, index(column(box.getMaxX()) + 1, columns) - firstColumn + 1),
                Math.max(1, index(row(box.getMaxY()) + 1, rows) - firstRow + 1));
    }

    /** Returns the columns between two values of x, or a single one out of sight if there are none. */
    public PixelGrid between(double from, double to) {
        return cropped(new Envelope(from, to, bottom, y(rows)));
    }

    double column(double x) {
        return (x - left) / cellWidth;
    }

    double row(double y) {
        return (y - bottom) / cellHeight;
    }

    public double x(double column) {
        return left + column * cellWidth;
    }

    public double y(double row) {
        return bottom + row * cellHeight;
    }

    /** Returns the part of a box that lies on the grid, counted in cells. */
    Convex cells(double minX, double maxX, double minY, double maxY) {
        return Convex.box(
                Math.max(0, column(minX)),
                Math.min(columns, column(maxX)),
                Math.max(0, row(minY)),
                Math.min(rows, row(maxY)));
    }

    /** Returns the nearest of {@code count} cells. */
    static int index(double position, int count) {
        return Math.max(0, Math.min(count - 1, (int) position));
    }
}
