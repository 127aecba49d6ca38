package org.hpz.reach.internal.refine;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.leaf.Leaf;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where to split a piece: along the factor with the most nonlinear weight, through the leaf that is worst. A
 * factor's linear weight counts a little too, since kinks and networks leave errors that no term shows.
 */
final class SplitChoice {
    private static final double LINEAR_WEIGHT = 0.25;
    private static final double NARROWEST = 1e-12;

    /** About this many steps of a run are weighed. */
    private static final int SAMPLES = 8;

    private final List<Interval> box;
    private final int stride;
    private final double[] bends;
    private final double[] slopes;
    private @Nullable Leaf worst;
    private double worstExcess;

    SplitChoice(List<Interval> box, int steps) {
        this.box = box;
        this.stride = 1 + steps / SAMPLES;
        this.bends = new double[box.size()];
        this.slopes = new double[box.size()];
    }

    void consider(int step, Leaf leaf, double excess) {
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

    private void weigh(Leaf leaf, double weight) {
        for (Polynomial row : leaf.part().rows()) {
            if (row.spread() > 1e-300) {
                leaf.weigh(row, weight / (row.spread() + row.error()), bends, slopes);
            }
        }
    }

    void suggest(Piece.Findings findings) {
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
                findings.factor = v;
                findings.cut =
                        through > side.lower() + margin && through < side.upper() - margin ? through : side.midpoint();
            }
        }
    }
}
