package org.hpz.reach.internal.plugin;

import java.util.function.Supplier;
import org.hpz.core.Hpz;
import org.hpz.core.spi.Reduction;
import org.hpz.core.spi.ReductionContext;

/** Measures a reduction, and checks the shape of what it returns. */
record MeteredReduction(Reduction reduction, Blame blame, Meter meter) implements Reduction {
    @Override
    public Hpz reduce(Hpz set, int maxTerms) {
        return measured(set, () -> reduction.reduce(set, maxTerms));
    }

    @Override
    public Hpz merge(Hpz set, int maxParts, ReductionContext context) {
        return measured(set, () -> reduction.merge(set, maxParts, context));
    }

    @Override
    public Hpz grid(Hpz set, int resolution, ReductionContext context) {
        return measured(set, () -> reduction.grid(set, resolution, context));
    }

    private Hpz measured(Hpz set, Supplier<Hpz> call) {
        Hpz reduced;
        long start = System.nanoTime();
        try {
            reduced = call.get();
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
