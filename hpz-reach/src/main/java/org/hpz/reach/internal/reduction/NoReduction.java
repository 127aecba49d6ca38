package org.hpz.reach.internal.reduction;

import org.hpz.core.Hpz;
import org.hpz.core.spi.Options;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionProvider;

/** The reduction {@code none}, which leaves every set as it is. */
public final class NoReduction implements Reduction {
    @Override
    public Hpz reduce(Hpz set, int maxTerms) {
        return set;
    }

    /** Offers the reduction. */
    public static final class Provider implements ReductionProvider {
        @Override
        public String id() {
            return "none";
        }

        @Override
        public String description() {
            return "Keeps every term, so sets grow with each step";
        }

        @Override
        public Reduction create(Options options) {
            return new NoReduction();
        }
    }
}
