package org.hpz.core.spi;

import java.util.HashMap;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Factor;

/**
 * How high a row goes on a {@link PreparedPart}. Only the bound is a claim. The rest guides searches, and costs precision
 * if it is wrong, but never soundness.
 */
public final class SupportBound {
    private static final double[] NONE = {};

    private final double bound;
    private final Emptiness.Rigor rigor;
    private final double estimate;
    private final Basis basis;
    private final double[] place;
    private final double[] multipliers;

    private SupportBound(
            double bound, Emptiness.Rigor rigor, double estimate, Basis basis, double[] place, double[] multipliers) {
        this.bound = bound;
        this.rigor = rigor;
        this.estimate = estimate;
        this.basis = basis;
        this.place = place;
        this.multipliers = multipliers;
    }

    /** Returns a bound without more. It is minus infinity for a part that is shown to be empty. */
    public static SupportBound of(double bound, Emptiness.Rigor rigor) {
        return new SupportBound(bound, rigor, Double.NEGATIVE_INFINITY, Basis.CONSTANT, NONE, NONE);
    }

    /**
     * Returns this bound with a place at which the row is high.
     *
     * @param values those of the first factors of the basis, or of all
     * @param reached about what the row reaches there, whatever the other factors and its error do
     */
    public SupportBound withPlace(Basis factors, double[] values, double reached) {
        if (values.length > factors.factorCount()) {
            throw new IllegalArgumentException(values.length + " values for a basis of " + factors);
        }
        return new SupportBound(bound, rigor, reached, factors, values.clone(), multipliers);
    }

    /** Returns this bound with the {@link #multipliers} of the part's constraints. */
    public SupportBound withMultipliers(double[] weights) {
        return new SupportBound(bound, rigor, estimate, basis, place, weights.clone());
    }

    /** Returns a number that the row never exceeds. */
    public double bound() {
        return bound;
    }

    /** Returns whether the bound is proved. */
    public Emptiness.Rigor rigor() {
        return rigor;
    }

    /** Returns about what the row reaches at the {@link #place}, or minus infinity if there is none. */
    public double estimate() {
        return estimate;
    }

    /** Returns the values of some factors, or of none, at which the row is high. They may miss the constraints a little. */
    public Map<Factor, Double> place() {
        Map<Factor, Double> values = new HashMap<>();
        for (int i = 0; i < place.length; i++) {
            values.put(basis.factor(i), place[i]);
        }
        return values;
    }

    /**
     * Returns a Lagrange multiplier y for each constraint, or none if the solver has none. The row is at most itself minus
     * the sum of y (g - b), where g is a constraint's row, and b its upper bound if y is positive and its lower bound
     * otherwise. Good multipliers make that small everywhere.
     */
    public double[] multipliers() {
        return multipliers.clone();
    }
}
