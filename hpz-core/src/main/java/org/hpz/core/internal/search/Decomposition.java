package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.search.FlatRow.Term;
import org.jspecify.annotations.Nullable;

/**
 * Constraints and an objective as problems that share no variable, so that the work for a sum or a product of sets adds
 * up instead of multiplying.
 *
 * <p>A variable that occurs once, and linearly, is in none of them. In the objective it goes to its better end. In a
 * constraint, if it is continuous, it is a slack that only widens the bounds.
 */
final class Decomposition {
    private final Numbering numbering = new Numbering();
    private final List<FlatRow> rows = new ArrayList<>();
    private final List<Interval> bounds = new ArrayList<>();
    private final List<ProblemBuilder> builders = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final FlatRow objective;
    private final boolean[] eliminated;
    private final @Nullable Twins twins;

    /** A forest in which the variables of one problem have one root. */
    private final int[] parent;

    private double offset;
    private boolean contradictory;

    /** Merging {@link Twins} keeps the values of the rows, but not every assignment of the factors. */
    Decomposition(List<Constraint> constraints, Polynomial minimized, boolean mergeTwins) {
        for (Constraint constraint : constraints) {
            FlatRow row = numbering.flatten(constraint.row());
            rows.add(row);
            bounds.add(constraint.bounds().intersect(constraint.row().range()).minus(row.constant()));
        }
        objective = numbering.flatten(minimized);
        offset = objective.constant().lower();
        List<FlatRow> all = new ArrayList<>(rows);
        all.add(objective);
        twins = mergeTwins ? new Twins(numbering.factors(), all) : null;
        eliminated = new boolean[numbering.factors().size()];
        parent = new int[eliminated.length];
        eliminate();
        link();
        distribute();
    }

    /** Returns whether a constraint fails whatever the problems' variables are. */
    boolean isContradictory() {
        return contradictory;
    }

    List<Problem> problems() {
        return problems;
    }

    /** Returns a lower bound of what the objective has besides the problems' objectives. */
    double offset() {
        return offset;
    }

    /** Returns the given values in the order of a problem's variables, with zero for missing ones. */
    double[] restrict(int problem, Map<Factor, Double> values) {
        List<Integer> variables = builders.get(problem).variables;
        double[] point = new double[variables.size()];
        for (int j = 0; j < point.length; j++) {
            point[j] = values.getOrDefault(numbering.factors().get(variables.get(j)), 0.0);
        }
        return point;
    }

    /** Joins one point of each problem. Slacks move from their preferred values, or zero, only as far as they must. */
    Map<Factor, Double> join(List<double[]> points, Map<Factor, Double> preferred) {
        double[] values = new double[eliminated.length];
        for (int j = 0; j < values.length; j++) {
            values[j] = Math.max(
                    -1, Math.min(1, preferred.getOrDefault(numbering.factors().get(j), 0.0)));
        }
        for (int p = 0; p < points.size(); p++) {
            for (int j = 0; j < points.get(p).length; j++) {
                values[builders.get(p).variables.get(j)] = points.get(p)[j];
            }
        }
        for (Term term : objective.terms) {
            if (eliminated[term.variable()]) {
                values[term.variable()] = -Math.signum(term.coefficient());
            }
        }
        for (int i = 0; i < rows.size(); i++) {
            takeUpSlack(rows.get(i), bounds.get(i), values);
        }
        if (twins != null) {
            twins.restore(values);
        }
        return numbering.assign(values);
    }

    private void takeUpSlack(FlatRow row, Interval within, double[] values) {
        double value = 0;
        for (Term term : row.terms) {
            value += term.coefficient() * Problem.product(term.monomial(), values, -1);
        }
        double missing = Math.max(within.lower(), Math.min(within.upper(), value)) - value;
        double room = 0;
        for (Term term : row.terms) {
            if (eliminated[term.variable()]) {
                room += term.coefficient()
                        * (Math.copySign(1, missing) * Math.signum(term.coefficient()) - values[term.variable()]);
            }
        }
        double share = room == 0 ? 0 : Math.min(1, missing / room);
        for (Term term : row.terms) {
            if (eliminated[term.variable()]) {
                double end = Math.copySign(1, missing) * Math.signum(term.coefficient());
                double moved = values[term.variable()] + share * (end - values[term.variable()]);
                values[term.variable()] = Math.max(-1, Math.min(1, moved));
            }
        }
    }

    private void eliminate() {
        int[] uses = new int[eliminated.length];
        count(objective, uses, 1);
        for (FlatRow row : rows) {
            count(row, uses, 2);
        }
        for (int j = 0; j < uses.length; j++) {
            eliminated[j] = uses[j] <= 1;
        }
    }

    /** Adds up weights that come to at most 1 exactly for the variables that can be eliminated. */
    private void count(FlatRow row, int[] uses, int binaryWeight) {
        for (Term term : row.terms) {
            Monomial monomial = term.monomial();
            for (int i = 0; i < monomial.length(); i++) {
                boolean binary = numbering.factors().get(monomial.place(i)).isBinary();
                uses[monomial.place(i)] += monomial.degree() > 1 ? 2 : binary ? binaryWeight : 1;
            }
        }
    }

    private void link() {
        for (int j = 0; j < parent.length; j++) {
            parent[j] = j;
        }
        for (Term term : objective.terms) {
            link(term.variable(), term.monomial());
        }
        for (FlatRow row : rows) {
            int first = -1;
            for (Term term : row.terms) {
                if (!eliminated[term.variable()]) {
                    first = first < 0 ? term.variable() : first;
                    link(first, term.monomial());
                }
            }
        }
    }

    private void link(int variable, Monomial monomial) {
        for (int i = 0; i < monomial.length(); i++) {
            int target = root(variable);
            parent[root(monomial.place(i))] = target;
        }
    }

    private int root(int variable) {
        int node = variable;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }

    private void distribute() {
        int[] local = new int[parent.length];
        ProblemBuilder[] byRoot = new ProblemBuilder[parent.length];
        for (int j = 0; j < parent.length; j++) {
            if (!eliminated[j]) {
                if (byRoot[root(j)] == null) {
                    byRoot[root(j)] = new ProblemBuilder(local);
                    builders.add(byRoot[root(j)]);
                }
                byRoot[root(j)].addVariable(j);
            }
        }
        for (Term term : objective.terms) {
            if (eliminated[term.variable()]) {
                offset = Rounding.addDown(offset, -Math.abs(term.coefficient()));
            } else {
                byRoot[root(term.variable())].objective.add(term);
            }
        }
        for (int i = 0; i < rows.size(); i++) {
            distribute(rows.get(i), bounds.get(i), byRoot);
        }
        for (ProblemBuilder builder : builders) {
            problems.add(builder.build(numbering.factors()));
        }
    }

    private void distribute(FlatRow row, Interval within, ProblemBuilder[] byRoot) {
        List<Term> kept = new ArrayList<>();
        double slack = 0;
        for (Term term : row.terms) {
            if (eliminated[term.variable()]) {
                slack = Rounding.addUp(slack, Math.abs(term.coefficient()));
            } else {
                kept.add(term);
            }
        }
        Interval widened = within.plus(Interval.around(0, slack));
        if (kept.isEmpty() || widened.isEmpty()) {
            contradictory |= !widened.contains(0);
        } else {
            byRoot[root(kept.get(0).variable())].addRow(kept, widened, row.tolerance);
        }
    }
}
