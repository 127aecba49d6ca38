package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Factor;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.number.Scalar;

/** Builds an ellipsoid as the image of the unit ball under the Cholesky factor of its matrix. */
public final class Ellipsoids {
    private Ellipsoids() {}

    /** Returns the x with (x - c)' inv(q) (x - c) at most 1, for a square q of c's size. */
    public static Part of(Interval[] center, Scalar[][] q) {
        requireSymmetric(q);
        Draft draft = new Draft();
        for (Interval coordinate : center) {
            draft.values.add(Row.of(coordinate));
        }
        Row ball = new Row().within(Interval.of(Double.NEGATIVE_INFINITY, 1));
        // L D L' in fractions: in intervals alone the pivots of a thin ellipsoid would be lost.
        List<Scalar[]> rest = new ArrayList<>();
        for (Scalar[] row : q) {
            rest.add(row.clone());
        }
        for (int k = 0; k < q.length; k++) {
            Scalar pivot = rest.get(k)[k];
            if (!(pivot.enclosure().lower() > 0)) {
                throw new InputException(
                        "Q of an ellipsoid must be positive definite; for a flat one, map a smaller one");
            }
            Monomial factor = draft.linear(Factor.continuous());
            ball.add(factor.times(factor), 1);
            Interval length = Elementary.SQRT.range(pivot.enclosure());
            Scalar inverse = pivot.reciprocal();
            for (int i = k; i < q.length; i++) {
                Scalar share = i == k ? Scalar.ONE : rest.get(i)[k].times(inverse);
                draft.values.get(i).add(factor, share.enclosure().times(length));
                for (int j = k + 1; j <= i; j++) {
                    rest.get(i)[j] =
                            rest.get(i)[j].plus(share.times(rest.get(j)[k]).negate());
                }
            }
        }
        for (int i = 0; i < q.length; i++) {
            double reach = Elementary.SQRT.range(q[i][i].enclosure()).upper();
            draft.values.get(i).within(center[i].plus(Interval.around(0, reach)));
        }
        if (q.length > 1) {
            draft.constraints.add(ball);
        }
        return draft.toPart();
    }

    private static void requireSymmetric(Scalar[][] q) {
        for (int i = 0; i < q.length; i++) {
            for (int j = 0; j < i; j++) {
                if (q[i][j].enclosure().intersect(q[j][i].enclosure()).isEmpty()) {
                    throw new InputException("Q of an ellipsoid must be symmetric, but row " + (i + 1) + ", column "
                            + (j + 1) + " differs from row " + (j + 1) + ", column " + (i + 1));
                }
            }
        }
    }
}
