package org.hpz.reach.internal.format.matlab;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Matrix;
import us.hebi.matlab.mat.types.Array;

/** The variables of a file, or the fields of a struct. It notes which are used, so that a misspelt one is not lost. */
final class MatFields {
    private final Map<String, Array> fields;
    private final Set<String> unused;
    private final DocNode place;

    MatFields(Map<String, Array> fields, DocNode place) {
        this.fields = fields;
        this.unused = new LinkedHashSet<>(fields.keySet());
        this.place = place;
    }

    DocNode place() {
        return place;
    }

    Set<String> names() {
        return fields.keySet();
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    boolean holds(String name, Class<? extends Array> kind) {
        return kind.isInstance(fields.get(name));
    }

    Array require(String name) {
        Array array = fields.get(name);
        if (array == null) {
            throw place.error("the variable " + name + " is missing");
        }
        skip(name);
        return array;
    }

    /** Returns a matrix, which has no entries if it is missing. */
    Matrix matrix(String name) {
        return has(name) ? MatVariables.matrix(name, require(name), place) : new Matrix(name, List.of(), 0, place);
    }

    /** Returns the items of a cell array of one row or column. Anything else is its own only item. */
    List<Array> cells(String name) {
        Array array = require(name);
        if (!(array instanceof us.hebi.matlab.mat.types.Cell cell)) {
            return List.of(array);
        }
        if (cell.getNumElements() > Math.max(cell.getNumRows(), cell.getNumCols())) {
            throw place.error("the cell array " + name + " must be one row or one column");
        }
        return IntStream.range(0, cell.getNumElements())
                .<Array>mapToObj(cell::get)
                .toList();
    }

    void skip(String... names) {
        Stream.of(names).forEach(unused::remove);
    }

    /** Refuses any variable that was neither read nor skipped. */
    void checkAllUsed(String whole, String expected) {
        if (!unused.isEmpty()) {
            throw place.error(
                    "the variable " + Suggestions.quote(unused.iterator().next()) + " is not part of " + whole
                            + "; save only " + expected);
        }
    }
}
