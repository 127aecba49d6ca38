package org.hpz.solvers.library;

import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.MultivariateJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.hpz.core.internal.search.Box;
import org.hpz.core.internal.search.Problem;

/** By how much a point of a box misses each row of a problem, as a least-squares problem for Commons Math. */
final class Residuals implements MultivariateJacobianFunction {
    private static final int MOST_EVALUATIONS = 20;

    private final Problem problem;
    private final Box box;
    private double[] best = {};
    private double bestNorm = Double.POSITIVE_INFINITY;

    Residuals(Problem problem, Box box) {
        this.problem = problem;
        this.box = box;
    }

    /** Returns the best point that the Levenberg-Marquardt method comes across. */
    double[] minimize(double[] start) {
        best = start;
        try {
            new LevenbergMarquardtOptimizer()
                    .optimize(new LeastSquaresBuilder()
                            .model(this)
                            .target(new double[problem.rowCount()])
                            .start(start)
                            .parameterValidator(this::clamp)
                            .maxEvaluations(MOST_EVALUATIONS)
                            .maxIterations(MOST_EVALUATIONS)
                            .build());
        } catch (MathIllegalStateException e) {
            // It ran out of steps or of precision, which leaves the best point as good as it was.
            return best;
        }
        return best;
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector at) {
        double[] point = at.toArray();
        double[][] jacobian = new double[problem.rowCount()][point.length];
        RealVector residuals = new ArrayRealVector(jacobian.length);
        for (int i = 0; i < jacobian.length; i++) {
            residuals.setEntry(i, problem.residual(i, point, jacobian[i]));
            for (int j = 0; j < point.length; j++) {
                jacobian[i][j] *= box.width(j) > 0 ? 1 : 0;
            }
        }
        if (residuals.getNorm() < bestNorm) {
            best = point;
            bestNorm = residuals.getNorm();
        }
        return new Pair<>(residuals, new Array2DRowRealMatrix(jacobian, false));
    }

    private RealVector clamp(RealVector point) {
        RealVector inside = point.copy();
        for (int j = 0; j < inside.getDimension(); j++) {
            inside.setEntry(j, box.clamp(j, point.getEntry(j)));
        }
        return inside;
    }
}
