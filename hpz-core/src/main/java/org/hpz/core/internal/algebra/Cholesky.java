package org.hpz.core.internal.algebra;

import java.util.Arrays;
import org.hpz.core.Interval;
import org.hpz.core.expr.Elementary;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/** Factors a large matrix in plain floating point and checks the result, where fractions would take minutes. */
final class Cholesky {
    /** The share by which the factor may have to grow. It is well below what a witness may miss by. */
    private static final double MAX_GROWTH = 1e-10;

    private Cholesky() {}

    /**
     * Encloses a lower triangle that maps the unit ball to a superset of the ellipsoid of a symmetric q. Returns null if q
     * is too nearly singular for that, or is not positive definite.
     */
    static Interval @Nullable [][] covering(Interval[][] q) {
        double[][] factor = factor(q);
        double[][] inverse = inverse(factor);
        if (!isFinite(factor) || !isFinite(inverse)) {
            return null;
        }
        // With X L = I - E and q - L L' = R, q is L (I + F) L', where F = inv(I - E) X R X' inv(I - E)'.
        Interval[][] l = Shapes.matrix("the factor", factor);
        Interval[][] x = Shapes.matrix("its inverse", inverse);
        Interval[][] r = timesTransposed(l, l);
        Interval[][] e = Shapes.product(inverse, l, q.length);
        for (int i = 0; i < q.length; i++) {
            e[i][i] = e[i][i].minus(Interval.ONE);
            for (int j = 0; j < q.length; j++) {
                r[i][j] = q[i][j].minus(r[i][j]);
            }
        }
        Interval room = Interval.ONE.minus(norm(e));
        Interval growth = norm(timesTransposed(x, timesTransposed(x, r))).dividedBy(room.power(2));
        if (!(room.lower() > 0 && growth.upper() <= MAX_GROWTH)) {
            return null;
        }
        double scale = Elementary.SQRT.range(Interval.ONE.plus(growth)).upper();
        for (Interval[] row : l) {
            Arrays.setAll(row, j -> row[j].times(scale));
        }
        return l;
    }

    private static double[][] factor(Interval[][] q) {
        double[][] factor = new double[q.length][q.length];
        for (int i = 0; i < q.length; i++) {
            Overtime.checkAfterGrace();
            for (int j = 0; j <= i; j++) {
                double rest = q[i][j].midpoint();
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                factor[i][j] = j < i ? rest / factor[j][j] : Math.sqrt(rest);
            }
        }
        return factor;
    }

    private static double[][] inverse(double[][] triangle) {
        double[][] inverse = new double[triangle.length][triangle.length];
        for (int i = 0; i < triangle.length; i++) {
            Overtime.checkAfterGrace();
            for (int j = 0; j <= i; j++) {
                double rest = i == j ? 1 : 0;
                for (int k = j; k < i; k++) {
                    rest -= triangle[i][k] * inverse[k][j];
                }
                inverse[i][j] = rest / triangle[i][i];
            }
        }
        return inverse;
    }

    private static boolean isFinite(double[][] matrix) {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    /** Encloses a lower triangle times the transpose of a square matrix. */
    private static Interval[][] timesTransposed(Interval[][] triangle, Interval[][] other) {
        Interval[][] product = new Interval[triangle.length][triangle.length];
        for (int i = 0; i < triangle.length; i++) {
            Overtime.checkAfterGrace();
            for (int j = 0; j < triangle.length; j++) {
                Interval sum = Interval.ZERO;
                for (int k = 0; k <= i; k++) {
                    sum = sum.plus(triangle[i][k].times(other[j][k]));
                }
                product[i][j] = sum;
            }
        }
        return product;
    }

    /** Encloses the Frobenius norm, which is at least the spectral one. */
    private static Interval norm(Interval[][] matrix) {
        Interval sum = Interval.ZERO;
        for (Interval[] row : matrix) {
            for (Interval entry : row) {
                sum = sum.plus(entry.power(2));
            }
        }
        return Elementary.SQRT.range(sum);
    }
}
