package org.hpz.reach.internal.chance;

import java.util.List;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.reach.internal.model.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * A node of the tree that divides one layer's states. Its box holds the states of its region that a pending trajectory may
 * have, and its {@link Ramps} bound their chances. A state on a cut belongs to the upper half.
 */
final class ChanceCell {
    private static final double[][] NO_RAMPS = {};
    private static final double[] NO_LOSSES = {};

    /** The share of a weight that a half gets at least. However thin it is, its ramps bear on all that touches it. */
    private static final double LEAST_SHARE = 0.02;

    /** Null if no trajectory comes here. */
    double @Nullable [] box;

    double[][] ramps = NO_RAMPS;

    /** The draws whose successors the next layer's cells may not hold. */
    List<Draws> uncovered = List.of();

    /** About how likely a trajectory is to come here. Like the next four, it only guides the refinement. */
    double weight;

    /** The part of the gap that comes from the later layers. */
    double inherited;

    /** The part that comes from the width of each side. */
    double[] losses = NO_LOSSES;

    /** The inputs that gave the least and the greatest chance. */
    List<double[]> choices = List.of();

    /** Where a jump crosses the cell, if it does so along one axis. */
    @Nullable
    Seam tear;

    private @Nullable ChanceCell lower;
    private @Nullable ChanceCell upper;
    private int axis;
    private double cut;
    private double @Nullable [] arrived;
    private double arrivedWeight;

    double[] box() {
        return Objects.requireNonNull(box);
    }

    boolean isLeaf() {
        return lower == null;
    }

    /** Returns the lower (0) or the upper (1) half of an inner node. */
    ChanceCell half(int half) {
        return Objects.requireNonNull(half == 0 ? lower : upper);
    }

    int axis() {
        return axis;
    }

    double cut() {
        return cut;
    }

    /** Returns the first node from this one down that is a leaf, or has states in both halves. */
    ChanceCell firstFork() {
        ChanceCell node = this;
        while (!node.isLeaf() && (node.half(0).box == null || node.half(1).box == null)) {
            node = node.half(node.half(0).box == null ? 1 : 0);
        }
        return node;
    }

    double[][] takeRamps() {
        double[][] taken = ramps;
        ramps = NO_RAMPS;
        return taken;
    }

    /** Divides a leaf at a place within its box. */
    void split(int side, double at) {
        axis = side;
        cut = at;
        lower = new ChanceCell();
        upper = new ChanceCell();
        for (int half = 0; half < 2; half++) {
            double[] part = box().clone();
            part[2 * side + 1 - half] = at;
            half(half).box = part;
            half(half).choices = choices;
        }
        losses = NO_LOSSES;
        choices = List.of();
    }

    /** Takes in states of this region. Those that cover the last box stay here until {@link #settle}. */
    void receive(double[] states, double share) {
        if (!isLeaf() && (box == null || !FlatBox.contains(states, box))) {
            passOn(states, share);
            return;
        }
        if (arrived == null) {
            arrived = states.clone();
        } else {
            FlatBox.widen(arrived, states);
        }
        arrivedWeight += share;
    }

    /** Changes the states meanwhile. */
    private void passOn(double[] states, double share) {
        double low = states[2 * axis];
        double high = states[2 * axis + 1];
        if (high < cut || low >= cut) {
            half(high < cut ? 0 : 1).receive(states, share);
            return;
        }
        double below = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, (cut - low) / (high - low)));
        states[2 * axis + 1] = cut;
        half(0).receive(states, share * below);
        states[2 * axis + 1] = high;
        states[2 * axis] = cut;
        half(1).receive(states, share * (1 - below));
        states[2 * axis] = low;
    }

    /** Makes the boxes of what was received, and lists the leaves that have one. */
    void settle(long[] denominators, List<ChanceCell> leaves) {
        double[] states = arrived;
        weight = arrivedWeight;
        arrived = null;
        arrivedWeight = 0;
        box = null;
        if (isLeaf()) {
            if (states != null && snap(states, denominators)) {
                box = states;
                leaves.add(this);
            }
            return;
        }
        if (states != null) {
            passOn(states, weight);
        }
        for (int half = 0; half < 2; half++) {
            half(half).settle(denominators, leaves);
            double[] more = half(half).box;
            box = more == null ? box : FlatBox.hull(box, more);
        }
    }

    /** Narrows each side to the multiples of one over its denominator, and returns whether any state is left. */
    private static boolean snap(double[] states, long[] denominators) {
        for (int i = 0; i < denominators.length; i++) {
            if (denominators[i] != Lattice.NONE) {
                Interval scale = Interval.point((double) denominators[i]);
                Interval scaled = FlatBox.side(states, i).times(scale);
                double low = Math.ceil(scaled.lower());
                double high = Math.floor(scaled.upper());
                Interval side = low > high
                        ? Interval.EMPTY
                        : Interval.of(low, high).dividedBy(scale).intersect(FlatBox.side(states, i));
                if (side.isEmpty()) {
                    return false;
                }
                states[2 * i] = side.lower();
                states[2 * i + 1] = side.upper();
            }
        }
        return true;
    }
}
