package org.hpz.reach.internal.chance;

import java.util.Arrays;

/** Fits ramps on a box that stay below those of some nodes of a table. One thread uses it again and again. */
final class Underside {
    /** The share of a side that a node counts for at least, so that points have a weight too. */
    private static final double LEAST_SHARE = 1e-3;

    /** The results of {@link #fit}. Ramps are in the distances from the {@link FlatBox#middle}. */
    final double[][] ramps;

    /** For each kind, a lower bound on the whole box. */
    final double[] floors;

    /** About how much the chances change along each side. Like the next, it only guides the refinement. */
    final double[] changes;

    double meanGap;

    private final ChanceTable table;
    private final int size;
    private final double[] middle;
    private final double[] radii;
    private final double[] scales;
    private final double[] trend;
    private double[] box = {};
    private int[] found = new int[64];
    private double[] weights = {};
    private double[] ends = {};
    private int count;

    Underside(ChanceTable table) {
        this.table = table;
        size = table.size;
        ramps = new double[table.kinds][size + 1];
        floors = new double[table.kinds];
        changes = new double[size];
        middle = new double[size];
        radii = new double[size];
        scales = new double[size];
        trend = new double[size];
    }

    void start(double[] states) {
        box = states;
        count = 0;
    }

    /** Takes the place of a node that meets the box, and returns the number of nodes so far. */
    int add(int at) {
        if (count == found.length) {
            found = Arrays.copyOf(found, 2 * count);
        }
        found[count++] = at;
        return count;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Needs at least one node. */
    void fit() {
        for (int i = 0; i < size; i++) {
            middle[i] = FlatBox.middle(box, i);
            radii[i] = Math.max(box[2 * i + 1] - middle[i], middle[i] - box[2 * i]);
            scales[i] = FlatBox.hasLength(box, i) ? 0.5 / radii[i] : 0;
        }
        if (weights.length < count) {
            weights = new double[found.length];
            ends = new double[4 * size * found.length];
        }
        weigh();
        Arrays.fill(changes, 0);
        for (int kind = 0; kind < ramps.length; kind++) {
            chooseSlopes(kind);
            lower(kind);
        }
    }

    /** Notes the ends of the part of each node that lies in the box, and its share of the box. */
    private void weigh() {
        double[] nodes = table.nodes;
        double total = Double.MIN_NORMAL;
        for (int n = 0, end = 0; n < count; n++) {
            int at = found[n];
            double weight = 1;
            for (int i = 0; i < size; i++, end += 4) {
                double low = Math.max(nodes[at + 2 * i], box[2 * i]);
                double high = Math.min(nodes[at + 2 * i + 1], box[2 * i + 1]);
                ends[end] = low - nodes[at + table.middleAt + i];
                ends[end + 1] = high - nodes[at + table.middleAt + i];
                ends[end + 2] = low - middle[i];
                ends[end + 3] = high - middle[i];
                weight *= scales[i] > 0 ? (high - low) * scales[i] + LEAST_SHARE : 1;
            }
            weights[n] = weight;
            total += weight;
        }
        double share = 1 / total;
        meanGap = 0;
        for (int n = 0; n < count; n++) {
            weights[n] *= share;
            meanGap += weights[n] * nodes[found[n] + table.gapAt];
        }
    }

    /** Takes the means of the nodes' slopes and of their trends as the two candidates. */
    private void chooseSlopes(int kind) {
        double[] nodes = table.nodes;
        for (int i = 0; i < size; i++) {
            int own = table.rampsAt + kind * (size + 1) + i;
            int guessed = table.trendsAt + kind * (size + 1) + i;
            double slope = 0;
            double mean = 0;
            double change = 0;
            for (int n = 0; n < count; n++) {
                double part = weights[n] * nodes[found[n] + guessed];
                slope += weights[n] * nodes[found[n] + own];
                mean += part;
                change += Math.abs(part);
            }
            ramps[kind][i] = slope;
            trend[i] = mean;
            changes[i] += change * radii[i];
        }
    }

    /** Gives each candidate the greatest height at which it is below all nodes, and keeps the higher one or the floor. */
    private void lower(int kind) {
        double[] nodes = table.nodes;
        double[] ramp = ramps[kind];
        double floor = Double.POSITIVE_INFINITY;
        double height = Double.POSITIVE_INFINITY;
        double trendHeight = Double.POSITIVE_INFINITY;
        for (int n = 0, end = 0; n < count; n++) {
            int first = found[n] + table.rampsAt + kind * (size + 1);
            double least = nodes[first + size];
            double above = least;
            double aboveTrend = least;
            for (int i = 0; i < size; i++, end += 4) {
                double low = nodes[first + i] * ends[end];
                double high = nodes[first + i] * ends[end + 1];
                least += Math.min(low, high);
                above += Math.min(low - ramp[i] * ends[end + 2], high - ramp[i] * ends[end + 3]);
                aboveTrend += Math.min(low - trend[i] * ends[end + 2], high - trend[i] * ends[end + 3]);
            }
            floor = Math.min(floor, least);
            height = Math.min(height, above);
            trendHeight = Math.min(trendHeight, aboveTrend);
        }
        if (trendHeight > height) {
            System.arraycopy(trend, 0, ramp, 0, size);
        }
        floors[kind] = Math.max(0, Ramps.down(floor, Ramps.STEEP, size));
        ramp[size] = Ramps.down(trendHeight > height ? trendHeight : height, 2 * Ramps.STEEP, size);
        Ramps.keepAbove(ramp, floors[kind], radii);
    }
}
