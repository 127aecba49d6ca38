package org.hpz.reach.internal.format.onnx;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Printable;
import org.hpz.reach.internal.operator.NetworkBuilder;

/** A protobuf message whose fields are found by number when they are asked for. */
record ProtobufMessage(ByteString bytes) {
    /** The most entries of a repeated field, other than numbers. */
    private static final int MAX_ENTRIES = 100_000;

    private interface FieldReader {
        void read(CodedInputStream in, int wireType) throws IOException;
    }

    static InputException damaged(String cause) {
        return new InputException("it is damaged or not an ONNX file: " + cause);
    }

    private void scan(int field, FieldReader reader) {
        CodedInputStream in = bytes.newCodedInput();
        in.enableAliasing(true);
        try {
            for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
                int wireType = WireFormat.getTagWireType(tag);
                if (wireType == WireFormat.WIRETYPE_START_GROUP || wireType == WireFormat.WIRETYPE_END_GROUP) {
                    throw damaged("it holds a field of an unknown type");
                } else if (WireFormat.getTagFieldNumber(tag) == field) {
                    reader.read(in, wireType);
                } else {
                    in.skipField(tag);
                }
            }
        } catch (IOException e) {
            throw damaged("a field is malformed or cut short");
        }
    }

    List<ProtobufMessage> messages(int field) {
        List<ProtobufMessage> found = new ArrayList<>();
        scan(field, (in, wireType) -> {
            if (wireType != WireFormat.WIRETYPE_LENGTH_DELIMITED) {
                throw damaged("a field has the wrong type");
            }
            if (found.size() == MAX_ENTRIES) {
                throw new InputException("it has more than " + MAX_ENTRIES + " nodes, tensors or names");
            }
            found.add(new ProtobufMessage(in.readBytes()));
        });
        return found;
    }

    /** Returns a field's message, which is empty if the field is absent. */
    ProtobufMessage message(int field) {
        List<ProtobufMessage> found = messages(field);
        return found.isEmpty() ? new ProtobufMessage(ByteString.EMPTY) : found.get(found.size() - 1);
    }

    /** Returns a field's text, with control characters replaced so that it can stand in a message. */
    String text(int field) {
        return message(field).asText();
    }

    String asText() {
        return Printable.of(bytes.toStringUtf8());
    }

    long[] integers(int field) {
        return numbers(field, WireFormat.WIRETYPE_VARINT);
    }

    long integer(int field, long absent) {
        long[] found = integers(field);
        return found.length == 0 ? absent : found[found.length - 1];
    }

    /** Returns the bits of a repeated field's numbers, which may be packed or not. */
    long[] numbers(int field, int type) {
        LongStream.Builder found = LongStream.builder();
        int[] count = {0};
        scan(field, (in, wireType) -> {
            boolean packed = wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED;
            if (!packed && wireType != type) {
                throw damaged("a field has the wrong type");
            }
            CodedInputStream source = packed ? in.readBytes().newCodedInput() : in;
            for (boolean more = !packed || !source.isAtEnd(); more; more = packed && !source.isAtEnd()) {
                NetworkBuilder.checkWeights(++count[0]);
                found.add(
                        switch (type) {
                            case WireFormat.WIRETYPE_FIXED32 -> source.readFixed32();
                            case WireFormat.WIRETYPE_FIXED64 -> source.readFixed64();
                            default -> source.readInt64();
                        });
            }
        });
        return found.build().toArray();
    }
}
