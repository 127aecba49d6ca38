package org.hpz.reach.internal.format.onnx;

import com.google.protobuf.WireFormat;
import java.util.ArrayList;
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
    private static final int ATTRIBUTE_INTS = 8;

    /** Returns the operator's name, with its domain unless that is ONNX's own. */
    String operator() {
        String domain = message.text(DOMAIN);
        return (domain.isEmpty() || domain.equals("ai.onnx") ? "" : domain + ".") + message.text(OP_TYPE);
    }

    /** Returns the names of the operands, without the optional ones at the end that are left out. */
    List<String> inputs() {
        List<String> names = new ArrayList<>();
        for (ProtobufMessage input : message.messages(INPUT)) {
            names.add(input.asText());
        }
        while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        return names;
    }

    String output() {
        if (message.messages(OUTPUT).size() != 1) {
            throw new InputException("there must be exactly one result");
        }
        return message.text(OUTPUT);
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
        ProtobufMessage attribute = attribute(name);
        if (attribute == null) {
            return absent;
        }
        long[] bits = attribute.numbers(ATTRIBUTE_FLOAT, WireFormat.WIRETYPE_FIXED32);
        double value = bits.length == 0 ? 0 : Float.intBitsToFloat((int) bits[0]);
        if (!Double.isFinite(value)) {
            throw new InputException("`" + name + "` is not a finite number");
        }
        return value;
    }

    String text(String name) {
        ProtobufMessage attribute = attribute(name);
        return attribute == null ? "" : attribute.text(ATTRIBUTE_TEXT);
    }

    Tensor tensor(String name) {
        ProtobufMessage attribute = attribute(name);
        if (attribute == null) {
            throw new InputException("the tensor `" + name + "` is missing");
        }
        return OnnxTensors.read(attribute.message(ATTRIBUTE_TENSOR));
    }

    @Override
    public String toString() {
        String name = message.text(NAME);
        return "the " + operator() + " node `" + (name.isEmpty() ? message.text(OUTPUT) : name) + "`";
    }
}
