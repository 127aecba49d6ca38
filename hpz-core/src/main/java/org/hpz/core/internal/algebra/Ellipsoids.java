package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Factor;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.time.Overtime;

/** Builds an ellipsoid as the image of the unit ball under the Cholesky factor of its matrix. */
public final class Ellipsoids {
    /** In more dimensions, fractions are used only where floating point is not accurate enough. */
    private static final int MOST_IN_FRACTIONS = 16;

    private Ellipsoids() {}

    /** Returns the x with (x - c)' inv(q) (x - c) at most 1, for a square q of c's size. */
    public static Part of(Interval[] center, Scalar[][] q) {
        requireSymmetric(q);
        Interval[][] checked = q.length > MOST_IN_FRACTIONS ? Cholesky.covering(enclosures(q)) : null;
        Interval[][] factor = checked != null ? checked : exactFactor(q);
        Draft draft = new Draft();
        Row ball = new Row().within(Interval.of(Double.NEGATIVE_INFINITY, 1));
        List<Monomial> axes = new ArrayList<>();
        for (int i = 0; i < q.length; i++) {
            Overtime.checkAfterGrace();
            Monomial axis = draft.linear(Factor.continuous());
            axes.add(axis);
            ball.add(axis.times(axis), 1);
            Row value = Row.of(center[i]);
            for (int k = 0; k <= i; k++) {
                value.add(axes.get(k), factor[i][k]);
            }
            double reach = Elementary.SQRT.range(q[i][i].enclosure()).upper();
            draft.values.add(value.within(center[i].plus(Interval.around(0, reach))));
        }
        if (q.length > 1) {
            draft.constraints.add(ball);
        }
        return draft.measured().toPart();
    }

    /** Encloses the volume: that of the unit ball, times the diagonal of the Cholesky factor. */
    public static Interval volume(Scalar[][] q) {
        Interval[][] factor = exactFactor(q);
        Interval volume = Interval.point(q.length % 2 == 0 ? 1 : 2);
        for (int i = q.length; i > 0; i--) {
            volume = volume.times(factor[i - 1][i - 1]);
            if (i > 1 && (q.length - i) % 2 == 0) {
                volume = volume.times(Interval.PI.dividedBy(Interval.point(i / 2.0)));
            }
        }
        return volume;
    }

    private static Interval[][] enclosures(Scalar[][] q) {
        return Arrays.stream(q)
                .map(row -> Arrays.stream(row).map(Scalar::enclosure).toArray(Interval[]::new))
                .toArray(Interval[][]::new);
    }

    /** Returns the lower triangle by L D L' in fractions: in intervals the pivots of a thin ellipsoid would be lost. */
    private static Interval[][] exactFactor(Scalar[][] q) {
        Interval[][] factor = new Interval[q.length][q.length];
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
            Interval length = Elementary.SQRT.range(pivot.enclosure());
            Scalar inverse = pivot.reciprocal();
            for (int i = k; i < q.length; i++) {
                Overtime.checkAfterGrace();
                Scalar share = i == k ? Scalar.ONE : rest.get(i)[k].times(inverse);
                factor[i][k] = share.enclosure().times(length);
                for (int j = k + 1; j <= i; j++) {
                    rest.get(i)[j] =
                            rest.get(i)[j].plus(share.times(rest.get(j)[k]).negate());
                }
            }
        }
        return factor;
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
