package org.hpz.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.geometry.PixelGrid;
import org.hpz.reach.Trajectory;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * How to draw, with every choice made and checked.
 *
 * @param names what each coordinate is called in the picture
 * @param axes the coordinates to draw
 * @param limits the window, if the user gave one
 * @param equal whether a unit is as long on both axes
 * @param samples how many trajectories to sample
 * @param trajectories those to draw beside them
 * @param cancelled holds once drawing is to finish quickly
 */
public record View(
        Kind kind,
        List<String> names,
        List<Integer> axes,
        String title,
        int width,
        int height,
        @Nullable Envelope limits,
        boolean equal,
        int samples,
        List<Trajectory> trajectories,
        BooleanSupplier cancelled) {
    /** Finer than a PNG's pixels, so that no staircase shows. */
    private static final int CELLS_PER_POINT = 3;

    private static final int MOST_CELLS = 4000;
    private static final double PADDING = 0.05;

    /** A side that is narrower than this share of its magnitude is a single value with rounding. */
    private static final double FLAT = 1e-11;

    /** What stands on the axes. */
    public enum Kind {
        PHASE,
        TIME,
        GAP
    }

    int x() {
        return axes.get(0);
    }

    /** Returns the second coordinate, or the first again if there is only one. */
    int y() {
        return axes.get(Math.min(1, axes.size() - 1));
    }

    /** Returns the view of a report's pane. The limits belong to the coordinates for which they were given. */
    public View pane(List<Integer> others) {
        return new View(
                kind,
                names,
                others,
                "",
                width,
                height,
                others.equals(axes) ? limits : null,
                equal,
                samples,
                trajectories,
                cancelled);
    }

    public View flatter() {
        return new View(
                kind, names, axes, title, width, height * 2 / 3, limits, equal, samples, trajectories, cancelled);
    }

    /** Returns the chosen pair of coordinates and then others, neighbours first, up to a number in all. */
    public List<List<Integer>> pairs(int most) {
        List<List<Integer>> pairs = new ArrayList<>(List.of(axes));
        for (int distance = 1; distance < names.size(); distance++) {
            for (int i = 0; i + distance < names.size() && pairs.size() < most; i++) {
                if (!axes.containsAll(List.of(i, i + distance))) {
                    pairs.add(List.of(i, i + distance));
                }
            }
        }
        return pairs;
    }

    Figure figure() {
        Figure figure = new Figure(title, width, height);
        if (equal && kind == Kind.PHASE && axes.size() == 2) {
            figure.equalUnits();
        }
        return figure;
    }

    Axis across(Envelope window) {
        return Axis.linear(names.get(x()), window.getMinX(), window.getMaxX());
    }

    Axis up(Envelope window) {
        return Axis.linear(names.get(y()), window.getMinY(), window.getMaxY());
    }

    /** Returns the user's limits, or else a window with some room around a box. */
    Envelope window(Envelope box) {
        return limits != null ? limits : padded(box);
    }

    static Envelope padded(Envelope box) {
        if (box.isNull()) {
            return new Envelope(-1, 1, -1, 1);
        }
        Envelope window = new Envelope(box);
        window.expandBy(room(box.getMinX(), box.getMaxX()), room(box.getMinY(), box.getMaxY()));
        return window;
    }

    private static double room(double from, double to) {
        return hasWidth(from, to) ? PADDING * (to - from) : Math.max(1, Math.abs(from) / 10);
    }

    /** Returns whether doubles can tell the cells between two values apart. */
    public static boolean hasWidth(double from, double to) {
        return to - from > Math.max(1e-280, FLAT * Math.max(Math.abs(from), Math.abs(to)));
    }

    /** Returns cells that reach beyond the window, so that the edges which the window makes stay out of sight. */
    PixelGrid grid(Envelope window) {
        return PixelGrid.of(
                        window,
                        Math.min(MOST_CELLS, CELLS_PER_POINT * width),
                        Math.min(MOST_CELLS, CELLS_PER_POINT * height))
                .padded(4 * CELLS_PER_POINT);
    }
}
