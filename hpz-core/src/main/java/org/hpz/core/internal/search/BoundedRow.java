package org.hpz.core.internal.search;

/** A sum of a problem's monomials, none of them constant, and the bounds within which it must lie. */
final class BoundedRow {
    /** Indices of monomials, which may repeat. One below the number of variables is that variable itself. */
    final int[] terms;

    final double[] coefficients;
    final double lower;
    final double upper;
    final Tolerance tolerance;

    /** The distinct variables that occur. */
    final int[] variables;

    BoundedRow(int[] terms, double[] coefficients, double lower, double upper, Tolerance tolerance, int[] variables) {
        this.terms = terms;
        this.coefficients = coefficients;
        this.lower = lower;
        this.upper = upper;
        this.tolerance = tolerance;
        this.variables = variables;
    }

    /** Returns how far a value is above the bounds, or, as a negative number, below them. */
    double excess(double value) {
        return value < lower ? value - lower : value <= upper ? 0 : value - upper;
    }
}
