package org.hpz.reach.internal.format.matlab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.model.SetForm;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Struct;

/** Reads a set from a .mat file, whose variables tell its class. Its numbers mean their exact binary values. */
public final class MatReader {
    /** CORA's classes that have no exact counterpart here, each by a field that only it has. */
    private static final Map<String, String> OTHER_CLASSES = Map.of(
            "cov",
            "probZonotope",
            "ESumRep",
            "spectraShadow",
            "monomials",
            "taylm",
            "nrOfHoles",
            "polygon",
            "objects",
            "zoo");

    private MatReader() {}

    public static SetForm read(byte[] bytes, String source) {
        return read(MatVariables.read(bytes, DocNode.scalar(source, 0, "", true)));
    }

    private static SetForm read(MatFields fields) {
        DocNode place = fields.place();
        for (String name : fields.names()) {
            String kind = OTHER_CLASSES.get(name);
            if (kind != null) {
                throw place.error("the fields of CORA's " + kind + " cannot be read; for such a set Z, run: "
                        + MatVariables.recipe(kind, "Z"));
            }
        }
        if (fields.has("compOp")) {
            throw place.error("CORA's levelSet cannot be read; write its equation as a condition of the model");
        }
        // Every class of some version of CORA has these.
        fields.skip("precedence", "dimension");
        SetForm form = byClass(fields);
        if (form.dimension() == 0) {
            throw place.error("the set has no coordinates");
        }
        if (form.dimension() > Limits.DIMENSION) {
            throw place.error("the dimension " + form.dimension() + " is over the limit of " + Limits.DIMENSION);
        }
        return form;
    }

    private static SetForm byClass(MatFields fields) {
        CoraShapes shapes = new CoraShapes(fields);
        if (fields.has("inf") || fields.has("sup")) {
            return shapes.interval();
        } else if (fields.has("Q")) {
            return shapes.ellipsoid();
        } else if (fields.has("r")) {
            return shapes.capsule();
        } else if (fields.holds("Z", us.hebi.matlab.mat.types.Cell.class)) {
            return bundle(fields);
        } else if (fields.has("c") || fields.has("Z")) {
            return MatTuple.read(fields);
        } else if (!fields.has("G") && Stream.of("A", "Ae", "A_", "V").anyMatch(fields::has)) {
            return shapes.polytope();
        } else if (fields.has("dimension")) {
            return emptySet(fields);
        }
        throw fields.place()
                .error("the file holds no set: it has no variable c, the centre"
                        + (fields.names().isEmpty()
                                ? ""
                                : ", but only " + Suggestions.quote(Suggestions.list(fields.names()))));
    }

    /** A zonoBundle is the intersection of its zonotopes. */
    private static SetForm bundle(MatFields fields) {
        List<SetForm> zonotopes = new ArrayList<>();
        for (Array item : fields.cells("Z")) {
            if (!(item instanceof Struct struct) || struct.getNumElements() != 1) {
                throw fields.place()
                        .error("the cells of Z must be structs; for a zonoBundle Z, run: "
                                + MatVariables.recipe("zonoBundle", "Z"));
            }
            zonotopes.add(read(MatVariables.fields(struct, fields.place())));
        }
        fields.skip("parallelSets");
        fields.checkAllUsed("a zonoBundle", "Z");
        return combine(SetForm.Operation.INTERSECTION, zonotopes, "Z", fields.place());
    }

    /** An emptySet and a fullspace have the same fields, and differ only in their precedence. */
    private static SetForm emptySet(MatFields fields) {
        List<Expr> precedence = fields.matrix("precedence").entries();
        List<Expr> dimension = fields.matrix("dimension").entries();
        fields.checkAllUsed("an emptySet", "dimension, precedence");
        if (precedence.size() != 1 || precedence.get(0).value().signum() != 0 || dimension.size() != 1) {
            throw fields.place()
                    .error(
                            "this may be CORA's fullspace, but a set must be bounded; for no point, write 'empty: n' in a YAML file");
        }
        return new SetForm.Empty(
                DocNode.scalar(fields.place().source(), 0, dimension.get(0).toString(), false)
                        .integer(1, Limits.DIMENSION));
    }

    static SetForm combine(SetForm.Operation operation, List<SetForm> cells, String name, DocNode place) {
        if (cells.stream().map(SetForm::dimension).distinct().count() != 1) {
            throw place.error(name + " must have one cell or more, all of the same dimension");
        }
        return cells.size() == 1 ? cells.get(0) : new SetForm.Combination(operation, cells);
    }
}
