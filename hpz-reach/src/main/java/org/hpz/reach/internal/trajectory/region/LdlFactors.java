package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.SetForm;

/**
 * An ellipsoid's matrix as L D L', which needs no roots. The ellipsoid is c + L w, where the sum of w_i^2 / d_i is at
 * most 1.
 *
 * @param lower the rows of L, left of its diagonal of ones
 * @param diagonal the entries of D; where one is zero the ellipsoid is flat
 */
record LdlFactors(List<List<Expr>> lower, List<Expr> diagonal) {
    static LdlFactors of(SetForm.Ellipsoid ellipsoid) {
        List<List<Expr>> lower = new ArrayList<>();
        List<Expr> diagonal = new ArrayList<>();
        for (int i = 0; i < ellipsoid.dimension(); i++) {
            List<Expr> row = new ArrayList<>();
            List<Expr> scaled = new ArrayList<>();
            lower.add(row);
            for (int j = 0; j <= i; j++) {
                Overtime.check();
                Expr rest = Formulas.folded(ellipsoid.q().get(i).get(j).minus(Formulas.dot(lower.get(j), scaled)));
                if (j == i) {
                    diagonal.add(rest);
                } else {
                    scaled.add(rest);
                    Expr pivot = diagonal.get(j);
                    row.add(Formulas.isZero(pivot) ? Formulas.ZERO : Formulas.folded(rest.dividedBy(pivot)));
                }
            }
        }
        return new LdlFactors(lower, diagonal);
    }

    /** Returns expressions that are all at most zero exactly if w belongs to a point of the ellipsoid. */
    List<Expr> excess(List<Expr> w) {
        List<Expr> excess = new ArrayList<>();
        List<Expr> squares = new ArrayList<>();
        for (int i = 0; i < w.size(); i++) {
            if (Formulas.isZero(diagonal.get(i))) {
                excess.addAll(List.of(w.get(i), w.get(i).negate()));
            } else {
                squares.add(w.get(i).power(Formulas.TWO).dividedBy(diagonal.get(i)));
            }
        }
        excess.add(Formulas.sum(squares).minus(Formulas.ONE));
        return excess;
    }
}
