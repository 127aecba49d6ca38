package org.hpz.reach.internal.operator;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.program.Kinked;

/** Checks an operator's enclosures against a reference, at points of random rows. All sums are exact. */
final class Samples {
    private final Random random;
    private final Basis basis;
    private final UnaryOperator<List<BigDecimal>> reference;
    private final BigDecimal slack;

    /** The slack is the reference's own error. */
    Samples(Random random, UnaryOperator<List<BigDecimal>> reference, double slack) {
        this.random = random;
        this.reference = reference;
        this.slack = new BigDecimal(slack);
        this.basis = Basis.complete(List.of(Factor.continuous(), Factor.continuous()), 1 + random.nextInt(3))
                .withGenerators(List.of(Factor.continuous()));
    }

    List<Polynomial> rows(int count, double radius) {
        List<Polynomial> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[] coefficients = new double[basis.size()];
            for (int term = 0; term < coefficients.length; term++) {
                coefficients[term] = random.nextGaussian() * (term == 0 ? 1 : term < 3 ? radius : radius / 10);
            }
            rows.add(Polynomial.of(basis, coefficients, random.nextBoolean() ? 0 : radius / 20));
        }
        return rows;
    }

    /** Follows forks to the side of each point, and returns the number of forks that were met. */
    int check(Operator whole, List<Polynomial> rows) {
        int forks = 0;
        for (int trial = 0; trial < 6; trial++) {
            double[] factors = {factor(), factor(), factor()};
            List<BigDecimal> point = rows.stream()
                    .map(row -> value(row, factors).add(new BigDecimal(row.error() * factor())))
                    .toList();
            List<BigDecimal> truth = reference.apply(point);
            Operator operator = whole;
            for (int depth = 0; depth < 4; depth++) {
                List<Polynomial> results = operator.enclose(rows);
                List<Interval> ranges =
                        operator.range(rows.stream().map(Polynomial::range).toList());
                for (int i = 0; i < truth.size(); i++) {
                    assertHolds(ranges.get(i), truth.get(i));
                    assertHolds(results.get(i).range(), truth.get(i));
                    assertHolds(freedom(results.get(i)), truth.get(i).subtract(value(results.get(i), factors)));
                }
                Kinked.Fork fork = ((Kinked) operator).fork(rows);
                double side = fork == null ? 0 : value(fork.value(), factors).doubleValue();
                if (fork == null || freedom(fork.value()).contains(side)) {
                    break;
                }
                operator = side < 0 ? fork.below() : fork.above();
                forks++;
            }
            List<Interval> atPoint =
                    whole.range(point.stream().map(Interval::enclosing).toList());
            for (int i = 0; i < truth.size(); i++) {
                assertHolds(atPoint.get(i), truth.get(i));
                assertTrue(
                        atPoint.get(i).width() < 1e-11 + 1e-12 * atPoint.get(i).magnitude(),
                        "a point gives " + atPoint);
            }
        }
        return forks;
    }

    private double factor() {
        return random.nextBoolean() ? random.nextInt(3) - 1 : random.nextDouble(-1, 1);
    }

    /** Returns what the error and the new generators of a row may add. */
    private Interval freedom(Polynomial row) {
        Interval sum = Interval.UNIT.times(row.error());
        for (int term = basis.size(); term < row.basis().size(); term++) {
            sum = sum.plus(Interval.UNIT.times(row.coefficient(term)));
        }
        return sum;
    }

    private BigDecimal value(Polynomial row, double[] factors) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int term = 0; term < basis.size(); term++) {
            BigDecimal product = new BigDecimal(row.coefficient(term));
            Monomial monomial = basis.monomial(term);
            for (int i = 0; i < monomial.length(); i++) {
                product = product.multiply(new BigDecimal(factors[monomial.place(i)]).pow(monomial.exponent(i)));
            }
            sum = sum.add(product);
        }
        return sum;
    }

    private void assertHolds(Interval range, BigDecimal value) {
        assertTrue(
                new BigDecimal(range.lower()).subtract(slack).compareTo(value) <= 0
                        && new BigDecimal(range.upper()).add(slack).compareTo(value) >= 0,
                () -> range + " misses " + value.doubleValue());
    }
}
