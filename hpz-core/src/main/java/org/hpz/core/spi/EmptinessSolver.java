package org.hpz.core.spi;

import org.hpz.core.Hpz;
import org.hpz.core.Part;

/** Decides whether a set has a point. One thread at a time uses an instance, and whoever creates it closes it. */
public interface EmptinessSolver extends AutoCloseable {
    /** Decides emptiness. A spent budget, an unsupported set or an internal failure is unknown, never empty. */
    Emptiness check(Hpz set, Budget budget);

    /**
     * Bounds one coordinate from above or from below, until a witness comes within the tolerance of the bound or the
     * budget is spent. The bound holds in either case. By default this bisects with up to 200 calls of {@link #check}.
     *
     * @param tolerance a distance along the coordinate, not a ratio
     */
    default Extremum bound(Hpz set, int coordinate, boolean upper, double tolerance, Budget budget) {
        return new Bisection(this, set, coordinate, upper, budget).run(tolerance);
    }

    /**
     * Prepares a part for many questions. The engines put every question about a leaf this way, so it should be cheap. By
     * default nothing is kept, and each question goes to {@link #check} or {@link #bound}.
     */
    default PreparedPart prepare(Part part) {
        return new UnpreparedPart(this, part);
    }

    @Override
    default void close() {}
}
