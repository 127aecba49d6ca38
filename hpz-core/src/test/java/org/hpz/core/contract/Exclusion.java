package org.hpz.core.contract;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.BoxLp;

/**
 * Proves, in exact decimals, that a part misses a point. It tries every value of the binary factors, and takes the
 * monomials in the continuous ones to be independent. So it never accuses a sound set, and is complete for linear rows.
 */
final class Exclusion {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final int MOST_BINARIES = 8;

    /** Beyond every double, so it stands for infinity. */
    private static final BigDecimal FAR = new BigDecimal("1e400");

    /** The numbers from one decimal to another. */
    record Span(BigDecimal lower, BigDecimal upper) {
        static Span of(BigDecimal value) {
            return new Span(value, value);
        }

        static Span of(Interval interval) {
            return new Span(exact(interval.lower()), exact(interval.upper()));
        }

        boolean isEmpty() {
            return lower.compareTo(upper) > 0;
        }

        Span intersect(Span other) {
            return new Span(lower.max(other.lower), upper.min(other.upper));
        }

        Span plus(Span other) {
            return new Span(lower.add(other.lower), upper.add(other.upper));
        }

        Span times(BigDecimal factor) {
            BigDecimal a = lower.multiply(factor);
            BigDecimal b = upper.multiply(factor);
            return new Span(a.min(b), a.max(b));
        }
    }

    /** The condition that a weighted sum of unknowns from -1 to 1 lies in a span. */
    private record Row(Map<Monomial, BigDecimal> weights, Span allowed) {}

    private final List<Polynomial> rows;
    private final List<Span> targets;

    private Exclusion(Part part, List<Span> point) {
        rows = Polynomial.align(part.rows());
        targets = new ArrayList<>(point);
        for (Constraint constraint : part.constraints()) {
            targets.add(Span.of(constraint.bounds()));
        }
    }

    /** Returns true only if no values of the factors that are not fixed give a point within these spans. */
    static boolean misses(Part part, List<Span> point, Map<Factor, Double> fixed) {
        return new Exclusion(part, point).missesForAllBinaries(fixed, MOST_BINARIES);
    }

    /** Returns the value of a row's polynomial, without its error. */
    static BigDecimal valueAt(Polynomial row, Map<Factor, Double> factors) {
        return substitute(row, factors).getOrDefault(Monomial.ONE, BigDecimal.ZERO);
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
        List<Row> system = new ArrayList<>();
        Map<Monomial, Integer> columns = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            Span target = targets.get(i).intersect(Span.of(rows.get(i).range()));
            Row row = relax(rows.get(i), target, fixed);
            if (target.isEmpty() || row.allowed().isEmpty()) {
                return true;
            }
            row.weights().keySet().forEach(monomial -> columns.putIfAbsent(monomial, columns.size()));
            system.add(row);
        }
        return !columns.isEmpty() && combinationMisses(system, multipliers(system, columns));
    }

    private static Row relax(Polynomial row, Span target, Map<Factor, Double> fixed) {
        Map<Monomial, BigDecimal> weights = new LinkedHashMap<>();
        BigDecimal centre = BigDecimal.ZERO;
        for (Map.Entry<Monomial, BigDecimal> term : substitute(row, fixed).entrySet()) {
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
        BigDecimal error = exact(row.error());
        Span allowed = target.plus(new Span(error.negate(), error)).plus(Span.of(centre.negate()));
        return new Row(weights, allowed.intersect(reach(weights)));
    }

    /** The LP only suggests which combination of rows to check. */
    private static double[] multipliers(List<Row> system, Map<Monomial, Integer> columns) {
        double[][] matrix = new double[system.size()][columns.size()];
        double[] lower = new double[system.size()];
        double[] upper = new double[system.size()];
        for (int i = 0; i < matrix.length; i++) {
            double[] entries = matrix[i];
            system.get(i)
                    .weights()
                    .forEach((monomial, weight) -> entries[columns.get(monomial)] = weight.doubleValue());
            lower[i] = system.get(i).allowed().lower().doubleValue();
            upper[i] = system.get(i).allowed().upper().doubleValue();
        }
        BoxLp lp = new BoxLp(matrix, lower, upper, columns.size());
        return lp.minimize(new double[0]) ? new double[0] : lp.multipliers();
    }

    private static boolean combinationMisses(List<Row> system, double[] multipliers) {
        Map<Monomial, BigDecimal> weights = new HashMap<>();
        Span allowed = Span.of(BigDecimal.ZERO);
        for (int i = 0; i < multipliers.length; i++) {
            BigDecimal multiplier = exact(multipliers[i]);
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

    /** Returns the coefficient of each monomial in the factors that are not fixed. */
    private static Map<Monomial, BigDecimal> substitute(Polynomial row, Map<Factor, Double> fixed) {
        Map<Monomial, BigDecimal> terms = new LinkedHashMap<>();
        for (int term = 0; term < row.basis().size(); term++) {
            if (row.coefficient(term) == 0) {
                continue;
            }
            BigDecimal coefficient = exact(row.coefficient(term));
            Monomial monomial = row.basis().monomial(term);
            Monomial rest = Monomial.ONE;
            for (int i = 0; i < monomial.length(); i++) {
                Double value = fixed.get(row.basis().factor(monomial.place(i)));
                if (value == null) {
                    rest = rest.times(Monomial.of(monomial.place(i), monomial.exponent(i)));
                } else {
                    coefficient = coefficient.multiply(exact(value).pow(monomial.exponent(i)));
                }
            }
            terms.merge(rest, coefficient, BigDecimal::add);
        }
        return terms;
    }

    private static Map<Factor, Double> with(Map<Factor, Double> fixed, Factor factor, double value) {
        Map<Factor, Double> more = new HashMap<>(fixed);
        more.put(factor, value);
        return more;
    }

    private static BigDecimal exact(double value) {
        return Double.isInfinite(value) ? (value > 0 ? FAR : FAR.negate()) : new BigDecimal(value);
    }
}
