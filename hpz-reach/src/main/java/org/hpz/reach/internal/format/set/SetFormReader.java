package org.hpz.reach.internal.format.set;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hpz.core.TooLargeException;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.OperandList;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.text.UserFunction;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.network.NetworkFiles;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.format.value.NameList;
import org.hpz.reach.internal.format.value.TupleBuilder;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.format.zonoopt.ZonoOptReader;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.SetForm.Operation;
import org.hpz.reach.internal.sets.DerivedForms;

/**
 * Reads the forms of a set from the nodes of one file. Where a model tells what the coordinates are called, their names
 * are handed down through the forms that keep the coordinates, so that a box there can go by name.
 */
public record SetFormReader(SetReader files, Path folder, Values values) {
    public static final List<String> FORMS = List.of(
            "box",
            "point",
            "empty",
            "zonotope",
            "hpz",
            "polytope",
            "ellipsoid",
            "union",
            "intersection",
            "sum",
            "product",
            "vertices",
            "hull",
            "difference",
            "erosion",
            "map",
            "halfspace",
            "image",
            "file");

    /** Reads a set that may state its version, as at the top of a file. */
    public SetForm top(DocNode node, List<String> coordinates, int depth) {
        return set(node, coordinates, depth, true);
    }

    private SetForm inner(DocNode node, List<String> coordinates, int depth) {
        return set(node, coordinates, depth + 1, false);
    }

    private SetForm set(DocNode node, List<String> coordinates, int depth, boolean top) {
        files.descend(node, depth);
        if (!node.isMapping()) {
            throw node.expected("a set such as {box: [[0, 1], [0, 1]]}");
        }
        SetForm form = node.has("class") || node.has("zero_one_form")
                ? ZonoOptReader.read(node)
                : ours(node, coordinates, depth, top);
        if (form.dimension() == 0) {
            throw node.error("the set has no coordinates");
        }
        if (form.dimension() > Limits.DIMENSION) {
            throw node.error("the dimension " + form.dimension() + " is over the limit of " + Limits.DIMENSION);
        }
        return form;
    }

    private SetForm ours(DocNode node, List<String> coordinates, int depth, boolean top) {
        String form = formOf(node, coordinates, top);
        DocNode body = node.require(form);
        return switch (form) {
            case "box" -> box(body, coordinates);
            case "point" -> point(body, coordinates);
            case "empty" -> new SetForm.Empty(values.whole(body, "the dimension", 1, Limits.DIMENSION));
            case "zonotope" -> tuple(body.allowKeys("c", "G"));
            case "hpz" -> tuple(body.allowKeys(TupleBuilder.NAMES.toArray(new String[0])));
            case "polytope" -> polytope(body.allowKeys("A", "b", "Aeq", "beq"));
            case "vertices" -> vertices(body, coordinates);
            case "ellipsoid" -> ellipsoid(body.allowKeys("c", "Q"));
            case "map" -> map(body.allowKeys("matrix", "lower", "upper", "offset", "of"), depth);
            case "halfspace" -> halfspace(body.allowKeys("normal", "offset", "matrix", "of"), coordinates, depth);
            case "image" -> image(body.allowKeys("variables", "map", "network", "of"), depth);
            case "file" -> files.include(body, folder, coordinates, depth + 1);
            default -> combination(form, body, coordinates, depth);
        };
    }

    private static String formOf(DocNode node, List<String> coordinates, boolean top) {
        if (top) {
            node.checkVersion();
        }
        String form = null;
        for (DocNode.Entry entry : node.entries()) {
            String key = entry.name();
            if (top && (key.equals("version") || key.equals("$schema"))) {
                continue;
            }
            if (!FORMS.contains(key)) {
                throw entry.key().error(explain(key, coordinates));
            }
            if (form != null) {
                throw entry.key().error("a set has one form, but this has both '" + form + "' and '" + key + "'");
            }
            form = key;
        }
        if (form == null) {
            throw node.error("the set has no form; expected one of: " + Suggestions.list(FORMS));
        }
        return form;
    }

    private static String explain(String key, List<String> coordinates) {
        if (coordinates.contains(key)) {
            return "a set is needed here; put the ranges under 'box', as in box: {" + key + ": [0, 1]}";
        }
        return TupleBuilder.NAMES.contains(key)
                ? "a set is needed here; put the matrices under 'hpz'"
                : Suggestions.unknown("form of set", key, FORMS);
    }

    private SetForm box(DocNode body, List<String> coordinates) {
        List<DocNode> sides = body.isMapping() ? byName(body, coordinates) : body.oneOrMore();
        if (body.isList()
                && sides.size() == 2
                && sides.stream().allMatch(DocNode::isScalar)
                && coordinates.size() != 2) {
            if (coordinates.size() != 1) {
                throw body.error("write one range as box: [[low, high]], or two coordinates as point: [x, y]");
            }
            sides = List.of(body);
        }
        List<Expr> lower = new ArrayList<>();
        List<Expr> upper = new ArrayList<>();
        for (int i = 0; i < sides.size(); i++) {
            String what = sides.size() == coordinates.size() ? coordinates.get(i) : "coordinate " + (i + 1);
            SetForm.Box side = values.range(sides.get(i), what);
            lower.addAll(side.lower());
            upper.addAll(side.upper());
        }
        return new SetForm.Box(lower, upper);
    }

    private SetForm point(DocNode body, List<String> coordinates) {
        List<Expr> point = values.vector(
                body.isMapping() ? DocNode.list(body.source(), body.line(), byName(body, coordinates)) : body);
        return new SetForm.Box(point, point);
    }

    private static List<DocNode> byName(DocNode body, List<String> coordinates) {
        if (coordinates.isEmpty()) {
            throw body.error("the coordinates have no names here; write a list, as in [[0, 1], [0, 1]]");
        }
        Map<String, DocNode> given = new HashMap<>();
        NameList names = new NameList(coordinates);
        for (DocNode.Entry entry : body.entries()) {
            String name = coordinates.get(names.indexOf(entry.key(), "name"));
            if (given.put(Names.key(name), entry.value()) != null) {
                throw entry.key().error(Suggestions.quote(name) + " is given twice");
            }
        }
        List<DocNode> sides = new ArrayList<>();
        for (String name : coordinates) {
            DocNode side = given.get(Names.key(name));
            if (side == null) {
                throw body.error("no value is given for " + Suggestions.quote(name));
            }
            if (side.isNull()) {
                throw side.expected("a value for " + Suggestions.quote(name));
            }
            sides.add(side);
        }
        return sides;
    }

    private SetForm tuple(DocNode body) {
        Map<String, List<Matrix>> readings = new LinkedHashMap<>();
        for (DocNode.Entry entry : body.entries()) {
            String name = entry.name();
            if (body.numbers(name) != null) {
                boolean vector = name.equals("c") || name.equals("b");
                readings.put(
                        name.equals("G") ? "Gc" : name,
                        vector ? List.of(column(body, name)) : values.readings(entry.value(), name));
            }
        }
        return TupleBuilder.fitting(readings, body).toForm();
    }

    private Matrix column(DocNode body, String name) {
        return Matrix.column(name, values.vector(body.require(name)), body.require(name));
    }

    /** Reads a matrix. A plain vector is a row, unless only a column fits. */
    private Matrix matrix(DocNode body, String name, Predicate<Matrix> fits) {
        List<Matrix> readings = values.readings(body.require(name), name);
        return readings.stream().filter(fits).findFirst().orElse(readings.get(0));
    }

    private SetForm polytope(DocNode body) {
        List<List<Expr>> rows = new ArrayList<>();
        List<Expr> limits = new ArrayList<>();
        boolean hasEqualities = body.has("Aeq") || body.has("beq");
        Matrix a = !hasEqualities || body.has("A") || body.has("b") ? rows(body, "A", "b") : null;
        if (a != null && !a.isEmpty()) {
            rows.addAll(a.rows());
            limits.addAll(column(body, "b").entries());
        }
        Matrix equalities = hasEqualities ? rows(body, "Aeq", "beq") : null;
        if (equalities != null && !equalities.isEmpty()) {
            if (a != null && !a.isEmpty() && a.columns() != equalities.columns()) {
                throw equalities.mismatch(a, "they must have the same number of columns");
            }
            List<Expr> levels = column(body, "beq").entries();
            for (int i = 0; i < levels.size(); i++) {
                rows.addAll(List.of(
                        equalities.rows().get(i),
                        equalities.rows().get(i).stream().map(Expr::negate).toList()));
                limits.addAll(List.of(levels.get(i), levels.get(i).negate()));
            }
        }
        if (rows.isEmpty()) {
            throw body.error("A has no entries, so the polytope is not bounded");
        }
        return new SetForm.Polytope(rows, limits);
    }

    /** Reads a matrix that has a row for each entry of a vector. */
    private Matrix rows(DocNode body, String name, String vector) {
        Matrix b = column(body, vector);
        Matrix a = matrix(body, name, reading -> reading.height() == b.height());
        if (a.isEmpty() ? !b.isEmpty() && name.equals("Aeq") : a.height() != b.height()) {
            throw b.mismatch(a, "they must have the same number of rows");
        }
        return a;
    }

    private SetForm vertices(DocNode body, List<String> coordinates) {
        List<Matrix> readings = values.readings(body, "vertices");
        Matrix points = readings.stream()
                .filter(reading -> reading.columns() == coordinates.size())
                .findFirst()
                .orElse(readings.get(0));
        if (points.isEmpty()) {
            throw body.error("the vertices need at least one point, as in [[0, 0], [1, 0], [0, 1]]");
        }
        return body.locate(() -> DerivedForms.vertices(points.rows()));
    }

    private SetForm ellipsoid(DocNode body) {
        Matrix c = column(body, "c");
        Matrix q = matrix(body, "Q", reading -> true);
        if (q.height() != c.height() || q.columns() != c.height()) {
            throw q.mismatch(c, "Q must have a row and a column for each dimension");
        }
        for (int i = 0; i < q.height(); i++) {
            for (int j = 0; j < i; j++) {
                Expr below = q.rows().get(i).get(j);
                Expr above = q.rows().get(j).get(i);
                if (values.compare(below, above, q.place()) != 0) {
                    throw q.place()
                            .error("Q must be symmetric, but row " + (i + 1) + " has " + below + " where row " + (j + 1)
                                    + " has " + above);
                }
            }
        }
        return new SetForm.Ellipsoid(c.entries(), q.rows());
    }

    private SetForm combination(String form, DocNode body, List<String> coordinates, int depth) {
        boolean product = form.equals("product");
        List<SetForm> operands = new ArrayList<>();
        for (DocNode item : body.oneOrMore()) {
            SetForm operand = inner(item, product ? List.of() : coordinates, depth);
            if (!product
                    && !operands.isEmpty()
                    && operand.dimension() != operands.get(0).dimension()) {
                throw item.error(
                        "set " + (operands.size() + 1) + " of the " + form + " has dimension " + operand.dimension()
                                + ", but set 1 has dimension " + operands.get(0).dimension());
            }
            operands.add(operand);
        }
        if (operands.isEmpty()) {
            throw body.error("the " + form + " needs at least one set");
        }
        if (List.of("difference", "erosion").contains(form) && operands.size() != 2) {
            throw body.error("the " + form + " needs two sets, but has " + operands.size());
        }
        try {
            return body.locate(() -> switch (form) {
                case "intersection" -> DerivedForms.intersection(operands);
                case "hull" -> DerivedForms.hull(operands);
                case "difference" -> DerivedForms.difference(operands.get(0), operands.get(1));
                case "erosion" -> DerivedForms.erosion(operands.get(0), operands.get(1));
                default -> new SetForm.Combination(Operation.valueOf(form.toUpperCase(Locale.ROOT)), operands);
            });
        } catch (TooLargeException tooLarge) {
            throw body.error("in the " + form + ", " + tooLarge.getMessage());
        }
    }

    private SetForm map(DocNode body, int depth) {
        SetForm of = inner(body.require("of"), List.of(), depth);
        boolean varies = body.has("lower") || body.has("upper");
        if (varies && body.has("matrix")) {
            throw body.errorAt("matrix", "a map has either 'matrix', or 'lower' and 'upper'");
        }
        Matrix matrix = matrixOn(of, body, varies ? "lower" : "matrix");
        List<Expr> offset = Collections.nCopies(matrix.height(), Values.ZERO);
        if (body.numbers("offset") != null) {
            Matrix given = column(body, "offset");
            if (given.height() != matrix.height()) {
                throw given.mismatch(matrix, "they must have the same number of rows");
            }
            offset = given.entries();
        }
        return varies
                ? intervalMap(matrix, matrixOn(of, body, "upper"), offset, of)
                : new SetForm.AffineMap(matrix.rows(), offset, of);
    }

    private SetForm intervalMap(Matrix lower, Matrix upper, List<Expr> offset, SetForm of) {
        if (lower.height() != upper.height()) {
            throw upper.mismatch(lower, "they must have the same number of rows");
        }
        for (int i = 0; i < lower.height(); i++) {
            for (int j = 0; j < lower.columns(); j++) {
                if (values.compare(lower.get(i, j), upper.get(i, j), upper.place()) > 0) {
                    throw upper.place().error("lower is above upper in row " + (i + 1) + ", column " + (j + 1));
                }
            }
        }
        return DerivedForms.intervalMap(lower.rows(), upper.rows(), offset, of);
    }

    private Matrix matrixOn(SetForm of, DocNode body, String name) {
        Matrix matrix = matrix(body, name, reading -> reading.columns() == of.dimension());
        if (matrix.columns() != of.dimension()) {
            throw matrix.mismatch("the set has dimension " + of.dimension(), "it needs a column for each coordinate");
        }
        return matrix;
    }

    private SetForm halfspace(DocNode body, List<String> coordinates, int depth) {
        SetForm of = inner(body.require("of"), coordinates, depth);
        Matrix normal = column(body, "normal");
        Expr offset = values.constant(body.require("offset"));
        if (body.numbers("matrix") == null) {
            if (normal.height() != of.dimension()) {
                throw normal.mismatch(
                        "the set has dimension " + of.dimension(), "it needs a value for each coordinate");
            }
            return new SetForm.Halfspace(normal.entries(), offset, of);
        }
        Matrix matrix = matrixOn(of, body, "matrix");
        if (normal.height() != matrix.height()) {
            throw normal.mismatch(matrix, "they must have the same number of rows");
        }
        List<Expr> weights = normal.entries();
        List<Expr> combined = new ArrayList<>();
        for (int j = 0; j < matrix.columns(); j++) {
            OperandList sum = OperandList.sum(Values.ZERO);
            for (int i = 0; i < matrix.height(); i++) {
                sum.append(false, weights.get(i).times(matrix.rows().get(i).get(j)));
            }
            combined.add(sum.toExpr());
            values.value(combined.get(j), matrix.place());
        }
        return new SetForm.Halfspace(combined, offset, of);
    }

    private SetForm networkImage(DocNode body, int depth) {
        if (body.has("variables") || body.has("map")) {
            throw body.errorAt("network", "an image has either 'network', or 'variables' and 'map'");
        }
        DocNode name = body.require("network");
        Path file = Documents.resolve(folder, name);
        UserFunction network = name.locate(() -> NetworkFiles.read("network", file));
        SetForm of = inner(body.require("of"), List.of(), depth);
        if (network.inputs() != of.dimension()) {
            throw name.error("the network has " + Values.count(network.inputs(), "input")
                    + ", but its set has dimension " + of.dimension());
        }
        return new SetForm.Image(
                network.apply(IntStream.range(0, of.dimension())
                        .mapToObj(i -> Expr.variable(i, "x" + (i + 1)))
                        .toList()),
                of);
    }

    private SetForm image(DocNode body, int depth) {
        if (body.has("network")) {
            return networkImage(body, depth);
        }
        DocNode listed = body.require("variables");
        List<String> variables = new ArrayList<>();
        for (DocNode item : listed.oneOrMore()) {
            variables.add(item.text());
        }
        Values inside = new Values(listed.locate(() -> values.scope().copy().withVariables(variables)));
        SetForm of = inner(body.require("of"), variables, depth);
        if (variables.size() != of.dimension()) {
            throw listed.error("the image has " + Values.count(variables.size(), "variable")
                    + ", but its set has dimension " + of.dimension());
        }
        List<Expr> map = new ArrayList<>();
        for (DocNode item : body.require("map").oneOrMore()) {
            map.add(inside.expression(item));
        }
        return new SetForm.Image(map, of);
    }
}
