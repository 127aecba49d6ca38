package org.hpz.core.internal.audit;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;

/** Evaluates rows in exact decimals. */
public final class ExactRows {
    /** The exact power of a double has some 50 digits for each degree, so a higher one takes too long. */
    private static final int MAX_DEGREE = 256;

    private ExactRows() {}

    /** Returns the value of a row's polynomial, without its error. Each of its factors must have a value. */
    public static BigDecimal valueAt(Polynomial row, Map<Factor, Double> factors) {
        return substitute(row, factors).getOrDefault(Monomial.ONE, BigDecimal.ZERO);
    }

    /** Returns the numbers that a row allows at these values of all its factors. There may be none. */
    static Span allowedAt(Polynomial row, Map<Factor, Double> factors) {
        return Span.of(valueAt(row, factors)).plus(error(row)).intersect(Span.of(row.range()));
    }

    static Span error(Polynomial row) {
        BigDecimal radius = Span.exact(row.error());
        return new Span(radius.negate(), radius);
    }

    /** Returns the coefficient of each monomial in the factors that are not fixed. */
    static Map<Monomial, BigDecimal> substitute(Polynomial row, Map<Factor, Double> fixed) {
        Overtime.check();
        Map<Monomial, BigDecimal> terms = new LinkedHashMap<>();
        for (int term = 0; term < row.basis().size(); term++) {
            if (row.coefficient(term) == 0) {
                continue;
            }
            BigDecimal coefficient = Span.exact(row.coefficient(term));
            Monomial monomial = row.basis().monomial(term);
            Monomial rest = Monomial.ONE;
            for (int i = 0; i < monomial.length(); i++) {
                Double value = fixed.get(row.basis().factor(monomial.place(i)));
                if (value == null) {
                    rest = rest.times(Monomial.of(monomial.place(i), monomial.exponent(i)));
                } else {
                    coefficient = coefficient.multiply(Span.exact(value).pow(monomial.exponent(i)));
                }
            }
            terms.merge(rest, coefficient, BigDecimal::add);
        }
        return terms;
    }

    /** Returns whether the rows' degree is low enough to evaluate them. */
    static boolean areTractable(List<Polynomial> rows) {
        return degree(rows) <= MAX_DEGREE;
    }

    /** Returns the highest degree of a term in use, or 1 if that is more. */
    static int degree(List<Polynomial> rows) {
        int degree = 1;
        for (Polynomial row : rows) {
            Basis basis = row.basis();
            for (int term = 1; term < basis.headSize(); term++) {
                if (row.coefficient(term) != 0) {
                    degree = Math.max(degree, basis.monomial(term).degree());
                }
            }
        }
        return degree;
    }
}
