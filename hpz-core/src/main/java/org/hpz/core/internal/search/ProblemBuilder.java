package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.internal.search.FlatRow.Term;

/** Collects one independent problem of a part, and renumbers its variables from zero. */
final class ProblemBuilder {
    /** The part's variable for each of the problem's. */
    final List<Integer> variables = new ArrayList<>();

    final List<Term> objective = new ArrayList<>();

    private final List<List<Term>> rows = new ArrayList<>();
    private final List<Interval> bounds = new ArrayList<>();
    private final List<Tolerance> tolerances = new ArrayList<>();

    private final List<Monomial> monomials = new ArrayList<>();
    private final Map<Monomial, Integer> indices = new HashMap<>();

    /** The problem's variable for each of the part's. All builders of a part share it. */
    private final int[] local;

    ProblemBuilder(int[] local) {
        this.local = local;
    }

    /** Variables come in rising order and before any row. */
    void addVariable(int variable) {
        local[variable] = variables.size();
        monomials.add(Monomial.of(variables.size(), 1));
        variables.add(variable);
    }

    void addRow(List<Term> terms, Interval within, Tolerance tolerance) {
        rows.add(terms);
        bounds.add(within);
        tolerances.add(tolerance);
    }

    Problem build(List<Factor> factors) {
        boolean[] binary = new boolean[variables.size()];
        for (int j = 0; j < binary.length; j++) {
            binary[j] = factors.get(variables.get(j)).isBinary();
        }
        BoundedRow[] compiled = new BoundedRow[rows.size()];
        for (int i = 0; i < compiled.length; i++) {
            compiled[i] = compile(rows.get(i), bounds.get(i), tolerances.get(i));
        }
        BoundedRow goal = compile(objective, Interval.ENTIRE, new Tolerance(0, 0));
        return new Problem(binary, monomials.toArray(new Monomial[0]), compiled, goal);
    }

    private BoundedRow compile(List<Term> terms, Interval within, Tolerance tolerance) {
        int[] ids = new int[terms.size()];
        double[] coefficients = new double[ids.length];
        boolean[] seen = new boolean[variables.size()];
        int[] used = new int[seen.length];
        int count = 0;
        for (int k = 0; k < ids.length; k++) {
            ids[k] = index(terms.get(k).monomial());
            coefficients[k] = terms.get(k).coefficient();
            Monomial monomial = monomials.get(ids[k]);
            for (int i = 0; i < monomial.length(); i++) {
                if (!seen[monomial.place(i)]) {
                    seen[monomial.place(i)] = true;
                    used[count++] = monomial.place(i);
                }
            }
        }
        return new BoundedRow(ids, coefficients, within.lower(), within.upper(), tolerance, Arrays.copyOf(used, count));
    }

    private int index(Monomial monomial) {
        if (monomial.degree() == 1) {
            return local[monomial.place(0)];
        }
        Integer known = indices.putIfAbsent(monomial, monomials.size());
        if (known != null) {
            return known;
        }
        Monomial renumbered = Monomial.ONE;
        for (int i = 0; i < monomial.length(); i++) {
            renumbered = renumbered.times(Monomial.of(local[monomial.place(i)], monomial.exponent(i)));
        }
        monomials.add(renumbered);
        return monomials.size() - 1;
    }
}
