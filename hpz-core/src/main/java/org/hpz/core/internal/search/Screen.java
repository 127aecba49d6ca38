package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.Lagrangian;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.lp.LinearSolution;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.Emptiness.Rigor;
import org.jspecify.annotations.Nullable;

/**
 * A first look at a part with few constraints, which compiles nothing: one linear program with a column for each term of
 * their basis. It maximizes the margin of the inequalities, so its point tends to meet the nonlinear rows too.
 */
final class Screen {
    private static final int MOST_CONSTRAINTS = 32;

    private Screen() {}

    static boolean isPlainlyEmpty(Part part) {
        for (Constraint constraint : part.constraints()) {
            if (constraint.bounds().intersect(constraint.row().range()).isEmpty()) {
                return true;
            }
        }
        for (Polynomial row : part.values()) {
            if (row.range().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    static boolean suits(Part part) {
        return part.constraints().size() <= MOST_CONSTRAINTS;
    }

    /** Returns the answer, or null if this look does not decide. */
    static @Nullable Emptiness check(Part part, Backend backend, Budget budget) {
        if (isPlainlyEmpty(part)) {
            return new Emptiness.Empty(Rigor.PROVED);
        }
        Emptiness atCenter = answerAt(part, Map.of());
        if (atCenter != null || part.constraints().isEmpty()) {
            return atCenter;
        }
        List<Polynomial> given = new ArrayList<>();
        for (Constraint constraint : part.constraints()) {
            given.add(constraint.row());
        }
        List<Polynomial> rows = Polynomial.align(given);
        LinearProgram program = relax(rows, part.constraints());
        LinearSolution solution = backend.solve(withMargin(program), budget);
        if (!(solution.feasible && solution.point[0] > 0) && Lagrangian.refutes(program, solution.multipliers)) {
            return new Emptiness.Empty(Rigor.PROVED);
        }
        return answerAt(part, factorsAt(rows.get(0).basis(), solution.point));
    }

    private static @Nullable Emptiness answerAt(Part part, Map<Factor, Double> factors) {
        Candidate candidate = new Candidate(part, 0, factors);
        return candidate.meetsConstraints(true) && candidate.unmetRanges().isEmpty() ? candidate.answer() : null;
    }

    /** Column 0, that of the constant, is left at zero. An even monomial q has the column 2 q - 1. */
    private static LinearProgram relax(List<Polynomial> rows, List<Constraint> constraints) {
        Basis basis = rows.get(0).basis();
        double[][] entries = new double[rows.size()][];
        double[] lower = new double[entries.length];
        double[] upper = new double[entries.length];
        for (int i = 0; i < entries.length; i++) {
            Polynomial row = rows.get(i);
            double[] dense = row.coefficients();
            double low = Rounding.addDown(dense[0], -row.error());
            double high = Rounding.addUp(dense[0], row.error());
            dense[0] = 0;
            for (int term = 1; term < basis.headSize(); term++) {
                // Halving is exact above the subnormal numbers.
                if (Math.abs(dense[term]) > 1e-300 && basis.monomial(term).isEven() && isHalvable(rows, term)) {
                    dense[term] /= 2;
                    low = Rounding.addDown(low, dense[term]);
                    high = Rounding.addUp(high, dense[term]);
                }
            }
            Interval bounds = constraints.get(i).bounds();
            entries[i] = dense;
            lower[i] = Rounding.addDown(bounds.lower(), -high);
            upper[i] = Rounding.addUp(bounds.upper(), -low);
        }
        return new LinearProgram(entries, lower, upper, new double[basis.size()]);
    }

    /** A column must mean the same in every row. */
    private static boolean isHalvable(List<Polynomial> rows, int term) {
        for (Polynomial row : rows) {
            if (row.coefficient(term) != 0 && Math.abs(row.coefficient(term)) <= 1e-300) {
                return false;
            }
        }
        return true;
    }

    /** Makes column 0 the margin by which the one-sided rows hold, as a share of their size. */
    private static LinearProgram withMargin(LinearProgram program) {
        double[][] rows = new double[program.rows.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = program.rows[i].clone();
            int side = (Double.isFinite(program.upper[i]) ? 1 : 0) - (Double.isFinite(program.lower[i]) ? 1 : 0);
            rows[i][0] = side * LinearProgram.magnitude(rows[i]);
        }
        double[] cost = new double[program.cost.length];
        cost[0] = -1;
        return new LinearProgram(rows, program.lower, program.upper, cost);
    }

    private static Map<Factor, Double> factorsAt(Basis basis, double[] columns) {
        Map<Factor, Double> factors = new HashMap<>(basis.factorCount());
        for (int term = 1; term < columns.length; term++) {
            boolean inHead = term < basis.headSize();
            if (!inHead || basis.monomial(term).degree() == 1) {
                int place = inHead ? basis.monomial(term).place(0) : term - basis.headSize() + basis.headFactorCount();
                Factor factor = basis.factor(place);
                factors.put(factor, !factor.isBinary() ? columns[term] : columns[term] < 0 ? -1 : 1);
            }
        }
        return factors;
    }
}
