package org.hpz.core;

import java.util.List;
import org.hpz.core.internal.number.Rounding;

/** The linear kernels on rows of coefficients. Each bounds the rounding of a whole row at once. */
final class Rows {
    private Rows() {}

    /** Returns the sum of the magnitudes of the entries that exist in a range, in plain floating point. */
    static double magnitude(double[] row, int from, int to) {
        int end = Math.min(to, row.length);
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i + 3 < end; i += 4) {
            a += Math.abs(row[i]);
            b += Math.abs(row[i + 1]);
            c += Math.abs(row[i + 2]);
            d += Math.abs(row[i + 3]);
        }
        for (; i < end; i++) {
            a += Math.abs(row[i]);
        }
        return (a + b) + (c + d);
    }

    static void addScaled(double[] sum, double weight, double[] row, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += weight * row[i];
        }
    }

    /** Encloses an affine combination of rows that share one basis. */
    static Polynomial affine(Interval offset, List<Interval> weights, List<Polynomial> rows) {
        int count = rows.size();
        int length = 1;
        for (int j = 0; j < count; j++) {
            length = Math.max(length, rows.get(j).coefficients.length);
        }
        double[] sum = new double[length];
        // The constant is summed in intervals: it is often the largest term, and often exact.
        Interval center = offset;
        Interval range = offset;
        double carried = 0;
        double magnitude = 0;
        int inexact = -1;
        for (int j = 0; j < count; j++) {
            Polynomial row = rows.get(j);
            Interval weight = weights.get(j);
            range = range.plus(weight.times(row.range()));
            if (weight.lower() == 0 && weight.upper() == 0) {
                continue;
            }
            center = center.plus(weight.times(row.coefficients[0]));
            carried += Rounding.multiplyUp(weight.magnitude(), row.error());
            if (row.spread != 0) {
                double middle = weight.midpoint();
                addScaled(sum, middle, row.coefficients, 1, row.coefficients.length);
                carried += weight.isPoint() ? 0 : weight.radius() * row.spread;
                magnitude += Math.abs(middle) * row.spread;
                inexact += weight.isPoint() && Math.abs(middle) == 1 ? 1 : 2;
            }
        }
        sum[0] = center.midpoint();
        double error = carried + center.radius() + (inexact > 0 ? Rounding.sumError(magnitude, count) : 0);
        Basis basis = count == 0 ? Basis.CONSTANT : rows.get(0).basis;
        return Polynomial.make(basis, sum, Rounding.inflate(error, 2 * count + 3), range);
    }

    /** Returns the row with each term t at {@code terms[t]} of the target, or in the error if that is negative. */
    static Polynomial moved(Polynomial row, Basis target, int[] terms) {
        int length = 1;
        for (int term = 0; term < row.coefficients.length; term++) {
            if (row.coefficients[term] != 0) {
                length = Math.max(length, terms[term] + 1);
            }
        }
        double[] moved = new double[length];
        double above = 0;
        double below = 0;
        for (int term = 0; term < row.coefficients.length; term++) {
            double value = row.coefficients[term];
            if (value != 0 && terms[term] >= 0) {
                moved[terms[term]] = value;
            } else if (value != 0) {
                boolean even =
                        term < row.basis.headSize() && row.basis.monomial(term).isEven();
                above += even ? Math.max(value, 0) : Math.abs(value);
                below += even ? Math.max(-value, 0) : Math.abs(value);
            }
        }
        Interval lost = Interval.of(-Rounding.inflate(below, terms.length), Rounding.inflate(above, terms.length));
        Interval center = lost.plus(Interval.point(moved[0]));
        moved[0] = center.midpoint();
        return Polynomial.make(target, moved, Rounding.addUp(row.error(), center.radius()), row.range());
    }
}
