package org.hpz.reach.internal.format.matlab;

import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Matrix;

/** Reads one matrix of a model from a .mat file. Its numbers mean their exact binary values. */
public final class MatMatrices {
    private MatMatrices() {}

    /** Returns the variable of this name, or else the only one. */
    public static Matrix read(String name, byte[] bytes, DocNode place) {
        MatFields fields = MatVariables.read(bytes, place);
        if (!fields.has(name) && fields.names().size() != 1) {
            throw place.error("the file has no variable " + Suggestions.quote(name)
                    + (fields.names().isEmpty() ? "" : ", but " + Suggestions.quote(Suggestions.list(fields.names()))));
        }
        return fields.matrix(fields.has(name) ? name : fields.names().iterator().next());
    }
}
