package org.hpz.core.contract;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.audit.PartPoint;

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

    /** Returns a value that each row allows at these factors, at one end of its error. */
    static List<BigDecimal> point(Random random, List<Polynomial> rows, Map<Factor, Double> factors) {
        return PartPoint.at(new Part(rows, List.of()), factors, i -> random.nextBoolean())
                .orElseThrow()
                .coordinates();
    }

    /** Returns an equality or an inequality that these factors only just meet. */
    static Constraint touching(Random random, Basis basis, Map<Factor, Double> factors) {
        Polynomial row = row(random, basis, random.nextGaussian(), 1);
        Interval value = Interval.enclosing(point(random, List.of(row), factors).get(0));
        Interval slack = List.of(Interval.ZERO, Interval.NON_POSITIVE, Interval.NON_NEGATIVE)
                .get(random.nextInt(3));
        return new Constraint(row, value.plus(slack));
    }

    private static List<Factor> factors(int count) {
        List<Factor> factors = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            factors.add(Factor.continuous());
        }
        return factors;
    }
}
