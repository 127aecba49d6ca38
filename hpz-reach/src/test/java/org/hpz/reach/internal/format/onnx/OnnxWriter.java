package org.hpz.reach.internal.format.onnx;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.operator.NetworkFunction;
import org.hpz.reach.internal.operator.NetworkOperator;

/** Writes small ONNX files. The numbers are those of the fields in onnx.proto. */
public final class OnnxWriter {
    private interface Fields {
        void write(CodedOutputStream out) throws IOException;
    }

    private ByteString graph = ByteString.EMPTY;

    private static ByteString encode(Fields fields) {
        try (ByteString.Output bytes = ByteString.newOutput()) {
            CodedOutputStream out = CodedOutputStream.newInstance(bytes);
            fields.write(out);
            out.flush();
            return bytes.toByteString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ByteString field(int number, ByteString... parts) {
        return encode(out -> out.writeBytes(number, ByteString.copyFrom(List.of(parts))));
    }

    private static ByteString text(int number, String text) {
        return field(number, ByteString.copyFromUtf8(text));
    }

    private static ByteString integers(int number, long... values) {
        return encode(out -> {
            for (long value : values) {
                out.writeInt64(number, value);
            }
        });
    }

    static ByteString attribute(String name, long value) {
        return field(5, text(1, name), integers(3, value));
    }

    static ByteString floatAttribute(String name, float value) {
        return field(5, text(1, name), encode(out -> out.writeFloat(2, value)));
    }

    static ByteString listAttribute(String name, long... values) {
        return field(5, text(1, name), integers(8, values));
    }

    /** The attribute of a Constant node that holds whole numbers. */
    static ByteString valueAttribute(long... values) {
        return field(5, text(1, "value"), field(5, integers(1, values.length), integers(2, 7), integers(7, values)));
    }

    private OnnxWriter add(int number, ByteString... parts) {
        graph = graph.concat(field(number, parts));
        return this;
    }

    /** Adds an input, in whose shape 0 stands for a named size. */
    public OnnxWriter input(String name, long... shape) {
        ByteString dims = ByteString.EMPTY;
        for (long size : shape) {
            dims = dims.concat(field(1, size == 0 ? text(2, "batch") : integers(1, size)));
        }
        return add(11, text(1, name), field(2, field(1, integers(1, 1), field(2, dims))));
    }

    public OnnxWriter output(String name) {
        return add(12, text(1, name));
    }

    public OnnxWriter raw(String name, float[] values, long... shape) {
        ByteBuffer raw = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        raw.asFloatBuffer().put(values);
        return add(5, integers(1, shape), integers(2, 1), text(8, name), field(9, ByteString.copyFrom(raw)));
    }

    public OnnxWriter listed(String name, float[] values, long... shape) {
        ByteString packed = encode(out -> {
            for (float value : values) {
                out.writeFloatNoTag(value);
            }
        });
        return add(5, integers(1, shape), integers(2, 1), text(8, name), field(4, packed));
    }

    /** Adds float32 weights that are kept in another file. */
    OnnxWriter external(String name, String location, long offset, long... shape) {
        return add(
                5,
                integers(1, shape),
                integers(2, 1),
                text(8, name),
                field(13, text(1, "location"), text(2, location)),
                field(13, text(1, "offset"), text(2, String.valueOf(offset))),
                integers(14, 1));
    }

    public OnnxWriter scalar(String name, double value) {
        return add(5, integers(2, 11), text(8, name), encode(out -> out.writeDouble(10, value)));
    }

    /** Adds a node, written as "y = Add a b". */
    public OnnxWriter node(String statement, ByteString... attributes) {
        List<String> words = List.of(statement.split(" ", -1));
        ByteString node = text(2, words.get(0)).concat(text(4, words.get(2)));
        for (String operand : words.subList(3, words.size())) {
            node = node.concat(text(1, operand));
        }
        return add(1, node, ByteString.copyFrom(List.of(attributes)));
    }

    byte[] bytes() {
        return integers(1, 7).concat(field(7, graph)).toByteArray();
    }

    NetworkFunction function() {
        return Onnx.parse("net", bytes(), Path.of(""));
    }

    /** Returns the operator of the first result, which is the whole network if that has only neurons. */
    public NetworkOperator network() {
        NetworkFunction function = function();
        return (NetworkOperator) function.apply(Collections.nCopies(function.inputs(), Expr.PI))
                .get(0)
                .operator();
    }
}
