package org.hpz.reach.internal.flow.term;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.reach.internal.enclosure.TaylorArithmetic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the series of a' = a^2, b' = a b and c' = 1 / c with those of their solutions, in 60 digits. */
class TimeSeriesTest {
    private static final MathContext DIGITS = new MathContext(60);
    private static final int ORDER = 9;

    private final SplittableRandom random = new SplittableRandom(5);

    private static Field field() {
        TermPool pool = new TermPool();
        Term a = pool.variable(0);
        return new Field(
                pool,
                List.of(
                        pool.product(a, a),
                        pool.product(a, pool.variable(1)),
                        pool.quotient(pool.one(), pool.variable(2))),
                new BitSet());
    }

    /** The solutions are a / (1 - a t), b / (1 - a t) and sqrt(c^2 + 2 t). */
    private static BigDecimal exact(List<BigDecimal> start, int variable, int k) {
        if (variable < 2) {
            return start.get(variable).multiply(start.get(0).pow(k, DIGITS), DIGITS);
        }
        BigDecimal coefficient = start.get(2);
        for (int j = 0; j < k; j++) {
            coefficient = coefficient
                    .multiply(BigDecimal.valueOf(1 - 2L * j))
                    .divide(start.get(2).pow(2).multiply(BigDecimal.valueOf(j + 1L)), DIGITS);
        }
        return coefficient;
    }

    private Polynomial row(Basis basis, double centre, double size, double error) {
        double[] coefficients = random.doubles(basis.size(), -1, 1).toArray();
        for (int term = 1; term < coefficients.length; term++) {
            coefficients[term] *= term <= basis.headFactorCount() ? size : size * size;
        }
        coefficients[0] = centre;
        return Polynomial.of(basis, coefficients, error);
    }

    /** Returns the exact value at a corner, given the signs of the factors. */
    private static BigDecimal at(Polynomial row, double[] corner) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int term = 0; term < row.basis().size(); term++) {
            double[] unit = new double[term + 1];
            unit[term] = 1;
            sum = sum.add(new BigDecimal(
                    row.coefficient(term) * Polynomial.of(row.basis(), unit, 0).valueAt(corner)));
        }
        return sum;
    }

    private static void assertHolds(Interval range, BigDecimal value) {
        assertTrue(
                new BigDecimal(range.lower()).compareTo(value) <= 0
                        && value.compareTo(new BigDecimal(range.upper())) <= 0,
                () -> value + " is not in " + range);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.1, 0", "2, 0.1, 1e-3", "4, 0.02, 0", "3, 1e-9, 0", "3, 1e-9, 1e-12", "5, 0.15, 1e-5"})
    void holdsTheCoefficientsOfEachSolution(int order, double size, double error) {
        Basis basis = Basis.complete(List.of(Factor.continuous(), Factor.continuous()), order)
                .withGenerators(List.of(Factor.continuous()));
        List<Polynomial> leaf =
                List.of(row(basis, -0.7, size, error), row(basis, 0.01, size, error), row(basis, 1.3, size, error));
        Field field = field();
        List<Polynomial> rows = field.coefficients(ORDER).evaluate(TaylorArithmetic.INSTANCE, leaf);
        List<Interval> plain = field.coefficients(ORDER).evaluate(Arithmetic.intervals(), Parts.ranges(leaf));
        IntervalSeries intervals = field.seriesOn(Parts.ranges(leaf));
        for (int trial = 0; trial < 40; trial++) {
            double[] corner =
                    random.ints(3, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
            List<BigDecimal> start = new ArrayList<>();
            leaf.forEach(row -> start.add(at(row, corner).add(new BigDecimal(random.nextBoolean() ? error : -error))));
            for (int i = 0; i < rows.size(); i++) {
                BigDecimal value = exact(start, i / ORDER, i % ORDER + 1);
                assertHolds(Interval.around(0, rows.get(i).error()), value.subtract(at(rows.get(i), corner)));
                assertHolds(rows.get(i).range(), value);
                assertHolds(plain.get(i), value);
                assertHolds(intervals.coefficient(i / ORDER, i % ORDER + 1), value);
            }
        }
        assertTrue(rows.get(2).error() < rows.get(2).spread(), "the third coefficient is still a row");
    }
}
