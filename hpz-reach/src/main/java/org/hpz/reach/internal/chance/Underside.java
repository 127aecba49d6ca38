package org.hpz.reach.internal.chance;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;

/** Finds how high ramps of given slopes may lie on a box, so that they stay below the ramps of the cells that meet it. */
final class Underside {
    final List<Interval> box;

    /** Infinite until a cell is added. */
    final double[] heights;

    private final int kinds;
    private final double[] floors;
    private final double[][] slopes;
    private final double[] middle;
    private final double[] ends;

    /** Takes one or more rows of slopes for each kind of ramp, with the kinds in turn. */
    Underside(List<Interval> box, double[][] slopes, int kinds) {
        this.kinds = kinds;
        this.box = box;
        this.slopes = slopes;
        middle = new double[box.size()];
        Arrays.setAll(middle, i -> box.get(i).midpoint());
        ends = new double[4 * middle.length];
        heights = new double[slopes.length];
        Arrays.fill(heights, Double.POSITIVE_INFINITY);
        floors = heights.clone();
    }

    /** Returns the height of a ramp without slopes. */
    double floor(int kind) {
        return Math.max(0, floors[kind]);
    }

    boolean meets(List<Interval> cell) {
        for (int i = 0; i < middle.length; i++) {
            if (cell.get(i).lower() > box.get(i).upper()
                    || cell.get(i).upper() < box.get(i).lower()) {
                return false;
            }
        }
        return true;
    }

    /** Takes a cell that meets the box. */
    void add(List<Interval> cell, double[][] ramps) {
        int size = middle.length;
        for (int i = 0; i < size; i++) {
            double low = Math.max(cell.get(i).lower(), box.get(i).lower());
            double high = Math.min(cell.get(i).upper(), box.get(i).upper());
            double centre = cell.get(i).midpoint();
            ends[4 * i] = low - centre;
            ends[4 * i + 1] = high - centre;
            ends[4 * i + 2] = low - middle[i];
            ends[4 * i + 3] = high - middle[i];
        }
        for (int kind = 0; kind < heights.length; kind++) {
            double[] ramp = ramps[kind % kinds];
            double floor = ramp[size];
            double height = floor;
            double magnitude = Math.abs(floor);
            for (int i = 0; i < size; i++) {
                double low = ramp[i] * ends[4 * i];
                double high = ramp[i] * ends[4 * i + 1];
                double ownLow = slopes[kind][i] * ends[4 * i + 2];
                double ownHigh = slopes[kind][i] * ends[4 * i + 3];
                floor += Math.min(low, high);
                height += Math.min(low - ownLow, high - ownHigh);
                magnitude += Math.abs(low) + Math.abs(high) + Math.abs(ownLow) + Math.abs(ownHigh);
            }
            floors[kind] = Math.min(floors[kind], Ramps.down(floor, magnitude, size));
            heights[kind] = Math.min(heights[kind], Ramps.down(height, magnitude, size));
        }
    }
}
