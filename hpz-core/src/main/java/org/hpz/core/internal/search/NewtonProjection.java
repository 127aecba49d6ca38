package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hpz.core.Factor;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Witness;

/** The local search: Newton steps of least length that move a point onto the rows without leaving a box. */
public final class NewtonProjection {
    /** At a tangent point each step only halves the distance. */
    private static final int MOST_STEPS = 60;

    private static final int MOST_DESCENTS = 10;

    private final Problem problem;
    private final Box box;
    private final Budget budget;
    private final BoundedRow[] rows;

    /** The box must have its binary variables fixed. Only the given rows are looked at. */
    NewtonProjection(Problem problem, BoundedRow[] rows, Box box, Budget budget) {
        this.problem = problem;
        this.rows = rows;
        this.box = box;
        this.budget = budget;
    }

    /**
     * Moves factors a short way onto a part's constraints. Binary ones are rounded and then stay; missing ones start at
     * zero. The witness names part 0. Finding none says nothing about the part.
     */
    public static Optional<Witness> nearby(Part part, Map<Factor, Double> start) {
        Decomposition decomposition = new Decomposition(part.constraints(), Polynomial.ZERO, false);
        if (decomposition.isContradictory()) {
            return Optional.empty();
        }
        List<double[]> points = new ArrayList<>();
        for (Problem problem : decomposition.problems()) {
            double[] point = decomposition.restrict(points.size(), start);
            Box box = withBinariesOf(problem, new Box(point.length), point);
            if (!new Contractor(problem).contract(box, Double.POSITIVE_INFINITY)) {
                return Optional.empty();
            }
            points.add(new NewtonProjection(problem, problem.rows, box, Budget.nodes(1)).project(box.clamp(point)));
        }
        Map<Factor, Double> factors = new HashMap<>();
        for (Map.Entry<Factor, Double> given : start.entrySet()) {
            double value = Math.max(-1, Math.min(1, given.getValue()));
            factors.put(given.getKey(), !given.getKey().isBinary() ? value : value < 0 ? -1 : 1);
        }
        factors.putAll(decomposition.join(points, start));
        Candidate candidate = new Candidate(part, 0, factors);
        return candidate.isWitness() ? Optional.of(candidate.witness()) : Optional.empty();
    }

    /** Returns a copy of a box in which each free binary variable is fixed at the end nearer to a point. */
    static Box withBinariesOf(Problem problem, Box box, double[] point) {
        Box fixed = new Box(box);
        for (int j = 0; j < point.length; j++) {
            if (problem.isFreeBinary(j, box)) {
                fixed.fix(j, point[j] < 0 ? -1 : 1);
            }
        }
        return fixed;
    }

    /** Returns the point closest to meeting the rows that it came across. */
    double[] project(double[] start) {
        double[] point = start;
        double miss = miss(point);
        double[] none = new double[point.length];
        int slow = 0;
        for (int steps = 0; steps < MOST_STEPS && miss > 1e-3 && slow < 3 && !budget.isExpired(); steps++) {
            double[] step = linearize(point).solve(none);
            double before = miss;
            double[] from = point;
            for (double length = 1; length > 0.1 && miss == before; length /= 2) {
                double[] trial = moved(from, step, length);
                double trialMiss = miss(trial);
                if (trialMiss < miss) {
                    point = trial;
                    miss = trialMiss;
                }
            }
            slow += miss == before ? 3 : miss > 0.7 * before ? 1 : 0;
        }
        return point;
    }

    /** Lowers the objective from a point that meets the rows, by steps down the gradient that follow them. */
    double[] descend(double[] start) {
        double[] point = start;
        double length = 1;
        for (int steps = 0; steps < MOST_DESCENTS && !budget.isExpired(); steps++) {
            double[] wanted = downhill(point, length);
            double[] trial = project(moved(point, linearize(point).solve(wanted), 1));
            if (problem.value(problem.objective, trial) < problem.value(problem.objective, point)
                    && problem.isMet(trial, true)) {
                point = trial;
                length *= 1.5;
            } else {
                length /= 4;
            }
        }
        return point;
    }

    private double[] downhill(double[] point, double length) {
        double[] direction = new double[point.length];
        problem.addGradient(problem.objective, point, -1, direction);
        double largest = Double.MIN_NORMAL;
        for (int j = 0; j < direction.length; j++) {
            direction[j] *= box.width(j);
            boolean blocked = point[j] == (direction[j] > 0 ? box.upper[j] : box.lower[j]);
            largest = Math.max(largest, Math.abs(direction[j]) * (blocked ? 1e-3 : 1));
        }
        for (int j = 0; j < direction.length; j++) {
            direction[j] = direction[j] / largest * length / 2;
        }
        return direction;
    }

    /** Returns the sum of the squares of the rows' misses, each in units of its rounding. */
    private double miss(double[] point) {
        double sum = 0;
        for (BoundedRow row : rows) {
            double miss = row.excess(problem.value(row, point)) / row.tolerance.noise();
            sum += miss * miss;
        }
        return sum;
    }

    /** Steps are measured in widths of the box. */
    private double[] moved(double[] point, double[] step, double length) {
        double[] moved = new double[point.length];
        for (int j = 0; j < moved.length; j++) {
            moved[j] = box.clamp(j, point[j] + length * step[j] * box.width(j));
        }
        return moved;
    }

    private LeastStep linearize(double[] point) {
        LeastStep system = new LeastStep(rows.length, point.length);
        for (int j = 0; j < point.length; j++) {
            if (box.width(j) > 0) {
                system.lower[j] = (box.lower[j] - point[j]) / box.width(j);
                system.upper[j] = (box.upper[j] - point[j]) / box.width(j);
            }
        }
        double[] gradient = new double[point.length];
        for (int i = 0; i < rows.length; i++) {
            BoundedRow row = rows[i];
            // In units of the allowed miss, so that squaring neither overflows nor underflows.
            double unit = row.tolerance.allowed();
            problem.addGradient(row, point, 1, gradient);
            double[] entries = new double[row.variables.length];
            double squares = 0;
            for (int k = 0; k < entries.length; k++) {
                entries[k] = gradient[row.variables[k]] * box.width(row.variables[k]) / unit;
                gradient[row.variables[k]] = 0;
                squares += entries[k] * entries[k];
            }
            double norm = Math.sqrt(squares);
            boolean movable = norm > 1e-7;
            for (int k = 0; k < entries.length; k++) {
                entries[k] = movable ? entries[k] / norm : 0;
            }
            double value = problem.value(row, point);
            system.variables[i] = row.variables;
            system.entries[i] = entries;
            system.rowLower[i] = movable ? (row.lower - value) / unit / norm : Double.NEGATIVE_INFINITY;
            system.rowUpper[i] = movable ? (row.upper - value) / unit / norm : Double.POSITIVE_INFINITY;
        }
        return system;
    }
}
