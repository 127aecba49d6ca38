package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Factor;
import org.hpz.core.internal.search.FlatRow.Term;

/**
 * Binary variables with the same linear coefficients in every row, up to a sign. Only their sum matters, and of three
 * such, two always agree. So two may be merged into one of twice the weight as long as a third is left: k of them become
 * about 2 log k with the same sums, and the search no longer visits every permutation.
 */
final class Twins {
    /** The variable whose value each one copies. It copies itself if it stays. */
    private final int[] leader;

    /** The sign that makes a variable's first coefficient positive. */
    private final double[] sign;

    /** How many variables each one stands for: a power of two, or 0 if it was merged away. */
    private final double[] weight;

    /** Finds the twins, and merges them in the rows. */
    Twins(List<Factor> factors, List<FlatRow> rows) {
        leader = new int[factors.size()];
        sign = new double[leader.length];
        weight = new double[leader.length];
        Arrays.fill(weight, 1);
        Map<List<Double>, List<Integer>> groups = new HashMap<>();
        Map<Integer, List<Double>> columns = columns(factors, rows);
        for (int j = 0; j < leader.length; j++) {
            leader[j] = j;
            List<Double> column = columns.get(j);
            if (column != null) {
                List<Integer> known = groups.putIfAbsent(column, new ArrayList<>(List.of(j)));
                if (known != null) {
                    known.add(j);
                }
            }
        }
        for (List<Integer> group : groups.values()) {
            merge(group);
        }
        if (groups.size() < columns.size()) {
            for (FlatRow row : rows) {
                rewrite(row);
            }
        }
    }

    /** Gives each merged variable its value. */
    void restore(double[] values) {
        // A leader comes before the variables that copy it.
        for (int j = 0; j < values.length; j++) {
            values[j] = leader[j] == j ? values[j] : values[leader[j]] * sign[leader[j]] * sign[j];
        }
    }

    /** Returns for each binary variable that occurs only linearly its rows and coefficients, in turn. */
    private Map<Integer, List<Double>> columns(List<Factor> factors, List<FlatRow> rows) {
        Map<Integer, List<Double>> columns = new HashMap<>();
        List<Integer> unsuited = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            for (Term term : rows.get(i).terms) {
                for (int k = 0; k < term.monomial().length(); k++) {
                    int variable = term.monomial().place(k);
                    if (!factors.get(variable).isBinary()) {
                        continue;
                    }
                    if (term.monomial().degree() > 1 || Math.abs(term.coefficient()) > 1e290) {
                        unsuited.add(variable);
                    }
                    List<Double> column = columns.get(variable);
                    if (column == null) {
                        column = new ArrayList<>();
                        columns.put(variable, column);
                        sign[variable] = Math.signum(term.coefficient());
                    }
                    column.add((double) i);
                    column.add(sign[variable] * term.coefficient());
                }
            }
        }
        for (Integer variable : unsuited) {
            columns.remove(variable);
        }
        return columns;
    }

    private void merge(List<Integer> group) {
        List<Integer> level = group;
        while (level.size() >= 3) {
            List<Integer> doubled = new ArrayList<>();
            for (int k = 0; k + 2 < level.size(); k += 2) {
                int kept = level.get(k);
                leader[level.get(k + 1)] = kept;
                weight[level.get(k + 1)] = 0;
                weight[kept] *= 2;
                doubled.add(kept);
            }
            level = doubled;
        }
    }

    private void rewrite(FlatRow row) {
        List<Term> given = new ArrayList<>(row.terms);
        row.terms.clear();
        for (Term term : given) {
            if (weight[term.variable()] > 0) {
                row.terms.add(new Term(term.monomial(), term.coefficient() * weight[term.variable()]));
            }
        }
    }
}
