package org.hpz.reach.internal.format.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.text.Parser;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.model.SetForm;
import org.jspecify.annotations.Nullable;

/** Gathers the matrices of the tuple, from any kind of file, checks that they fit, and fills in those that are missing. */
public final class TupleBuilder {
    public static final List<String> NAMES = List.of("c", "Gc", "Gb", "E", "Ac", "Ab", "b", "R");

    private static final String SAME_ROWS = "they must have the same number of rows";
    private static final String SAME_COLUMNS = "they must have the same number of columns";

    private final Map<String, Matrix> given = new HashMap<>();
    private final DocNode place;

    public TupleBuilder(DocNode place) {
        this.place = place;
    }

    /** Takes a matrix in the role of one of {@link #NAMES}. One without entries is as good as missing. */
    public void put(String role, Matrix matrix) {
        if (!matrix.isEmpty()) {
            boolean vector = role.equals("c") || role.equals("b");
            given.put(role, vector ? Matrix.column(matrix.name(), matrix.entries(), matrix.place()) : matrix);
        }
    }

    /** Takes the ways to read each role's matrix, and returns the one choice among them in which all sizes fit. */
    public static TupleBuilder fitting(Map<String, List<Matrix>> readings, DocNode place) {
        List<TupleBuilder> choices = List.of(new TupleBuilder(place));
        for (Map.Entry<String, List<Matrix>> role : readings.entrySet()) {
            List<TupleBuilder> longer = new ArrayList<>();
            for (TupleBuilder choice : choices) {
                for (Matrix reading : role.getValue()) {
                    TupleBuilder extended = new TupleBuilder(place);
                    extended.given.putAll(choice.given);
                    extended.put(role.getKey(), reading);
                    longer.add(extended);
                }
            }
            choices = longer;
        }
        List<TupleBuilder> fitting = choices.stream().filter(TupleBuilder::fits).toList();
        if (fitting.size() > 1) {
            throw place.error(
                    "the sizes do not tell whether a vector is a row or a column; write each matrix as a list of rows, as in [[1, 2]]");
        }
        return (fitting.isEmpty() ? choices : fitting).get(0);
    }

    private boolean fits() {
        try {
            sizes();
            return true;
        } catch (InputException mismatch) {
            return false;
        }
    }

    private record Sizes(int dimension, int constraints, int generators, int terms, int binaries) {}

    private Sizes sizes() {
        int dimension = shared(true, SAME_ROWS + ", the dimension", "c", "Gc", "Gb");
        if (dimension == 0) {
            throw place.error("the set has no coordinates; give its centre c");
        }
        int constraints = shared(true, SAME_ROWS + ", one for each constraint", "b", "Ac", "Ab");
        int generators = shared(false, SAME_COLUMNS, "Gc", "E");
        int terms = shared(false, SAME_COLUMNS, "Ac", "R");
        int binaries = shared(false, SAME_COLUMNS + ", one for each binary factor", "Gb", "Ab");
        checkFactors();
        return new Sizes(dimension, constraints, generators, terms, binaries);
    }

    public SetForm.Tuple toForm() {
        Sizes sizes = sizes();
        return new SetForm.Tuple(
                vector("c", sizes.dimension),
                rows("Gc", sizes.dimension, sizes.generators),
                rows("Gb", sizes.dimension, sizes.binaries),
                exponents("E"),
                rows("Ac", sizes.constraints, sizes.terms),
                rows("Ab", sizes.constraints, sizes.binaries),
                vector("b", sizes.constraints),
                exponents("R"));
    }

    /** Returns the number of rows, or of columns, on which those of the matrices that are given must agree. */
    private int shared(boolean rows, String rule, String... roles) {
        Matrix first = null;
        for (String role : roles) {
            Matrix matrix = given.get(role);
            if (first == null) {
                first = matrix;
            } else if (matrix != null && size(matrix, rows) != size(first, rows)) {
                throw matrix.mismatch(first, rule);
            }
        }
        return size(first, rows);
    }

    private static int size(@Nullable Matrix matrix, boolean rows) {
        if (matrix == null) {
            return 0;
        }
        return rows ? matrix.height() : matrix.columns();
    }

    /** Each side counts the continuous factors: by the rows of its exponents, or else by its columns. */
    private void checkFactors() {
        Matrix value = given.getOrDefault("E", given.get("Gc"));
        Matrix constraint = given.getOrDefault("R", given.get("Ac"));
        if (value != null
                && constraint != null
                && size(value, given.containsKey("E")) != size(constraint, given.containsKey("R"))) {
            throw constraint.mismatch(
                    value,
                    "they must count the same factors: an exponent matrix has a row for each, and a matrix without"
                            + " exponents has a column for each");
        }
    }

    private List<Expr> vector(String role, int length) {
        Matrix matrix = given.get(role);
        return matrix != null ? matrix.entries() : Collections.nCopies(length, Values.ZERO);
    }

    private List<List<Expr>> rows(String role, int height, int columns) {
        Matrix matrix = given.get(role);
        return matrix != null ? matrix.rows() : Collections.nCopies(height, Collections.nCopies(columns, Values.ZERO));
    }

    private List<List<Integer>> exponents(String role) {
        Matrix matrix = given.get(role);
        if (matrix == null) {
            return List.of();
        }
        List<List<Integer>> rows = new ArrayList<>();
        for (List<Expr> row : matrix.rows()) {
            List<Integer> powers = new ArrayList<>(row.size());
            for (Expr entry : row) {
                powers.add(exponent(entry, matrix));
            }
            rows.add(powers);
        }
        return rows;
    }

    private static int exponent(Expr entry, Matrix matrix) {
        if (entry.kind() == Expr.Kind.NUMBER && entry.value().signum() == 0) {
            return 0;
        }
        Scalar constant = ProgramBuilder.constant(entry);
        double value = constant != null && constant.enclosure().isPoint()
                ? constant.enclosure().lower()
                : -1;
        if (value < 0 || value > Parser.MAX_EXPONENT || value != Math.rint(value)) {
            throw matrix.place()
                    .error("an exponent in " + matrix.name() + " is " + entry
                            + ", but must be a whole number from 0 to the limit of " + Parser.MAX_EXPONENT);
        }
        return (int) value;
    }
}
