package org.hpz.core.spi;

import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Factor;

/**
 * A point of a set, and the factors that give it.
 *
 * @param part the index of the part that holds it
 * @param factors the value of each factor; one that is missing does not matter
 * @param point the coordinates
 */
public record Witness(int part, Map<Factor, Double> factors, List<Double> point) {
    /** Copies the collections. */
    public Witness {
        factors = Map.copyOf(factors);
        point = List.copyOf(point);
    }

    /** Returns the values of a basis's factors in the order of their places. A missing one is 0, or 1 if binary. */
    public double[] valuesOn(Basis basis) {
        double[] values = new double[basis.factorCount()];
        for (int place = 0; place < values.length; place++) {
            Factor factor = basis.factor(place);
            values[place] = factors.getOrDefault(factor, factor.isBinary() ? 1.0 : 0.0);
        }
        return values;
    }
}
