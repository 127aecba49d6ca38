package org.hpz.reach.internal.plugin;

import org.hpz.core.Hpz;
import org.hpz.core.spi.Reduction;

/** Measures a reduction, and checks the shape of what it returns. */
record MeteredReduction(Reduction reduction, Blame blame, Meter meter) implements Reduction {
    @Override
    public Hpz reduce(Hpz set, int maxTerms) {
        Hpz reduced;
        long start = System.nanoTime();
        try {
            reduced = reduction.reduce(set, maxTerms);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw blame.threw(e);
        } finally {
            meter.finished(start);
        }
        if (reduced == null || reduced.dimension() != set.dimension()) {
            throw blame.returned((reduced == null ? "null" : "a set of dimension " + reduced.dimension())
                    + " for a set of dimension " + set.dimension());
        }
        return reduced;
    }
}
