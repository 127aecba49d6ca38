package org.hpz.core.internal.algebra;

import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.NotANumber;
import org.hpz.core.internal.time.Overtime;

/** Checks the arrays that users pass, with messages that name the matrix and both sizes. */
public final class Shapes {
    private Shapes() {}

    /** Returns the finite numbers as points. */
    public static Interval[] vector(String name, double[] numbers) {
        Interval[] points = new Interval[numbers.length];
        for (int i = 0; i < points.length; i++) {
            if (!Double.isFinite(numbers[i])) {
                InputException fault =
                        new InputException(name + " holds " + numbers[i] + ", which is not a finite number");
                if (Double.isNaN(numbers[i])) {
                    fault.initCause(new NotANumber(fault.reason()));
                }
                throw fault;
            }
            points[i] = numbers[i] == 0 ? Interval.ZERO : Interval.point(numbers[i]);
        }
        return points;
    }

    /** Returns the rows, which must be equally long, as points. */
    public static Interval[][] matrix(String name, double[][] rows) {
        Interval[][] points = new Interval[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            requireSame(
                    "row " + (i + 1) + " of " + name, rows[i].length, "entries", "row 1", rows[0].length, "entries");
            points[i] = vector(name, rows[i]);
        }
        return points;
    }

    /** Returns a matrix that is applied to points of the given dimension. */
    public static Interval[][] map(String name, double[][] rows, int dimension) {
        if (rows.length > 0) {
            requireSame(name, rows[0].length, "columns", "the set", dimension, "dimensions");
        }
        return matrix(name, rows);
    }

    /** Encloses A times a matrix that has so many columns. */
    public static Interval[][] product(double[][] a, Interval[][] matrix, int columns) {
        Interval[][] left = matrix("A", a);
        Interval[][] product = new Interval[a.length][columns];
        for (int i = 0; i < a.length; i++) {
            requireSame("A", a[i].length, "columns", "the matrix", matrix.length, "rows");
            Overtime.checkAfterGrace();
            for (int j = 0; j < columns; j++) {
                product[i][j] = Interval.ZERO;
                for (int k = 0; k < matrix.length; k++) {
                    product[i][j] = product[i][j].plus(left[i][k].times(matrix[k][j]));
                }
            }
        }
        return product;
    }

    /** Requires a matrix to be missing, or to have a row for each entry of a vector. */
    static void requireRows(String name, Interval[][] matrix, String vector, int entries) {
        if (matrix.length > 0) {
            requireSame(name, matrix.length, "rows", vector, entries, "entries");
        }
    }

    public static void requireSame(String first, int size, String unit, String second, int other, String otherUnit) {
        if (size != other) {
            throw new InputException(
                    first + " has " + size + " " + unit + ", but " + second + " has " + other + " " + otherUnit);
        }
    }
}
