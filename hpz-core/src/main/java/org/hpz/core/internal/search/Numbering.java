package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;

/** Numbers the factors of rows on any bases, in the order in which they are first used. */
public final class Numbering {
    private final List<Factor> factors = new ArrayList<>();
    private final IdentityHashMap<Factor, Integer> variables = new IdentityHashMap<>();

    /** Returns a row in these variables, and numbers its new factors. */
    public FlatRow flatten(Polynomial row) {
        Basis basis = row.basis();
        FlatRow flat = new FlatRow(row);
        for (int term = 1; term < basis.size(); term++) {
            if (row.coefficient(term) != 0) {
                flat.add(translate(basis, basis.monomial(term)), row.coefficient(term));
            }
        }
        return flat;
    }

    /** Returns the factors so far, in the order of their variables. */
    public List<Factor> factors() {
        return factors;
    }

    /** Returns the factors with these values. */
    public Map<Factor, Double> assign(double[] values) {
        Map<Factor, Double> assigned = new HashMap<>(values.length);
        for (int j = 0; j < values.length; j++) {
            assigned.put(factors.get(j), values[j]);
        }
        return assigned;
    }

    private Monomial translate(Basis basis, Monomial monomial) {
        Monomial result = Monomial.ONE;
        for (int i = 0; i < monomial.length(); i++) {
            Factor factor = basis.factor(monomial.place(i));
            int exponent = factor.isBinary() ? monomial.exponent(i) % 2 : monomial.exponent(i);
            if (exponent > 0) {
                Monomial power = Monomial.of(variable(factor), exponent);
                result = result.degree() == 0 ? power : result.times(power);
            }
        }
        return result;
    }

    private int variable(Factor factor) {
        Integer known = variables.get(factor);
        if (known != null) {
            return known;
        }
        variables.put(factor, factors.size());
        factors.add(factor);
        return factors.size() - 1;
    }
}
