package org.hpz.reach.internal.conservation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial with exact coefficients in numbered symbols.
 *
 * @param terms the coefficients that are not zero, by the symbols that are multiplied, in rising order
 */
record ExactPolynomial(Map<List<Integer>, Rational> terms) {
    static final ExactPolynomial ZERO = new ExactPolynomial(Map.of());
    static final ExactPolynomial ONE = of(Rational.ONE);

    static ExactPolynomial of(Rational constant) {
        return term(List.of(), constant);
    }

    static ExactPolynomial symbol(int symbol) {
        return term(List.of(symbol), Rational.ONE);
    }

    static ExactPolynomial term(List<Integer> symbols, Rational coefficient) {
        return coefficient.signum() == 0
                ? ZERO
                : new ExactPolynomial(Map.of(symbols.stream().sorted().toList(), coefficient));
    }

    Rational coefficient(List<Integer> symbols) {
        return terms.getOrDefault(symbols, Rational.ZERO);
    }

    int degree() {
        return terms.keySet().stream().mapToInt(List::size).max().orElse(0);
    }

    /** Returns whether it has at most degree 2, and only symbols below a number. */
    boolean isQuadraticIn(int symbols) {
        return terms.keySet().stream().allMatch(term -> isQuadraticIn(term, symbols));
    }

    static boolean isQuadraticIn(List<Integer> term, int symbols) {
        return term.isEmpty() || (term.size() <= 2 && term.get(term.size() - 1) < symbols);
    }

    ExactPolynomial only(Predicate<List<Integer>> kept) {
        Map<List<Integer>, Rational> some = new LinkedHashMap<>(terms);
        some.keySet().removeIf(kept.negate());
        return new ExactPolynomial(some);
    }

    ExactPolynomial plus(ExactPolynomial other) {
        return plus(Rational.ONE, other);
    }

    ExactPolynomial minus(ExactPolynomial other) {
        return plus(Rational.ONE.negate(), other);
    }

    ExactPolynomial plus(Rational weight, ExactPolynomial other) {
        Overtime.check();
        Map<List<Integer>, Rational> sum = new LinkedHashMap<>(terms);
        other.terms.forEach((term, coefficient) -> sum.merge(term, weight.times(coefficient), Rational::plus));
        return withoutZeros(sum);
    }

    ExactPolynomial negate() {
        return ZERO.minus(this);
    }

    ExactPolynomial times(Rational weight) {
        return ZERO.plus(weight, this);
    }

    ExactPolynomial times(ExactPolynomial other) {
        Overtime.check();
        Map<List<Integer>, Rational> product = new LinkedHashMap<>();
        terms.forEach((first, a) -> other.terms.forEach((second, b) -> product.merge(
                Stream.concat(first.stream(), second.stream()).sorted().toList(), a.times(b), Rational::plus)));
        return withoutZeros(product);
    }

    private static ExactPolynomial withoutZeros(Map<List<Integer>, Rational> terms) {
        terms.values().removeIf(coefficient -> coefficient.signum() == 0);
        return new ExactPolynomial(terms);
    }

    /** Encloses it term by term. */
    Interval range(IntFunction<Interval> symbols) {
        Interval sum = Interval.ZERO;
        for (Map.Entry<List<Integer>, Rational> term : terms.entrySet()) {
            Interval product = term.getValue().enclosure();
            for (int symbol : new LinkedHashSet<>(term.getKey())) {
                product = product.times(symbols.apply(symbol).power(Collections.frequency(term.getKey(), symbol)));
            }
            sum = sum.plus(product);
        }
        return sum;
    }

    /** Returns the greatest value of a quadratic anywhere, by completing squares, or null if it has none. */
    @Nullable
    Rational peak() {
        ExactPolynomial rest = this;
        while (rest.degree() > 0) {
            int symbol = rest.terms.keySet().stream()
                    .flatMap(List::stream)
                    .findFirst()
                    .orElseThrow();
            Rational bend = rest.coefficient(List.of(symbol, symbol));
            if (bend.signum() >= 0) {
                return null;
            }
            ExactPolynomial slope = ZERO;
            for (Map.Entry<List<Integer>, Rational> term : rest.terms.entrySet()) {
                List<Integer> others = new ArrayList<>(term.getKey());
                if (others.remove(Integer.valueOf(symbol)) && !others.contains(symbol)) {
                    slope = slope.plus(term(others, term.getValue()));
                }
            }
            rest = rest.only(term -> !term.contains(symbol))
                    .plus(Rational.of(-1).dividedBy(Rational.of(4).times(bend)), slope.times(slope));
        }
        return rest.coefficient(List.of());
    }

    /** Returns it as an expression, in which the symbols are variables. */
    Expr toExpr() {
        Expr sum = Expr.number(0);
        for (Map.Entry<List<Integer>, Rational> term : terms.entrySet()) {
            Expr product = Expr.number(new BigDecimal(term.getValue().numerator()))
                    .dividedBy(Expr.number(new BigDecimal(term.getValue().denominator())));
            for (int symbol : term.getKey()) {
                product = product.times(Expr.variable(symbol, "x" + symbol));
            }
            sum = sum.plus(product);
        }
        return sum;
    }
}
