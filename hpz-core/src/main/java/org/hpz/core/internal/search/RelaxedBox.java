package org.hpz.core.internal.search;

import static org.hpz.core.internal.number.Rounding.addDown;
import static org.hpz.core.internal.number.Rounding.addUp;
import static org.hpz.core.internal.number.Rounding.divideUp;
import static org.hpz.core.internal.number.Rounding.multiplyUp;

import java.util.Optional;
import org.hpz.core.Monomial;
import org.hpz.core.internal.lp.Lagrangian;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.LinearSolution;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.spi.Budget;

/** A solved {@link BoxRelaxation}: a proved bound, a point to start from, and what they say about the box. */
final class RelaxedBox {
    private final BoxRelaxation relaxation;
    private final Problem problem;
    private final LinearProgram program;
    private final int[] squares;
    private LinearSolution solution;
    private Lagrangian lagrangian;
    private boolean refuted;

    RelaxedBox(BoxRelaxation relaxation, Backend backend, double cutoff, Budget budget) {
        this.relaxation = relaxation;
        this.problem = relaxation.problem;
        this.program = relaxation.build();
        this.squares = relaxation.squares();
        boolean trivial = program.rows.length == 0 || program.cost.length == 0;
        this.solution = (trivial ? Backend.BUILTIN : backend).solve(program, budget);
        this.lagrangian = new Lagrangian(program, solution.multipliers, squares);
        this.refuted = refutes(solution);
        if (!refuted && !solution.feasible) {
            adopt(backend.solve(loosened(), budget));
        }
        if (bound() < cutoff && !trivial) {
            adopt(Parabolas.refine(program, squares, solution, budget));
        }
    }

    /** Returns a proved lower bound of the objective on the box: infinity if no point meets the rows. */
    double bound() {
        return refuted ? Double.POSITIVE_INFINITY : addDown(lagrangian.bound(), relaxation.costOffset());
    }

    double[] point(Box box) {
        return relaxation.point(solution.point, box);
    }

    /** Returns the backend's suggestion for the binary variables, if any are free. */
    Optional<double[]> mixedPoint(Backend backend, Box box, Budget budget) {
        boolean[] binary = new boolean[program.cost.length];
        boolean any = false;
        for (int slot = 0; slot < binary.length; slot++) {
            int column = relaxation.columns[slot];
            binary[slot] = column < problem.variables() && problem.binary[column];
            any |= binary[slot];
        }
        Optional<double[]> found = any ? backend.solveMixed(program, binary, budget) : Optional.empty();
        return found.isPresent() ? Optional.of(relaxation.point(found.get(), box)) : found;
    }

    private boolean refutes(LinearSolution candidate) {
        return !candidate.feasible && new Lagrangian(program.withoutCost(), candidate.multipliers, squares).bound() > 0;
    }

    @SuppressWarnings("ReferenceEquality") // The same object needs no second check.
    private void adopt(LinearSolution other) {
        if (other == solution) {
            return;
        }
        refuted |= refutes(other);
        Lagrangian checked = new Lagrangian(program, other.multipliers, squares);
        lagrangian = checked.bound() > lagrangian.bound() ? checked : lagrangian;
        solution = other.feasible ? other : solution;
    }

    /** Rows that are infeasible only by rounding have no useful multipliers, but slightly wider ones do. */
    private LinearProgram loosened() {
        double[] lower = program.lower.clone();
        double[] upper = program.upper.clone();
        for (int i = 0; i < lower.length; i++) {
            double margin = 1e-11 * LinearProgram.magnitude(program.rows[i]);
            lower[i] -= margin;
            upper[i] += margin;
        }
        return new LinearProgram(program.rows, lower, upper, program.cost);
    }

    /** Cuts off the ends of sides at which the objective is proved to be above the cutoff. False if nothing is left. */
    boolean cutOff(double cutoff, Box box, Contractor contractor) {
        double gap = addUp(cutoff, -bound());
        for (int j = 0; j < problem.variables() && gap < Double.POSITIVE_INFINITY; j++) {
            double slope = relaxation.slots[j] < 0 ? 0 : lagrangian.slope(relaxation.slots[j]);
            if (2 * Math.abs(slope) > gap) {
                double reach = multiplyUp(relaxation.expansion.radius(j), addUp(divideUp(gap, Math.abs(slope)), -1));
                double center = relaxation.expansion.center(j);
                double from = slope > 0 ? -1 : addDown(center, -reach);
                if (!contractor.narrow(j, from, slope > 0 ? addUp(center, reach) : 1, box)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Fixes at its better end each variable that no open row holds and in which the objective is monotone. */
    void fixMonotone(boolean[] constrained, Box box) {
        double[] cost = program.cost;
        double[] bend = new double[problem.variables()];
        for (int slot = 0; slot < cost.length; slot++) {
            Monomial monomial = relaxation.expansion.column(relaxation.columns[slot]);
            for (int i = 0; i < monomial.length() && monomial.degree() > 1; i++) {
                bend[monomial.place(i)] += Math.abs(cost[slot]) * monomial.exponent(i) * (monomial.isEven() ? 2 : 1);
            }
        }
        int degree = 1;
        for (int term : problem.objective.terms) {
            degree = Math.max(degree, problem.monomials[term].degree());
        }
        // The error is a sum of magnitudes of terms in t, and deriving multiplies each by at most the degree.
        double unknown = multiplyUp(relaxation.error(relaxation.rows.length - 1), degree);
        for (int j = 0; j < bend.length; j++) {
            int slot = relaxation.slots[j];
            if (slot >= 0
                    && !constrained[j]
                    && Math.abs(cost[slot]) > addUp(Rounding.inflate(bend[j], cost.length + 2), unknown)) {
                box.fix(j, cost[slot] > 0 ? box.lower[j] : box.upper[j]);
            }
        }
    }

    /** Returns for each variable how much its nonlinear terms loosen this relaxation where that matters. */
    double[] looseness(double[] point) {
        double[] scores = new double[problem.variables()];
        int height = program.rows.length;
        double costSize = LinearProgram.magnitude(program.cost);
        for (int i = 0; i < height; i++) {
            BoundedRow row = relaxation.rows[i];
            double size = LinearProgram.magnitude(program.rows[i]) + relaxation.error(i);
            double missed = Math.abs(row.excess(problem.value(row, point))) / size;
            double weight = (costSize > 0 ? costSize : 1) * (missed + 1e-6) / size;
            addLooseness(i, weight + Math.abs(solution.multipliers[i]), scores);
        }
        addLooseness(height, 1, scores);
        return scores;
    }

    private void addLooseness(int row, double weight, double[] scores) {
        CenteredForm expansion = relaxation.expansion;
        double[] entries = relaxation.entries[row];
        double total = relaxation.remainder[row];
        for (int slot = 0; slot < entries.length; slot++) {
            total += relaxation.columns[slot] < scores.length ? 0 : Math.abs(entries[slot]);
        }
        if (!(total > relaxation.rounding[row] && Double.isFinite(weight))) {
            return;
        }
        for (int slot = 0; slot < entries.length; slot++) {
            Monomial monomial = expansion.column(relaxation.columns[slot]);
            for (int i = 0; i < monomial.length() && monomial.degree() > 1; i++) {
                scores[monomial.place(i)] +=
                        weight * Math.abs(entries[slot]) * monomial.exponent(i) / monomial.degree();
            }
        }
        BoundedRow sparse = relaxation.rows[row];
        for (int k = 0; k < sparse.terms.length; k++) {
            Monomial monomial = problem.monomials[sparse.terms[k]];
            double dropped = weight * Math.abs(sparse.coefficients[k]) * expansion.remainder(sparse.terms[k]);
            for (int i = 0; i < monomial.length() && dropped > 0; i++) {
                double radius = expansion.radius(monomial.place(i));
                double share = radius / (Math.abs(expansion.center(monomial.place(i))) + radius + Double.MIN_NORMAL);
                scores[monomial.place(i)] += dropped * share * monomial.exponent(i) / monomial.degree();
            }
        }
    }
}
