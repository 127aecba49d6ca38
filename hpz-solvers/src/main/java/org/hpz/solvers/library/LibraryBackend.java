package org.hpz.solvers.library;

import org.hpz.core.internal.lp.Lagrangian;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.LinearSolution;
import org.hpz.core.internal.lp.PreparedLp;
import org.hpz.core.internal.search.Backend;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Lets a general library solve the relaxations. Its answer is used if it carries its own evidence: a ray that refutes the
 * rows, or a point that meets them and multipliers that match its cost. Our own simplex solves the rest.
 */
abstract class LibraryBackend implements Backend {
    private static final double FEASIBLE = 1e-13;
    private static final double OPTIMAL = 1e-8;

    /** Returns whether the library is quick enough for a program of this size that a budget can still be kept. */
    abstract boolean accepts(int rows, int columns);

    /** Solves a {@link ScaledProgram}. Only the point and the multipliers of the answer are read. It may throw. */
    abstract LinearSolution solveScaled(LinearProgram program, Budget budget);

    @Override
    public final LinearSolution solve(LinearProgram program, Budget budget) {
        LinearSolution solution = solveWithEvidence(program, budget);
        return solution != null ? solution : LinearSolution.of(program, budget);
    }

    @Override
    public final PreparedLp prepare(LinearProgram program) {
        return (cost, budget) -> solve(program.withCost(cost), budget);
    }

    /** Returns the library's answer, or null if it has none that holds up. */
    final @Nullable LinearSolution solveWithEvidence(LinearProgram program, Budget budget) {
        if (!accepts(program.rows.length, program.cost.length) || budget.isExpired()) {
            return null;
        }
        ScaledProgram scaled = new ScaledProgram(program);
        LinearSolution answer;
        try {
            answer = solveScaled(scaled.program, budget);
        } catch (RuntimeException e) {
            // The libraries report a cycle, a limit or a numerical failure this way.
            return null;
        }
        double[] point = ScaledProgram.clamp(answer.point);
        double[] multipliers = scaled.multipliers(answer.multipliers);
        if (Lagrangian.refutes(program, multipliers)) {
            return new LinearSolution(false, point, multipliers);
        }
        return isOptimal(scaled.program, point, answer.multipliers)
                ? new LinearSolution(true, point, multipliers)
                : null;
    }

    private static boolean isOptimal(LinearProgram program, double[] point, double[] multipliers) {
        for (int i = 0; i < program.rows.length; i++) {
            double value = LinearProgram.dot(program.rows[i], point);
            if (!(value >= program.lower[i] - FEASIBLE && value <= program.upper[i] + FEASIBLE)) {
                return false;
            }
        }
        return LinearProgram.dot(program.cost, point) - new Lagrangian(program, multipliers).bound() <= OPTIMAL;
    }
}
