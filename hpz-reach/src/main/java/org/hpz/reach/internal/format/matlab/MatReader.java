package org.hpz.reach.internal.format.matlab;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.format.value.TupleBuilder;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.SetForm;
import us.hebi.matlab.mat.types.Array;

/** Reads the tuple from a .mat file, under our names, zonoLAB's or CORA's. Its numbers mean their exact binary values. */
public final class MatReader {
    /** The roles of the names that go with G: those of zonoLAB's zono and conZono, and of CORA's classes. */
    private static final Map<String, String> WITH_G =
            Map.of("c", "c", "G", "Gc", "E", "E", "expMat", "E", "A", "Ac", "b", "b", "EC", "R", "expMat_", "R");

    /** CORA's generators that each have a factor of their own. */
    private static final List<String> INDEPENDENT = List.of("GI", "Grest");

    /** Sizes, labels and caches that those classes keep beside the matrices, and that do not change the set. */
    private static final Set<String> BOOKKEEPING = Set.of("n", "nG", "nGc", "nGb", "nC", "id", "precedence", "ksi");

    private MatReader() {}

    public static SetForm read(byte[] bytes, String source) {
        DocNode place = DocNode.scalar(source, 0, "", true);
        Map<String, Array> variables = MatVariables.read(bytes, place);
        if (!variables.containsKey("c")) {
            throw place.error("the file holds no set: it has no variable c, the centre"
                    + (variables.isEmpty()
                            ? ""
                            : ", but only " + Suggestions.quote(Suggestions.list(variables.keySet()))));
        }
        boolean withG = variables.containsKey("G") || !Collections.disjoint(variables.keySet(), INDEPENDENT);
        // The R of CORA's conZonotope, which has no exponents, is a cache of the factors' ranges.
        boolean cachedRanges = withG && !variables.containsKey("E") && !variables.containsKey("expMat");
        TupleBuilder tuple = new TupleBuilder(place);
        List<Matrix> independent = new ArrayList<>();
        for (Map.Entry<String, Array> variable : variables.entrySet()) {
            String name = variable.getKey();
            String role = withG ? WITH_G.get(name) : TupleBuilder.NAMES.contains(name) ? name : null;
            if (role != null) {
                tuple.put(role, MatVariables.matrix(name, variable.getValue(), place));
            } else if (INDEPENDENT.contains(name)) {
                independent.add(MatVariables.matrix(name, variable.getValue(), place));
            } else if (!BOOKKEEPING.contains(name) && !(cachedRanges && name.equals("R"))) {
                throw place.error("the variable " + Suggestions.quote(name) + " is not part of a set; save only "
                        + Suggestions.list(TupleBuilder.NAMES) + ", or only c, G, E, A, b, EC, GI");
            }
        }
        return plus(tuple.toForm(), independent, place);
    }

    private static SetForm plus(SetForm.Tuple tuple, List<Matrix> independent, DocNode place) {
        if (tuple.dimension() > Limits.DIMENSION) {
            throw place.error("the dimension " + tuple.dimension() + " is over the limit of " + Limits.DIMENSION);
        }
        List<SetForm> summands = new ArrayList<>(List.of(tuple));
        for (Matrix generators : independent) {
            if (!generators.isEmpty()) {
                TupleBuilder zonotope = new TupleBuilder(place);
                zonotope.put("c", Matrix.column("c", Collections.nCopies(tuple.dimension(), Values.ZERO), place));
                zonotope.put("Gc", generators);
                summands.add(zonotope.toForm());
            }
        }
        return summands.size() == 1 ? tuple : new SetForm.Combination(SetForm.Operation.SUM, summands);
    }
}
