package org.hpz.core.internal.lp;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Linear programs over x in [-1, 1]^n under ranged rows, by the dual simplex method with bound flipping.
 *
 * <p>Nothing here is rigorous: callers turn the {@link #multipliers} into a bound in outward-rounded arithmetic. Each
 * objective of {@link #minimize} starts from the slack basis, so an answer does not depend on earlier ones, and a row that never binds costs
 * one dot product. One thread at a time uses an instance.
 */
public final class BoxLp {
    /** The violation that counts as none, for rows whose magnitudes sum to about 1. */
    private static final double FEASIBLE = 2e-13;

    /** The same on a part of the box, where fixed variables leave many faces that rounding alone seems to empty. */
    private static final double ROUGHLY_FEASIBLE = 1e-10;

    /** The relative size of the shifts of the costs that break ties, and with them cycles. */
    private static final double PERTURBATION = 1e-13;

    private static final double ILL_CONDITIONED = 1e7;

    /** After so many pivots for each row, a warm start would carry too much rounding along. */
    private static final int OLDEST = 50;

    private final int columns;
    private final int height;
    private final ScaledRows rows;
    private final BasisInverse inverse;
    private final Breakpoints breakpoints;

    // The variables are the columns, followed by one slack for each row: rows x - slacks = 0.
    private final double[] value;
    private final double[] reducedCost;
    private final double[] pivotRow;
    private final boolean[] isBasic;
    private final int[] basic;

    private final double[] shift;
    private final double[] solved;
    private final double[] dual;

    /** The sides of the columns, if they are not those of the whole box. */
    private double @Nullable [] least;

    private double @Nullable [] most;

    /** The pivots since the last start from the slack basis, or -1 before the first. */
    private int age = -1;

    /** Prepares the rows, whose bounds may be infinite. The arrays are neither kept nor changed. */
    public BoxLp(double[][] rows, double[] lower, double[] upper, int columns) {
        this.columns = columns;
        this.height = rows.length;
        this.rows = new ScaledRows(rows, lower, upper, columns);
        this.inverse = new BasisInverse(height);
        this.breakpoints = new Breakpoints(columns + height);
        this.value = new double[columns + height];
        this.reducedCost = new double[columns + height];
        this.pivotRow = new double[columns + height];
        this.isBasic = new boolean[columns + height];
        this.basic = new int[height];
        this.shift = new double[height];
        this.solved = new double[height];
        this.dual = new double[height];
    }

    /** Minimizes the cost, of which missing entries are zero. Returns false if it found the rows infeasible. */
    public boolean minimize(double[] cost) {
        return minimize(cost, Never.STOP);
    }

    /** As {@link #minimize(double[])}, but returns true with the multipliers so far once told to stop. */
    public boolean minimize(double[] cost, BooleanSupplier stop) {
        least = null;
        most = null;
        inverse.dropNoise(false);
        start(cost);
        return iterate(cost, Double.POSITIVE_INFINITY, stop);
    }

    /**
     * Minimizes over a part of the box, from the last basis, which suits any sides as long as the cost is the same. It stops as if told
     * to once the minimum is seen to be above a cutoff.
     */
    public boolean minimizeWithin(double[] cost, double[] lower, double[] upper, double cutoff, BooleanSupplier stop) {
        if (age < 0 || age > OLDEST * height) {
            start(cost);
        }
        least = lower;
        most = upper;
        inverse.dropNoise(true);
        for (int j = 0; j < columns; j++) {
            if (!isBasic[j]) {
                value[j] = reducedCost[j] < 0 ? upper[j] : lower[j];
            }
        }
        refine();
        return iterate(cost, cutoff, stop);
    }

    private boolean iterate(double[] cost, double cutoff, BooleanSupplier stop) {
        int limit = 50 + 20 * height;
        for (int iteration = 1; iteration <= limit; iteration++) {
            int leaving = mostViolated();
            if (leaving < 0 || (iteration % 32 == 0 && stop.getAsBoolean())) {
                break;
            }
            if (cutoff < Double.POSITIVE_INFINITY
                    && LinearProgram.dot(cost, value) > cutoff + 1e-9 * Math.abs(cutoff)) {
                break;
            }
            age++;
            if (!pivot(leaving)) {
                return false;
            }
        }
        computeDual(cost);
        return true;
    }

    /** Returns the last minimizer, which is always inside the box. */
    public double[] point() {
        double[] point = new double[columns];
        for (int j = 0; j < columns; j++) {
            point[j] = value[j] > -1 ? Math.min(value[j], 1) : -1;
        }
        return point;
    }

    /**
     * Returns y such that the minimum is about that of {@code (cost - sum y_i rows_i) x + sum y_i (y_i > 0 ? lower_i :
     * upper_i)} over the box. Each is finite, and of a sign whose bound is finite. If the rows were found infeasible, that
     * expression is positive for a cost of zero.
     */
    public double[] multipliers() {
        double[] multipliers = new double[height];
        for (int i = 0; i < height; i++) {
            multipliers[i] = rows.unscaledMultiplier(i, dual[i]);
        }
        return multipliers;
    }

    private void start(double[] cost) {
        int given = Math.min(columns, cost.length);
        double largest = 0;
        for (int j = 0; j < given; j++) {
            double size = Math.abs(cost[j]);
            largest = size > largest ? size : largest;
        }
        double scale = largest > 1e-300 && largest < Double.POSITIVE_INFINITY ? 1 / largest : 0;
        for (int j = 0; j < columns; j++) {
            double scaled = j < given && scale != 0 ? cost[j] * scale : 0;
            double nudge = PERTURBATION * (1 + (((j + 1) * 0x9E3779B1) >>> 8) * 0x1p-24);
            value[j] = scaled < 0 ? 1 : -1;
            reducedCost[j] = scaled - value[j] * nudge;
        }
        Arrays.fill(isBasic, 0, columns, false);
        for (int i = 0; i < height; i++) {
            basic[i] = columns + i;
            isBasic[columns + i] = true;
            reducedCost[columns + i] = 0;
            value[columns + i] = rows.dot(i, value);
        }
        inverse.reset();
        age = 0;
    }

    /** Makes the next {@link #minimizeWithin} start afresh. Returns false if it would have anyway. */
    public boolean forget() {
        boolean known = age > 0;
        age = -1;
        return known;
    }

    private double tolerance() {
        return least == null ? FEASIBLE : ROUGHLY_FEASIBLE;
    }

    private double lower(int variable) {
        return variable >= columns ? rows.lower[variable - columns] : least == null ? -1 : least[variable];
    }

    private double upper(int variable) {
        return variable >= columns ? rows.upper[variable - columns] : most == null ? 1 : most[variable];
    }

    /** Picks the row to leave by the dual steepest edge, or returns -1 at the optimum. */
    private int mostViolated() {
        int best = -1;
        double bestScore = tolerance() * tolerance();
        for (int i = 0; i < height; i++) {
            int variable = basic[i];
            double violation = Math.max(lower(variable) - value[variable], value[variable] - upper(variable));
            if (violation > 0) {
                double score = violation * violation / inverse.squaredNorm(i);
                if (score > bestScore) {
                    best = i;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** Takes one step of the dual. Returns false, and leaves the ray in {@link #dual}, if the step has no end. */
    private boolean pivot(int row) {
        int leaving = basic[row];
        double sign = value[leaving] > upper(leaving) ? 1 : -1;
        double target = sign > 0 ? upper(leaving) : lower(leaving);
        collectBreakpoints(row, sign);
        double slack = 0.5 * tolerance() * Math.sqrt(inverse.squaredNorm(row));
        int flips = breakpoints.select(sign * (value[leaving] - target) - slack);
        if (flips < 0) {
            for (int i = 0; i < height; i++) {
                dual[i] = sign * inverse.row(row)[i];
            }
            return false;
        }
        int entering = breakpoints.variable(flips);
        double step = reducedCost[entering] / pivotRow[entering];
        for (int j = 0; j < reducedCost.length; j++) {
            reducedCost[j] -= step * pivotRow[j];
        }
        reducedCost[entering] = 0;
        reducedCost[leaving] = -step * sign;
        flip(flips);
        exchange(row, entering, target);
        return true;
    }

    private void collectBreakpoints(int row, double sign) {
        Arrays.fill(pivotRow, 0);
        double[] weights = inverse.row(row);
        for (int i = 0; i < height; i++) {
            if (weights[i] != 0) {
                rows.addRow(i, sign * weights[i], pivotRow);
                pivotRow[columns + i] = -sign * weights[i];
            }
        }
        for (int variable : basic) {
            pivotRow[variable] = 0;
        }
        breakpoints.clear();
        int plain = least == null ? columns : 0;
        for (int j = 0; j < plain; j++) {
            if (pivotRow[j] * value[j] < 0) {
                breakpoints.add(j, reducedCost[j] / pivotRow[j], 2 * Math.abs(pivotRow[j]));
            }
        }
        for (int j = plain; j < columns + height; j++) {
            double gain = isBasic[j] ? 0 : pivotRow[j] * (opposite(j) - value[j]);
            if (gain > 0) {
                breakpoints.add(j, reducedCost[j] / pivotRow[j], gain);
            }
        }
    }

    private double opposite(int variable) {
        return value[variable] == lower(variable) ? upper(variable) : lower(variable);
    }

    private void flip(int count) {
        if (count == 0) {
            return;
        }
        Arrays.fill(shift, 0);
        for (int k = 0; k < count; k++) {
            int variable = breakpoints.variable(k);
            double other = opposite(variable);
            rows.addColumn(variable, other - value[variable], shift);
            value[variable] = other;
        }
        cancelShift();
    }

    /** Removes the rounding that an ill-conditioned basis left in the basic values. */
    private void refine() {
        for (int i = 0; i < height; i++) {
            shift[i] = rows.dot(i, value) - value[columns + i];
        }
        cancelShift();
    }

    private void cancelShift() {
        inverse.times(shift, solved);
        for (int i = 0; i < height; i++) {
            value[basic[i]] -= solved[i];
        }
    }

    private void exchange(int row, int entering, double target) {
        int leaving = basic[row];
        Arrays.fill(shift, 0);
        rows.addColumn(entering, 1, shift);
        inverse.times(shift, solved);
        double move = (value[leaving] - target) / solved[row];
        for (int i = 0; i < height; i++) {
            value[basic[i]] -= move * solved[i];
        }
        value[entering] += move;
        value[leaving] = target;
        double worst = inverse.replace(row, solved);
        basic[row] = entering;
        isBasic[entering] = true;
        isBasic[leaving] = false;
        if (worst > ILL_CONDITIONED) {
            refine();
        }
    }

    /** Solves for the multipliers of the true costs, so that the perturbation leaves no trace where there was no tie. */
    private void computeDual(double[] cost) {
        Arrays.fill(dual, 0);
        for (int i = 0; i < height; i++) {
            if (basic[i] < Math.min(columns, cost.length)) {
                double[] weights = inverse.row(i);
                for (int k = 0; k < height; k++) {
                    dual[k] += cost[basic[i]] * weights[k];
                }
            }
        }
        for (int i = 0; i < height; i++) {
            if (isBasic[columns + i]) {
                dual[i] = 0;
            }
        }
    }

    /** A constant instead of a lambda, whose first use takes milliseconds. */
    private enum Never implements BooleanSupplier {
        STOP;

        @Override
        public boolean getAsBoolean() {
            return false;
        }
    }
}
