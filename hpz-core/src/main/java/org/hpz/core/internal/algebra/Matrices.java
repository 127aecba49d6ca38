package org.hpz.core.internal.algebra;

/**
 * The eight matrices of a set; c and b have one column.
 *
 * @param linear whether E and R are both the identity
 */
public record Matrices(
        EntryList c,
        EntryList gc,
        EntryList gb,
        EntryList e,
        EntryList ac,
        EntryList ab,
        EntryList b,
        EntryList r,
        boolean linear) {
    /** Returns the number of entries, zeros included, without those of E and R where they are the identity. */
    public long size() {
        return c.size() + gc.size() + gb.size() + ac.size() + ab.size() + b.size() + (linear ? 0 : e.size() + r.size());
    }
}
