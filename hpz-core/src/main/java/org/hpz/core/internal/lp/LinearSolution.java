package org.hpz.core.internal.lp;

import java.util.function.BooleanSupplier;
import org.hpz.core.spi.Budget;

/** What a solver says about a {@link LinearProgram}. None of it is trusted before {@link Lagrangian} has checked it. */
public final class LinearSolution {
    public final boolean feasible;
    public final double[] point;

    /** As {@link BoxLp#multipliers} defines them: a Farkas ray if the rows were found infeasible. */
    public final double[] multipliers;

    /** Takes over the arrays. */
    public LinearSolution(boolean feasible, double[] point, double[] multipliers) {
        this.feasible = feasible;
        this.point = point;
        this.multipliers = multipliers;
    }

    /** Solves a program with {@link BoxLp}. */
    public static LinearSolution of(LinearProgram program, Budget budget) {
        BoxLp solver = new BoxLp(program.rows, program.lower, program.upper, program.cost.length);
        return new PreparedLp.Simplex(solver).minimize(program.cost, budget);
    }

    /** A class instead of a lambda, whose first use takes milliseconds. */
    record Expiry(Budget budget) implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            return budget.isExpired();
        }
    }
}
