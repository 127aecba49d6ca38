package org.hpz.core;

import org.hpz.core.internal.algebra.Accuracy;
import org.jspecify.annotations.Nullable;

/** Lets the algebra read and write what rows and factors know about rounding, which is no part of the API. */
enum AccuracyAccess implements Accuracy.Access {
    INSTANCE;

    @Override
    public @Nullable Accuracy of(Polynomial row) {
        return row.accuracy;
    }

    @Override
    public Polynomial with(Polynomial row, Accuracy accuracy) {
        return row.with(accuracy);
    }

    @Override
    public Factor roundingFactor() {
        return Factor.rounding();
    }

    @Override
    public boolean isRounding(Factor factor) {
        return factor.rounding;
    }
}
