package org.hpz.reach.internal.chance;

import org.jspecify.annotations.Nullable;

/**
 * Where to cut a box of draws beside a border. If the cut moves with the border, no part straddles the jump but a thin one, and
 * the jump costs no more than a curve does. Nothing is proved here: the parts are looked at anew.
 *
 * @param side the range that is cut
 */
record DrawCut(int side, RangeEnd end) {
    /** The least share of a range that is worth cutting off. */
    private static final double LEAST_SHARE = 0.1;

    /** A cut that moves further, in a law's coordinate, meets too many densities. */
    private static final double MOST_REACH = 0.7;

    private static final double[] NONE = {};

    /** Returns null if no cut helps. */
    static @Nullable DrawCut beside(Outlook.Border border, Draws draws, Substep substep, boolean mayMove) {
        AffineRow row = border.row();
        int side = -1;
        double most = 0;
        for (int i = 0; i < draws.ranges.length; i++) {
            if (row.effect(row.factors + i, draws) > most) {
                most = row.effect(row.factors + i, draws);
                side = i;
            }
        }
        if (side < 0) {
            return null;
        }
        DrawRange range = draws.ranges[side];
        double slope = row.slopes[row.factors + side];
        double crossing = range.middle + (border.level() - row.centre(draws)) / slope;
        double reach = (row.spread + row.drawnWithout(side, draws)) / Math.abs(slope);
        double unsure = 1.01 * (row.error + border.margin()) + 2 * row.rounding;
        double blur = unsure / Math.abs(slope) + 2 * RangeEnd.UNIT;
        // A row is sharper once it is enclosed on the band around the crossing alone.
        boolean sharpens = blur > 0.05 * reach && substep.bent.get(row.factors + side);
        RangeEnd end = sharpens ? end(range, crossing, 1.25 * reach + blur, NONE, NONE) : null;
        boolean free = mayMove && (draws.moving < 0 || draws.moving == side);
        if (end == null && free && blur < reach / 2 && reach < MOST_REACH) {
            double[] shifts = new double[row.slopes.length];
            double[] radii = new double[shifts.length];
            for (int i = 0; i < shifts.length; i++) {
                shifts[i] = i == row.factors + side ? 0 : -row.slopes[i] / slope;
                radii[i] = i < row.factors ? 1 : draws.ranges[i - row.factors].extent;
            }
            end = end(range, crossing, blur, shifts, radii);
        }
        end = end != null ? end : end(range, crossing, 1.001 * reach + blur, NONE, NONE);
        return end == null ? null : new DrawCut(side, end);
    }

    /** Returns an end at a distance from the crossing, on the side where it cuts off more if there is room for it. */
    private static @Nullable RangeEnd end(
            DrawRange range, double crossing, double distance, double[] shifts, double[] radii) {
        for (int turn = 0; turn < 2; turn++) {
            boolean above = (crossing < range.middle) == (turn == 0);
            double at = crossing + (above ? distance : -distance);
            double off = above ? range.high.at - at : at - range.low.at;
            if (off > LEAST_SHARE * range.width() && off < range.width()) {
                RangeEnd end = new RangeEnd(range.law, at, shifts, radii);
                if (range.hasRoomFor(end)) {
                    return end;
                }
            }
        }
        return null;
    }
}
