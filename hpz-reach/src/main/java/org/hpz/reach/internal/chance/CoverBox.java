package org.hpz.reach.internal.chance;

import java.util.List;
import org.hpz.core.Interval;

/**
 * A box of a {@link BoxCover}, or a part of one. A proof holds on all of it, but a chance is attained only at a point of the
 * set, and rounding may have added other points.
 */
final class CoverBox {
    final double[] box;

    /** On each side, the set has a value at or below the first end, and one at or above the second. The ends may cross. */
    private final double[] sure;

    private CoverBox(double[] box, double[] sure) {
        this.box = box;
        this.sure = sure;
    }

    /** Covers a box whose ends lie in these intervals. With the same interval for both, a side is a point somewhere in there. */
    static CoverBox between(List<Interval> lows, List<Interval> highs) {
        double[] box = new double[2 * lows.size()];
        double[] sure = new double[box.length];
        for (int i = 0; i < lows.size(); i++) {
            Interval low = lows.get(i);
            Interval high = highs.get(i);
            box[2 * i] = Math.min(low.lower(), high.lower());
            box[2 * i + 1] = Math.max(low.upper(), high.upper());
            sure[2 * i] = Math.min(low.upper(), high.upper());
            sure[2 * i + 1] = Math.max(low.lower(), high.lower());
        }
        return new CoverBox(box, sure);
    }

    /** Returns the lower (0) or the upper (1) half. */
    CoverBox half(int side, int half) {
        return new CoverBox(FlatBox.half(box, side, half), sure);
    }

    /** Returns true only if this holds a point of the set. */
    boolean isInhabited() {
        for (int i = 0; i < box.length; i += 2) {
            if (box[i] > sure[i + 1] || box[i + 1] < sure[i]) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns a slope times a distance from the middle of a side, which some point of the set attains or exceeds, if this
     * {@link #isInhabited}. One point does so for all sides at once.
     */
    double rise(int side, double slope) {
        int low = 2 * side;
        double end = slope > 0 ? Math.min(box[low + 1], sure[low + 1]) : Math.max(box[low], sure[low]);
        return slope == 0 ? 0 : slope * (end - FlatBox.middle(box, side));
    }
}
