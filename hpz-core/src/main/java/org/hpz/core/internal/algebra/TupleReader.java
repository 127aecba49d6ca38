package org.hpz.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Factor;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.internal.time.Overtime;

/** Builds the part that a tuple describes. A matrix without rows is missing: zero, or the identity for E and R. */
public final class TupleReader {
    /** One half of a tuple: c, Gc, Gb and E, or b, Ac, Ab and R. */
    @SuppressWarnings("ArrayRecordComponent") // It only carries arguments, and is never compared.
    public record Half(Interval[] constant, Interval[][] continuous, Interval[][] binary, int[][] exponents) {}

    private final Draft draft = new Draft();
    private final List<Monomial> continuous = new ArrayList<>();
    private final List<Monomial> binaries = new ArrayList<>();

    private TupleReader() {}

    /** Returns the part, in new factors, or throws an {@link InputException} that names a matrix of the wrong size. */
    public static Part read(Half values, Half constraints) {
        int factors = check(values, "c", "Gc", "Gb", "E");
        int constrained = check(constraints, "b", "Ac", "Ab", "R");
        if (columns(values.continuous) > 0 && columns(constraints.continuous) > 0 && factors != constrained) {
            throw new InputException(factorSource(values, "Gc", "E", factors) + ", but "
                    + factorSource(constraints, "Ac", "R", constrained) + "; both count the continuous factors");
        }
        if (columns(values.binary) > 0 && columns(constraints.binary) > 0) {
            Shapes.requireSame("Gb", columns(values.binary), "columns", "Ab", columns(constraints.binary), "columns");
        }
        TupleReader reader = new TupleReader();
        for (int i = 0; i < Math.max(factors, constrained); i++) {
            reader.continuous.add(reader.draft.linear(Factor.continuous()));
        }
        for (int i = 0; i < Math.max(columns(values.binary), columns(constraints.binary)); i++) {
            reader.binaries.add(reader.draft.linear(Factor.binary()));
        }
        reader.draft.values.addAll(reader.rows(values, false));
        reader.draft.constraints.addAll(reader.rows(constraints, true));
        reader.draft.measured();
        for (Row row : reader.draft.constraints) {
            double width = row.scale > 0 ? row.scale : Double.POSITIVE_INFINITY;
            reader.draft.doubtful |= !row.bounds.contains(row.naturalRange())
                    && !Accuracy.isDecisive(row.rounding, row.scale, Math.abs(row.constant), width);
        }
        return Layout.part(reader.draft, true);
    }

    private static String factorSource(Half half, String matrix, String exponents, int count) {
        return half.exponents.length > 0
                ? exponents + " has " + count + " rows"
                : matrix + " has " + count + " columns";
    }

    /** Returns the number of continuous factors that a half is about. */
    private static int check(Half half, String constant, String continuous, String binary, String exponents) {
        Shapes.requireRows(continuous, half.continuous, constant, half.constant.length);
        Shapes.requireRows(binary, half.binary, constant, half.constant.length);
        if (half.constant.length == 0) {
            // Arrays without rows do not tell how many columns they had.
            return 0;
        }
        for (int[] row : half.exponents) {
            Shapes.requireSame(exponents, row.length, "columns", continuous, columns(half.continuous), "columns");
            for (int exponent : row) {
                if (exponent < 0) {
                    throw new InputException(exponents + " has the negative exponent " + exponent);
                }
            }
        }
        return half.exponents.length > 0 ? half.exponents.length : columns(half.continuous);
    }

    private static int columns(Interval[][] matrix) {
        return matrix.length == 0 ? 0 : matrix[0].length;
    }

    private List<Row> rows(Half half, boolean constraints) {
        List<Monomial> monomials =
                half.exponents.length > 0 && half.constant.length > 0 ? monomials(half.exponents) : continuous;
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < half.constant.length; i++) {
            Row row = constraints ? Row.of(half.constant[i].negate()).within(Interval.ZERO) : Row.of(half.constant[i]);
            Overtime.checkAfterGrace();
            addTerms(row, half.continuous, i, monomials);
            addTerms(row, half.binary, i, binaries);
            rows.add(row);
        }
        return rows;
    }

    private static List<Monomial> monomials(int[][] exponents) {
        List<Monomial> monomials = new ArrayList<>();
        for (int column = 0; column < exponents[0].length; column++) {
            Monomial monomial = Monomial.ONE;
            for (int place = 0; place < exponents.length; place++) {
                if (exponents[place][column] > 0) {
                    monomial = monomial.times(Monomial.of(place, exponents[place][column]));
                }
            }
            monomials.add(monomial);
        }
        return monomials;
    }

    private static void addTerms(Row row, Interval[][] matrix, int i, List<Monomial> monomials) {
        for (int j = 0; j < columns(matrix); j++) {
            if (!matrix[i][j].equals(Interval.ZERO)) {
                row.add(monomials.get(j), matrix[i][j]);
            }
        }
    }
}
