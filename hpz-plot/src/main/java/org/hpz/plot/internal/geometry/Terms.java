package org.hpz.plot.internal.geometry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Monomial;

/**
 * The monomials of a basis's head together with all their divisors, so that a polynomial keeps its terms when its
 * factors are moved to a smaller box. Term 0 is the constant, and term i + 1 is factor i.
 */
final class Terms {
    /** A monomial with more divisors, or one that comes after so many terms, is left out. */
    private static final int LIMIT = 100_000;

    private final List<Monomial> monomials = new ArrayList<>();
    private final Map<Monomial, Integer> index = new HashMap<>();
    private final int factors;
    private final int[] places;

    /** For each factor, the lists of terms that differ only in its exponent, which rises from 0. */
    private final List<List<int[]>> chains = new ArrayList<>();

    private final long[] costs;

    Terms(int factors, List<Monomial> head) {
        this.factors = factors;
        add(Monomial.ONE);
        for (int factor = 0; factor < factors; factor++) {
            add(Monomial.of(factor, 1));
            chains.add(new ArrayList<>());
        }
        for (Monomial monomial : head) {
            if (monomials.size() < LIMIT && divisorCount(monomial) < LIMIT) {
                add(monomial);
            }
        }
        for (int term = 0; term < monomials.size(); term++) {
            Monomial monomial = monomials.get(term);
            for (int i = 0; i < monomial.length(); i++) {
                add(lowered(monomial, i));
            }
        }
        places = head.stream().mapToInt(m -> index.getOrDefault(m, -1)).toArray();
        costs = new long[factors];
        for (Monomial monomial : monomials) {
            for (int i = 0; i < monomial.length(); i++) {
                if (monomial.exponent(i) == 1) {
                    addChain(lowered(monomial, i), monomial.place(i));
                }
            }
        }
    }

    private void add(Monomial monomial) {
        if (index.putIfAbsent(monomial, monomials.size()) == null) {
            monomials.add(monomial);
        }
    }

    private static double divisorCount(Monomial monomial) {
        double count = 1;
        for (int i = 0; i < monomial.length(); i++) {
            count *= monomial.exponent(i) + 1.0;
        }
        return count;
    }

    /** Returns the monomial divided by its i-th factor. */
    private static Monomial lowered(Monomial monomial, int i) {
        Monomial result = Monomial.ONE;
        for (int j = 0; j < monomial.length(); j++) {
            result = result.times(Monomial.of(monomial.place(j), monomial.exponent(j) - (i == j ? 1 : 0)));
        }
        return result;
    }

    private void addChain(Monomial first, int factor) {
        List<Integer> chain = new ArrayList<>();
        for (Integer term = index.get(first);
                term != null;
                term = index.get(monomials.get(term).times(Monomial.of(factor, 1)))) {
            chain.add(term);
        }
        chains.get(factor).add(chain.stream().mapToInt(Integer::intValue).toArray());
        costs[factor] += (long) chain.size() * chain.size();
    }

    int size() {
        return monomials.size();
    }

    /** Returns the number of factors; the terms after theirs are nonlinear. */
    int factors() {
        return factors;
    }

    Monomial monomial(int term) {
        return monomials.get(term);
    }

    /** Returns the term that stands for one of the head, or -1 if that was left out. */
    int place(int headTerm) {
        return places[headTerm];
    }

    /** Replaces a factor t by {@code center + radius t} in the coefficients, and returns about how much work it was. */
    long substitute(double[] coefficients, int factor, double center, double radius) {
        for (int[] chain : chains.get(factor)) {
            // Horner's scheme with the radius inside it, so that high powers do not overflow on the way.
            int last = chain.length - 1;
            for (int from = last - 1; from >= 0; from--) {
                coefficients[chain[from]] += center * coefficients[chain[from + 1]];
                for (int i = from + 1; i < last; i++) {
                    coefficients[chain[i]] = radius * coefficients[chain[i]] + center * coefficients[chain[i + 1]];
                }
                coefficients[chain[last]] *= radius;
            }
        }
        return costs[factor];
    }
}
