package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/** The cells of the states before one substep of one step, and how they are refined. */
final class ChanceLayer {
    private static final int MOST_SEAMS = 16;

    /** The least and the most thickness of a seam, as shares of the layer's width. */
    private static final double THINNEST = 1e-9;

    private static final double THICKEST = 1e-5;

    /** The most halvings of a cell in one round. */
    private static final int MOST_SPLITS = 2;

    /** The share of a small inherited gap that counts as a loss, spread over the layers. */
    private static final double INHERITED = 0.1;

    final int step;
    final Substep substep;
    final BoxCover choices;
    final ChanceCell root = new ChanceCell();
    final List<Seam> seams = new ArrayList<>();

    /** The leaves that have a box, and a box around them. */
    List<ChanceCell> cells = List.of();

    double[] hull = {};

    private final double[] choiceHull;
    private final BitSet shaken;
    private final int layers;

    /** Takes the place of the layer among all. */
    ChanceLayer(WatchedStep system, int index, List<BoxCover> inputs) {
        step = index / system.substeps.size();
        substep = system.substeps.get(index % system.substeps.size());
        choices = substep.factors == substep.carried ? BoxCover.NOTHING : inputs.get(Math.min(step, inputs.size() - 1));
        choiceHull = choices.hull();
        shaken = system.shaken;
        layers = system.steps * system.substeps.size();
    }

    /** Makes the cells of the states that the root has received. */
    void settle(long[] denominators) {
        cells = new ArrayList<>();
        root.settle(denominators, cells);
        hull = cells.isEmpty() ? hull : root.box();
    }

    /** Returns the widths of a cell and a choice as shares of all that there is, and 0 for sides that need no cut. */
    double[] sizes(double[] cell, double[] choice) {
        double[] sizes = new double[substep.factors];
        for (int i = 0; i < sizes.length; i++) {
            int side = i - substep.carried;
            if (side < 0) {
                sizes[i] = size(cell, i);
            } else if (FlatBox.hasLength(choice, side)) {
                sizes[i] = FlatBox.width(choice, side) / FlatBox.width(choiceHull, side);
            }
        }
        return sizes;
    }

    private double size(double[] cell, int side) {
        if (!substep.relevant.get(side) || !FlatBox.hasLengthIn(cell, hull, side) || !FlatBox.hasLength(cell, side)) {
            return 0;
        }
        for (Seam seam : seams) {
            if (seam.axis() == side && seam.side().contains(FlatBox.side(cell, side))) {
                return 0;
            }
        }
        return FlatBox.width(cell, side) / FlatBox.width(hull, side);
    }

    /**
     * Returns about what a cut across each side of a cell may gain. Where all is lost at later layers no loss shows, so a share of
     * what the cell inherits counts too.
     */
    double[] gains(ChanceCell cell) {
        double[] gains = new double[substep.carried];
        double sizes = 0;
        for (int i = 0; i < gains.length; i++) {
            gains[i] = size(cell.box(), i);
            sizes += gains[i];
        }
        double inherited = Math.max(0, cell.inherited);
        double unseen = (INHERITED + 2 * inherited * inherited) * inherited / layers;
        for (int i = 0; i < gains.length; i++) {
            gains[i] = gains[i] == 0 ? 0 : cell.weight * (cell.losses[i] + unseen * gains[i] / sizes);
        }
        return gains;
    }

    static double sum(double[] gains) {
        double sum = 0;
        for (double gain : gains) {
            sum += gain;
        }
        return sum;
    }

    static int greatest(double[] gains) {
        int greatest = 0;
        for (int i = 1; i < gains.length; i++) {
            greatest = gains[i] > gains[greatest] ? i : greatest;
        }
        return greatest;
    }

    /** Cuts the cells that may gain more than a threshold, and returns whether there were any. */
    boolean split(double threshold) {
        boolean changed = false;
        for (ChanceCell cell : cells) {
            changed |= split(cell, gains(cell), threshold, MOST_SPLITS);
        }
        return changed;
    }

    private boolean split(ChanceCell cell, double[] gains, double threshold, int depth) {
        int side = greatest(gains);
        if (depth == 0 || !(gains[side] > threshold) || size(cell.box(), side) == 0) {
            return false;
        }
        Seam tear = cell.tear;
        if (tear != null && tear.axis() == side && shaken.get(side) && splitAt(cell, tear)) {
            return true;
        }
        cell.split(side, FlatBox.middle(cell.box(), side));
        // Each half has half the weight, and a loss that grows with the square of the sum of the sides' effects.
        double kept = 1 - gains[side] / sum(gains) / 2;
        double[] after = new double[gains.length];
        Arrays.setAll(after, i -> gains[i] * kept / (i == side ? 4 : 2));
        split(cell.half(0), after, threshold, depth - 1);
        split(cell.half(1), after, threshold, depth - 1);
        return true;
    }

    /** Cuts out the seam around a jump, so that the draws before can be cut beside it. Returns whether that has changed the cell. */
    private boolean splitAt(ChanceCell cell, Seam tear) {
        Seam seam = seamAround(tear);
        if (seam == null) {
            return false;
        }
        ChanceCell rest = cell;
        for (double at : new double[] {seam.side().lower(), seam.side().upper()}) {
            if (rest.box()[2 * seam.axis()] < at && at < rest.box()[2 * seam.axis() + 1]) {
                rest.split(seam.axis(), at);
                rest = rest.half(1);
            }
        }
        return !cell.isLeaf();
    }

    private @Nullable Seam seamAround(Seam tear) {
        for (Seam seam : seams) {
            if (seam.axis() == tear.axis() && seam.side().contains(tear.side().midpoint())) {
                return seam;
            }
        }
        double width = FlatBox.width(hull, tear.axis());
        double radius = 2 * tear.side().radius() + THINNEST * width;
        if (seams.size() == MOST_SEAMS || !(radius < THICKEST * width)) {
            return null;
        }
        seams.add(new Seam(tear.axis(), Interval.around(tear.side().midpoint(), radius)));
        return seams.get(seams.size() - 1);
    }
}
