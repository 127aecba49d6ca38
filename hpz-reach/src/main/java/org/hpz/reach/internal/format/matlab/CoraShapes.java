package org.hpz.reach.internal.format.matlab;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.format.value.TripletMatrix;
import org.hpz.reach.internal.format.value.TupleBuilder;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.SetForm;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Opaque;

/** Reads CORA's classes that are not written with generators. */
record CoraShapes(MatFields fields) {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final Expr ONE = Values.number(BigDecimal.ONE);
    /** What rounding may do to the symmetry of a product A Q A', relative to its diagonal. */
    private static final double ASYMMETRY = 1e-9;

    SetForm interval() {
        Matrix lower = required("inf");
        Matrix upper = required("sup");
        fields.checkAllUsed("an interval", "inf, sup");
        if (lower.height() != upper.height() || lower.columns() != upper.columns()) {
            throw upper.mismatch(lower, "they must have the same size");
        }
        if (lower.isEmpty()) {
            return new SetForm.Empty(lower.height());
        }
        List<Expr> lows = lower.entries();
        List<Expr> highs = upper.entries();
        for (int i = 0; i < lows.size(); i++) {
            int order = lows.get(i).value().compareTo(highs.get(i).value());
            if (order > 0) {
                throw fields.place().error("entry " + (i + 1) + " of inf is above that of sup");
            }
            highs.set(i, order == 0 ? lows.get(i) : highs.get(i));
        }
        return new SetForm.Box(lows, highs);
    }

    /** CORA defines the set by its support, which depends only on the symmetric part of Q. */
    SetForm ellipsoid() {
        Matrix shape = required("Q");
        Matrix centre = required("q");
        fields.skip("TOL", "dim", "rank", "isdegenerate");
        fields.checkAllUsed("an ellipsoid", "Q, q");
        if (centre.isEmpty() && shape.isEmpty()) {
            return new SetForm.Empty(centre.height());
        }
        int dimension = centre.entries().size();
        if (shape.height() != dimension || shape.columns() != dimension) {
            throw shape.mismatch(centre, "Q must have a row and a column for each dimension");
        }
        List<List<Expr>> symmetric = matrix(dimension, dimension, (i, j) -> mean(shape, i, j));
        int[] varying = IntStream.range(0, dimension)
                .filter(i -> symmetric.get(i).stream()
                        .anyMatch(entry -> entry.value().signum() != 0))
                .toArray();
        if (varying.length == dimension) {
            return new SetForm.Ellipsoid(centre.entries(), symmetric);
        }
        if (varying.length == 0) {
            List<Expr> point = centre.entries();
            return new SetForm.Box(point, point);
        }
        return new SetForm.AffineMap(
                matrix(dimension, varying.length, (i, j) -> varying[j] == i ? ONE : Values.ZERO),
                centre.entries(),
                new SetForm.Ellipsoid(
                        Collections.nCopies(varying.length, Values.ZERO),
                        matrix(
                                varying.length,
                                varying.length,
                                (i, j) -> symmetric.get(varying[i]).get(varying[j]))));
    }

    private Expr mean(Matrix shape, int i, int j) {
        BigDecimal below = shape.get(i, j).value();
        BigDecimal above = shape.get(j, i).value();
        double scale =
                shape.get(i, i).value().abs().max(shape.get(j, j).value().abs()).doubleValue();
        if (below.subtract(above).abs().doubleValue() > ASYMMETRY * scale) {
            throw fields.place().error("Q must be symmetric, but differs from its transpose in row " + (i + 1));
        }
        return Values.number(below.add(above).multiply(HALF));
    }

    /** A segment plus a ball. */
    SetForm capsule() {
        Matrix centre = required("c");
        Matrix generator = fields.matrix("g");
        List<Expr> radii = required("r").entries();
        fields.checkAllUsed("a capsule", "c, g, r");
        if (centre.isEmpty()) {
            return new SetForm.Empty(centre.height());
        }
        if (radii.size() != 1 || radii.get(0).value().signum() < 0) {
            throw fields.place().error("the radius r of a capsule must be one number of at least 0");
        }
        TupleBuilder builder = new TupleBuilder(fields.place());
        builder.put("c", centre);
        builder.put("Gc", Matrix.column("g", generator.entries(), fields.place()));
        SetForm segment = builder.toForm();
        Expr square = Values.number(radii.get(0).value().pow(2));
        if (square.value().signum() == 0) {
            return segment;
        }
        int dimension = segment.dimension();
        SetForm ball = new SetForm.Ellipsoid(
                Collections.nCopies(dimension, Values.ZERO),
                matrix(dimension, dimension, (i, j) -> i.equals(j) ? square : Values.ZERO));
        return new SetForm.Combination(SetForm.Operation.SUM, List.of(segment, ball));
    }

    /** Takes the inequalities if there are any, and otherwise the vertices. */
    SetForm polytope() {
        List<List<Expr>> rows = new ArrayList<>();
        List<Expr> limits = new ArrayList<>();
        addRows("A", "b", false, rows, limits);
        addRows("Ae", "be", false, rows, limits);
        addRows("Ae", "be", true, rows, limits);
        // These are handles to the same numbers, and caches.
        fields.skip(
                "A_",
                "b_",
                "Ae_",
                "be_",
                "V_",
                "V",
                "isHRep",
                "isVRep",
                "emptySet",
                "fullDim",
                "bounded",
                "minHRep",
                "minVRep");
        fields.checkAllUsed("a polytope", "A, b, Ae, be");
        if (!rows.isEmpty()) {
            return new SetForm.Polytope(rows, limits);
        }
        if (!fields.has("V") || fields.holds("V", Opaque.class)) {
            throw fields.place()
                    .error("the polytope has neither inequalities nor vertices; for a polytope Z, run: "
                            + MatVariables.recipe("polytope", "Z"));
        }
        List<SetForm> hulls = new ArrayList<>();
        for (Array vertices : fields.cells("V")) {
            hulls.add(hull(MatVariables.matrix("V", vertices, fields.place())));
        }
        return MatReader.combine(SetForm.Operation.UNION, hulls, "V", fields.place());
    }

    private void addRows(String left, String right, boolean negated, List<List<Expr>> rows, List<Expr> limits) {
        Matrix a = fields.matrix(left);
        Matrix b = fields.matrix(right);
        if (a.isEmpty() && b.isEmpty()) {
            return;
        }
        if (a.isEmpty() || a.height() != b.entries().size()) {
            throw b.mismatch(a, "it needs a value for each row");
        }
        if (!rows.isEmpty() && rows.get(0).size() != a.columns()) {
            throw a.mismatch(fields.matrix("A"), "they must have the same number of columns");
        }
        UnaryOperator<Expr> signed =
                entry -> negated ? Values.number(entry.value().negate()) : entry;
        a.rows().forEach(row -> rows.add(row.stream().map(signed).toList()));
        b.entries().forEach(limit -> limits.add(signed.apply(limit)));
    }

    /** The columns with the weights (1 + factor)/2, which sum to 1. */
    private SetForm hull(Matrix vertices) {
        if (vertices.isEmpty()) {
            return new SetForm.Empty(vertices.height());
        }
        int count = vertices.columns();
        List<List<Expr>> halves = matrix(
                vertices.height(),
                count,
                (i, j) -> Values.number(vertices.get(i, j).value().multiply(HALF)));
        List<Expr> centre = halves.stream()
                .map(row -> Values.number(row.stream().map(Expr::value).reduce(BigDecimal.ZERO, BigDecimal::add)))
                .toList();
        DocNode place = fields.place();
        TupleBuilder tuple = new TupleBuilder(place);
        tuple.put("c", Matrix.column("c", centre, place));
        tuple.put("Gc", new Matrix("V", halves, count, place));
        tuple.put("Ac", new Matrix("Ac", List.of(Collections.nCopies(count, ONE)), count, place));
        tuple.put("b", Matrix.column("b", List.of(Expr.number(2.0 - count)), place));
        return tuple.toForm();
    }

    private Matrix required(String name) {
        return MatVariables.matrix(name, fields.require(name), fields.place());
    }

    private List<List<Expr>> matrix(int height, int columns, BiFunction<Integer, Integer, Expr> entry) {
        TripletMatrix.checkSize("the set's matrix", height, columns, fields.place());
        List<List<Expr>> rows = new ArrayList<>();
        for (int i = 0; i < height; i++) {
            Overtime.check();
            int row = i;
            rows.add(IntStream.range(0, columns)
                    .mapToObj(j -> entry.apply(row, j))
                    .toList());
        }
        return rows;
    }
}
