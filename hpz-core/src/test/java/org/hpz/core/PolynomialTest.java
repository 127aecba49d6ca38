package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Each row is followed together with one true value that it stands for, in exact decimals. */
class PolynomialTest {
    private record Valued(Polynomial row, BigDecimal value) {}

    private final Random random = new Random(4);
    private final List<Factor> factors = new ArrayList<>();
    private final Map<Factor, Double> point = new HashMap<>();

    /** Corners come up often, since that is where a bound is reached. */
    private void drawPoint() {
        factors.clear();
        for (int i = 0; i < 5; i++) {
            factors.add(Factor.continuous());
            point.put(
                    factors.get(i), random.nextInt(3) > 0 ? random.nextInt(2) * 2 - 1 : random.nextInt(-64, 65) / 64.0);
        }
    }

    private Basis anyBasis() {
        List<Factor> shuffled = new ArrayList<>(factors);
        Collections.shuffle(shuffled, random);
        int head = random.nextInt(4);
        List<Factor> tail = shuffled.subList(head, head + random.nextInt(3));
        if (random.nextBoolean()) {
            return Basis.complete(shuffled.subList(0, head), random.nextInt(1, 4))
                    .withGenerators(tail);
        }
        Set<Monomial> monomials = new LinkedHashSet<>(List.of(Monomial.ONE));
        for (int i = 0; i < 5 && head > 0; i++) {
            monomials.add(Monomial.of(random.nextInt(head), random.nextInt(4))
                    .times(Monomial.of(random.nextInt(head), random.nextInt(3))));
        }
        return Basis.of(shuffled.subList(0, head), List.copyOf(monomials)).withGenerators(tail);
    }

    private Valued draw(Basis basis) {
        int scale = random.nextInt(10) == 0 ? random.nextInt(-600, 500) : 0;
        boolean positive = random.nextBoolean();
        double[] coefficients = new double[random.nextInt(4) == 0 ? random.nextInt(basis.size() + 1) : basis.size()];
        for (int term = 0; term < coefficients.length; term++) {
            double size = Math.scalb(random.nextDouble(positive ? 0 : -1, 1), scale + random.nextInt(-6, 6));
            coefficients[term] = random.nextInt(4) == 0 ? 0 : size;
        }
        double error = random.nextBoolean() ? 0 : Math.scalb(random.nextDouble(), scale + random.nextInt(-55, 2));
        BigDecimal value = evaluate(basis, coefficients).add(Exact.of(random.nextBoolean() ? error : -error));
        Interval known = random.nextInt(4) == 0 ? Interval.enclosing(value).hull(Interval.ZERO) : Interval.ENTIRE;
        return check(new Valued(Polynomial.of(basis, coefficients, error, known), value), "a new row");
    }

    private BigDecimal evaluate(Basis basis, double[] coefficients) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int term = 0; term < coefficients.length; term++) {
            BigDecimal product = Exact.of(coefficients[term]);
            Monomial monomial = basis.monomial(term);
            for (int i = 0; i < monomial.length(); i++) {
                product = product.multiply(
                        Exact.of(point.get(basis.factor(monomial.place(i)))).pow(monomial.exponent(i)));
            }
            sum = sum.add(product);
        }
        return sum;
    }

    private Valued check(Valued result, String operation) {
        Polynomial row = result.row;
        Exact.assertHolds(row.range(), result.value, () -> operation);
        BigDecimal miss = result.value.subtract(evaluate(row.basis(), row.coefficients()));
        Exact.assertHolds(Interval.around(0, row.error()), miss, () -> "the miss of " + operation);
        return result;
    }

    @Test
    void sumsAndExactProductsOnAnyBasesHoldTheTrueValue() {
        for (int trial = 0; trial < 500; trial++) {
            drawPoint();
            Valued a = draw(anyBasis());
            Valued b = draw(anyBasis());
            double weight = random.nextGaussian();
            Interval wide =
                    Interval.point(weight).hull(Interval.point(random.nextBoolean() ? weight : random.nextGaussian()));
            check(new Valued(a.row.plus(b.row), a.value.add(b.value)), "a sum");
            check(new Valued(a.row.minus(b.row), a.value.subtract(b.value)), "a difference");
            check(new Valued(a.row.negate(), a.value.negate()), "a negative");
            check(new Valued(a.row.times(wide), a.value.multiply(Exact.of(weight))), "a multiple");
            check(new Valued(a.row.plus(wide), a.value.add(Exact.of(weight))), "a shift");
            check(new Valued(a.row.times(b.row), a.value.multiply(b.value)), "a product");
            check(new Valued(a.row.times(a.row), a.value.pow(2)), "a square");
            check(new Valued(a.row.on(b.row.basis()), a.value), "a change of basis");
        }
    }

    @Test
    void truncatedProductsHoldTheTrueValue() {
        for (int trial = 0; trial < 500; trial++) {
            drawPoint();
            int head = random.nextInt(4);
            Basis complete = Basis.complete(factors.subList(0, head), random.nextInt(1, 5));
            Valued a = draw(complete.withGenerators(factors.subList(head, head + random.nextInt(2))));
            Valued b = draw(complete.withGenerators(factors.subList(head + random.nextInt(2), 5)));
            Valued product = check(new Valued(a.row.timesTruncated(b.row), a.value.multiply(b.value)), "a product");
            check(new Valued(b.row.timesTruncated(b.row), b.value.pow(2)), "a square");
            check(new Valued(product.row.timesTruncated(a.row), product.value.multiply(a.value)), "a second product");
        }
    }

    @Test
    void theUnionOfBasesLosesNoTerm() {
        for (int trial = 0; trial < 500; trial++) {
            drawPoint();
            List<Polynomial> rows = List.of(draw(anyBasis()).row, draw(anyBasis()).row, draw(anyBasis()).row);
            List<Polynomial> aligned = Polynomial.align(rows);
            for (int i = 0; i < rows.size(); i++) {
                Polynomial before = rows.get(i);
                Polynomial after = aligned.get(i);
                assertEquals(aligned.get(0).basis(), after.basis());
                assertEquals(before.error(), after.error(), 0);
                assertEquals(
                        0,
                        evaluate(before.basis(), before.coefficients())
                                .compareTo(evaluate(after.basis(), after.coefficients())));
            }
        }
    }

    @Test
    void anExactProductLosesOnlyRounding() {
        Polynomial x = Polynomial.of(Factor.continuous());
        Polynomial difference =
                x.plus(Interval.ONE).times(x.plus(Interval.point(-1))).minus(x.times(x));
        assertTrue(difference.range().contains(-1) && difference.range().width() < 1e-13, difference::toString);
    }
}
