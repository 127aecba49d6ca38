package org.hpz.core.internal.search;

import org.hpz.core.Polynomial;

/**
 * By how much a point may miss a row's bounds.
 *
 * @param noise a miss that rounding explains, so that no proof of emptiness can be expected
 * @param allowed the largest miss of a witness
 */
record Tolerance(double noise, double allowed) {
    /** The row's scale is how much it varies. Its constant only counts for rounding, so a far set is no fuzzier. */
    static Tolerance of(Polynomial row) {
        double noise = 1e-14 * row.spread() + 1e-15 * Math.abs(row.coefficient(0)) + Double.MIN_NORMAL;
        return new Tolerance(noise, Math.max(1e-9 * row.spread(), 2 * noise));
    }
}
