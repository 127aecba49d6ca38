package org.hpz.core;

/**
 * The condition that a row's value lies within bounds, which may be one-sided.
 *
 * <p>The tuple of a set has equalities only. An inequality is kept as such, and gets its slack factor when the tuple is
 * asked for.
 *
 * @param row the value that is constrained
 * @param bounds where it must lie
 */
public record Constraint(Polynomial row, Interval bounds) {
    /** Returns the condition that the row is zero. */
    public static Constraint zero(Polynomial row) {
        return new Constraint(row, Interval.ZERO);
    }

    /** Returns the condition that the row is at most zero. */
    public static Constraint nonPositive(Polynomial row) {
        return new Constraint(row, Interval.NON_POSITIVE);
    }
}
