package org.hpz.core.internal.support;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hpz.core.Basis;
import org.hpz.core.Monomial;

/**
 * Operations in place on the coefficients of a complete head, in plain floating point. None makes the sum of the
 * magnitudes grow, so callers bound all their rounding at once, from that sum and {@link #depth}.
 */
public final class HeadTable {
    private static final Map<Long, HeadTable> TABLES = new ConcurrentHashMap<>();

    public final int variables;
    public final int size;
    private final int order;

    /** The terms in which a variable has an exponent, by variable and exponent. */
    private final int[][][] terms;

    /** The same terms, each divided by that variable. */
    private final int[][][] lowered;

    private final boolean[] even;

    /** The term of each variable's square, or 0 at order 1. */
    private final int[] squares;

    /** The terms of degree 2 and more that are no square of a variable. */
    private final int[] mixed;

    private HeadTable(Basis basis) {
        variables = basis.headFactorCount();
        size = basis.headSize();
        order = basis.order();
        even = new boolean[size];
        squares = new int[variables];
        Map<Monomial, Integer> indices = new HashMap<>();
        List<List<Integer>> found = new ArrayList<>();
        for (int i = 0; i < variables * (order + 1); i++) {
            found.add(new ArrayList<>());
        }
        List<Integer> others = new ArrayList<>();
        for (int term = 0; term < size; term++) {
            Monomial monomial = basis.monomial(term);
            indices.put(monomial, term);
            even[term] = monomial.isEven();
            if (monomial.degree() == 2 && monomial.length() == 1) {
                squares[monomial.place(0)] = term;
            } else if (monomial.degree() >= 2) {
                others.add(term);
            }
            for (int i = 0; i < monomial.length(); i++) {
                found.get(monomial.place(i) * (order + 1) + monomial.exponent(i))
                        .add(term);
            }
        }
        mixed = toArray(others);
        terms = new int[variables][order + 1][];
        lowered = new int[variables][order + 1][];
        for (int v = 0; v < variables; v++) {
            for (int e = 0; e <= order; e++) {
                terms[v][e] = toArray(found.get(v * (order + 1) + e));
                lowered[v][e] = new int[terms[v][e].length];
                for (int i = 0; i < terms[v][e].length; i++) {
                    lowered[v][e][i] = indices.getOrDefault(divided(basis.monomial(terms[v][e][i]), v), 0);
                }
            }
        }
    }

    /** Returns the shared table of a basis with a complete head. */
    public static HeadTable of(Basis basis) {
        if (basis.order() == 0) {
            throw new IllegalArgumentException("the head of " + basis + " is not complete");
        }
        long key = ((long) basis.headFactorCount() << 8) | basis.order();
        HeadTable table = TABLES.get(key);
        if (table == null) {
            table = new HeadTable(basis);
            TABLES.put(key, table);
        }
        return table;
    }

    private static int[] toArray(List<Integer> list) {
        int[] array = new int[list.size()];
        for (int i = 0; i < array.length; i++) {
            array[i] = list.get(i);
        }
        return array;
    }

    private static Monomial divided(Monomial monomial, int variable) {
        Monomial result = Monomial.ONE;
        for (int i = 0; i < monomial.length(); i++) {
            int place = monomial.place(i);
            result = result.times(Monomial.of(place, monomial.exponent(i) - (place == variable ? 1 : 0)));
        }
        return result;
    }

    /** Returns the most roundings that one {@link #substitute} or {@link #fix} puts a product through. */
    int depth() {
        return 5 * order + 2;
    }

    /** Replaces a variable x by center + radius x. The sum of their magnitudes should be at most 1. */
    public void substitute(double[] head, int variable, double center, double radius) {
        for (int pass = 1; pass <= order && center != 0; pass++) {
            for (int e = order; e >= pass; e--) {
                int[] from = terms[variable][e];
                int[] to = lowered[variable][e];
                for (int i = 0; i < from.length; i++) {
                    head[to[i]] += center * head[from[i]];
                }
            }
        }
        double scale = 1;
        for (int e = 1; e <= order; e++) {
            scale *= radius;
            for (int term : terms[variable][e]) {
                head[term] *= scale;
            }
        }
    }

    /** Gives a variable a value from -1 to 1. */
    void fix(double[] head, int variable, double value) {
        for (int e = order; e >= 1; e--) {
            int[] from = terms[variable][e];
            int[] to = lowered[variable][e];
            for (int i = 0; i < from.length; i++) {
                head[to[i]] += value * head[from[i]];
                head[from[i]] = 0;
            }
        }
    }

    /** Returns how far the nonlinear terms can move the derivative by a variable. */
    public double bend(double[] head, int variable) {
        double total = 0;
        for (int e = 1; e <= order; e++) {
            int[] list = terms[variable][e];
            double sum = 0;
            for (int i = e == 1 ? 1 : 0; i < list.length; i++) {
                sum += Math.abs(head[list[i]]);
            }
            total += e * sum;
        }
        return total;
    }

    /** Returns the least of sign times the terms of degree 2 and more, term by term. */
    double leastOfCurved(double[] head, double sign) {
        double sum = 0;
        for (int term = variables + 1; term < size; term++) {
            double value = sign * head[term];
            sum -= even[term] && value > 0 ? 0 : Math.abs(value);
        }
        return sum;
    }

    /**
     * Returns a lower bound that is exact for each variable's own parabola, and takes the rest term by term. It is minus
     * infinity if a coefficient has overflowed, which may happen on the way to a small one.
     */
    double least(double[] head) {
        if (!isFinite(head)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (int term : mixed) {
            sum -= even[term] && head[term] > 0 ? 0 : Math.abs(head[term]);
        }
        for (int v = 0; v < variables; v++) {
            double slope = Math.abs(head[v + 1]);
            double square = square(head, v);
            sum += slope >= 2 * square ? square - slope : -0.25 * (slope / square) * slope;
        }
        return head[0] + sum;
    }

    private boolean isFinite(double[] head) {
        for (int term = 0; term < size; term++) {
            if (!Double.isFinite(head[term])) {
                return false;
            }
        }
        return true;
    }

    /** Returns where a variable's own parabola is least. */
    double lowestPlace(double[] head, int variable) {
        double slope = head[variable + 1];
        double square = square(head, variable);
        if (Math.abs(slope) < 2 * square) {
            return -0.5 * (slope / square);
        }
        return slope == 0 && square < 0 ? 1 : -Math.signum(slope);
    }

    private double square(double[] head, int variable) {
        return order > 1 ? head[squares[variable]] : 0;
    }
}
