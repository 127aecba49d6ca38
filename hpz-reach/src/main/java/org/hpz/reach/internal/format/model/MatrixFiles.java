package org.hpz.reach.internal.format.model;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Entries;
import org.hpz.reach.internal.format.array.CsvMatrix;
import org.hpz.reach.internal.format.array.NpyMatrix;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Encodings;
import org.hpz.reach.internal.format.matlab.MatMatrices;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.format.value.Matrix;

/** Reads a model's matrix from a .csv, .npy or .mat file. */
final class MatrixFiles {
    /** Each entry is an object, zero or not, and takes part in every product. */
    private static final int MAX_ENTRIES = 4_000_000;

    private static final Pattern FILE_NAME = Pattern.compile("[^.\\s]\\.[a-zA-Z]{2}\\w*$");

    private MatrixFiles() {}

    /** No expression ends in a point and letters. */
    static boolean isNamedBy(DocNode node) {
        return node.isScalar() && FILE_NAME.matcher(node.text()).find();
    }

    /** Not every kind of file can tell a vector from a column, so one column is a vector, and one entry a number. */
    static Entries read(String name, DocNode path, Path folder) {
        Path file = Documents.resolve(folder, path);
        byte[] bytes = Documents.bytes(file);
        DocNode place = DocNode.scalar(file.toString(), 0, "", true);
        Entries matrix = entries(
                switch (OutputFiles.extension(file)) {
                    case "csv" -> CsvMatrix.read(name, Encodings.decode(bytes), place);
                    case "npy" -> NpyMatrix.read(name, bytes, place);
                    case "mat" -> MatMatrices.read(name, bytes, place);
                    default -> throw path.error("the file of a matrix must end in .csv, .npy or .mat");
                });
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
