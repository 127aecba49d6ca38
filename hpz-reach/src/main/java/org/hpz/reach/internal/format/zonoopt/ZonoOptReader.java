package org.hpz.reach.internal.format.zonoopt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.format.value.TripletMatrix;
import org.hpz.reach.internal.format.value.TupleBuilder;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.SetForm;

/** Reads a set as ZonoOpt writes it in JSON. As there, the class decides which of the matrices count. */
public final class ZonoOptReader {
    private static final List<String> CLASSES = List.of("HybZono", "ConZono", "Zono", "Point", "EmptySet");
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private final DocNode root;
    private final TupleBuilder tuple;
    private final boolean zeroOne;

    private ZonoOptReader(DocNode root) {
        this.root = root;
        this.tuple = new TupleBuilder(root);
        this.zeroOne = root.require("zero_one_form").bool();
    }

    public static SetForm read(DocNode root) {
        root.allowKeys("class", "n", "c", "b", "Gc", "Gb", "Ac", "Ab", "zero_one_form");
        DocNode kind = root.require("class");
        if (!CLASSES.contains(kind.text())) {
            throw kind.error(Suggestions.unknown("class", kind.text(), CLASSES));
        }
        int dimension = root.require("n").integer(1, Limits.DIMENSION);
        if (kind.text().equals("EmptySet")) {
            return new SetForm.Empty(dimension);
        }
        int length = root.require("c").oneOrMore().size();
        if (length != dimension) {
            throw root.errorAt("c", "c has " + Values.count(length, "value") + ", but the dimension n is " + dimension);
        }
        ZonoOptReader reader = new ZonoOptReader(root);
        switch (kind.text()) {
            case "HybZono" -> reader.side("c", "Gc", "Gb").side("b", "Ac", "Ab");
            case "ConZono" -> reader.side("c", "Gc").side("b", "Ac");
            case "Zono" -> reader.side("c", "Gc");
            default -> reader.side("c");
        }
        return reader.tuple.toForm();
    }

    /**
     * Reads c or b with its matrices. A factor t in [0, 1] is (s + 1)/2 with s in [-1, 1], so the matrices are halved,
     * and their row sums are added to c or taken from b.
     */
    private ZonoOptReader side(String vector, String... matrices) {
        List<TripletMatrix> read = new ArrayList<>();
        for (String name : matrices) {
            read.add(matrix(name));
            tuple.put(name, read.get(read.size() - 1).toMatrix());
        }
        DocNode node = root.require(vector);
        List<Expr> entries = new ArrayList<>();
        for (DocNode item : node.oneOrMore()) {
            BigDecimal entry = item.decimal();
            for (TripletMatrix matrix : zeroOne ? read : List.<TripletMatrix>of()) {
                BigDecimal shift = matrix.rowSum(entries.size());
                entry = vector.equals("c") ? entry.add(shift) : entry.subtract(shift);
            }
            entries.add(Values.number(entry));
        }
        Matrix column = Matrix.column(vector, entries, node);
        for (TripletMatrix matrix : read) {
            Matrix other = matrix.toMatrix();
            if (entries.isEmpty() && !other.isEmpty()) {
                throw other.mismatch(column, "they must have the same number of rows");
            }
        }
        tuple.put(vector, column);
        return this;
    }

    private TripletMatrix matrix(String name) {
        DocNode node = root.require(name).allowKeys("rows", "cols", "trip_rows", "trip_cols", "trip_vals");
        int height = node.require("rows").integer(0, Integer.MAX_VALUE);
        int width = node.require("cols").integer(0, Integer.MAX_VALUE);
        List<DocNode> rows = node.require("trip_rows").oneOrMore();
        List<DocNode> columns = node.require("trip_cols").oneOrMore();
        List<DocNode> values = node.require("trip_vals").oneOrMore();
        if (rows.size() != values.size() || columns.size() != values.size()) {
            throw node.error("in " + name + ", trip_rows, trip_cols and trip_vals have " + rows.size() + ", "
                    + columns.size() + " and " + values.size() + " values; they must have as many");
        }
        TripletMatrix matrix = new TripletMatrix(name, height, width, node);
        for (int k = 0; k < values.size(); k++) {
            int row = rows.get(k).integer(0, Integer.MAX_VALUE);
            int column = columns.get(k).integer(0, Integer.MAX_VALUE);
            BigDecimal value = values.get(k).decimal();
            matrix.add(row, column, zeroOne ? value.multiply(HALF) : value);
        }
        return matrix;
    }
}
