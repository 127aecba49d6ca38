package org.hpz.core.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;

/** Compares outer solids with inner ones, column by column along the first coordinate. Each side is an intersection of unions. */
final class ColumnScan {
    /** The sums of up to a billion lengths lose less than this share. */
    private static final double ROUNDING = 1e-6;

    /** The clock is read before so many columns. */
    private static final int LONG_RUN = 256;

    /** So many columns share one list of the solids near them. */
    private static final int SHORT_RUN = 16;

    private final int resolution;
    private final Budget budget;
    private final double[] centre;
    private final Segments larger = new Segments();
    private final Segments smaller = new Segments();
    private final Segments layer = new Segments();
    private double most;
    private double least;
    private boolean covered = true;

    /** Scans a frame that has so many columns along each further coordinate, which is a power of two. It throws at the budget's end. */
    ColumnScan(List<List<Solid>> outer, List<List<Solid>> inner, int dimension, int resolution, Budget budget) {
        this.resolution = resolution;
        this.budget = budget;
        this.centre = new double[dimension];
        scan(outer, inner, dimension - 1, 0, resolution);
    }

    /** Returns bounds of the share of the frame that lies between both unions. */
    Interval share() {
        double column = Math.pow(resolution, 1.0 - centre.length);
        return Interval.of(Math.min(least, most) * column * (1 - ROUNDING), most * column * (1 + ROUNDING));
    }

    /** Returns whether the inner union holds the outer one. */
    boolean isCovered() {
        return covered;
    }

    private void scan(List<List<Solid>> outer, List<List<Solid>> inner, int coordinate, int first, int count) {
        if (outer.stream().anyMatch(List::isEmpty)) {
            return;
        }
        if (coordinate == 0) {
            column(outer, inner);
        } else if (count == 1 || (coordinate == 1 && count <= SHORT_RUN)) {
            for (int place = first; place < first + count; place++) {
                centre[coordinate] = (place + 0.5) / resolution;
                scan(outer, inner, coordinate - 1, 0, resolution);
            }
        } else {
            if (count >= LONG_RUN || count == resolution) {
                Overtime.check(budget);
            }
            for (int start = first; start < first + count; start += count / 2) {
                scan(
                        near(outer, coordinate, start, count / 2),
                        near(inner, coordinate, start, count / 2),
                        coordinate,
                        start,
                        count / 2);
            }
        }
    }

    private List<List<Solid>> near(List<List<Solid>> unions, int coordinate, int first, int count) {
        List<List<Solid>> all = new ArrayList<>(unions.size());
        for (List<Solid> solids : unions) {
            List<Solid> near = new ArrayList<>(solids.size());
            for (Solid solid : solids) {
                if (solid.lower[coordinate] * resolution <= first + count
                        && solid.upper[coordinate] * resolution >= first) {
                    near.add(solid);
                }
            }
            all.add(near);
        }
        return all;
    }

    private void fill(Segments common, List<List<Solid>> unions) {
        for (int i = 0; i < unions.size(); i++) {
            Segments union = i == 0 ? common : layer;
            union.clear();
            for (Solid solid : unions.get(i)) {
                solid.addTo(union, centre, 0.5 / resolution);
            }
            if (i > 0) {
                common.retain(layer);
            }
        }
    }

    private void column(List<List<Solid>> outer, List<List<Solid>> inner) {
        fill(larger, outer);
        fill(smaller, inner);
        most += larger.length();
        least += smaller.length();
        covered = covered && smaller.covers(larger);
    }
}
