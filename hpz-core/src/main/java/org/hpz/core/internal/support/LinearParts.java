package org.hpz.core.internal.support;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.LinearSolution;
import org.hpz.core.internal.lp.PreparedLp;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/** A part's constraints on a box of its head's factors, with the LP of their linear parts. */
final class LinearParts {
    private final HeadTable table;
    private final int size;
    private final List<Constraint> constraints;
    private final PreparedLp.Factory programs;

    /** All coefficients of each constraint. */
    private final double[][] rows;

    private @Nullable PreparedLp linear;
    private @Nullable PreparedLp widened;

    /** What the LP says for one objective. */
    static final class Duals {
        final double[] multipliers;
        final double[] point;

        /** Whether it is proved that no point of the box meets the constraints. */
        final boolean empty;

        /** Whether only the nonlinear terms could let a point meet them. */
        final boolean doubtful;

        Duals(double[] multipliers, double[] point, boolean empty, boolean doubtful) {
            this.multipliers = multipliers;
            this.point = point;
            this.empty = empty;
            this.doubtful = doubtful;
        }
    }

    private LinearParts(
            HeadTable table, int size, List<Constraint> constraints, double[][] rows, PreparedLp.Factory programs) {
        this.programs = programs;
        this.table = table;
        this.size = size;
        this.constraints = constraints;
        this.rows = rows;
    }

    static LinearParts of(HeadTable table, int size, List<Constraint> constraints, PreparedLp.Factory programs) {
        double[][] rows = new double[constraints.size()][];
        for (int i = 0; i < rows.length; i++) {
            double[] row = constraints.get(i).row().coefficients();
            rows[i] = row.length == size ? row : Arrays.copyOf(row, size);
        }
        return new LinearParts(table, size, constraints, rows, programs);
    }

    int count() {
        return rows.length;
    }

    /** Returns the constraints on the lower (-1) or upper (1) half of a factor. */
    LinearParts half(int variable, int side) {
        if (rows.length == 0) {
            return this;
        }
        double[][] moved = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            moved[i] = rows[i].clone();
            table.substitute(moved[i], variable, 0.5 * side, 0.5);
        }
        return new LinearParts(table, size, constraints, moved, programs);
    }

    /** Returns how nonlinear the constraints are in a factor, each measured against its own size. */
    double bend(int variable) {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += table.bend(rows[i], variable) / (constraints.get(i).row().spread() + Double.MIN_NORMAL);
        }
        return sum;
    }

    /**
     * Minimises the linear part of an objective.
     *
     * @param head the objective's head
     * @param tail its generators, from the head's size on
     * @param roundings at least as many as a coefficient has been through, and will go through in a bound
     */
    Duals solve(double[] head, double[] tail, int roundings, Budget budget) {
        double[] cost = linearPart(head, tail);
        if (linear == null) {
            linear = program(false);
        }
        LinearSolution plain = linear.minimize(cost, budget);
        if (plain.feasible) {
            return new Duals(plain.multipliers, plain.point, false, false);
        }
        if (refutes(plain.multipliers, roundings)) {
            return new Duals(plain.multipliers, cost, true, true);
        }
        if (widened == null) {
            widened = program(true);
        }
        LinearSolution wide = widened.minimize(cost, budget);
        if (wide.feasible) {
            return new Duals(wide.multipliers, wide.point, false, true);
        }
        return new Duals(new double[rows.length], new double[cost.length], refutes(wide.multipliers, roundings), true);
    }

    private double[] linearPart(double[] head, double[] tail) {
        double[] part = new double[table.variables + size - table.size];
        System.arraycopy(head, 1, part, 0, table.variables);
        System.arraycopy(tail, table.size, part, table.variables, size - table.size);
        return part;
    }

    private PreparedLp program(boolean widen) {
        double[][] parts = new double[rows.length][];
        double[] lower = new double[rows.length];
        double[] upper = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Constraint constraint = constraints.get(i);
            double error = constraint.row().error();
            parts[i] = linearPart(rows[i], rows[i]);
            lower[i] =
                    constraint.bounds().lower() - rows[i][0] - error + (widen ? table.leastOfCurved(rows[i], -1) : 0);
            upper[i] = constraint.bounds().upper() - rows[i][0] + error - (widen ? table.leastOfCurved(rows[i], 1) : 0);
        }
        return programs.prepare(
                new LinearProgram(parts, lower, upper, new double[table.variables + size - table.size]));
    }

    /** Returns true only if the multipliers show that the least value of the objective 0 is positive. */
    private boolean refutes(double[] multipliers, int roundings) {
        double[] sum = new double[size];
        double magnitude = subtract(multipliers, sum, sum);
        double vagueness = error(multipliers);
        for (int term = table.size; term < size; term++) {
            vagueness += Math.abs(sum[term]);
        }
        return table.least(sum) - vagueness > Rounding.sumError(magnitude + vagueness, roundings);
    }

    /**
     * Subtracts from an objective what the constraints make non-negative: each multiplier times its row's distance from
     * the bound on that side. Returns the sum of the magnitudes of all that it subtracts.
     */
    double subtract(double[] multipliers, double[] head, double[] tail) {
        double magnitude = 0;
        for (int i = 0; i < rows.length; i++) {
            double weight = multipliers[i];
            Interval bounds = constraints.get(i).bounds();
            double bound = weight > 0 ? bounds.lower() : bounds.upper();
            if (weight == 0 || !Double.isFinite(bound)) {
                continue;
            }
            double[] row = rows[i];
            for (int term = 0; term < table.size; term++) {
                head[term] -= weight * row[term];
            }
            for (int term = table.size; term < size; term++) {
                tail[term] -= weight * row[term];
            }
            head[0] += weight * bound;
            double norm = Math.abs(constraints.get(i).row().coefficient(0))
                    + constraints.get(i).row().spread();
            // What underflow took from a halved row grows with the weight.
            magnitude += Math.abs(weight) * (norm + Math.abs(bound) + table.size * Double.MIN_NORMAL);
        }
        return magnitude;
    }

    /** Returns the constraints' errors, weighted by the multipliers. */
    double error(double[] multipliers) {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += multipliers[i] == 0
                    ? 0
                    : Math.abs(multipliers[i]) * constraints.get(i).row().error();
        }
        return sum;
    }
}
