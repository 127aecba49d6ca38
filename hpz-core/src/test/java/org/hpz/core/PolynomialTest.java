package org.hpz.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Each row is followed together with one true value that it stands for, in exact decimals. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class PolynomialTest {
    private record Valued(Polynomial row, BigDecimal value) {}

    /**
     * A basis on some of the five factors.
     *
     * @param order that of a complete head, or 0 for a sparse one
     * @param exponents for a sparse head, four digits in base 4 for each term: two places and their exponents
     */
    record BasisPlan(List<Integer> places, int head, int tail, int order, List<Integer> exponents) {}

    /** A row, whose true value lies at that end of its error which the sign of the miss gives. */
    record RowPlan(List<Double> coefficients, int scale, double miss, boolean positive, boolean ranged) {}

    private final List<Factor> factors =
            Stream.generate(Factor::continuous).limit(5).toList();
    private final Map<Factor, Double> point = new HashMap<>();

    /** Corners come up often, since that is where a bound is reached. */
    @Provide
    Arbitrary<List<Double>> points() {
        Arbitrary<Double> corner = Arbitraries.of(1.0, -1.0);
        return Arbitraries.oneOf(
                        corner, corner, Arbitraries.integers().between(-64, 64).map(i -> i / 64.0))
                .list()
                .ofSize(5);
    }

    @Provide
    Arbitrary<BasisPlan> bases() {
        return Combinators.combine(
                        Arbitraries.shuffle(0, 1, 2, 3, 4),
                        Arbitraries.of(0, 1, 2, 3),
                        Arbitraries.of(0, 1, 2),
                        Arbitraries.of(1, 2, 3, 0, 0),
                        Arbitraries.integers().between(0, 255).list().ofMaxSize(5))
                .as(BasisPlan::new);
    }

    @Provide
    Arbitrary<Double> numbers() {
        Arbitrary<Double> size = Exact.scaled(-6, 6);
        return Arbitraries.oneOf(Arbitraries.just(0.0), size, size, size.map(x -> -x));
    }

    @Provide
    Arbitrary<RowPlan> rows() {
        Arbitrary<Double> error = Exact.scaled(-55, 2);
        return Combinators.combine(
                        numbers().list().ofMaxSize(40).withSizeDistribution(RandomDistribution.uniform()),
                        Arbitraries.frequencyOf(
                                net.jqwik.api.Tuple.of(9, Arbitraries.just(0)),
                                net.jqwik.api.Tuple.of(1, Arbitraries.integers().between(-600, 500))),
                        Arbitraries.oneOf(Arbitraries.just(0.0), error, error.map(x -> -x)),
                        Arbitraries.of(false, true),
                        Arbitraries.of(false, false, true))
                .as(RowPlan::new);
    }

    private void standAt(List<Double> values) {
        for (int i = 0; i < factors.size(); i++) {
            point.put(factors.get(i), values.get(i));
        }
    }

    private Basis basis(BasisPlan plan) {
        List<Factor> shuffled = plan.places.stream().map(factors::get).toList();
        List<Factor> head = shuffled.subList(0, plan.head);
        List<Factor> tail = shuffled.subList(plan.head, plan.head + plan.tail);
        if (plan.order > 0) {
            return Basis.complete(head, plan.order).withGenerators(tail);
        }
        Set<Monomial> monomials = new LinkedHashSet<>(List.of(Monomial.ONE));
        for (int digits : head.isEmpty() ? List.<Integer>of() : plan.exponents) {
            monomials.add(Monomial.of(digits % 4 % plan.head, digits / 4 % 4)
                    .times(Monomial.of(digits / 16 % 4 % plan.head, digits / 64)));
        }
        return Basis.of(head, List.copyOf(monomials)).withGenerators(tail);
    }

    private Valued row(RowPlan plan, Basis basis) {
        double[] coefficients = plan.coefficients.stream()
                .limit(basis.size())
                .mapToDouble(x -> Math.scalb(plan.positive ? Math.abs(x) : x, plan.scale))
                .toArray();
        double miss = Math.scalb(plan.miss, plan.scale);
        BigDecimal value = evaluate(basis, coefficients).add(Exact.of(miss));
        Interval known = plan.ranged ? Interval.enclosing(value).hull(Interval.ZERO) : Interval.ENTIRE;
        return check(new Valued(Polynomial.of(basis, coefficients, Math.abs(miss), known), value), "a new row");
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

    @Property(seed = "1", tries = 500)
    void sumsAndExactProductsOnAnyBasesHoldTheTrueValue(
            @ForAll("points") List<Double> at,
            @ForAll("rows") RowPlan first,
            @ForAll("bases") BasisPlan firstBasis,
            @ForAll("rows") RowPlan second,
            @ForAll("bases") BasisPlan secondBasis,
            @ForAll("numbers") double weight,
            @ForAll("numbers") double slack) {
        standAt(at);
        Valued a = row(first, basis(firstBasis));
        Valued b = row(second, basis(secondBasis));
        Interval wide = Interval.point(weight).hull(Interval.point(weight + slack));
        check(new Valued(a.row.plus(b.row), a.value.add(b.value)), "a sum");
        check(new Valued(a.row.minus(b.row), a.value.subtract(b.value)), "a difference");
        check(new Valued(a.row.negate(), a.value.negate()), "a negative");
        check(new Valued(a.row.times(wide), a.value.multiply(Exact.of(weight))), "a multiple");
        check(new Valued(a.row.plus(wide), a.value.add(Exact.of(weight))), "a shift");
        check(new Valued(a.row.times(b.row), a.value.multiply(b.value)), "a product");
        check(new Valued(a.row.times(a.row), a.value.pow(2)), "a square");
        check(new Valued(a.row.on(b.row.basis()), a.value), "a change of basis");
    }

    @Property(seed = "2", tries = 500)
    void truncatedProductsHoldTheTrueValue(
            @ForAll("points") List<Double> at,
            @ForAll("rows") RowPlan first,
            @ForAll("rows") RowPlan second,
            @ForAll @IntRange(max = 3) int head,
            @ForAll @IntRange(min = 1, max = 4) int order,
            @ForAll @IntRange(max = 1) int firstEnd,
            @ForAll @IntRange(max = 1) int secondStart) {
        standAt(at);
        Basis complete = Basis.complete(factors.subList(0, head), order);
        Valued a = row(first, complete.withGenerators(factors.subList(head, head + firstEnd)));
        Valued b = row(second, complete.withGenerators(factors.subList(head + secondStart, 5)));
        Valued product = check(new Valued(a.row.timesTruncated(b.row), a.value.multiply(b.value)), "a product");
        check(new Valued(b.row.timesTruncated(b.row), b.value.pow(2)), "a square");
        check(new Valued(product.row.timesTruncated(a.row), product.value.multiply(a.value)), "a second product");
    }

    @Property(seed = "3", tries = 500)
    void theUnionOfBasesLosesNoTerm(
            @ForAll("points") List<Double> at,
            @ForAll("rows") RowPlan plan,
            @ForAll("bases") BasisPlan first,
            @ForAll("bases") BasisPlan second,
            @ForAll("bases") BasisPlan third) {
        standAt(at);
        List<Polynomial> rows = Stream.of(first, second, third)
                .map(each -> row(plan, basis(each)).row)
                .toList();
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

    @Test
    void anExactProductLosesOnlyRounding() {
        Polynomial x = Polynomial.of(Factor.continuous());
        Polynomial difference =
                x.plus(Interval.ONE).times(x.plus(Interval.point(-1))).minus(x.times(x));
        assertTrue(difference.range().contains(-1) && difference.range().width() < 1e-13, difference::toString);
    }
}
