package org.hpz.reach.internal.flow.stiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.jspecify.annotations.Nullable;

/** A small square matrix of intervals. Unlike a bound in a norm, it keeps its zeros and is blind to units. It is immutable. */
final class IntervalMatrix {
    private final Interval[][] rows;

    IntervalMatrix(Interval[][] rows) {
        this.rows = rows;
    }

    static IntervalMatrix of(int size, BiFunction<Integer, Integer, Interval> entry) {
        Interval[][] rows = new Interval[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rows[i][j] = entry.apply(i, j);
            }
        }
        return new IntervalMatrix(rows);
    }

    /** Takes finite numbers. */
    static IntervalMatrix of(double[][] numbers) {
        return of(numbers.length, (i, j) -> Interval.point(numbers[i][j]));
    }

    static IntervalMatrix identity(int size) {
        return of(size, (i, j) -> i.equals(j) ? Interval.ONE : Interval.ZERO);
    }

    int size() {
        return rows.length;
    }

    Interval get(int row, int column) {
        return rows[row][column];
    }

    double[][] midpoints() {
        double[][] numbers = new double[size()][size()];
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                numbers[i][j] = rows[i][j].midpoint();
            }
        }
        return numbers;
    }

    /** Returns a matrix of points near the middle of this one. */
    IntervalMatrix middle() {
        return of(midpoints());
    }

    /** Bounds the greatest sum of a row's magnitudes. */
    double norm() {
        double norm = 0;
        for (Interval sum : times(Collections.nCopies(size(), Interval.UNIT))) {
            norm = Math.max(norm, sum.magnitude());
        }
        return norm;
    }

    IntervalMatrix plus(IntervalMatrix other) {
        return of(size(), (i, j) -> rows[i][j].plus(other.rows[i][j]));
    }

    IntervalMatrix minus(IntervalMatrix other) {
        return of(size(), (i, j) -> rows[i][j].minus(other.rows[i][j]));
    }

    IntervalMatrix hull(IntervalMatrix other) {
        return of(size(), (i, j) -> rows[i][j].hull(other.rows[i][j]));
    }

    IntervalMatrix times(Interval factor) {
        return of(size(), (i, j) -> rows[i][j].times(factor));
    }

    IntervalMatrix times(IntervalMatrix other) {
        return of(size(), (i, j) -> {
            Interval sum = Interval.ZERO;
            for (int k = 0; k < size(); k++) {
                sum = rows[i][k].equals(Interval.ZERO) ? sum : sum.plus(rows[i][k].times(other.rows[k][j]));
            }
            return sum;
        });
    }

    List<Interval> times(List<Interval> vector) {
        List<Interval> product = new ArrayList<>(size());
        for (Interval[] row : rows) {
            Interval sum = Interval.ZERO;
            for (int k = 0; k < row.length; k++) {
                sum = sum.plus(row[k].times(vector.get(k)));
            }
            product.add(sum);
        }
        return product;
    }

    /** Multiplies a vector of polynomials, which keeps what they have in common. */
    List<Polynomial> map(List<Polynomial> vector) {
        return Arrays.stream(rows)
                .map(row -> Polynomial.affine(Interval.ZERO, List.of(row), vector))
                .toList();
    }

    boolean isZeroRow(int row) {
        return Arrays.stream(rows[row]).allMatch(entry -> entry.magnitude() == 0);
    }

    /** Encloses the inverse, or returns null if this is too nearly singular. If W times this is I - R, it is (I + R (I - R)^-1) W. */
    @Nullable
    IntervalMatrix inverse() {
        double[][] near = inverse(midpoints());
        if (near == null) {
            return null;
        }
        IntervalMatrix identity = identity(size());
        IntervalMatrix rest = identity.minus(of(near).times(this));
        return rest.norm() <= 0.5
                ? identity.plus(rest.times(of(size(), (i, j) -> Interval.of(-2, 2))))
                        .times(of(near))
                : null;
    }

    /** Inverts in plain floating point, by Gauss and Jordan. Returns null unless the result is finite. */
    static double @Nullable [][] inverse(double[][] matrix) {
        int size = matrix.length;
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = Arrays.copyOf(matrix[i], 2 * size);
            rows[i][size + i] = 1;
        }
        for (int column = 0; column < size; column++) {
            eliminate(rows, column);
        }
        for (int i = 0; i < size; i++) {
            rows[i] = Arrays.copyOfRange(rows[i], size, 2 * size);
            for (double entry : rows[i]) {
                if (!Double.isFinite(entry)) {
                    return null;
                }
            }
        }
        return rows;
    }

    private static void eliminate(double[][] rows, int column) {
        int best = column;
        for (int i = column + 1; i < rows.length; i++) {
            best = Math.abs(rows[i][column]) > Math.abs(rows[best][column]) ? i : best;
        }
        double[] pivot = rows[best];
        rows[best] = rows[column];
        rows[column] = pivot;
        double scale = 1 / pivot[column];
        Arrays.setAll(pivot, j -> pivot[j] * scale);
        for (int i = 0; i < rows.length; i++) {
            double weight = i == column ? 0 : rows[i][column];
            for (int j = 0; weight != 0 && j < pivot.length; j++) {
                rows[i][j] -= weight * pivot[j];
            }
        }
    }
}
