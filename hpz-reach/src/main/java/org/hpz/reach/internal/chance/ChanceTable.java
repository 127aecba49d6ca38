package org.hpz.reach.internal.chance;

import java.util.Arrays;
import java.util.List;

/**
 * The ramps of one layer's cells, laid out for many searches. Each inner node of the tree has ramps below those of its leaves.
 * Nodes are numbered in the order of a search, so a lower half follows its parent. Threads may share it once it is made.
 */
final class ChanceTable {
    /** A node stands for its leaves if it is no wider than this share of the box that is asked about. */
    private static final double SMALL = 0.3;

    final int size;
    final int kinds;

    /** The seams of the layer, and a box around it. */
    final List<Seam> seams;

    final double[] hull;

    /** For each node: its box, the box's middle, its ramps, its {@link Trends} laid out like these, and its leaves' mean gap. */
    final double[] nodes;

    final int middleAt;
    final int rampsAt;
    final int trendsAt;
    final int gapAt;
    final int stride;

    /** For each node, the axis of its cut and its upper half, which is 0 for a leaf. */
    private final int[] links;

    /** For each inner node: its cut, its width along that axis, and how much wider its gap is than that of its leaves. */
    private final double[] forks;

    private int count;

    /** Takes a tree with so many leaves that have a box, and takes their ramps away. */
    ChanceTable(ChanceCell root, int leaves, int size, int kinds, List<Seam> seams) {
        this.size = size;
        this.kinds = kinds;
        this.seams = List.copyOf(seams);
        hull = leaves == 0 ? new double[2 * size] : root.box();
        middleAt = 2 * size;
        rampsAt = 3 * size;
        trendsAt = rampsAt + kinds * (size + 1);
        gapAt = trendsAt + kinds * (size + 1);
        stride = gapAt + 1;
        nodes = new double[Math.multiplyExact(2 * leaves, stride)];
        links = new int[4 * leaves];
        forks = new double[6 * leaves];
        if (leaves > 0) {
            add(root);
            Trends.fill(this);
            summarize();
        }
    }

    int axis(int node) {
        return links[2 * node];
    }

    /** Returns the upper half of a node, or 0 for a leaf. */
    int upper(int node) {
        return links[2 * node + 1];
    }

    private int add(ChanceCell given) {
        ChanceCell cell = given.firstFork();
        int node = count++;
        double[] box = cell.box();
        System.arraycopy(box, 0, nodes, node * stride, box.length);
        for (int i = 0; i < size; i++) {
            nodes[node * stride + middleAt + i] = FlatBox.middle(box, i);
        }
        if (cell.isLeaf()) {
            double[][] ramps = cell.takeRamps();
            set(node, ramps, Ramps.gap(ramps));
        } else {
            add(cell.half(0));
            links[2 * node] = cell.axis();
            links[2 * node + 1] = add(cell.half(1));
            forks[3 * node] = cell.cut();
            forks[3 * node + 1] = FlatBox.width(box, cell.axis());
        }
        return node;
    }

    private void set(int node, double[][] ramps, double meanGap) {
        for (int kind = 0; kind < kinds; kind++) {
            System.arraycopy(ramps[kind], 0, nodes, node * stride + rampsAt + kind * (size + 1), size + 1);
        }
        nodes[node * stride + gapAt] = meanGap;
    }

    private void summarize() {
        Underside underside = new Underside(this);
        for (int node = count - 1; node >= 0; node--) {
            if (upper(node) != 0) {
                underside.start(Arrays.copyOfRange(nodes, node * stride, node * stride + 2 * size));
                underside.add((node + 1) * stride);
                underside.add(upper(node) * stride);
                underside.fit();
                set(node, underside.ramps, underside.meanGap);
                forks[3 * node + 2] = Ramps.gap(underside.ramps) - underside.meanGap;
            }
        }
    }

    /**
     * Starts an underside on a box, and adds nodes to it that together hold all the layer's states in there.
     *
     * @param slack how much an inner node may lose to stand for its leaves
     * @return false if it has given up, since that takes more than so many nodes
     */
    boolean gather(double[] box, double slack, int most, Underside underside) {
        underside.start(box);
        return count == 0 || gather(0, box, slack, most, underside);
    }

    private boolean gather(int first, double[] box, double slack, int most, Underside underside) {
        for (int node = first; ; ) {
            int axis = axis(node);
            int upper = upper(node);
            if (upper == 0
                    || forks[3 * node + 2] <= slack
                    || (forks[3 * node + 1] <= SMALL * FlatBox.width(box, axis) && fits(node * stride, box))) {
                return !meets(node * stride, box) || underside.add(node * stride) <= most;
            }
            double cut = forks[3 * node];
            if (box[2 * axis + 1] < cut) {
                node++;
            } else if (box[2 * axis] < cut && !gather(node + 1, box, slack, most, underside)) {
                return false;
            } else {
                node = upper;
            }
        }
    }

    private boolean meets(int at, double[] box) {
        for (int i = 0; i < box.length; i += 2) {
            if (nodes[at + i] > box[i + 1] || nodes[at + i + 1] < box[i]) {
                return false;
            }
        }
        return true;
    }

    private boolean fits(int at, double[] box) {
        for (int i = 0; i < box.length; i += 2) {
            if (nodes[at + i + 1] - nodes[at + i] > box[i + 1] - box[i]) {
                return false;
            }
        }
        return true;
    }
}
