package org.hpz.core.contract;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;

/** Seeded rows on each kind of basis that the engines use, and points of them. */
final class RandomRows {
    private RandomRows() {}

    /** Returns a linear, a complete or a sparse basis; the last has a binary factor. */
    static Basis basis(Random random, int generators) {
        Basis head = switch (random.nextInt(3)) {
            case 0 -> Basis.linear(factors(2));
            case 1 -> Basis.complete(factors(2), 2 + random.nextInt(2));
            default ->
                Basis.of(
                        List.of(Factor.continuous(), Factor.continuous(), Factor.binary()),
                        List.of(
                                Monomial.ONE,
                                Monomial.of(0, 1),
                                Monomial.of(2, 1),
                                Monomial.of(1, 2),
                                Monomial.of(0, 2).times(Monomial.of(1, 1))));
        };
        return head.withGenerators(factors(generators));
    }

    /** Returns a row whose range is about the centre plus or minus the radius. Half of all rows have an error. */
    static Polynomial row(Random random, Basis basis, double centre, double radius) {
        double[] coefficients = new double[basis.size()];
        double sum = 0;
        for (int term = 1; term < coefficients.length; term++) {
            coefficients[term] = random.nextGaussian();
            sum += Math.abs(coefficients[term]);
        }
        double error = random.nextBoolean() ? 0 : radius / 10;
        for (int term = 1; term < coefficients.length; term++) {
            coefficients[term] *= (radius - error) / sum;
        }
        coefficients[0] = centre;
        return Polynomial.of(basis, coefficients, error);
    }

    /** Returns values of the factors. Half the time they are the corner that reaches furthest in some direction. */
    static Map<Factor, Double> factorValues(Random random, List<Polynomial> rows) {
        Basis basis = rows.get(0).basis();
        Map<Factor, Double> values = new HashMap<>();
        for (Factor factor : basis.factors()) {
            values.put(factor, factor.isBinary() ? 2.0 * random.nextInt(2) - 1 : (random.nextInt(17) - 8) / 8.0);
        }
        if (random.nextBoolean()) {
            double[] direction =
                    rows.stream().mapToDouble(row -> random.nextInt(5) - 2).toArray();
            for (int term = 1; term < basis.size(); term++) {
                double slope = 0;
                for (int i = 0; i < direction.length; i++) {
                    slope += direction[i] * rows.get(i).coefficient(term);
                }
                if (basis.monomial(term).degree() == 1) {
                    values.put(basis.factor(basis.monomial(term).place(0)), slope < 0 ? -1.0 : 1.0);
                }
            }
        }
        return values;
    }

    /** Returns a value that each row allows at these factors, at one end of its error. */
    static List<BigDecimal> point(Random random, List<Polynomial> rows, Map<Factor, Double> factors) {
        List<BigDecimal> point = new ArrayList<>();
        for (Polynomial row : rows) {
            BigDecimal error = new BigDecimal(random.nextBoolean() ? row.error() : -row.error());
            point.add(Exclusion.valueAt(row, factors).add(error));
        }
        return point;
    }

    private static List<Factor> factors(int count) {
        List<Factor> factors = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            factors.add(Factor.continuous());
        }
        return factors;
    }
}
