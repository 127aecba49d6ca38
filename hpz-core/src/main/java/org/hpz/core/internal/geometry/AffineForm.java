package org.hpz.core.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.polyhedra.Fractions;

/**
 * A row as weights on some factors, plus a rest.
 *
 * @param rest holds the constant, the error and all other terms
 * @param slack how far the real row may lie from this one, which is a superset
 * @param bends for each factor, the size of the nonlinear terms that hold it
 */
record AffineForm(List<Rational> weights, Interval rest, double slack, List<Double> bends) {
    static AffineForm of(Polynomial row, List<Factor> factors) {
        double[] weights = new double[factors.size()];
        double[] bends = new double[factors.size()];
        Interval rest = Interval.around(row.coefficient(0), row.error());
        Basis basis = row.basis();
        for (int term = 1; term < basis.size(); term++) {
            double coefficient = row.coefficient(term);
            Monomial monomial = basis.monomial(term);
            for (int i = 0; i < monomial.length() && coefficient != 0; i++) {
                int place = factors.indexOf(basis.factor(monomial.place(i)));
                if (place >= 0 && monomial.degree() == 1) {
                    weights[place] = coefficient;
                    coefficient = 0;
                } else if (place >= 0) {
                    bends[place] += Math.abs(coefficient) * monomial.exponent(i);
                }
            }
            rest = rest.plus((monomial.isEven() ? Interval.of(0, 1) : Interval.UNIT).times(coefficient));
        }
        return new AffineForm(
                Fractions.of(weights),
                rest,
                Accuracy.slack(row),
                Arrays.stream(bends).boxed().toList());
    }

    /** Returns an interval that holds the rest of the real row. */
    Interval realRest() {
        return rest.plus(Interval.around(0, slack));
    }

    boolean isLinear() {
        return bends.stream().allMatch(bend -> bend == 0);
    }
}
