package org.hpz.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;

/** The two products of polynomials: with all terms, and truncated to a complete basis. */
final class Products {
    /** The most terms, and pairs of terms, that an exact product may have. They keep it to seconds and 100 MB. */
    private static final int MAX_TERMS = 300_000;

    private static final long MAX_PAIRS = 20_000_000;

    private Products() {}

    static Polynomial exact(Polynomial left, Polynomial right) {
        if (left.spread == 0 || right.spread == 0) {
            return left.spread == 0 ? right.times(left.range()) : left.times(right.range());
        }
        Basis common = left.basis.union(right.basis);
        Polynomial a = left.on(common);
        Polynomial b = right.on(common);
        int[] termsOfA = usedTerms(a);
        int[] termsOfB = usedTerms(b);
        requireRoom((long) termsOfA.length * termsOfB.length <= MAX_PAIRS, termsOfA, termsOfB);
        Monomial[] monomialsOfB =
                Arrays.stream(termsOfB).mapToObj(common::monomial).toArray(Monomial[]::new);
        Map<Monomial, Integer> indices = new HashMap<>(Map.of(Monomial.ONE, 0));
        List<Monomial> monomials = new ArrayList<>(List.of(Monomial.ONE));
        double[] sums = new double[16];
        for (int i : termsOfA) {
            Overtime.check();
            Monomial first = common.monomial(i);
            for (int j = 0; j < termsOfB.length; j++) {
                Monomial product = first.times(monomialsOfB[j]);
                int index = indices.computeIfAbsent(product, key -> monomials.size());
                if (index == monomials.size()) {
                    requireRoom(index < MAX_TERMS, termsOfA, termsOfB);
                    monomials.add(product);
                    sums = index < sums.length ? sums : Arrays.copyOf(sums, 2 * index);
                }
                sums[index] += a.coefficients[i] * b.coefficients[termsOfB[j]];
            }
        }
        double rounding = Rounding.sumError(norm(a) * norm(b), Math.min(termsOfA.length, termsOfB.length));
        return Polynomial.make(
                Basis.of(common.factors(), monomials),
                Arrays.copyOf(sums, monomials.size()),
                Rounding.inflate(rounding + carriedError(a, b), 4),
                range(left, right));
    }

    private static void requireRoom(boolean fits, int[] first, int[] second) {
        if (!fits) {
            throw new TooLargeException(
                    "the exact product of polynomials with " + first.length + " and " + second.length + " terms");
        }
    }

    private static int[] usedTerms(Polynomial row) {
        return IntStream.range(0, row.coefficients.length)
                .filter(term -> row.coefficients[term] != 0)
                .toArray();
    }

    /** Multiplies two rows on one basis with a complete head. The same object twice means a square. */
    static Polynomial truncated(Polynomial a, Polynomial b) {
        MonomialTable table = a.basis.head;
        int headSize = table.monomials.length;
        double[] x = a.coefficients;
        double[] y = b.coefficients;
        double[] product = new double[Math.max(headSize, Math.max(x.length, y.length))];
        Rows.addScaled(product, x[0], y, 0, y.length);
        Rows.addScaled(product, y[0], x, 1, x.length);
        int last = Math.min(x.length, table.degreeStart[table.order]);
        for (int i = 1; i < last; i++) {
            double weight = x[i];
            if (weight != 0) {
                int[] targets = table.products[i];
                int end = Math.min(targets.length, y.length);
                for (int j = 1; j < end; j++) {
                    product[targets[j]] += weight * y[j];
                }
            }
        }
        // What is left out: pairs of head terms above the order, and generators times anything but a constant.
        double truncated = 0;
        double headOfA = 0;
        double headOfB = 0;
        double squares = 0;
        for (int degree = 1; degree <= table.order; degree++) {
            int partner = table.order + 1 - degree;
            double partA = Rows.magnitude(x, table.degreeStart[degree], table.degreeStart[degree + 1]);
            headOfA += partA;
            headOfB += Rows.magnitude(y, table.degreeStart[partner], table.degreeStart[partner + 1]);
            if (a == b && 2 * degree > table.order) {
                // The square of one degree's part is not negative, so it is centred below.
                squares += partA * partA;
                truncated += partA
                        * (Rows.magnitude(y, table.degreeStart[partner], table.degreeStart[degree])
                                + Rows.magnitude(y, table.degreeStart[degree + 1], headSize));
            } else {
                truncated += partA * headOfB;
            }
        }
        double tailOfA = Rows.magnitude(x, headSize, x.length);
        double tailOfB = a == b ? tailOfA : Rows.magnitude(y, headSize, y.length);
        truncated += headOfA * tailOfB + headOfB * tailOfA + (a == b ? 0 : tailOfA * tailOfB);
        squares += a == b ? tailOfA * tailOfA : 0;
        int operations = 2 * product.length + 4 * table.order + 12;
        double halfOfSquares = 0.5 * Rounding.inflate(squares, operations);
        product[0] += halfOfSquares;
        // A monomial has at most 2^degree divisors, so that many products meet in one coefficient.
        int depth = Math.min(headSize, 1 << Math.min(table.order, 20)) + 3;
        double rounding = Rounding.sumError(norm(a) * norm(b) + halfOfSquares, depth);
        double error = truncated + halfOfSquares + rounding + carriedError(a, b);
        return Polynomial.make(a.basis, product, Rounding.inflate(error, operations), range(a, b));
    }

    /** With true values u = p + d and v = q + e, bounds u v - p q = d v + p e. */
    private static double carriedError(Polynomial a, Polynomial b) {
        double largestOfA = Math.min(norm(a), Rounding.addUp(a.range().magnitude(), a.error()));
        return Rounding.addUp(
                Rounding.multiplyUp(a.error(), b.range().magnitude()), Rounding.multiplyUp(largestOfA, b.error()));
    }

    private static double norm(Polynomial row) {
        return Rounding.addUp(Math.abs(row.coefficients[0]), row.spread);
    }

    private static Interval range(Polynomial a, Polynomial b) {
        return a == b ? a.range().power(2) : a.range().times(b.range());
    }
}
