package org.hpz.reach.internal.format.onnx;

import com.google.protobuf.WireFormat;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.InputException;
import org.jspecify.annotations.Nullable;

/** Decodes ONNX's NodeProto and its attributes. */
record OnnxNode(ProtobufMessage message) {
    private static final int INPUT = 1;
    private static final int OUTPUT = 2;
    private static final int NAME = 3;
    private static final int OP_TYPE = 4;
    private static final int ATTRIBUTE = 5;
    private static final int DOMAIN = 7;

    private static final int ATTRIBUTE_NAME = 1;
    private static final int ATTRIBUTE_FLOAT = 2;
    private static final int ATTRIBUTE_INT = 3;
    private static final int ATTRIBUTE_TEXT = 4;
    private static final int ATTRIBUTE_TENSOR = 5;
    private static final int ATTRIBUTE_GRAPH = 6;
    private static final int ATTRIBUTE_FLOATS = 7;
    private static final int ATTRIBUTE_INTS = 8;

    /** Returns the operator's name, with its domain unless that is ONNX's own. */
    String operator() {
        String domain = message.text(DOMAIN);
        return (isStandard(domain) ? "" : domain + ".") + message.text(OP_TYPE);
    }

    static boolean isStandard(String domain) {
        return domain.isEmpty() || domain.equals("ai.onnx");
    }

    /** Returns the names of the operands. An optional one that is left out has the empty name. */
    List<String> inputs() {
        return message.messages(INPUT).stream().map(ProtobufMessage::asText).toList();
    }

    List<String> outputs() {
        return message.messages(OUTPUT).stream().map(ProtobufMessage::asText).toList();
    }

    private @Nullable ProtobufMessage attribute(String name) {
        for (ProtobufMessage attribute : message.messages(ATTRIBUTE)) {
            if (attribute.text(ATTRIBUTE_NAME).equals(name)) {
                return attribute;
            }
        }
        return null;
    }

    boolean has(String name) {
        return attribute(name) != null;
    }

    long integer(String name, long absent) {
        ProtobufMessage attribute = attribute(name);
        return attribute == null ? absent : attribute.integer(ATTRIBUTE_INT, 0);
    }

    long[] integers(String name) {
        ProtobufMessage attribute = attribute(name);
        return attribute == null ? new long[0] : attribute.integers(ATTRIBUTE_INTS);
    }

    double number(String name, double absent) {
        double[] found = floats(name, ATTRIBUTE_FLOAT);
        return found.length > 0 ? found[0] : has(name) ? 0 : absent;
    }

    double[] numbers(String name) {
        return floats(name, ATTRIBUTE_FLOATS);
    }

    private double[] floats(String name, int field) {
        ProtobufMessage attribute = attribute(name);
        long[] bits = attribute == null ? new long[0] : attribute.numbers(field, WireFormat.WIRETYPE_FIXED32);
        double[] values = Arrays.stream(bits).mapToDouble(OnnxType.FLOAT::value).toArray();
        if (Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw new InputException("`" + name + "` is not a number");
        }
        return values;
    }

    String text(String name) {
        ProtobufMessage attribute = attribute(name);
        return attribute == null ? "" : attribute.text(ATTRIBUTE_TEXT);
    }

    ProtobufMessage tensor(String name) {
        return required(name).message(ATTRIBUTE_TENSOR);
    }

    ProtobufMessage graph(String name) {
        return required(name).message(ATTRIBUTE_GRAPH);
    }

    private ProtobufMessage required(String name) {
        ProtobufMessage attribute = attribute(name);
        if (attribute == null) {
            throw new InputException("the attribute `" + name + "` is missing");
        }
        return attribute;
    }

    @Override
    public String toString() {
        String name = message.text(NAME);
        return "the " + operator() + " node `" + (name.isEmpty() ? message.text(OUTPUT) : name) + "`";
    }
}
