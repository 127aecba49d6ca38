package org.hpz.reach.internal.format.zonoopt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.Tuple;
import org.hpz.core.Tuple.Block;
import org.hpz.reach.internal.format.text.Json;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.store.MatrixStore;

/** Writes a set in ZonoOpt's JSON form. Each double has all its digits, so it is the same number read as a decimal. */
public final class ZonoOptWriter {
    private ZonoOptWriter() {}

    /** Returns the document, as a tree for {@link Json}. */
    public static Map<String, @Nullable Object> toJson(Hpz set) {
        Tuple tuple = set.tuple();
        if (!tuple.isLinear()) {
            throw new InputException("ZonoOpt holds only hybrid zonotopes, but this set is polynomial; write it in the"
                    + " hpz form or as a .mat file");
        }
        Map<String, @Nullable Object> json =
                Json.object("class", narrowestClass(set, tuple), "n", set.dimension(), "zero_one_form", false);
        json.put("c", exact(tuple.c()));
        json.put("Gc", triplets(tuple.matrix(Block.GC)));
        json.put("Gb", triplets(tuple.matrix(Block.GB)));
        json.put("Ac", triplets(tuple.matrix(Block.AC)));
        json.put("Ab", triplets(tuple.matrix(Block.AB)));
        json.put("b", exact(tuple.b()));
        return json;
    }

    private static String narrowestClass(Hpz set, Tuple tuple) {
        if (set.parts().isEmpty()) {
            return "EmptySet";
        }
        if (tuple.binaryFactors() > 0) {
            return "HybZono";
        }
        if (tuple.constraints() > 0) {
            return "ConZono";
        }
        return tuple.continuousFactors() > 0 ? "Zono" : "Point";
    }

    private static List<BigDecimal> exact(double[] values) {
        return Arrays.stream(values).mapToObj(BigDecimal::new).toList();
    }

    private static Map<String, @Nullable Object> triplets(MatrixStore<Double> matrix) {
        List<Long> rows = new ArrayList<>();
        List<Long> columns = new ArrayList<>();
        List<BigDecimal> values = new ArrayList<>();
        matrix.nonzeros().forEach(entry -> {
            rows.add(entry.row());
            columns.add(entry.column());
            values.add(new BigDecimal(entry.doubleValue()));
        });
        return Json.object(
                "rows",
                matrix.countRows(),
                "cols",
                matrix.countColumns(),
                "trip_rows",
                rows,
                "trip_cols",
                columns,
                "trip_vals",
                values);
    }
}
