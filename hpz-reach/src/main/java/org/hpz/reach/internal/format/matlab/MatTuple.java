package org.hpz.reach.internal.format.matlab;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.format.value.TupleBuilder;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.SetForm;

/** Reads the tuple under our names, zonoLAB's or those of CORA's zonotopes of all kinds. */
final class MatTuple {
    /** Names that only zonoLAB's zono and conZono, and CORA's classes have. */
    private static final List<String> WITH_G = List.of("G", "GI", "Grest", "Z");

    private final MatFields fields;
    private final DocNode place;
    private final TupleBuilder tuple;

    private MatTuple(MatFields fields) {
        this.fields = fields;
        this.place = fields.place();
        this.tuple = new TupleBuilder(place);
    }

    static SetForm read(MatFields fields) {
        MatTuple reader = new MatTuple(fields);
        SetForm form = WITH_G.stream().anyMatch(fields::has) ? reader.theirs() : reader.ours();
        // Sizes, labels and caches, which do not change the set.
        fields.skip("n", "nG", "nGc", "nGb", "nC", "id", "ksi", "halfspace");
        fields.checkAllUsed("a set", Suggestions.list(TupleBuilder.NAMES) + ", or only c, G, E, A, b, EC, GI");
        return form;
    }

    private SetForm ours() {
        TupleBuilder.NAMES.forEach(name -> tuple.put(name, fields.matrix(name)));
        return tuple.toForm();
    }

    private SetForm theirs() {
        Matrix joined = fields.matrix("Z");
        Matrix centre = fields.matrix("c");
        if (!centre.isEmpty()) {
            centre = Matrix.column("c", centre.entries(), place);
        }
        centre = either(centre, columns(joined, 0, 1));
        Matrix generators = either(fields.matrix("G"), columns(joined, 1, joined.columns()));
        if (joined.columns() == 1 && !joined.isEmpty() && !generators.isEmpty()) {
            throw disagreement(generators, joined);
        }
        Matrix exponents = either(fields.matrix("E"), fields.matrix("expMat"));
        Matrix independent = either(fields.matrix("GI"), fields.matrix("Grest"));
        tuple.put("c", centre);
        tuple.put("Gc", generators);
        tuple.put("E", exponents);
        tuple.put("Ac", fields.matrix("A"));
        tuple.put("b", fields.matrix("b"));
        tuple.put("R", either(fields.matrix("EC"), fields.matrix("expMat_")));
        checkIds();
        skipCachedRanges();
        // CORA's empty set of a class has a centre without columns.
        int height = Math.max(centre.height(), joined.height());
        if (height > 0 && centre.isEmpty() && generators.isEmpty() && independent.isEmpty()) {
            return new SetForm.Empty(height);
        }
        SetForm.Tuple dependent = tuple.toForm();
        if (independent.isEmpty()) {
            return dependent;
        }
        TupleBuilder rest = new TupleBuilder(place);
        rest.put("c", Matrix.column("c", Collections.nCopies(dependent.dimension(), Values.ZERO), place));
        rest.put("Gc", independent);
        return new SetForm.Combination(SetForm.Operation.SUM, List.of(dependent, rest.toForm()));
    }

    private static Matrix columns(Matrix matrix, int from, int to) {
        return matrix.isEmpty()
                ? matrix
                : new Matrix(
                        matrix.name(),
                        matrix.rows().stream().map(row -> row.subList(from, to)).toList(),
                        to - from,
                        matrix.place());
    }

    /** Returns the one matrix that has a new name and an old one. */
    private Matrix either(Matrix current, Matrix old) {
        if (old.isEmpty() || current.isEmpty()) {
            return old.isEmpty() ? current : old;
        }
        if (!same(current, old)) {
            throw disagreement(current, old);
        }
        return current;
    }

    private static boolean same(Matrix a, Matrix b) {
        return a.height() == b.height()
                && a.columns() == b.columns()
                && IntStream.range(0, a.height())
                        .allMatch(i -> IntStream.range(0, a.columns())
                                .allMatch(j -> a.get(i, j)
                                                .value()
                                                .compareTo(b.get(i, j).value())
                                        == 0));
    }

    private InputException disagreement(Matrix current, Matrix old) {
        return place.error(old.name() + " is CORA's old name and must repeat " + current.name()
                + ", but they differ; remove the one that is wrong");
    }

    /** Two rows of exponents with one label would be one factor. */
    private void checkIds() {
        if (fields.holds("id", us.hebi.matlab.mat.types.Matrix.class)) {
            List<Expr> ids = fields.matrix("id").entries();
            if (ids.stream().map(Expr::value).distinct().count() < ids.size()) {
                throw place.error("id gives two factors the same label; merge their rows of the exponents");
            }
        }
    }

    /** The R of a conZonotope holds a range for each factor. One that may be our exponents must not be dropped. */
    private void skipCachedRanges() {
        if (!fields.has("R") || fields.has("E") || fields.has("expMat")) {
            return;
        }
        if (fields.has("ksi")) {
            fields.skip("R");
            return;
        }
        Matrix ranges = fields.matrix("R");
        if (!ranges.isEmpty()
                && ranges.rows().stream()
                        .flatMap(List::stream)
                        .map(Expr::value)
                        .allMatch(entry -> entry.signum() >= 0 && entry.scale() <= 0)) {
            throw place.error(
                    "beside G, R is the cache of CORA's conZonotope, but this one looks like exponents; name them EC, or remove R");
        }
    }
}
