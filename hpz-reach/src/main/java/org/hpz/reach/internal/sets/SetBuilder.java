package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.internal.model.SetForm;

/** Turns a set as it was written into an {@link Hpz} that contains it. */
public final class SetBuilder {
    private SetBuilder() {}

    /** Returns the set with factors of its own. Only a nonpolynomial image uses the tolerance. */
    public static Hpz build(SetForm form, double tolerance) {
        List<Polynomial> rows = new ArrayList<>();
        addSides(form, rows);
        return Hpz.of(new Part(Polynomial.align(rows), List.of()));
    }

    private static void addSides(SetForm form, List<Polynomial> rows) {
        if (form instanceof SetForm.Box box) {
            for (int i = 0; i < box.dimension(); i++) {
                Scalar lower = constant(box.lower().get(i));
                Scalar upper = constant(box.upper().get(i));
                Interval side = lower.enclosure().hull(upper.enclosure());
                boolean point = box.lower().get(i) == box.upper().get(i) || lower.equals(upper);
                rows.add(
                        point
                                ? Polynomial.constant(side)
                                : Hpz.box(List.of(side)).parts().get(0).values().get(0));
            }
        } else if (form instanceof SetForm.Combination all && all.operation() == SetForm.Operation.PRODUCT) {
            for (SetForm operand : all.operands()) {
                addSides(operand, rows);
            }
        } else {
            throw new InputException("only boxes and their products can be built");
        }
    }

    private static Scalar constant(Expr expr) {
        Scalar value = ProgramBuilder.constant(expr);
        if (value == null || !value.enclosure().isBounded()) {
            throw new InputException("'" + expr + "' is not a finite number");
        }
        return value;
    }
}
