package org.hpz.solvers.library;

import java.util.Arrays;
import java.util.Optional;
import org.hpz.core.internal.lp.Lagrangian;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.LinearSolution;
import org.hpz.core.internal.search.BranchAndBound;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;

/** Relaxations by ojAlgo's simplex, and binary values for a first witness by its mixed-integer solver. */
final class OjAlgoBackend extends LibraryBackend {
    private static final double PENALTY = 1e5;
    private static final int MOST_MIXED_NODES = 100;

    /** ojAlgo cannot be cancelled, so no one call may take longer than this. */
    private static final long LONGEST_MILLIS = 1000;

    /** Only a call of this loads the library. */
    static EmptinessSolver solver() {
        return new BranchAndBound(new OjAlgoBackend());
    }

    @Override
    boolean accepts(int rows, int columns) {
        return (long) rows * (columns + 3L * rows) <= 100_000;
    }

    /** ojAlgo gives no Farkas ray, so the rows are made elastic: the multipliers of the least violation are one. */
    @Override
    LinearSolution solveScaled(LinearProgram program, Budget budget) {
        boolean hasCost = LinearProgram.magnitude(program.cost) > 0;
        LinearSolution solution = solveElastic(program, hasCost ? PENALTY : 1, budget);
        if (solution.feasible || !hasCost || Lagrangian.refutes(program, solution.multipliers)) {
            return solution;
        }
        return solveElastic(program.withoutCost(), 1, budget);
    }

    /** Each row i becomes {@code row x - r_i + s_i - t_i = 0}, with r_i in its bounds and a penalty on s_i and t_i. */
    private static LinearSolution solveElastic(LinearProgram program, double penalty, Budget budget) {
        int columns = program.cost.length;
        int height = program.rows.length;
        int width = columns + 3 * height;
        double[] cost = Arrays.copyOf(program.cost, width);
        Arrays.fill(cost, columns + height, width, penalty);
        double[] lower = new double[width];
        double[] upper = new double[width];
        Arrays.fill(lower, 0, columns, -1);
        Arrays.fill(upper, 0, columns, 1);
        System.arraycopy(program.lower, 0, lower, columns, height);
        System.arraycopy(program.upper, 0, upper, columns, height);
        Arrays.fill(upper, columns + height, width, Double.POSITIVE_INFINITY);
        LinearSolver.Builder builder = LinearSolver.newBuilder(cost);
        for (int i = 0; i < height; i++) {
            double[] row = Arrays.copyOf(program.rows[i], width);
            row[columns + i] = -1;
            row[columns + height + i] = 1;
            row[columns + 2 * height + i] = -1;
            builder.equality(0, row);
        }
        Optimisation.Options options = new Optimisation.Options();
        options.iterations_abort = 20 * width;
        options.time_abort = millisLeft(budget);
        Optimisation.Result result =
                builder.lower(lower).upper(upper).build(options).solve();
        Access1D<?> duals = result.getDualSolution().orElseThrow().get();
        double[] values = result.toRawCopy1D();
        double[] multipliers = new double[height];
        Arrays.setAll(multipliers, i -> -duals.doubleValue(i));
        boolean feasible = Arrays.stream(values, columns + height, width).sum() <= 0;
        return new LinearSolution(feasible, Arrays.copyOf(values, columns), multipliers);
    }

    @Override
    public Optional<double[]> solveMixed(LinearProgram program, boolean[] binary, Budget budget) {
        if (!accepts(program.rows.length, binary.length) || budget.isExpired()) {
            return Optional.empty();
        }
        ExpressionsBasedModel model = mixedModel(new ScaledProgram(program).program, binary);
        model.options.iterations_abort = (int) Math.min(MOST_MIXED_NODES, budget.maxNodes());
        model.options.time_abort = millisLeft(budget);
        // Gomory cuts have cut off feasible points, and several workers would make the answer depend on timing.
        model.options.integer(
                IntegerStrategy.DEFAULT.withGMICutConfiguration(null).withParallelism(() -> 1));
        Optimisation.Result result;
        try {
            result = model.minimise();
        } catch (RuntimeException e) {
            // It was only a suggestion.
            return Optional.empty();
        }
        if (!result.getState().isFeasible()) {
            return Optional.empty();
        }
        double[] point = new double[binary.length];
        Arrays.setAll(point, j -> 2 * result.doubleValue(j) - 1);
        return Optional.of(ScaledProgram.clamp(point));
    }

    /** Its variables run from 0 to 1, as ojAlgo's binary ones do. */
    private static ExpressionsBasedModel mixedModel(LinearProgram program, boolean[] binary) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable[] variables = new Variable[binary.length];
        Arrays.setAll(
                variables,
                j -> model.addVariable().lower(0).upper(1).integer(binary[j]).weight(2 * program.cost[j]));
        for (int i = 0; i < program.rows.length; i++) {
            double shift = Arrays.stream(program.rows[i]).sum();
            Expression row =
                    model.addExpression().lower(program.lower[i] + shift).upper(program.upper[i] + shift);
            for (int j = 0; j < variables.length; j++) {
                if (program.rows[i][j] != 0) {
                    row.set(variables[j], 2 * program.rows[i][j]);
                }
            }
        }
        return model;
    }

    private static long millisLeft(Budget budget) {
        return Math.min(LONGEST_MILLIS, budget.remaining().toMillis() + 1);
    }
}
