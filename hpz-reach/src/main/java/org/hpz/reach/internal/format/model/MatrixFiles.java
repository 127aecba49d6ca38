package org.hpz.reach.internal.format.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Entries;
import org.hpz.reach.internal.format.array.CsvMatrix;
import org.hpz.reach.internal.format.array.NpyMatrix;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Encodings;
import org.hpz.reach.internal.format.matlab.MatMatrices;
import org.hpz.reach.internal.format.value.Matrix;

/** Reads a model's matrix from a .csv, .npy or .mat file. */
final class MatrixFiles {
    /** Each entry is an object, zero or not, and takes part in every product. */
    private static final int MAX_ENTRIES = 4_000_000;

    private MatrixFiles() {}

    static boolean isNamedBy(DocNode node) {
        return node.isScalar() && Stream.of(".csv", ".npy", ".mat").anyMatch(lowered(node)::endsWith);
    }

    private static String lowered(DocNode path) {
        return path.text().toLowerCase(Locale.ROOT);
    }

    /** Not every kind of file can tell a vector from a column, so one column is a vector, and one entry a number. */
    static Entries read(String name, DocNode path, Path folder) {
        Path file = Documents.resolve(folder, path);
        byte[] bytes = Documents.bytes(file);
        DocNode place = DocNode.scalar(file.toString(), 0, "", true);
        Entries matrix = entries(
                lowered(path).endsWith(".csv")
                        ? CsvMatrix.read(name, Encodings.decode(bytes), place)
                        : lowered(path).endsWith(".npy")
                                ? NpyMatrix.read(name, bytes, place)
                                : MatMatrices.read(name, bytes, place));
        return matrix.size() == 1
                ? Entries.of(matrix.at(0))
                : matrix.columns() == 1 ? Entries.vector(matrix.all()) : matrix;
    }

    static Entries entries(Matrix matrix) {
        if (matrix.isEmpty()) {
            throw matrix.place().error("the matrix " + matrix.name() + " has no entries");
        }
        if ((long) matrix.height() * matrix.columns() > MAX_ENTRIES) {
            throw matrix.place().error(matrix + ", which is over the limit of " + MAX_ENTRIES + " entries");
        }
        List<Expr> all = matrix.rows().stream().flatMap(List::stream).toList();
        return Entries.matrix(matrix.columns(), all);
    }
}
