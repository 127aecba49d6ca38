package org.hpz.core.internal.search;

import org.hpz.core.internal.lp.LinearProgram;
import org.jspecify.annotations.Nullable;

/** Chooses the variable at which a box is split. No choice can make an answer wrong. */
final class Branching {
    static final int NONE = -1;

    private static final double WHOLE = 1 - 1e-7;

    private final Problem problem;

    /** The shares that a variable has in the rows and in the objective, added up. */
    private final double[] influence;

    Branching(Problem problem) {
        this.problem = problem;
        this.influence = new double[problem.variables()];
        addInfluence(problem.objective);
        for (BoundedRow row : problem.rows) {
            addInfluence(row);
        }
    }

    private void addInfluence(BoundedRow row) {
        double size = LinearProgram.magnitude(row.coefficients);
        for (int k = 0; k < row.terms.length; k++) {
            if (row.terms[k] < influence.length) {
                influence[row.terms[k]] += Math.abs(row.coefficients[k]) / size;
            }
        }
    }

    /** Returns a binary variable that an open row holds and that a relaxed point leaves between its values. */
    int fractional(Box box, boolean[] constrained, double[] point) {
        int best = NONE;
        double bestScore = -1;
        for (int j = 0; j < point.length; j++) {
            double score = influence[j] * (1.5 - Math.abs(point[j]));
            if (problem.isFreeBinary(j, box) && constrained[j] && Math.abs(point[j]) < WHOLE && score > bestScore) {
                best = j;
                bestScore = score;
            }
        }
        return best;
    }

    /**
     * Chooses where the relaxed point has no fractional variable.
     *
     * @param rounded what contraction left of the box under the point's binary values, if anything
     */
    int choose(Box box, @Nullable Box rounded, boolean[] constrained, double[] point, double[] looseness) {
        int best = NONE;
        double bestScore = 0;
        // Where binary variables switch nonlinear terms off, as in a written-out union, splitting those is wasted.
        boolean switched = rounded == null;
        for (int j = 0; j < looseness.length; j++) {
            double score = looseness[j] * Math.sqrt(Math.sqrt(box.width(j)));
            if (score > bestScore && isSplittable(box, j)) {
                best = j;
                bestScore = score;
            }
            switched |= score > 0 && !problem.binary[j] && rounded != null && rounded.width(j) < box.width(j) / 100;
        }
        int binary = switched || best == NONE ? anyBinary(box, constrained, point) : NONE;
        return binary == NONE ? best : binary;
    }

    /** Chooses without a relaxation. */
    int widest(Box box, boolean[] constrained) {
        int best = NONE;
        for (int j = 0; j < constrained.length; j++) {
            if (constrained[j] && isSplittable(box, j) && (best == NONE || box.width(j) > box.width(best))) {
                best = j;
            }
        }
        return best;
    }

    private int anyBinary(Box box, boolean[] constrained, double[] point) {
        int best = NONE;
        double bestScore = -1;
        for (int j = 0; j < point.length; j++) {
            double score = influence[j] * (2 + point[j]);
            if (problem.isFreeBinary(j, box) && constrained[j] && score > bestScore) {
                best = j;
                bestScore = score;
            }
        }
        return best;
    }

    private static boolean isSplittable(Box box, int variable) {
        return box.width(variable) > 1e-14 * Math.abs(box.center(variable)) + 1e-30;
    }
}
