package org.hpz.reach.internal.format.matlab;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.Tuple;
import org.hpz.core.Tuple.Block;
import org.hpz.reach.internal.format.document.Limits;
import org.ojalgo.matrix.store.MatrixStore;

/**
 * Writes the tuple as the plain variables of a .mat file of version 5. A hybrid zonotope has no E and R, as in zonoLAB.
 * The library that reads these files writes them through {@code sun.misc.Unsafe}, at which newer JDKs warn.
 */
public final class MatWriter {
    /** Room for the header of the file and those of its variables. */
    private static final int HEADER_BYTES = 1024;

    private static final int TEXT_BYTES = 116;

    /** No data of classes, version 0x0100, and the mark of little-endian order. */
    private static final byte[] HEADER_END = {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 'I', 'M'};

    private static final int INT8 = 1;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int DOUBLE = 9;
    private static final int MATRIX = 14;
    private static final int DOUBLE_CLASS = 6;

    /** An element is a tag of its type and its length, then its data, padded to a multiple of this. */
    private static final int WORD = 8;

    private MatWriter() {}

    public static void write(Tuple tuple, OutputStream out) throws IOException {
        Map<String, MatrixStore<Double>> variables = variables(tuple);
        String text = "MATLAB 5.0 MAT-file, written by hpz";
        out.write((text + " ".repeat(TEXT_BYTES - text.length())).getBytes(US_ASCII));
        out.write(HEADER_END);
        for (Map.Entry<String, MatrixStore<Double>> variable : variables.entrySet()) {
            out.write(element(variable.getKey(), variable.getValue()));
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

    /** Returns a matrix as its flags, its size, its name, and its entries column by column. */
    private static byte[] element(String name, MatrixStore<Double> matrix) {
        int dataBytes = Math.toIntExact(matrix.count() * Double.BYTES);
        ByteBuffer element = ByteBuffer.allocate(8 * WORD + dataBytes);
        element.order(ByteOrder.LITTLE_ENDIAN);
        element.putInt(MATRIX).putInt(element.capacity() - WORD);
        element.putInt(UINT32).putInt(WORD).putInt(DOUBLE_CLASS).putInt(0);
        element.putInt(INT32).putInt(WORD).putInt(matrix.getRowDim()).putInt(matrix.getColDim());
        element.putInt(INT8).putInt(name.length()).put(Arrays.copyOf(name.getBytes(US_ASCII), WORD));
        element.putInt(DOUBLE).putInt(dataBytes);
        int start = element.position();
        matrix.nonzeros()
                .forEach(entry -> element.putDouble(
                        start + (int) (entry.column() * matrix.countRows() + entry.row()) * Double.BYTES,
                        entry.doubleValue()));
        return element.array();
    }
}
