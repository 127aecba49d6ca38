package org.hpz.core.internal.search;

import java.util.Optional;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.LinearSolution;
import org.hpz.core.internal.lp.PreparedLp;
import org.hpz.core.spi.Budget;

/** The numerical work inside {@link BranchAndBound}. All of it is checked, so a wrong answer only costs precision. */
public interface Backend extends PreparedLp.Factory {
    /** Our own simplex and local search. */
    Backend BUILTIN = new Backend() {};

    /** Solves a relaxation. */
    default LinearSolution solve(LinearProgram program, Budget budget) {
        return LinearSolution.of(program, budget);
    }

    /** Suggests a solution in which the marked columns are -1 or 1. It is asked at the root of a search. */
    default Optional<double[]> solveMixed(LinearProgram program, boolean[] binary, Budget budget) {
        return Optional.empty();
    }

    /** Suggests a point of the box that is closer to meeting the rows. {@link NewtonProjection} goes on from there. */
    default double[] approach(Problem problem, Box box, double[] start, Budget budget) {
        return start;
    }
}
