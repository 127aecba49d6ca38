package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.model.SetForm;

/** Describes a set by inequalities on its points, for the forms that allow this without further unknowns. */
final class Membership {
    private Membership() {}

    static boolean isDirect(SetForm form) {
        if (form instanceof SetForm.Halfspace cut) {
            return isDirect(cut.of());
        }
        if (form instanceof SetForm.Combination combination) {
            return combination.operation() != SetForm.Operation.SUM
                    && combination.operands().stream().allMatch(Membership::isDirect);
        }
        return !(form instanceof SetForm.Tuple
                || form instanceof SetForm.AffineMap
                || form instanceof SetForm.Image
                || form instanceof SetForm.Hull
                || form instanceof SetForm.Superset);
    }

    /** Returns expressions that are all at most zero exactly if x lies in a direct form. */
    static List<Expr> excess(SetForm form, List<Expr> x) {
        List<Expr> excess = new ArrayList<>();
        if (form instanceof SetForm.Box box) {
            for (int i = 0; i < x.size(); i++) {
                excess.add(box.lower().get(i).minus(x.get(i)));
                excess.add(x.get(i).minus(box.upper().get(i)));
            }
        } else if (form instanceof SetForm.Polytope polytope) {
            for (int i = 0; i < polytope.b().size(); i++) {
                excess.add(
                        Formulas.dot(polytope.a().get(i), x).minus(polytope.b().get(i)));
            }
        } else if (form instanceof SetForm.Ellipsoid ellipsoid) {
            LdlFactors axes = LdlFactors.of(ellipsoid);
            List<Expr> w = new ArrayList<>();
            for (int i = 0; i < x.size(); i++) {
                w.add(x.get(i)
                        .minus(ellipsoid.c().get(i))
                        .minus(Formulas.dot(axes.lower().get(i), w)));
            }
            excess.addAll(axes.excess(w));
        } else if (form instanceof SetForm.Halfspace cut) {
            excess.addAll(excess(cut.of(), x));
            excess.add(Formulas.dot(cut.normal(), x).minus(cut.offset()));
        } else if (form instanceof SetForm.Combination combination) {
            return excess(combination, x);
        } else {
            excess.add(Formulas.ONE);
        }
        return excess;
    }

    private static List<Expr> excess(SetForm.Combination combination, List<Expr> x) {
        boolean union = combination.operation() == SetForm.Operation.UNION;
        List<Expr> excess = new ArrayList<>();
        int at = 0;
        for (SetForm operand : combination.operands()) {
            List<Expr> own = excess(operand, x.subList(at, at + operand.dimension()));
            excess.addAll(union ? List.of(Formulas.join(own, Expr::max, Formulas.ZERO)) : own);
            at += combination.operation() == SetForm.Operation.PRODUCT ? operand.dimension() : 0;
        }
        return union ? List.of(Formulas.join(excess, Expr::min, Formulas.ONE)) : excess;
    }
}
