package org.hpz.core;

import org.hpz.core.internal.algebra.Accuracy;

/**
 * One unknown of a set: continuous in [-1, 1], or binary in {-1, 1}.
 *
 * <p>A factor is equal only to itself. Two polynomials depend on each other exactly where they hold the same factor, so
 * sets that were made apart never share one by accident.
 */
public final class Factor {
    static {
        Accuracy.install(AccuracyAccess.INSTANCE);
    }

    private final boolean binary;

    /** Whether it only covers a rounding error. */
    final boolean rounding;

    private Factor(boolean binary, boolean rounding) {
        this.binary = binary;
        this.rounding = rounding;
    }

    /** Returns a new factor that takes every value from -1 to 1. */
    public static Factor continuous() {
        return new Factor(false, false);
    }

    static Factor rounding() {
        return new Factor(false, true);
    }

    /** Returns a new factor that takes the values -1 and 1. */
    public static Factor binary() {
        return new Factor(true, false);
    }

    /** Returns whether this takes only the values -1 and 1. */
    public boolean isBinary() {
        return binary;
    }

    @Override
    public String toString() {
        return (binary ? "beta@" : "xi@") + Integer.toHexString(hashCode());
    }
}
