package org.hpz.core.internal.lp;

import org.hpz.core.spi.Budget;

/** The rows of a linear program, ready to be solved for one cost after another. */
public interface PreparedLp {
    /** Minimizes a cost with an entry for each column. */
    LinearSolution minimize(double[] cost, Budget budget);

    /** Prepares rows. */
    interface Factory {
        /** Ignores the program's cost. By default {@link BoxLp} solves, and scales the rows only once. */
        default PreparedLp prepare(LinearProgram program) {
            return new Simplex(new BoxLp(program.rows, program.lower, program.upper, program.cost.length));
        }
    }

    /** Our own simplex. */
    record Simplex(BoxLp solver) implements PreparedLp {
        @Override
        public LinearSolution minimize(double[] cost, Budget budget) {
            boolean feasible = solver.minimize(cost, new LinearSolution.Expiry(budget));
            return new LinearSolution(feasible, solver.point(), solver.multipliers());
        }
    }
}
