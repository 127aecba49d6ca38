package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.Accuracy;
import org.hpz.core.internal.algebra.Ellipsoids;
import org.hpz.core.internal.algebra.Polytopes;
import org.hpz.core.internal.algebra.TupleReader;
import org.hpz.reach.internal.model.SetForm;

/** Builds the forms that have no operands. */
final class PlainSets {
    private PlainSets() {}

    /** Returns the box with one factor for each side that is not a point. A point such as 0.1 has only an error. */
    static Hpz box(SetForm.Box box) {
        List<Interval> sides = new ArrayList<>();
        List<Factor> factors = new ArrayList<>();
        int[] terms = new int[box.dimension()];
        double[] rounding = new double[terms.length];
        for (int i = 0; i < terms.length; i++) {
            Expr lower = box.lower().get(i);
            Expr upper = box.upper().get(i);
            Interval from = WrittenNumbers.interval(lower);
            Interval to = WrittenNumbers.interval(upper);
            sides.add(from.hull(to));
            rounding[i] = Math.max(from.width(), to.width());
            if (!from.equals(to)
                    || !(lower == upper || WrittenNumbers.scalar(lower).equals(WrittenNumbers.scalar(upper)))) {
                factors.add(Factor.continuous());
                terms[i] = factors.size();
            }
        }
        Basis basis = Basis.linear(factors);
        List<Polynomial> rows = new ArrayList<>();
        for (int i = 0; i < terms.length; i++) {
            Interval side = sides.get(i);
            double[] coefficients = new double[terms[i] + 1];
            coefficients[terms[i]] = side.radius();
            coefficients[0] = side.midpoint();
            Polynomial row = Polynomial.of(basis, coefficients, terms[i] == 0 ? side.radius() : 0, side);
            rows.add(Accuracy.ofSide(row, rounding[i]));
        }
        return Hpz.of(new Part(rows, List.of()));
    }

    static Hpz tuple(SetForm.Tuple tuple) {
        return Hpz.of(TupleReader.read(
                half(tuple.c(), tuple.gc(), tuple.gb(), tuple.e()),
                half(tuple.b(), tuple.ac(), tuple.ab(), tuple.r())));
    }

    private static TupleReader.Half half(
            List<Expr> constant, List<List<Expr>> continuous, List<List<Expr>> binary, List<List<Integer>> exponents) {
        return new TupleReader.Half(
                WrittenNumbers.vector(constant),
                WrittenNumbers.matrix(continuous),
                WrittenNumbers.matrix(binary),
                WrittenNumbers.exponents(exponents));
    }

    static Hpz polytope(SetForm.Polytope polytope) {
        return Hpz.of(
                polytope.dimension(),
                Polytopes.of(WrittenNumbers.matrix(polytope.a()), WrittenNumbers.vector(polytope.b())));
    }

    static Hpz ellipsoid(SetForm.Ellipsoid ellipsoid) {
        return Hpz.of(Ellipsoids.of(WrittenNumbers.vector(ellipsoid.c()), WrittenNumbers.exactMatrix(ellipsoid.q())));
    }
}
