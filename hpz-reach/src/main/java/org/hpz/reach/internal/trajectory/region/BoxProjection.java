package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.internal.trajectory.WorkClock;
import org.hpz.reach.internal.trajectory.tape.Doubles;

/**
 * Finds the nearest point of a box that meets linear rows, with distances measured in the box's widths. It raises the dual
 * one row at a time (Hildreth's method), so rows that contradict each other still leave a point of the box.
 */
public final class BoxProjection {
    private static final int MAX_SEARCH_STEPS = 12;

    private final double[] low;
    private final double[] high;
    private final double[] origin;
    private final int size;
    private final List<Row> rows = new ArrayList<>();
    private final WorkClock clock = new WorkClock();

    /** The target plus each row times its multiplier. Clamped into the box, this is the point. */
    private final double[] free;

    private static final class Row {
        final int[] columns;
        final double[] slopes;
        final double value;
        final boolean equality;
        double multiplier;

        Row(int[] columns, double[] slopes, double value, boolean equality) {
            this.columns = columns;
            this.slopes = slopes;
            this.value = value;
            this.equality = equality;
        }
    }

    /** Prepares to project the first {@code size} coordinates of a target. Rows are linearised at {@code origin}. */
    public BoxProjection(double[] low, double[] high, double[] origin, double[] target, int size) {
        this.low = low;
        this.high = high;
        this.origin = origin;
        this.size = size;
        this.free = target.clone();
    }

    /** Requires {@code value + sign * slopes . (z - origin)} to be zero, or else not negative. */
    public void require(double value, int sign, double[] slopes, boolean equality) {
        clock.add(size);
        int count = 0;
        for (int i = 0; i < size; i++) {
            count += moves(i, slopes) ? 1 : 0;
        }
        Row row = new Row(new int[count], new double[count], value, equality);
        for (int i = 0, at = 0; i < size; i++) {
            if (moves(i, slopes)) {
                row.columns[at] = i;
                row.slopes[at++] = sign * slopes[i];
            }
        }
        rows.add(row);
    }

    private boolean moves(int i, double[] slopes) {
        return slopes[i] != 0 && Double.isFinite(slopes[i]) && high[i] > low[i];
    }

    /** Returns the point after at most so many passes over the rows. */
    public double[] solve(int sweeps) {
        double first = 0;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            double largest = 0;
            for (Row row : rows) {
                largest = Math.max(largest, satisfy(row));
            }
            first = sweep == 0 ? largest : first;
            if (largest <= 1e-10 * first || rows.size() == 1) {
                break;
            }
        }
        double[] point = free.clone();
        for (int i = 0; i < size; i++) {
            point[i] = Doubles.clamp(free[i], low[i], high[i]);
        }
        return point;
    }

    /** Changes one multiplier until its row holds, and returns the distance moved. */
    private double satisfy(Row row) {
        double moved = 0;
        for (int attempt = 0; attempt < MAX_SEARCH_STEPS + row.columns.length / 8; attempt++) {
            clock.add(row.columns.length);
            double residual = row.value;
            for (int j = 0; j < row.columns.length; j++) {
                int i = row.columns[j];
                residual += row.slopes[j] * (Doubles.clamp(free[i], low[i], high[i]) - origin[i]);
            }
            double change = change(row, residual);
            change = row.equality ? change : Math.max(change, -row.multiplier);
            double distance = shift(row, change);
            moved += distance;
            if (!(distance > 1e-12 * moved)) {
                break;
            }
        }
        return moved;
    }

    /**
     * Returns Newton's step on the piecewise linear residual, cut short where a coordinate enters the box. That can only
     * fall short of the root, so repeating it converges from one side.
     */
    private double change(Row row, double residual) {
        double direction = -Math.signum(residual);
        double rate = 0;
        double entry = Double.POSITIVE_INFINITY;
        double entering = 0;
        for (int j = 0; j < row.columns.length; j++) {
            int i = row.columns[j];
            double width = high[i] - low[i];
            double speed = direction * row.slopes[j] * width * width;
            double before = speed > 0 ? low[i] - free[i] : free[i] - high[i];
            if (before > 0) {
                entry = Math.min(entry, before / Math.abs(speed));
                entering += Math.abs(speed * row.slopes[j]);
            } else if (-before < width) {
                rate += Math.abs(speed * row.slopes[j]);
            }
        }
        double step = rate > 0 ? Math.abs(residual) / rate : Double.POSITIVE_INFINITY;
        if (step > entry) {
            step = entry + (Math.abs(residual) - rate * entry) / (rate + entering);
        }
        if (!Double.isFinite(step)) {
            return residual > 0 && !row.equality ? -row.multiplier : 0;
        }
        return direction * step;
    }

    private double shift(Row row, double change) {
        row.multiplier += change;
        double distance = 0;
        for (int j = 0; j < row.columns.length && change != 0; j++) {
            int i = row.columns[j];
            double width = high[i] - low[i];
            double share = change * row.slopes[j] * width;
            free[i] += share * width;
            distance = Math.max(distance, Math.abs(share));
        }
        return distance;
    }
}
