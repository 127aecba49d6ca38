package org.hpz.reach.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import org.hpz.core.InputException;
import org.hpz.core.Tuple;
import org.hpz.core.Tuple.Block;
import org.hpz.reach.internal.read.Limits;
import org.hpz.reach.internal.read.MatBuffers;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.structure.ElementView2D;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Writes the tuple as the plain variables of a .mat file. A hybrid zonotope has no E and R, as in zonoLAB. */
public final class MatWriter {
    private static final int HEADER_BYTES = 1024;

    private MatWriter() {}

    public static void write(Tuple tuple, OutputStream out) throws IOException {
        MatFile file = Mat5.newMatFile();
        MatBuffers buffers = new MatBuffers();
        variables(tuple).forEach((name, matrix) -> file.addArray(name, dense(matrix, buffers)));
        try (Sink sink = Sinks.wrapNonSeeking(out)) {
            // Compression would need to seek back.
            Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
        }
    }

    private static Map<String, MatrixStore<Double>> variables(Tuple tuple) {
        Map<String, MatrixStore<Double>> variables = new LinkedHashMap<>();
        // A file that is cut short between two variables then lacks the last, without which it is not read.
        variables.put("Gc", tuple.matrix(Block.GC));
        variables.put("Gb", tuple.matrix(Block.GB));
        variables.put("Ac", tuple.matrix(Block.AC));
        variables.put("Ab", tuple.matrix(Block.AB));
        variables.put("b", tuple.matrix(Block.B));
        if (!tuple.isLinear()) {
            variables.put("E", tuple.matrix(Block.E));
            variables.put("R", tuple.matrix(Block.R));
        }
        variables.put("c", tuple.matrix(Block.C));
        long entries = variables.values().stream().mapToLong(MatrixStore::count).sum();
        if (entries * Double.BYTES + HEADER_BYTES > Limits.DATA_BYTES) {
            throw new InputException("the set's matrices have " + entries + " entries, which is over the limit of "
                    + (Limits.DATA_BYTES >> 20) + " MB for a .mat file; reduce the set first");
        }
        return variables;
    }

    private static Matrix dense(MatrixStore<Double> matrix, MatBuffers buffers) {
        int[] size = Mat5.dims(matrix.getRowDim(), matrix.getColDim());
        Matrix dense = Mat5.newNumerical(size, MatlabType.Double, false, false, buffers);
        for (ElementView2D<Double, ?> entry : matrix.nonzeros()) {
            dense.setDouble((int) entry.row(), (int) entry.column(), entry.doubleValue());
        }
        return dense;
    }
}
