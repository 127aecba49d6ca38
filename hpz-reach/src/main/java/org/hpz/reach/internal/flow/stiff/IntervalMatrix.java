package org.hpz.reach.internal.flow.stiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;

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
}
