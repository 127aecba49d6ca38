package org.hpz.reach.internal.flow.term;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.Basis;

/** Sums of truncated products on a basis with a complete head, in plain floating point. An array may end before the basis does. */
final class HeadProducts {
    private static final Map<Long, HeadProducts> TABLES = new ConcurrentHashMap<>();

    /** The most products of two rows that meet in one coefficient: a monomial has at most 2^degree divisors. */
    final int meeting;

    private final int order;

    /** Where each degree from 0 to the order starts, and then the generators. */
    private final int[] starts;

    private final int[][] products;

    private HeadProducts(Basis basis) {
        order = basis.order();
        meeting = Math.min(basis.headSize(), 1 << Math.min(order, 20)) + 1;
        starts = new int[order + 2];
        for (int degree = 0; degree <= order; degree++) {
            starts[degree + 1] = (int) Basis.completeSize(basis.headFactorCount(), degree);
        }
        products = new int[starts[order]][];
        for (int term = 1; term < products.length; term++) {
            products[term] = basis.productsWith(term);
        }
    }

    static HeadProducts of(Basis basis) {
        long key = ((long) basis.headFactorCount() << 8) | basis.order();
        HeadProducts table = TABLES.get(key);
        if (table == null) {
            table = new HeadProducts(basis);
            TABLES.put(key, table);
        }
        return table;
    }

    /** Returns the sum of the magnitudes of each degree's coefficients, then that of the generators, and then that of all but the constant. */
    double[] norms(double[] row) {
        double[] norms = new double[order + 3];
        for (int degree = 1; degree <= order + 1; degree++) {
            int end = degree > order || starts[degree + 1] > row.length ? row.length : starts[degree + 1];
            norms[degree] = magnitude(row, starts[degree], end);
            norms[order + 2] += norms[degree];
        }
        return norms;
    }

    private static double magnitude(double[] row, int from, int to) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i + 1 < to; i += 2) {
            even += Math.abs(row[i]);
            odd += Math.abs(row[i + 1]);
        }
        return even + (i < to ? odd + Math.abs(row[i]) : odd);
    }

    /** Returns the last of some {@link #norms}. */
    double spread(double[] norms) {
        return norms[order + 2];
    }

    /** Adds a multiple of a row from a term on. */
    static void addScaled(double[] sum, double weight, double[] row, int from) {
        for (int i = from; i < row.length; i++) {
            sum[i] += weight * row[i];
        }
    }

    /** Adds a multiple of those terms of a product that the basis has. */
    void addProduct(double[] sum, double weight, double[] x, double[] y) {
        addScaled(sum, weight * x[0], y, 0);
        addScaled(sum, weight * y[0], x, 1);
        int last = x.length < products.length ? x.length : products.length;
        for (int i = 1; i < last && y.length > 1; i++) {
            if (x[i] != 0) {
                scatter(sum, weight * x[i], y, products[i]);
            }
        }
    }

    private static void scatter(double[] sum, double weight, double[] y, int[] targets) {
        for (int j = 1; j < targets.length; j++) {
            sum[targets[j]] += weight * y[j];
        }
    }

    /** Returns the size of the other terms, given the factors' norms: pairs above the order, and generators times anything but a constant. */
    double truncated(double[] x, double[] y) {
        double sum = 0;
        double above = y[order + 1];
        for (int degree = 1; degree <= order; degree++) {
            above += y[order + 1 - degree];
            sum += x[degree] * above;
        }
        return sum + x[order + 1] * above;
    }
}
