package org.hpz.core.internal.search;

import static org.hpz.core.internal.number.Rounding.addDown;
import static org.hpz.core.internal.number.Rounding.addUp;
import static org.hpz.core.internal.number.Rounding.divideDown;
import static org.hpz.core.internal.number.Rounding.divideUp;
import static org.hpz.core.internal.number.Rounding.multiplyDown;
import static org.hpz.core.internal.number.Rounding.multiplyUp;

import java.util.Arrays;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.internal.number.Rounding;

/** Shrinks a box by solving each row for each of its terms. It rounds only where it must, so touching sets stay exact. */
final class Contractor {
    private static final int MOST_PASSES = 12;

    /** A side that keeps more than this share of its width does not wake its rows. */
    private static final double PROGRESS = 0.9;

    private final Problem problem;
    private final double[] termLow;
    private final double[] termHigh;
    private final boolean[] stale;
    private double sumLow;
    private double sumHigh;

    Contractor(Problem problem) {
        this.problem = problem;
        int longest = problem.objective.terms.length;
        for (BoundedRow row : problem.rows) {
            longest = Math.max(longest, row.terms.length);
        }
        termLow = new double[longest];
        termHigh = new double[longest];
        stale = new boolean[problem.rows.length];
    }

    /** Keeps every point that meets the rows with an objective of at most the cutoff. Returns false if there is none. */
    boolean contract(Box box, double cutoff) {
        if (cutoff < Double.POSITIVE_INFINITY && !revise(problem.objective, Double.NEGATIVE_INFINITY, cutoff, box)) {
            return false;
        }
        Arrays.fill(stale, true);
        boolean worked = true;
        for (int pass = 0; pass < MOST_PASSES && worked; pass++) {
            worked = false;
            for (int k = 0; k < stale.length; k++) {
                // Sweeping both ways carries news along a chain of rows in one pass, whichever way the chain runs.
                int i = pass % 2 == 0 ? k : stale.length - 1 - k;
                if (stale[i]) {
                    stale[i] = false;
                    worked = true;
                    if (!revise(problem.rows[i], problem.rows[i].lower, problem.rows[i].upper, box)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** Encloses a row's values on a box. */
    Interval range(BoundedRow row, Box box) {
        evaluate(row, box, false);
        return Interval.of(sumLow, sumHigh);
    }

    /** Encloses a row's values without its linear terms in free binary variables. */
    Interval rangeWithoutBinaries(BoundedRow row, Box box) {
        evaluate(row, box, true);
        return Interval.of(sumLow, sumHigh);
    }

    private void evaluate(BoundedRow row, Box box, boolean skipBinaries) {
        sumLow = 0;
        sumHigh = 0;
        for (int k = 0; k < row.terms.length; k++) {
            int term = row.terms[k];
            double low;
            double high;
            if (term >= problem.variables()) {
                Interval range = box.range(problem.monomials[term], -1);
                low = range.lower();
                high = range.upper();
            } else if (skipBinaries && problem.isFreeBinary(term, box)) {
                continue;
            } else {
                low = box.lower[term];
                high = box.upper[term];
            }
            double coefficient = row.coefficients[k];
            termLow[k] = multiplyDown(coefficient, coefficient > 0 ? low : high);
            termHigh[k] = multiplyUp(coefficient, coefficient > 0 ? high : low);
            sumLow = addDown(sumLow, termLow[k]);
            sumHigh = addUp(sumHigh, termHigh[k]);
        }
    }

    private boolean revise(BoundedRow row, double lower, double upper, Box box) {
        evaluate(row, box, false);
        if (sumLow > upper || sumHigh < lower) {
            return false;
        }
        double roomAbove = addUp(upper, -sumLow);
        double roomBelow = addUp(sumHigh, -lower);
        double room = Math.min(roomAbove, roomBelow);
        for (int k = 0; k < row.terms.length; k++) {
            if (termHigh[k] - termLow[k] > room) {
                double low = Math.max(termLow[k], addDown(termHigh[k], -roomBelow));
                double high = Math.min(termHigh[k], addUp(termLow[k], roomAbove));
                double coefficient = row.coefficients[k];
                double from = divideDown(coefficient > 0 ? low : high, coefficient);
                double to = divideUp(coefficient > 0 ? high : low, coefficient);
                if (from > to || !narrow(problem.monomials[row.terms[k]], Interval.of(from, to), box)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean narrow(Monomial monomial, Interval target, Box box) {
        for (int i = 0; i < monomial.length(); i++) {
            Interval others = box.range(monomial, i);
            if (!others.contains(0)
                    && !narrowPower(monomial.place(i), monomial.exponent(i), target.dividedBy(others), box)) {
                return false;
            }
        }
        return true;
    }

    private boolean narrowPower(int variable, int exponent, Interval power, Box box) {
        if (exponent % 2 == 1) {
            return narrow(variable, root(power.lower(), exponent, false), root(power.upper(), exponent, true), box);
        }
        if (power.upper() < 0) {
            return false;
        }
        double outer = root(power.upper(), exponent, true);
        double inner = root(Math.max(0, power.lower()), exponent, false);
        double from = box.lower[variable] > -inner ? inner : -outer;
        double to = box.upper[variable] < inner ? -inner : outer;
        return narrow(variable, from, to, box);
    }

    private static double root(double value, int exponent, boolean up) {
        if (exponent == 1 || value == 0 || Math.abs(value) == 1 || Double.isInfinite(value)) {
            return value;
        }
        if (value < 0) {
            return -root(-value, exponent, !up);
        }
        if (exponent == 2) {
            return up ? Rounding.sqrtUp(value) : Rounding.sqrtDown(value);
        }
        // Rounding 1 / exponent costs at most |log value| / exponent < 250 units, and pow one or two more.
        return StrictMath.pow(value, 1.0 / exponent) * (up ? 1 + 1e-13 : 1 - 1e-13);
    }

    /** Cuts a variable's side down to the given one. Returns false if nothing is left. */
    boolean narrow(int variable, double from, double to, Box box) {
        double low = Math.max(from, box.lower[variable]);
        double high = Math.min(to, box.upper[variable]);
        if (problem.binary[variable]) {
            low = low > -1 ? Math.max(1, low) : low;
            high = high < 1 ? Math.min(-1, high) : high;
        }
        if (low > high) {
            return false;
        }
        if (high - low < PROGRESS * box.width(variable)) {
            for (int row : problem.rowsOf[variable]) {
                stale[row] = true;
            }
        }
        box.lower[variable] = low;
        box.upper[variable] = high;
        return true;
    }
}
