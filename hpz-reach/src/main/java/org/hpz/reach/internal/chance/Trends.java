package org.hpz.reach.internal.chance;

/**
 * Guesses the true slopes of the chances around each node of a table. The ramps' own slopes leave out the steps from cell to cell,
 * and would hand that fault on to all earlier layers. Any slopes are sound.
 */
final class Trends {
    /** How far the steps at one cut outweigh those at the cuts above it. */
    private static final double FOLLOW = 0.7;

    private final ChanceTable table;
    private final double[] nodes;
    private final int size;

    private Trends(ChanceTable table) {
        this.table = table;
        nodes = table.nodes;
        size = table.size;
    }

    /** Takes a table whose leaves have their ramps. */
    static void fill(ChanceTable table) {
        Trends trends = new Trends(table);
        trends.average(0);
        trends.addSteps(0, new double[table.kinds * table.size]);
    }

    /** Starts each node's trends as the mean of its leaves' ramps. */
    private void average(int node) {
        int at = node * table.stride;
        if (table.upper(node) == 0) {
            System.arraycopy(nodes, at + table.rampsAt, nodes, at + table.trendsAt, table.gapAt - table.trendsAt);
            return;
        }
        average(node + 1);
        average(table.upper(node));
        int lower = at + table.stride;
        int upper = table.upper(node) * table.stride;
        int side = 2 * table.axis(node);
        double below = nodes[lower + side + 1] - nodes[lower + side];
        double above = nodes[upper + side + 1] - nodes[upper + side];
        double share = below + above > 0 ? below / (below + above) : 0.5;
        for (int i = table.trendsAt; i < table.gapAt; i++) {
            nodes[at + i] = share * nodes[lower + i] + (1 - share) * nodes[upper + i];
        }
    }

    /** Takes the slopes that the steps have around the node, for each kind and side. */
    private void addSteps(int node, double[] around) {
        double[] steps = around;
        if (table.upper(node) != 0) {
            steps = around.clone();
            for (int kind = 0; kind < table.kinds; kind++) {
                steps[kind * size + table.axis(node)] += FOLLOW * unexplained(node, kind, around);
            }
            addSteps(node + 1, steps);
            addSteps(table.upper(node), steps);
        }
        for (int kind = 0; kind < table.kinds; kind++) {
            for (int i = 0; i < size; i++) {
                nodes[node * table.stride + table.trendsAt + kind * (size + 1) + i] += steps[kind * size + i];
            }
        }
    }

    /** Returns the slope across a node's cut that the heights of its halves show, beyond what is known. */
    private double unexplained(int node, int kind, double[] around) {
        int at = node * table.stride;
        int lower = at + table.stride;
        int upper = table.upper(node) * table.stride;
        int trend = table.trendsAt + kind * (size + 1);
        double rise = nodes[upper + trend + size] - nodes[lower + trend + size];
        for (int i = 0; i < size; i++) {
            double run = nodes[upper + table.middleAt + i] - nodes[lower + table.middleAt + i];
            rise -= (nodes[at + trend + i] + around[kind * size + i]) * run;
        }
        int middle = table.middleAt + table.axis(node);
        double slope = rise / (nodes[upper + middle] - nodes[lower + middle]);
        return Math.abs(slope) < 1e50 ? slope : 0;
    }
}
