package org.hpz.core.internal.geometry;

import java.util.Arrays;

/** A union of intervals on a line, which is filled anew for each column. */
final class Segments {
    private double[] starts = new double[16];
    private double[] ends = new double[16];
    private int count;

    void clear() {
        count = 0;
    }

    /** Keeps the intervals apart from each other, in no order. */
    void add(double from, double to) {
        double start = from;
        double end = to;
        for (int i = count - 1; i >= 0; i--) {
            if (starts[i] <= end && start <= ends[i]) {
                start = Math.min(start, starts[i]);
                end = Math.max(end, ends[i]);
                count--;
                starts[i] = starts[count];
                ends[i] = ends[count];
            }
        }
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = start;
        ends[count++] = end;
    }

    /** Keeps what also lies in the other union. */
    void retain(Segments other) {
        double[] from = Arrays.copyOf(starts, count);
        double[] to = Arrays.copyOf(ends, count);
        clear();
        for (int i = 0; i < from.length; i++) {
            for (int k = 0; k < other.count; k++) {
                if (from[i] <= other.ends[k] && other.starts[k] <= to[i]) {
                    add(Math.max(from[i], other.starts[k]), Math.min(to[i], other.ends[k]));
                }
            }
        }
    }

    double length() {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += ends[i] - starts[i];
        }
        return sum;
    }

    boolean holds(double from, double to) {
        for (int i = 0; i < count; i++) {
            if (starts[i] <= from && to <= ends[i]) {
                return true;
            }
        }
        return false;
    }

    boolean covers(Segments other) {
        for (int k = 0; k < other.count; k++) {
            if (!holds(other.starts[k], other.ends[k])) {
                return false;
            }
        }
        return true;
    }
}
