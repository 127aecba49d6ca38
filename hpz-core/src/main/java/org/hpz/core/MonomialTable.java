package org.hpz.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A list of distinct monomials that starts with 1. The list of all up to a degree also knows their products. */
final class MonomialTable {
    private static final Map<Long, MonomialTable> COMPLETE = new ConcurrentHashMap<>();
    private static final int MAX_COMPLETE_SIZE = 200_000;

    final int variables;
    final Monomial[] monomials;

    /** The degree up to which the list is complete and sorted, or 0 for any other list. */
    final int order;

    /** Where each degree from 0 to order + 1 starts in a complete list. */
    final int[] degreeStart;

    /** In a complete list, products[i][j] is the index of monomial i times monomial j, for all j that have one. */
    final int[][] products;

    private final Map<Monomial, Integer> indices = new HashMap<>();

    MonomialTable(int variables, List<Monomial> list, int order) {
        this.variables = variables;
        this.monomials = list.toArray(new Monomial[0]);
        this.order = order;
        this.degreeStart = new int[order + 2];
        this.products = new int[order > 0 ? monomials.length : 0][];
        for (int i = 0; i < monomials.length; i++) {
            if (indices.put(monomials[i], i) != null) {
                throw new IllegalArgumentException("a basis holds the monomial " + monomials[i] + " twice");
            }
        }
        for (int degree = 0; degree <= order; degree++) {
            degreeStart[degree + 1] = (int) completeSize(variables, degree);
        }
        for (int i = 0; i < products.length; i++) {
            products[i] = new int[degreeStart[order - monomials[i].degree() + 1]];
            for (int j = 0; j < products[i].length; j++) {
                products[i][j] = indexOf(monomials[i].times(monomials[j]));
            }
        }
    }

    /** Returns the shared table of all monomials up to a degree. */
    static MonomialTable complete(int variables, int order) {
        if (order < 1 || order > 64 || completeSize(variables, order) > MAX_COMPLETE_SIZE) {
            throw new InputException("order " + order + " in " + variables + " factors is out of range");
        }
        return COMPLETE.computeIfAbsent(((long) variables << 32) | order, key -> build(variables, order));
    }

    /** Returns the number of monomials up to a degree, as a double because it may be huge. */
    static double completeSize(int variables, int order) {
        double size = 1;
        for (int i = 1; i <= order; i++) {
            size = Math.rint(size * (variables + i) / i);
        }
        return size;
    }

    private static MonomialTable build(int variables, int order) {
        List<Monomial> list = new ArrayList<>(List.of(Monomial.ONE));
        for (int i = 0; i < list.size() && list.get(i).degree() < order; i++) {
            Monomial lower = list.get(i);
            for (int v = i == 0 ? 0 : lower.place(lower.length() - 1); v < variables; v++) {
                list.add(lower.times(Monomial.of(v, 1)));
            }
        }
        return new MonomialTable(variables, list, order);
    }

    /** Returns the index of a monomial, or -1. */
    int indexOf(Monomial monomial) {
        return indices.getOrDefault(monomial, -1);
    }
}
