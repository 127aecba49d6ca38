package org.hpz.core.internal.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;

/** A point that is proved to lie in a part, and the factors that give it. */
public record PartPoint(Map<Factor, Double> factors, List<BigDecimal> coordinates) {
    /**
     * Returns the point at some values of all the part's factors, if those are proved to meet its constraints and ranges.
     *
     * @param high for each coordinate, whether it takes the upper end of its row's error or the lower one
     */
    public static Optional<PartPoint> at(Part part, Map<Factor, Double> factors, IntPredicate high) {
        if (!ExactRows.areTractable(part.rows())) {
            return Optional.empty();
        }
        for (Constraint constraint : part.constraints()) {
            Span allowed = ExactRows.allowedAt(constraint.row(), factors);
            if (allowed.intersect(Span.of(constraint.bounds())).isEmpty()) {
                return Optional.empty();
            }
        }
        List<BigDecimal> coordinates = new ArrayList<>();
        for (Polynomial row : part.values()) {
            Span allowed = ExactRows.allowedAt(row, factors);
            if (allowed.isEmpty()) {
                return Optional.empty();
            }
            coordinates.add(allowed.end(high.test(coordinates.size())));
        }
        return Optional.of(new PartPoint(factors, coordinates));
    }

    /** Returns the nearest doubles. */
    @Override
    public String toString() {
        return coordinates.stream().map(BigDecimal::doubleValue).toList().toString();
    }
}
