package org.hpz.reach.internal.chance;

import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;

/**
 * What is affine in a row of the engine, with the rest as an error. It can be read on any part of the draws for which the row was
 * enclosed. Its first slopes belong to the factors of the cell and the choice, and the others to the coordinates of the draws.
 */
final class AffineRow {
    /** A greater row counts as unbounded, so that nothing overflows. */
    static final double HUGE = 1e60;

    /** More than the distance that a continuous draw's coordinate has from 0, plus that by which an end moves. */
    private static final double DRAW_SIZE = 4 * StandardNormal.DEVIATIONS;

    final double[] slopes;

    /** The number of factors of the cell and the choice. */
    final int factors;

    /** How far these move the value. */
    final double spread;

    /** Includes the {@link #rounding}. */
    final double error;

    /** Bounds the rounding errors of making this row, and of reading it. */
    final double rounding;

    private final double constant;
    private final Interval range;

    private AffineRow(double constant, double[] slopes, int factors, double error, Interval range, double before) {
        this.constant = constant;
        this.slopes = slopes;
        this.factors = factors;
        this.range = range;
        double own = 0;
        double drawn = 0;
        for (int i = 0; i < slopes.length; i++) {
            own += i < factors ? Math.abs(slopes[i]) : 0;
            drawn += i < factors ? 0 : Math.abs(slopes[i]);
        }
        spread = own;
        rounding =
                Rounding.sumError(Math.abs(constant) + own + DRAW_SIZE * drawn + error + before, 4 * slopes.length + 8);
        this.error = error + rounding;
    }

    /** Takes a row on a basis of order 1, whose last factors stretch each range of the draws by its extent. */
    static AffineRow of(Polynomial row, Draws draws) {
        double[] slopes = new double[row.basis().factorCount()];
        int factors = slopes.length - draws.ranges.length;
        double constant = row.coefficient(0);
        if (!(row.range().magnitude() + Math.abs(constant) + row.spread() + row.error() < HUGE)) {
            return new AffineRow(0, slopes, factors, Double.POSITIVE_INFINITY, row.range(), 0);
        }
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = row.coefficient(i + 1);
            if (i >= factors) {
                slopes[i] /= draws.ranges[i - factors].extent;
                constant -= slopes[i] * draws.ranges[i - factors].middle;
            }
        }
        return new AffineRow(constant, slopes, factors, row.error(), row.range(), 0);
    }

    /** Returns the row for a part of one side, where its old factor is an offset plus a multiple of the new one. */
    AffineRow narrowed(int factor, double offset, double scale) {
        double slope = slopes[factor];
        if (slope == 0) {
            return this;
        }
        double[] changed = slopes.clone();
        changed[factor] = slope * scale;
        return new AffineRow(constant + slope * offset, changed, factors, error, range, Math.abs(slope));
    }

    boolean isBounded() {
        return error < HUGE;
    }

    /** Returns the value at the middle of the cell, the choice and the draws. */
    double centre(Draws draws) {
        double centre = constant;
        for (int i = 0; i < draws.ranges.length; i++) {
            centre += slopes[factors + i] * draws.ranges[i].middle;
        }
        return centre;
    }

    /** Returns how far one variable moves the value. */
    double effect(int variable, Draws draws) {
        return Math.abs(slopes[variable]) * (variable < factors ? 1 : draws.ranges[variable - factors].extent);
    }

    /** Returns how far all draws but one move the value. */
    double drawnWithout(int side, Draws draws) {
        double sum = 0;
        for (int i = 0; i < draws.ranges.length; i++) {
            sum += i == side ? 0 : Math.abs(slopes[factors + i]) * draws.ranges[i].extent;
        }
        return sum;
    }

    /** Sets one side of a box to the range on some draws. Its ends may cross if the row has no value there. */
    void bound(Draws draws, double[] box, int side) {
        double centre = centre(draws);
        double all = spread + drawnWithout(draws.moving, draws);
        double low = centre - all;
        double high = centre + all;
        if (draws.moving >= 0) {
            DrawRange moving = draws.ranges[draws.moving];
            double rise = slopes[factors + draws.moving] * moving.width() / 2;
            double first = moving.low.moves() ? spreadAlong(moving.low, draws) : all;
            double second = moving.high.moves() ? spreadAlong(moving.high, draws) : all;
            low = centre + Math.min(-rise - first, rise - second);
            high = centre + Math.max(-rise + first, rise + second);
        }
        box[2 * side] = Math.max(range.lower(), low - error);
        box[2 * side + 1] = Math.min(range.upper(), high + error);
    }

    /** Returns how far the value moves along an end. */
    private double spreadAlong(RangeEnd end, Draws draws) {
        int moving = factors + draws.moving;
        double sum = 0;
        for (int i = 0; i < slopes.length; i++) {
            double slope = i == moving ? 0 : Math.abs(slopes[i] + slopes[moving] * end.shifts[i]);
            sum += i < factors ? slope : slope * draws.ranges[i - factors].extent;
        }
        return sum;
    }
}
