package org.hpz.reach.internal.chance;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.model.Law;
import org.jspecify.annotations.Nullable;

/**
 * Some of the draws of one random input. It counts in a coordinate of the law's own: from 0 to 1 for a uniform input, in deviations
 * for a normal one, and by index for a weighted one. Its chance and moment are those between the places of its ends at rest.
 */
final class DrawRange {
    private static final double NARROWEST = 0x1p-24;

    /** Ends keep further apart than they must, since they come a little nearer whenever another range is cut. */
    private static final double ROOM = 1.01;

    final Law law;
    final RangeEnd low;
    final RangeEnd high;
    final double middle;

    /** How far a draw may lie from the middle, wherever the ends move. */
    final double extent;

    final double chance;

    /** The integral of the distance from the middle, times the density. */
    final double moment;

    /** Bounds the errors of the chance, of the moment, and of the density at the ends. */
    final double error;

    private DrawRange(Law law, RangeEnd low, RangeEnd high) {
        this.law = law;
        this.low = low;
        this.high = high;
        middle = (low.at + high.at) / 2;
        extent = width() / 2 + Math.max(low.reach, high.reach);
        if (law instanceof Law.Weighted weighted) {
            Interval sum = Interval.ZERO;
            for (Interval own : own(weighted.chances())) {
                sum = sum.plus(own);
            }
            chance = sum.midpoint();
            moment = 0;
            error = sum.radius();
        } else {
            boolean normal = law instanceof Law.Normal;
            chance = high.below - low.below;
            moment = normal ? low.density - high.density - middle * chance : 0;
            error = normal ? (2 * StandardNormal.DEVIATIONS + 3) * StandardNormal.ERROR : 0;
        }
    }

    /** Returns all draws, but for the 2 in a billion normal ones that are furthest out. These count against both bounds. */
    static DrawRange of(Law law) {
        int to = law instanceof Law.Weighted weighted ? weighted.values().size() : 1;
        int end = StandardNormal.DEVIATIONS;
        return law instanceof Law.Normal
                ? new DrawRange(law, new RangeEnd(law, -end), new RangeEnd(law, end))
                : new DrawRange(law, new RangeEnd(law, 0), new RangeEnd(law, to));
    }

    private List<Interval> own(List<Interval> all) {
        return all.subList((int) low.at, (int) high.at);
    }

    double width() {
        return high.at - low.at;
    }

    /** Returns the lower (-1) or the upper (1) end. */
    RangeEnd end(int direction) {
        return direction < 0 ? low : high;
    }

    boolean isDiscrete() {
        return law instanceof Law.Weighted;
    }

    boolean moves() {
        return low.moves() || high.moves();
    }

    /** Returns the number of variables with which the ends move. */
    int variables() {
        return Math.max(low.shifts.length, high.shifts.length);
    }

    /** Returns the width as a share of about that which holds most draws. */
    double size() {
        return width() / (law instanceof Law.Normal ? 4 : 1);
    }

    boolean canBeHalved() {
        return isDiscrete() ? width() > 1 : width() / 2 > ROOM * Math.max(low.reach, high.reach) + NARROWEST;
    }

    /** Returns the end between the halves of a range that {@link #canBeHalved}. */
    RangeEnd halfway() {
        return new RangeEnd(law, isDiscrete() ? Math.floor(middle) : middle);
    }

    boolean hasRoomFor(RangeEnd end) {
        return low.precedes(end, ROOM) && end.precedes(high, ROOM);
    }

    /** Returns the lower (0) or the upper (1) part beside an end for which there is room. */
    DrawRange part(RangeEnd end, int part) {
        return part == 0 ? new DrawRange(law, low, end) : new DrawRange(law, end, high);
    }

    /** Returns nearly all of this for a part of another draw's range, or null if it is too thin for that. */
    @Nullable
    DrawRange narrowed(int variable, double offset, double radius) {
        RangeEnd from = low.narrowed(law, variable, offset, radius, 1);
        RangeEnd to = high.narrowed(law, variable, offset, radius, -1);
        return from.precedes(to, 1) ? new DrawRange(law, from, to) : null;
    }

    /** Returns the least coordinate, wherever the ends move. */
    double from() {
        return low.at - low.reach;
    }

    double to() {
        return high.at + high.reach;
    }

    /** Returns whether the draws that both have in common may have a chance above 0. */
    boolean overlaps(DrawRange other) {
        return from() < other.to() && other.from() < to();
    }

    /** Returns the input's value, given the row of a continuous draw's coordinate. */
    Polynomial value(Polynomial coordinate) {
        if (law instanceof Law.Weighted weighted) {
            Interval hull = Interval.EMPTY;
            for (Interval own : own(weighted.values())) {
                hull = hull.hull(own);
            }
            return Polynomial.constant(hull).on(coordinate.basis());
        }
        if (law instanceof Law.Uniform uniform) {
            return Polynomial.affine(uniform.low(), List.of(uniform.high().minus(uniform.low())), List.of(coordinate))
                    .within(uniform.low().hull(uniform.high()));
        }
        Law.Normal normal = (Law.Normal) law;
        return Polynomial.affine(normal.mean(), List.of(normal.deviation()), List.of(coordinate));
    }
}
