package org.hpz.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;

/** A polynomial without its zero terms, in the variables of a {@link Numbering}. */
public final class FlatRow {
    /**
     * One term that is not constant.
     *
     * @param monomial its places are variables, and a binary one has the exponent 1
     * @param coefficient not zero
     */
    public record Term(Monomial monomial, double coefficient) {
        /** Returns the first variable. */
        public int variable() {
            return monomial.place(0);
        }
    }

    final List<Term> terms = new ArrayList<>();
    final Tolerance tolerance;

    /** The constant terms and the error radius. */
    private Interval constant;

    FlatRow(Polynomial row) {
        this.constant = Interval.around(row.coefficient(0), row.error());
        this.tolerance = Tolerance.of(row);
    }

    void add(Monomial monomial, double coefficient) {
        if (monomial.degree() == 0) {
            constant = constant.plus(Interval.point(coefficient));
        } else {
            terms.add(new Term(monomial, coefficient));
        }
    }

    /** Returns the terms, of which several may have one monomial. */
    public List<Term> terms() {
        return terms;
    }

    /** Returns what the row's value may be besides the sum of the terms. */
    public Interval constant() {
        return constant;
    }
}
