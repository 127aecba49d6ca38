package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Monomial;

/**
 * A problem's monomials written in the coordinates t of a box, where x = center + radius t. Their nonlinear terms then
 * shrink with the square of the box. Terms beyond an order, which is as high as the work allows, go into a remainder.
 */
final class CenteredForm {
    /** The column of the constant. */
    static final int CONSTANT = -1;

    private static final int HIGHEST_ORDER = 12;
    private static final int AFFORDABLE_ENTRIES = 30_000;

    private final Problem problem;
    private final int order;

    /** The monomials in t. The variables come first. */
    private final List<Monomial> columns = new ArrayList<>();

    private final Map<Monomial, Integer> indices = new HashMap<>();

    // For each monomial of the problem: its terms in t, and the box for which their values were last computed.
    private final int[][] targets;
    private final double[][] values;
    private final double[] magnitude;
    private final double[] remainder;
    private final int[] computedFor;

    private final double[] center;
    private final double[] radius;
    private int boxNumber;

    CenteredForm(Problem problem) {
        this.problem = problem;
        int count = problem.monomials.length;
        this.order = affordableOrder(problem);
        this.targets = new int[count][];
        this.values = new double[count][];
        this.magnitude = new double[count];
        this.remainder = new double[count];
        this.computedFor = new int[count];
        this.center = new double[problem.variables()];
        this.radius = new double[problem.variables()];
        for (int j = 0; j < problem.variables(); j++) {
            columns.add(problem.monomials[j]);
        }
        for (int term = 0; term < count; term++) {
            List<Integer> found = new ArrayList<>();
            listTargets(problem.monomials[term], 0, Monomial.ONE, found);
            targets[term] = new int[found.size()];
            values[term] = new double[found.size()];
            for (int k = 0; k < found.size(); k++) {
                targets[term][k] = found.get(k);
            }
        }
    }

    void moveTo(Box box) {
        boxNumber++;
        for (int j = 0; j < center.length; j++) {
            center[j] = box.center(j);
            radius[j] = box.radius(j);
        }
    }

    double center(int variable) {
        return center[variable];
    }

    double radius(int variable) {
        return radius[variable];
    }

    int columnCount() {
        return columns.size();
    }

    Monomial column(int column) {
        return columns.get(column);
    }

    int[] targets(int term) {
        return targets[term];
    }

    /** Returns the coefficient of each target. Call it before {@link #magnitude} and {@link #remainder}. */
    double[] values(int term) {
        if (computedFor[term] != boxNumber) {
            computedFor[term] = boxNumber;
            compute(term);
        }
        return values[term];
    }

    /** Returns the sum of the magnitudes of all terms in t, dropped ones included. */
    double magnitude(int term) {
        return magnitude[term];
    }

    /** Returns the sum of the magnitudes of the dropped terms. */
    double remainder(int term) {
        return remainder[term];
    }

    /** Returns how many roundings of the magnitude cover the error of the values and of the remainder. */
    double roundings(int term) {
        Monomial monomial = problem.monomials[term];
        return monomial.degree() == 1
                ? 0
                : 8.0 * monomial.degree()
                        + (monomial.degree() > order ? 8.0 * monomial.degree() + targets[term].length : 0);
    }

    private void compute(int term) {
        Monomial monomial = problem.monomials[term];
        fill(monomial, 0, order, 1, values[term], 0);
        double whole = 1;
        for (int i = 0; i < monomial.length(); i++) {
            whole *= Problem.power(
                    Math.abs(center[monomial.place(i)]) + radius[monomial.place(i)], monomial.exponent(i));
        }
        magnitude[term] = whole;
        if (monomial.degree() > order) {
            double kept = 0;
            for (double value : values[term]) {
                kept += Math.abs(value);
            }
            remainder[term] = Math.max(0, whole - kept);
        }
    }

    /** Writes the coefficients in the order of {@link #listTargets}, and returns the next free position. */
    private int fill(Monomial monomial, int position, int degreeLeft, double product, double[] out, int start) {
        if (position == monomial.length()) {
            out[start] = product;
            return start + 1;
        }
        int variable = monomial.place(position);
        int exponent = monomial.exponent(position);
        int next = start;
        double binomialPart = 1;
        for (int k = 0; k <= Math.min(exponent, degreeLeft); k++) {
            double factor = binomialPart * Problem.power(center[variable], exponent - k);
            next = fill(monomial, position + 1, degreeLeft - k, product * factor, out, next);
            binomialPart *= radius[variable] * (exponent - k) / (k + 1);
        }
        return next;
    }

    private void listTargets(Monomial monomial, int position, Monomial divisor, List<Integer> found) {
        if (position == monomial.length()) {
            found.add(index(divisor));
            return;
        }
        listTargets(monomial, position + 1, divisor, found);
        for (int k = 1; k <= Math.min(monomial.exponent(position), order - divisor.degree()); k++) {
            listTargets(monomial, position + 1, divisor.times(Monomial.of(monomial.place(position), k)), found);
        }
    }

    private int index(Monomial divisor) {
        if (divisor.degree() <= 1) {
            return divisor.degree() == 0 ? CONSTANT : divisor.place(0);
        }
        Integer known = indices.putIfAbsent(divisor, columns.size());
        if (known != null) {
            return known;
        }
        columns.add(divisor);
        return columns.size() - 1;
    }

    private static int affordableOrder(Problem problem) {
        double[] entries = new double[HIGHEST_ORDER + 1];
        for (int term = problem.variables(); term < problem.monomials.length; term++) {
            double[] divisors = divisorsByDegree(problem.monomials[term]);
            for (int degree = 0; degree <= HIGHEST_ORDER; degree++) {
                entries[degree] += divisors[degree];
            }
        }
        double left = Math.max(AFFORDABLE_ENTRIES, 8.0 * problem.monomials.length) - entries[0] - entries[1];
        int order = 1;
        while (order < HIGHEST_ORDER && entries[order + 1] <= left) {
            left -= entries[++order];
        }
        return order;
    }

    private static double[] divisorsByDegree(Monomial monomial) {
        double[] counts = new double[HIGHEST_ORDER + 1];
        counts[0] = 1;
        for (int i = 0; i < monomial.length(); i++) {
            for (int degree = Math.min(HIGHEST_ORDER, monomial.degree()); degree > 0; degree--) {
                for (int k = 1; k <= Math.min(degree, monomial.exponent(i)); k++) {
                    counts[degree] += counts[degree - k];
                }
            }
        }
        return counts;
    }
}
