package org.hpz.reach.internal.enclosure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.core.Basis;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.support.TaylorModels;

/**
 * The coordinates of a parallelotope around a few rows. A function of the rows is enclosed as a polynomial in these coordinates,
 * and the rows' terms are put in afterwards. What the rows' basis cannot hold is then cut off the whole function, in which the
 * curvatures of its parts have cancelled, and not off each part.
 */
final class LocalCoordinates {
    /** A direction in which the rows extend by less than this share of their spreads is left to their errors. */
    private static final double FLAT = 1e-7;

    /** Each coordinate as a row on the given basis, with a value in [-1, 1]. */
    private final List<Polynomial> coordinates = new ArrayList<>();

    private final List<Polynomial> rows = new ArrayList<>();
    private final Map<Monomial, Polynomial> monomials = new HashMap<>();

    /** Takes rows of moderate size on one complete basis, and the order of the polynomials in the coordinates. */
    LocalCoordinates(List<Polynomial> given, int order) {
        List<Polynomial> centred = given.stream().map(LocalCoordinates::centred).toList();
        Frame frame = new Frame(centred);
        double[][] edges = new double[given.size()][frame.rank + 1];
        for (int j = 0; j < frame.rank; j++) {
            Polynomial along = Polynomial.affine(Interval.ZERO, points(frame.inverse[j], 0), centred);
            double radius = Rounding.addUp(along.spread(), along.error());
            coordinates.add(
                    along.times(Interval.ONE.dividedBy(Interval.point(radius))).within(Interval.UNIT));
            for (int i = 0; i < edges.length; i++) {
                edges[i][j + 1] = radius * centred.get(i).coefficient(frame.terms[j]);
            }
        }
        Basis basis = TaylorModels.head(
                Stream.generate(Factor::continuous).limit(frame.rank).toList(), order);
        for (int i = 0; i < edges.length; i++) {
            Polynomial row = given.get(i);
            Polynomial missed =
                    centred.get(i).minus(Polynomial.affine(Interval.ZERO, points(edges[i], 1), coordinates));
            edges[i][0] = row.coefficient(0);
            rows.add(Polynomial.of(
                    basis, edges[i], Rounding.addUp(row.error(), missed.range().magnitude()), row.range()));
        }
    }

    private static Polynomial centred(Polynomial row) {
        double[] coefficients = row.coefficients();
        coefficients[0] = 0;
        return Polynomial.of(row.basis(), coefficients, 0);
    }

    private static List<Interval> points(double[] numbers, int from) {
        List<Interval> points = new ArrayList<>(numbers.length);
        for (int i = from; i < numbers.length; i++) {
            points.add(Interval.point(numbers[i]));
        }
        return points;
    }

    /** Returns the given rows, as affine rows in the coordinates. */
    List<Polynomial> rows() {
        return rows;
    }

    /** Returns a row in the coordinates as one on the given basis. */
    Polynomial substituted(Polynomial row) {
        List<Polynomial> terms = new ArrayList<>();
        for (int term = 1; term < row.basis().size(); term++) {
            terms.add(valueOf(row.basis().monomial(term)));
        }
        Interval offset = Interval.around(row.coefficient(0), row.error());
        return Polynomial.affine(offset, points(row.coefficients(), 1), terms).within(row.range());
    }

    private Polynomial valueOf(Monomial monomial) {
        Polynomial value = monomial.degree() == 1 ? coordinates.get(monomial.place(0)) : monomials.get(monomial);
        if (value == null) {
            Monomial first = monomial.isEven() ? Monomial.ONE : Monomial.of(monomial.place(0), 1);
            Monomial second = Monomial.ONE;
            for (int i = 0; i < monomial.length(); i++) {
                int exponent = monomial.isEven() ? monomial.exponent(i) / 2 : monomial.exponent(i) - (i == 0 ? 1 : 0);
                second = second.times(Monomial.of(monomial.place(i), exponent));
            }
            value = valueOf(monomial.isEven() ? second : first).timesTruncated(valueOf(second));
            monomials.put(monomial, value);
        }
        return value;
    }

    /**
     * Terms whose coefficients span the rows with about the greatest volume, found by Gauss-Jordan elimination with complete
     * pivoting. Nothing rests on its accuracy.
     */
    private static final class Frame {
        final int[] terms;

        /** Row j combines the rows into one that has the j-th of the terms with the coefficient 1, and no other of them. */
        final double[][] inverse;

        int rank;

        Frame(List<Polynomial> centred) {
            int count = centred.size();
            terms = new int[count];
            inverse = new double[count][count];
            double[][] matrix = new double[count][];
            for (int i = 0; i < count; i++) {
                double spread = centred.get(i).spread();
                matrix[i] = centred.get(i).coefficients();
                inverse[i][i] = 1;
                scale(i, spread > 1e-100 ? 1 / spread : 0, matrix);
            }
            while (rank < count && pivot(matrix)) {
                rank++;
            }
        }

        private boolean pivot(double[][] matrix) {
            int best = -1;
            double greatest = FLAT;
            for (int i = rank; i < matrix.length; i++) {
                for (int term = 1; term < matrix[i].length; term++) {
                    if (Math.abs(matrix[i][term]) > greatest) {
                        greatest = Math.abs(matrix[i][term]);
                        best = i;
                        terms[rank] = term;
                    }
                }
            }
            if (best < 0) {
                return false;
            }
            swap(matrix, best, rank);
            swap(inverse, best, rank);
            scale(rank, 1 / matrix[rank][terms[rank]], matrix);
            for (int i = 0; i < matrix.length; i++) {
                double weight = i == rank ? 0 : matrix[i][terms[rank]];
                subtract(matrix[i], weight, matrix[rank]);
                subtract(inverse[i], weight, inverse[rank]);
            }
            return true;
        }

        private void scale(int row, double factor, double[][] matrix) {
            for (double[] entries : List.of(matrix[row], inverse[row])) {
                for (int i = 0; i < entries.length; i++) {
                    entries[i] *= factor;
                }
            }
        }

        private static void subtract(double[] from, double weight, double[] other) {
            for (int i = 0; weight != 0 && i < from.length; i++) {
                from[i] -= weight * other[i];
            }
        }

        private static void swap(double[][] rows, int first, int second) {
            double[] row = rows[first];
            rows[first] = rows[second];
            rows[second] = row;
        }
    }
}
