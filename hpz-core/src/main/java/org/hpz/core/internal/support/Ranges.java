package org.hpz.core.internal.support;

import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.PreparedPart;

/** Encloses rows over a prepared part, with one question for each side. */
public final class Ranges {
    /** How closely a row is bounded, as a share of its spread, before its sign is left open. */
    private static final double SIGN_PRECISION = 1e-3;

    private Ranges() {}

    /** Encloses a row, to about the given precision. The result is empty if the part is shown to be. */
    public static Interval of(PreparedPart part, Polynomial row, double precision, Budget budget) {
        double goal = Double.NEGATIVE_INFINITY;
        double lower = -part.maximize(row.negate(), goal, precision, budget).bound();
        return between(lower, part.maximize(row, goal, precision, budget).bound(), row);
    }

    /** Encloses a row, only as closely as needed to tell on which sides of zero it lies. */
    public static Interval forSigns(PreparedPart part, Polynomial row, Budget budget) {
        double goal = -Double.MIN_NORMAL;
        // A search would be spent on digits that the sign does not need.
        double precision = budget.maxNodes() > 1 ? Double.POSITIVE_INFINITY : SIGN_PRECISION * row.spread();
        double upper = part.maximize(row, goal, precision, budget).bound();
        double lower = upper < 0
                ? Double.NEGATIVE_INFINITY
                : -part.maximize(row.negate(), goal, precision, budget).bound();
        return between(lower, upper, row);
    }

    private static Interval between(double lower, double upper, Polynomial row) {
        boolean empty = lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY;
        return empty ? Interval.EMPTY : Interval.of(lower, upper).intersect(row.range());
    }
}
