package org.hpz.core.internal.search;

import org.hpz.core.Monomial;

/** Compiled sparse polynomials: an objective to minimize, and rows with bounds, over variables in [-1, 1]. */
public final class Problem {
    final boolean[] binary;

    /** The variables themselves, followed by the monomials of higher degree. */
    final Monomial[] monomials;

    final BoundedRow[] rows;
    final BoundedRow objective;

    /** For each variable, the rows in which it occurs. */
    final int[][] rowsOf;

    Problem(boolean[] binary, Monomial[] monomials, BoundedRow[] rows, BoundedRow objective) {
        this.binary = binary;
        this.monomials = monomials;
        this.rows = rows;
        this.objective = objective;
        int[] counts = new int[binary.length];
        for (BoundedRow row : rows) {
            for (int variable : row.variables) {
                counts[variable]++;
            }
        }
        this.rowsOf = new int[binary.length][];
        for (int j = 0; j < binary.length; j++) {
            rowsOf[j] = new int[counts[j]];
        }
        for (int i = 0; i < rows.length; i++) {
            for (int variable : rows[i].variables) {
                rowsOf[variable][--counts[variable]] = i;
            }
        }
    }

    /** Returns the number of variables. */
    public int variables() {
        return binary.length;
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rows.length;
    }

    /**
     * Returns how far a row is outside its bounds, signed and relative to the row's scale. If it is outside, the gradient
     * of that is added to the array.
     */
    public double residual(int row, double[] point, double[] gradient) {
        double scale = 1e-9 / rows[row].tolerance.allowed();
        double excess = rows[row].excess(value(rows[row], point));
        if (excess != 0 || rows[row].upper - rows[row].lower <= rows[row].tolerance.allowed()) {
            addGradient(rows[row], point, scale, gradient);
        }
        return excess * scale;
    }

    boolean isFreeBinary(int variable, Box box) {
        return binary[variable] && box.width(variable) > 0;
    }

    boolean hasFreeBinary(Box box) {
        for (int j = 0; j < binary.length; j++) {
            if (isFreeBinary(j, box)) {
                return true;
            }
        }
        return false;
    }

    double value(BoundedRow row, double[] point) {
        double sum = 0;
        for (int k = 0; k < row.terms.length; k++) {
            int term = row.terms[k];
            sum += row.coefficients[k] * (term < point.length ? point[term] : product(monomials[term], point, -1));
        }
        return sum;
    }

    void addGradient(BoundedRow row, double[] point, double weight, double[] gradient) {
        for (int k = 0; k < row.terms.length; k++) {
            Monomial monomial = monomials[row.terms[k]];
            for (int i = 0; i < monomial.length(); i++) {
                gradient[monomial.place(i)] += weight * row.coefficients[k] * product(monomial, point, i);
            }
        }
    }

    /** Returns whether a point meets every row up to rounding, or else up to what a witness is allowed. */
    boolean isMet(double[] point, boolean upToRounding) {
        for (BoundedRow row : rows) {
            double limit = upToRounding ? row.tolerance.noise() : row.tolerance.allowed() / 2;
            if (!(Math.abs(row.excess(value(row, point))) <= limit)) {
                return false;
            }
        }
        return true;
    }

    /** Returns a monomial's value, or its derivative by the factor at a position if it has that position. */
    static double product(Monomial monomial, double[] point, int derived) {
        double product = 1;
        for (int i = 0; i < monomial.length(); i++) {
            int exponent = monomial.exponent(i);
            double value = point[monomial.place(i)];
            product *= i == derived ? exponent * power(value, exponent - 1) : power(value, exponent);
        }
        return product;
    }

    /** Its relative error is that of at most {@code exponent} roundings. */
    static double power(double base, int exponent) {
        double result = 1;
        double square = base;
        for (int rest = exponent; rest > 0; rest >>= 1) {
            if ((rest & 1) != 0) {
                result *= square;
            }
            square *= square;
        }
        return result;
    }
}
