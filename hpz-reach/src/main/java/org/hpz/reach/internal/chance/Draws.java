package org.hpz.reach.internal.chance;

import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/** A box of draws, with a range for each random input of a substep. The ends of at most one range move. It is immutable. */
final class Draws {
    final DrawRange[] ranges;

    /** The range whose ends move, or -1. */
    final int moving;

    final double chance;

    Draws(DrawRange... ranges) {
        this.ranges = ranges;
        int found = -1;
        for (int i = 0; i < ranges.length; i++) {
            found = ranges[i].moves() ? i : found;
        }
        moving = found;
        chance = chanceWithout(-1, -1);
    }

    /** Returns the product of the chances of all ranges but two, which may be the same. */
    double chanceWithout(int side, int other) {
        double product = 1;
        for (int i = 0; i < ranges.length; i++) {
            product *= i == side || i == other ? 1 : ranges[i].chance;
        }
        return product;
    }

    /** Bounds the error of a product that takes the chance, the moment or a density from each range. */
    double error() {
        double sum = 0;
        for (DrawRange range : ranges) {
            sum += 2 * range.error + 2 * Rounding.UNIT;
        }
        return sum;
    }

    /** Returns the lower (0) or the upper (1) part beside an end of one range, or null if next to nothing is left of it. */
    @Nullable
    Draws part(int side, RangeEnd end, int part) {
        DrawRange[] changed = ranges.clone();
        changed[side] = ranges[side].part(end, part);
        if (moving >= 0 && moving != side) {
            int variable = ranges[moving].variables() - ranges.length + side;
            DrawRange narrowed =
                    ranges[moving].narrowed(variable, changed[side].middle - ranges[side].middle, changed[side].extent);
            if (narrowed == null) {
                return null;
            }
            changed[moving] = narrowed;
        }
        return new Draws(changed);
    }

    boolean overlaps(Draws other) {
        for (int i = 0; i < ranges.length; i++) {
            if (!ranges[i].overlaps(other.ranges[i])) {
                return false;
            }
        }
        return true;
    }
}
