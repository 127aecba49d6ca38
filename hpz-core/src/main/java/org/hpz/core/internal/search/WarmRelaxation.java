package org.hpz.core.internal.search;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.hpz.core.internal.lp.BoxLp;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation of a linear problem, which is one program for all boxes. Each box starts from the basis of the one before, and its
 * bound is checked from the multipliers with outward rounding.
 */
final class WarmRelaxation {
    /** Beyond this many entries the dense tables would crowd a small heap. */
    private static final double MOST_ENTRIES = 4e6;

    /** The share of the objective by which a bound may fall short of the solution. */
    private static final double WORN = 1e-7;

    private static final double DECAY = 0.99;

    private final Problem problem;
    private final BoxLp program;
    private final double[] cost;
    private final double[] reduced;
    private final double[] conflicts;
    private final BooleanSupplier stop;
    private double bound;

    private WarmRelaxation(Problem problem, Budget budget) {
        this.problem = problem;
        this.stop = budget::isExpired;
        cost = dense(problem.objective);
        reduced = new double[cost.length];
        conflicts = new double[cost.length];
        program = new BoxLp(
                Arrays.stream(problem.rows).map(this::dense).toArray(double[][]::new),
                Arrays.stream(problem.rows).mapToDouble(row -> row.lower).toArray(),
                Arrays.stream(problem.rows).mapToDouble(row -> row.upper).toArray(),
                cost.length);
    }

    /** Returns null unless the problem is linear, has rows, and is small enough. */
    static @Nullable WarmRelaxation of(Problem problem, Budget budget) {
        int height = problem.rows.length;
        boolean suits = problem.monomials.length == problem.variables()
                && height > 0
                && (double) height * (height + problem.variables()) <= MOST_ENTRIES;
        return suits ? new WarmRelaxation(problem, budget) : null;
    }

    private double[] dense(BoundedRow row) {
        double[] entries = new double[problem.variables()];
        for (int k = 0; k < row.terms.length; k++) {
            entries[row.terms[k]] += row.coefficients[k];
        }
        return entries;
    }

    /** Returns a proved lower bound on a box, which is infinite if no point meets the rows. It stops once that passes a cutoff. */
    double solve(Box box, double cutoff) {
        if (!attempt(box, cutoff) && program.forget()) {
            attempt(box, cutoff);
        }
        return bound;
    }

    /** Returns false if the multipliers do not prove what the simplex has found, which is the mark of a worn basis. */
    private boolean attempt(Box box, double cutoff) {
        boolean feasible = program.minimizeWithin(cost, box.lower, box.upper, cutoff, stop);
        double[] multipliers = program.multipliers();
        double margin = feasible ? 0 : lagrangian(multipliers, false, box);
        if (margin > 0) {
            blame(box, margin);
            bound = Double.POSITIVE_INFINITY;
        } else {
            bound = lagrangian(multipliers, true, box);
        }
        return bound >= cutoff
                || stop.getAsBoolean()
                || (feasible
                        && LinearProgram.dot(cost, program.point()) - bound
                                <= WORN * LinearProgram.magnitude(cost) + Double.MIN_NORMAL);
    }

    /** Notes the fixed binaries on which a proof of emptiness leans. Later proofs count for more. */
    private void blame(Box box, double margin) {
        for (int j = 0; j < reduced.length; j++) {
            if (problem.binary[j] && reduced[j] * (box.lower[j] + box.upper[j]) > 0) {
                conflicts[j] += Math.min(1, 2 * Math.abs(reduced[j]) / margin);
            }
            conflicts[j] *= DECAY;
        }
    }

    /** Returns how much a binary has lately had to do with empty boxes. */
    double conflicts(int variable) {
        return conflicts[variable];
    }

    /** Returns the last solution. */
    double[] point(Box box) {
        return box.clamp(program.point());
    }

    /** Bounds the objective, or else zero, minus a multiple of each row's distance from its bound. Every variable is at most 1 in size. */
    private double lagrangian(double[] multipliers, boolean withObjective, Box box) {
        Arrays.fill(reduced, 0);
        double magnitude = withObjective ? add(problem.objective, 1) : 0;
        int terms = problem.objective.terms.length + reduced.length + 2;
        double sum = 0;
        for (int i = 0; i < multipliers.length; i++) {
            BoundedRow row = problem.rows[i];
            double side = multipliers[i] > 0 ? row.lower : row.upper;
            if (multipliers[i] != 0 && Double.isFinite(multipliers[i] * side)) {
                sum += multipliers[i] * side;
                magnitude += add(row, -multipliers[i]) + Math.abs(multipliers[i] * side);
                terms += 1 + row.terms.length - row.variables.length + 1;
            }
        }
        for (int j = 0; j < reduced.length; j++) {
            sum += reduced[j] * (reduced[j] > 0 ? box.lower[j] : box.upper[j]);
        }
        return Double.isFinite(magnitude)
                ? Rounding.addDown(sum, -Rounding.sumError(magnitude, terms))
                : Double.NEGATIVE_INFINITY;
    }

    /** Adds a multiple of a row to the reduced costs, and returns the sum of the magnitudes added. */
    private double add(BoundedRow row, double weight) {
        double magnitude = 0;
        for (int k = 0; k < row.terms.length; k++) {
            double entry = weight * row.coefficients[k];
            reduced[row.terms[k]] += entry;
            magnitude += Math.abs(entry);
        }
        return magnitude;
    }

    /** Fixes each binary whose other value would raise the bound of the box solved last to the cutoff. */
    void fixByCosts(Box box, double cutoff) {
        for (int j = 0; j < reduced.length && cutoff < Double.POSITIVE_INFINITY; j++) {
            if (problem.isFreeBinary(j, box) && Rounding.addDown(bound, 2 * Math.abs(reduced[j])) >= cutoff) {
                box.fix(j, reduced[j] > 0 ? -1 : 1);
            }
        }
    }
}
