package org.hpz.reach.internal.sets;

import java.util.HashMap;
import java.util.Map;
import org.hpz.core.Interval;

/** The values that the quantities of a stage have taken at real points. Errors and misses are measured against them. */
final class Scales {
    /** One quantity: a slot of a map, or a coordinate of an operation. */
    record Key(Object owner, int index) {}

    /** Half of what a witness may miss by, since an image and the operation after it each allow that much. */
    private static final double WITNESS_ERROR = 5e-10;

    /** A width counts as at least this share of the magnitude. */
    private static final double LEAST_WIDTH = 1e-6;

    /** A miss of this share of a value may be rounding, against which no proof can be expected. */
    static final double ROUNDING = 1e-13;

    /** What a pass of a point through a stage is for. */
    private enum Pass {
        WITNESS,
        STRICT,
        ROUNDING
    }

    private final Map<Key, Interval> seen;
    private final Pass pass;

    Scales() {
        this(new HashMap<>(), Pass.WITNESS);
    }

    private Scales(Map<Key, Interval> seen, Pass pass) {
        this.seen = seen;
        this.pass = pass;
    }

    /**
     * Returns a view that allows only a miss of the size of rounding. A share of the whole width is no small miss where
     * the values span many orders of magnitude.
     */
    Scales strict() {
        return new Scales(seen, Pass.STRICT);
    }

    /**
     * Returns a view for a point that has passed already. It adds no room for misses, so each width is rounding alone, and
     * it is the only one that judges those widths.
     */
    Scales roundingOnly() {
        return new Scales(seen, Pass.ROUNDING);
    }

    void note(Object owner, int index, Interval value) {
        if (value.isBounded()) {
            seen.merge(new Key(owner, index), value, Interval::hull);
        }
    }

    /** Returns the width of the values so far, or 0 if there were none. */
    double width(Key key) {
        Interval values = seen.get(key);
        return values == null ? 0 : Math.max(values.width(), LEAST_WIDTH * values.magnitude());
    }

    /** Notes the value, and returns whether it lies within the bounds as closely as a witness must. */
    boolean meets(Object owner, int index, Interval value, Interval bounds) {
        note(owner, index, value);
        return pass == Pass.ROUNDING
                || !widened(owner, index, value).intersect(bounds).isEmpty();
    }

    /**
     * Returns whether a value at one point is narrow beside the values at all points so far, or as narrow as doubles allow.
     * After cancellation it is neither. These values are kept apart from those that are {@linkplain #note noted}.
     */
    boolean isAccurate(Object owner, int index, Interval value) {
        note(owner, ~index, value);
        double allowed = WITNESS_ERROR * spanned(owner, index) + ROUNDING * Math.max(1, value.magnitude());
        return pass != Pass.ROUNDING || value.radius() <= allowed;
    }

    /** Returns whether the value is accurate, and its rounding is not large beside a set that lies far from zero. */
    boolean isSharp(Object owner, int index, Interval value) {
        return isAccurate(owner, index, value)
                && (pass != Pass.ROUNDING || value.radius() <= LEAST_WIDTH * Math.max(1, spanned(owner, index)));
    }

    private double spanned(Object owner, int index) {
        return seen.getOrDefault(new Key(owner, ~index), Interval.ZERO).width();
    }

    /** Returns the value with room for a miss around it. */
    Interval widened(Object owner, int index, Interval value) {
        double width = width(new Key(owner, index));
        double room = pass == Pass.STRICT
                ? ROUNDING * Math.min(width, Math.max(1, value.magnitude()))
                : WITNESS_ERROR * width;
        return pass == Pass.ROUNDING ? value : value.plus(Interval.around(0, room));
    }
}
