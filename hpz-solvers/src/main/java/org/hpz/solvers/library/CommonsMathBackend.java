package org.hpz.solvers.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.hpz.core.internal.lp.Lagrangian;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.LinearSolution;
import org.hpz.core.internal.search.Box;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.internal.search.Problem;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;

/**
 * Relaxations by Commons Math's simplex, and witnesses by its least-squares optimizer. That simplex reports no
 * multipliers, so it is given the dual program, and then what the multipliers leave open of the primal one.
 */
final class CommonsMathBackend extends LibraryBackend {
    /** Keeps the dual bounded where the rows are infeasible. */
    private static final double LARGEST_MULTIPLIERS = 1e6;

    private static final double ZERO = 1e-11;

    /** Only a call of this loads the library. */
    static EmptinessSolver solver() {
        return new BranchAndBound(new CommonsMathBackend());
    }

    @Override
    boolean accepts(int rows, int columns) {
        return rows + columns <= 200;
    }

    @Override
    LinearSolution solveScaled(LinearProgram program, Budget budget) {
        boolean hasCost = LinearProgram.magnitude(program.cost) > 0;
        double[] cost = program.cost.clone();
        for (int j = 0; j < cost.length; j++) {
            // Ties would make the dual degenerate, and this simplex cycle.
            cost[j] += (hasCost ? 1e-9 : 1) * (1 + Math.sin(j) / 2) / cost.length;
        }
        double[] multipliers = solveDual(program.withCost(cost));
        if (Lagrangian.refutes(program, multipliers)) {
            return new LinearSolution(false, new double[cost.length], multipliers);
        }
        double[] point = solvePrimal(program.withCost(cost), multipliers);
        return new LinearSolution(true, point, hasCost ? multipliers : new double[multipliers.length]);
    }

    /**
     * The variables are the positive and negative parts of the multipliers, and how far each reduced cost has passed
     * through zero. All of them at zero is a feasible start.
     */
    private static double[] solveDual(LinearProgram program) {
        int height = program.rows.length;
        double[] objective = new double[2 * height + program.cost.length];
        for (int i = 0; i < height; i++) {
            objective[i] = program.lower[i];
            objective[height + i] = -program.upper[i];
        }
        List<LinearConstraint> constraints = new ArrayList<>();
        for (int j = 0; j < program.cost.length; j++) {
            double[] row = new double[objective.length];
            for (int i = 0; i < height; i++) {
                row[i] = program.cost[j] < 0 ? -program.rows[i][j] : program.rows[i][j];
                row[height + i] = -row[i];
                objective[i] += row[i];
                objective[height + i] -= row[i];
            }
            row[2 * height + j] = -1;
            objective[2 * height + j] = -2;
            constraints.add(new LinearConstraint(row, Relationship.LEQ, Math.abs(program.cost[j])));
        }
        double[] total = new double[objective.length];
        Arrays.fill(total, 0, 2 * height, 1);
        constraints.add(new LinearConstraint(total, Relationship.LEQ, LARGEST_MULTIPLIERS));
        double[] values = simplex(objective, constraints, GoalType.MAXIMIZE);
        double[] multipliers = new double[height];
        Arrays.setAll(multipliers, i -> values[i] - values[height + i]);
        return multipliers;
    }

    /** A column with a reduced cost is at its better end. The variables are the other columns' distances from -1. */
    private static double[] solvePrimal(LinearProgram program, double[] multipliers) {
        double[] reduced = program.cost.clone();
        for (int i = 0; i < multipliers.length; i++) {
            for (int j = 0; j < reduced.length; j++) {
                reduced[j] -= multipliers[i] * program.rows[i][j];
            }
        }
        double[] point = Arrays.stream(reduced).map(d -> d < -ZERO ? 1 : -1).toArray();
        int[] open = IntStream.range(0, point.length)
                .filter(j -> Math.abs(reduced[j]) <= ZERO)
                .toArray();
        if (open.length == 0) {
            return point;
        }
        List<LinearConstraint> constraints = new ArrayList<>();
        for (int i = 0; i < multipliers.length; i++) {
            double[] row = pick(program.rows[i], open);
            double base = LinearProgram.dot(program.rows[i], point);
            constraints.add(new LinearConstraint(row, Relationship.GEQ, program.lower[i] - base));
            constraints.add(new LinearConstraint(row, Relationship.LEQ, program.upper[i] - base));
        }
        for (int k = 0; k < open.length; k++) {
            double[] unit = new double[open.length];
            unit[k] = 1;
            constraints.add(new LinearConstraint(unit, Relationship.LEQ, 2));
        }
        double[] values = simplex(pick(program.cost, open), constraints, GoalType.MINIMIZE);
        for (int k = 0; k < open.length; k++) {
            point[open[k]] += values[k];
        }
        return point;
    }

    private static double[] pick(double[] row, int[] columns) {
        return Arrays.stream(columns).mapToDouble(j -> row[j]).toArray();
    }

    private static double[] simplex(double[] objective, List<LinearConstraint> constraints, GoalType goal) {
        return new SimplexSolver(1e-12, 10, 1e-12)
                .optimize(
                        new MaxIter(20 + 5 * constraints.size()),
                        new LinearObjectiveFunction(objective, 0),
                        new LinearConstraintSet(constraints),
                        goal,
                        new NonNegativeConstraint(true))
                .getPoint();
    }

    @Override
    public double[] approach(Problem problem, Box box, double[] start, Budget budget) {
        boolean worthwhile = accepts(problem.rowCount(), problem.variables()) && !budget.isExpired();
        return worthwhile ? new Residuals(problem, box).minimize(start) : start;
    }
}
