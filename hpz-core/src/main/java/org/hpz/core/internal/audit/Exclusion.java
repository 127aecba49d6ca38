package org.hpz.core.internal.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.BoxLp;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;

/**
 * Proves that a set misses a point. In exact decimals it tries every value of the binary factors, and takes the monomials in
 * the continuous ones to be independent. So it never accuses a sound set, and is complete for linear rows.
 */
public final class Exclusion {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** Each further binary factor may double the linear programs. */
    private static final int MOST_BINARIES = 8;

    /** A few nodes exclude a point that a curved part misses by far. One that it holds takes them all. */
    private static final Budget SEARCH = Budget.nodes(8);

    /** The condition that a weighted sum of unknowns from -1 to 1 lies in a span. */
    private record LinearRow(Map<Monomial, BigDecimal> weights, Span allowed) {}

    private final List<Polynomial> rows;
    private final List<Span> targets;

    private Exclusion(Part part, List<Span> point) {
        rows = Polynomial.align(part.rows());
        targets = new ArrayList<>(point);
        for (Constraint constraint : part.constraints()) {
            targets.add(Span.of(constraint.bounds()));
        }
    }

    /** Returns true only if the set has no point within these spans. The branch and bound helps with curved parts. */
    public static boolean misses(Hpz set, List<Span> point) {
        List<Interval> box = point.stream().map(Span::enclosure).toList();
        return set.parts().stream()
                .allMatch(part -> rangesMiss(part, box) || misses(part, point, Map.of()) || searchMisses(part, box));
    }

    /** Returns true only if no values of the factors that are not fixed give a point within these spans. */
    static boolean misses(Part part, List<Span> point, Map<Factor, Double> fixed) {
        return !part.rows().isEmpty()
                && ExactRows.areTractable(part.rows())
                && new Exclusion(part, point).missesForAllBinaries(fixed, MOST_BINARIES);
    }

    private static boolean rangesMiss(Part part, List<Interval> box) {
        return IntStream.range(0, box.size())
                .anyMatch(
                        i -> part.values().get(i).range().intersect(box.get(i)).isEmpty());
    }

    private static boolean searchMisses(Part part, List<Interval> box) {
        if (ExactRows.degree(part.rows()) == 1) {
            return false;
        }
        List<Constraint> constraints = new ArrayList<>(part.constraints());
        for (int i = 0; i < box.size(); i++) {
            constraints.add(new Constraint(part.values().get(i), box.get(i)));
        }
        Hpz there = Hpz.of(new Part(part.values(), constraints));
        return new BranchAndBound().check(there, SEARCH) instanceof Emptiness.Empty;
    }

    private boolean missesForAllBinaries(Map<Factor, Double> fixed, int depth) {
        if (relaxationMisses(fixed)) {
            return true;
        }
        for (Factor factor : rows.get(0).basis().factors()) {
            if (depth > 0 && factor.isBinary() && !fixed.containsKey(factor)) {
                return missesForAllBinaries(with(fixed, factor, -1), depth - 1)
                        && missesForAllBinaries(with(fixed, factor, 1), depth - 1);
            }
        }
        return false;
    }

    private boolean relaxationMisses(Map<Factor, Double> fixed) {
        List<LinearRow> system = new ArrayList<>();
        Map<Monomial, Integer> columns = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            Span target = targets.get(i).intersect(Span.of(rows.get(i).range()));
            LinearRow row = relax(rows.get(i), target, fixed);
            if (target.isEmpty() || row.allowed().isEmpty()) {
                return true;
            }
            row.weights().keySet().forEach(monomial -> columns.putIfAbsent(monomial, columns.size()));
            system.add(row);
        }
        return !columns.isEmpty() && combinationMisses(system, multipliers(system, columns));
    }

    private static LinearRow relax(Polynomial row, Span target, Map<Factor, Double> fixed) {
        Map<Monomial, BigDecimal> weights = new LinkedHashMap<>();
        BigDecimal centre = BigDecimal.ZERO;
        for (Map.Entry<Monomial, BigDecimal> term :
                ExactRows.substitute(row, fixed).entrySet()) {
            if (term.getKey().degree() == 0) {
                centre = centre.add(term.getValue());
            } else if (term.getKey().isEven()) {
                // A square runs from 0 to 1.
                centre = centre.add(term.getValue().multiply(HALF));
                weights.put(term.getKey(), term.getValue().multiply(HALF));
            } else {
                weights.put(term.getKey(), term.getValue());
            }
        }

        Span allowed = target.plus(ExactRows.error(row)).plus(Span.of(centre.negate()));
        return new LinearRow(weights, allowed.intersect(reach(weights)));
    }

    /** The LP only suggests which combination of rows to check. */
    private static double[] multipliers(List<LinearRow> system, Map<Monomial, Integer> columns) {
        double[][] matrix = new double[system.size()][columns.size()];
        double[] lower = new double[system.size()];
        double[] upper = new double[system.size()];
        for (int i = 0; i < matrix.length; i++) {
            double[] entries = matrix[i];
            system.get(i)
                    .weights()
                    .forEach((monomial, weight) ->
                            entries[Objects.requireNonNull(columns.get(monomial))] = weight.doubleValue());
            lower[i] = system.get(i).allowed().lower().doubleValue();
            upper[i] = system.get(i).allowed().upper().doubleValue();
        }
        BoxLp lp = new BoxLp(matrix, lower, upper, columns.size());
        return lp.minimize(new double[0]) ? new double[0] : lp.multipliers();
    }

    private static boolean combinationMisses(List<LinearRow> system, double[] multipliers) {
        Map<Monomial, BigDecimal> weights = new HashMap<>();
        Span allowed = Span.of(BigDecimal.ZERO);
        for (int i = 0; i < multipliers.length; i++) {
            BigDecimal multiplier = Span.exact(multipliers[i]);
            allowed = allowed.plus(system.get(i).allowed().times(multiplier));
            system.get(i)
                    .weights()
                    .forEach((term, weight) -> weights.merge(term, weight.multiply(multiplier), BigDecimal::add));
        }
        return allowed.intersect(reach(weights)).isEmpty();
    }

    private static Span reach(Map<Monomial, BigDecimal> weights) {
        BigDecimal sum = weights.values().stream().map(BigDecimal::abs).reduce(BigDecimal.ZERO, BigDecimal::add);
        return new Span(sum.negate(), sum);
    }

    private static Map<Factor, Double> with(Map<Factor, Double> fixed, Factor factor, double value) {
        Map<Factor, Double> more = new HashMap<>(fixed);
        more.put(factor, value);
        return more;
    }
}
