package org.hpz.reach.internal.flow.affine;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;

/** A matrix of doubles, and a bound of its distance from the true one in the norm of the greatest row sum. It is immutable. */
public final class BallMatrix {
    /** The exponential's series is summed on a matrix of at most this norm, and with so many terms leaves less than 1e-19. */
    private static final double SERIES_NORM = 0.25;

    private static final int SERIES_TERMS = 13;
    private static final double SERIES_REST = 1e-19;

    public final double[][] rows;
    public final double error;

    /** At least the norm of the doubles. */
    public final double norm;

    /**
     * The exponential of a matrix X.
     *
     * @param peak at least the norm of exp(s X) for every s from 0 to 1
     */
    public record Exponential(BallMatrix value, double peak) {}

    BallMatrix(double[][] rows, double error) {
        this.rows = rows;
        this.error = error;
        this.norm = Arrays.stream(rows).mapToDouble(BallMatrix::norm).max().orElse(0);
    }

    public static BallMatrix of(List<List<Interval>> entries) {
        double[][] rows = new double[entries.size()][];
        double error = 0;
        for (int i = 0; i < rows.length; i++) {
            rows[i] = entries.get(i).stream().mapToDouble(Interval::midpoint).toArray();
            error = Math.max(
                    error,
                    norm(entries.get(i).stream().mapToDouble(Interval::radius).toArray()));
        }
        return new BallMatrix(rows, error);
    }

    /** Bounds the sum of a row's magnitudes. */
    public static double norm(double[] row) {
        double sum = 0;
        for (double entry : row) {
            sum += Math.abs(entry);
        }
        return Rounding.inflate(sum, row.length);
    }

    /** Bounds the norm of the true matrix. */
    public double greatestNorm() {
        return Rounding.addUp(norm, error);
    }

    /** Bounds the error of {@link #leftProduct} against the true matrix, for each unit of the row's norm. */
    public double productError() {
        return Rounding.addUp(error, Rounding.sumError(norm, rows.length + 1));
    }

    /** Returns a row times this matrix, in plain floating point. Underflow takes less than the least normal number. */
    public double[] leftProduct(double[] row) {
        double[] product = new double[rows.length == 0 ? 0 : rows[0].length];
        for (int i = 0; i < row.length; i++) {
            double weight = row[i];
            double[] own = rows[i];
            for (int j = 0; weight != 0 && j < product.length; j++) {
                product[j] += weight * own[j];
            }
        }
        return product;
    }

    public BallMatrix times(BallMatrix other) {
        Overtime.check();
        double[][] product = Arrays.stream(rows).map(other::leftProduct).toArray(double[][]::new);
        return new BallMatrix(
                product,
                Rounding.inflate(norm * other.productError() + error * other.greatestNorm(), 3) + Double.MIN_NORMAL);
    }

    /** Encloses a multiple of this square matrix, plus a multiple of the identity. */
    public BallMatrix affine(Interval factor, double diagonal) {
        double middle = factor.midpoint();
        double[][] result = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                result[i][j] = middle * rows[i][j] + (i == j ? diagonal : 0);
            }
        }
        double rounding = Rounding.sumError(Math.abs(middle) * norm + Math.abs(diagonal), 2);
        return new BallMatrix(
                result, Rounding.inflate(factor.magnitude() * error + factor.radius() * norm + rounding, 4));
    }

    /** Encloses the exponential by scaling and squaring. Its error is not finite if this is too large. */
    public Exponential exponential() {
        int halvings = Math.max(0, Math.getExponent(greatestNorm() / SERIES_NORM) + 1);
        BallMatrix small = affine(Interval.point(Math.scalb(1.0, -halvings)), 0);
        BallMatrix sum = small.affine(Interval.ZERO, 1);
        for (int k = SERIES_TERMS; k >= 1; k--) {
            sum = small.times(sum).affine(Interval.ONE.dividedBy(Interval.point(k)), 1);
        }
        sum = new BallMatrix(sum.rows, Rounding.addUp(sum.error, SERIES_REST));
        // Up to 1, exp(x) is below 1 + 2x. Any s is a sum of powers of two and a rest, and its exponential their
        // product.
        double peak = Rounding.inflate(1 + 2 * small.greatestNorm(), 1);
        for (int i = 0; i < halvings; i++) {
            peak = Rounding.multiplyUp(peak, Math.max(1, sum.greatestNorm()));
            sum = sum.times(sum);
        }
        return new Exponential(sum, peak);
    }
}
