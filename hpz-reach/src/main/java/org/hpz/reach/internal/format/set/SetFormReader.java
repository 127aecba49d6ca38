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
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Names;
import org.hpz.core.internal.text.OperandList;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.format.value.NameList;
import org.hpz.reach.internal.format.value.TupleBuilder;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.format.zonoopt.ZonoOptReader;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.SetForm.Operation;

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
            case "polytope" -> polytope(body.allowKeys("A", "b"));
            case "ellipsoid" -> ellipsoid(body.allowKeys("c", "Q"));
            case "map" -> map(body.allowKeys("matrix", "offset", "of"), depth);
            case "halfspace" -> halfspace(body.allowKeys("normal", "offset", "matrix", "of"), coordinates, depth);
            case "image" -> image(body.allowKeys("variables", "map", "of"), depth);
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
        Matrix b = column(body, "b");
        Matrix a = matrix(body, "A", reading -> reading.height() == b.height());
        if (a.isEmpty()) {
            throw body.error("A has no entries, so the polytope is not bounded");
        }
        if (a.height() != b.height()) {
            throw b.mismatch(a, "they must have the same number of rows");
        }
        return new SetForm.Polytope(a.rows(), b.entries());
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
        Operation operation = Operation.valueOf(form.toUpperCase(Locale.ROOT));
        boolean product = operation == Operation.PRODUCT;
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
        return new SetForm.Combination(operation, operands);
    }

    private SetForm map(DocNode body, int depth) {
        SetForm of = inner(body.require("of"), List.of(), depth);
        Matrix matrix = matrixOn(of, body);
        if (body.numbers("offset") == null) {
            return new SetForm.AffineMap(matrix.rows(), Collections.nCopies(matrix.height(), Values.ZERO), of);
        }
        Matrix offset = column(body, "offset");
        if (offset.height() != matrix.height()) {
            throw offset.mismatch(matrix, "they must have the same number of rows");
        }
        return new SetForm.AffineMap(matrix.rows(), offset.entries(), of);
    }

    private Matrix matrixOn(SetForm of, DocNode body) {
        Matrix matrix = matrix(body, "matrix", reading -> reading.columns() == of.dimension());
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
        Matrix matrix = matrixOn(of, body);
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

    private SetForm image(DocNode body, int depth) {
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
