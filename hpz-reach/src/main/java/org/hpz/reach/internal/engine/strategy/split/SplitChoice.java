package org.hpz.reach.internal.engine.strategy.split;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.support.HeadTable;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where to split a piece: along the factor with the most nonlinear weight, through the leaf that is worst. A
 * factor's linear weight counts a little too, since kinks and networks leave errors that no term shows.
 */
final class SplitChoice implements Observer.Listener {
    /** A value of a factor. */
    record Cut(int factor, double value) {}

    /** How much the linear weights count beside the nonlinear ones, each as shares of their sum. */
    private static final double LINEAR_WEIGHT = 0.25;
    /** A side narrower than this is mostly rounding. */
    private static final double NARROWEST = 1e-12;

    /** About this many steps of a run are weighed. */
    private static final int SAMPLES = 8;

    private final List<Interval> box;
    private final int stride;
    private final double[] bends;
    private final double[] slopes;
    private @Nullable ReachLeaf worst;
    private double worstExcess;

    SplitChoice(List<Interval> box, int steps) {
        this.box = box;
        this.stride = 1 + steps / SAMPLES;
        this.bends = new double[box.size()];
        this.slopes = new double[box.size()];
    }

    @Override
    public void consider(int step, ReachLeaf leaf, double excess) {
        if (box.isEmpty() || !leaf.origin().isKnown()) {
            return;
        }
        if (step % stride == 0) {
            weigh(leaf, 1);
        }
        if (excess > worstExcess) {
            worst = leaf;
            worstExcess = excess;
        }
    }

    private void weigh(ReachLeaf leaf, double weight) {
        HeadTable table = HeadTable.of(leaf.basis());
        for (Polynomial row : leaf.part().rows()) {
            if (row.spread() > 1e-300) {
                double scale = weight / (row.spread() + row.error());
                double[] head = row.coefficients();
                for (int v = 0; v < Math.min(table.variables, bends.length); v++) {
                    bends[v] += scale * table.bend(head, v);
                    slopes[v] += scale * Math.abs(head[v + 1]);
                }
            }
        }
    }

    /** Returns where to split, or null if no side is wide enough. */
    @Nullable
    Cut suggest() {
        if (worst != null) {
            weigh(worst, SAMPLES);
        }
        double allBends = Double.MIN_NORMAL;
        double allSlopes = Double.MIN_NORMAL;
        for (int v = 0; v < bends.length; v++) {
            allBends += bends[v];
            allSlopes += slopes[v];
        }
        double best = -1;
        Cut cut = null;
        for (int v = 0; v < bends.length; v++) {
            Interval side = box.get(v);
            double score = bends[v] / (allBends + 1e-9 * allSlopes)
                    + LINEAR_WEIGHT * slopes[v] / allSlopes
                    + 1e-6 * side.width();
            if (score > best && side.width() > NARROWEST) {
                best = score;
                double through =
                        worst == null ? side.midpoint() : worst.origin().center(v);
                double margin = 1e-3 * side.width();
                boolean inside = through > side.lower() + margin && through < side.upper() - margin;
                cut = new Cut(v, inside ? through : side.midpoint());
            }
        }
        return cut;
    }
}
