package org.hpz.solvers.external;

import java.util.Map;
import org.hpz.core.Factor;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/** A floating-point solver that takes a whole part. */
@FunctionalInterface
public interface Minimizer extends AutoCloseable {
    /**
     * What it says, unchecked.
     *
     * @param bound a lower bound of the objective: infinity if infeasible, minus infinity if nothing is known
     * @param factors its best solution, if it has one
     */
    record Outcome(double bound, @Nullable Map<Factor, Double> factors) {
        public static final Outcome NOTHING = new Outcome(Double.NEGATIVE_INFINITY, null);
        public static final Outcome INFEASIBLE = new Outcome(Double.POSITIVE_INFINITY, null);
    }

    /** Minimizes a row over a part, until the gap is within the tolerance. An error in the solver gives no answer. */
    Outcome minimize(Part part, Polynomial objective, double tolerance, Budget budget);

    @Override
    default void close() {}
}
