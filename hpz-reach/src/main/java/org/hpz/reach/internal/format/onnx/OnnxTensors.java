package org.hpz.reach.internal.format.onnx;

import com.google.protobuf.WireFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.hpz.core.InputException;

/** Decodes ONNX's TensorProto. Every number keeps its exact value. */
final class OnnxTensors {
    static final int NAME = 8;

    private static final int DIMS = 1;
    private static final int DATA_TYPE = 2;
    private static final int RAW_DATA = 9;
    private static final int DATA_LOCATION = 14;

    /** An element type, with its size in raw data and the field that lists it otherwise. */
    private enum Type {
        FLOAT(4, 4, WireFormat.WIRETYPE_FIXED32),
        DOUBLE(8, 10, WireFormat.WIRETYPE_FIXED64),
        INT32(4, 5, WireFormat.WIRETYPE_VARINT),
        INT64(8, 7, WireFormat.WIRETYPE_VARINT);

        final int bytes;
        final int field;
        final int wireType;

        Type(int bytes, int field, int wireType) {
            this.bytes = bytes;
            this.field = field;
            this.wireType = wireType;
        }

        /** Returns the number with these bits, or NaN if no double equals it. */
        double value(long bits) {
            return switch (this) {
                case FLOAT -> Float.intBitsToFloat((int) bits);
                case DOUBLE -> Double.longBitsToDouble(bits);
                case INT32, INT64 -> bits > -(1L << 53) && bits < 1L << 53 ? (double) bits : Double.NaN;
            };
        }
    }

    private OnnxTensors() {}

    static Tensor read(ProtobufMessage tensor) {
        String name = "the tensor `" + tensor.text(NAME) + "`";
        if (tensor.integer(DATA_LOCATION, 0) != 0) {
            throw new InputException(name + " is kept in a separate file; export the network without external data");
        }
        long code = tensor.integer(DATA_TYPE, 0);
        Type type = switch ((int) code) {
            case 1 -> Type.FLOAT;
            case 6 -> Type.INT32;
            case 7 -> Type.INT64;
            case 11 -> Type.DOUBLE;
            default ->
                throw new InputException(name + " has the element type " + code
                        + "; export the network with float32 or float64 weights");
        };
        int[] shape = Tensor.shape(tensor.integers(DIMS));
        int size = Tensor.size(shape);
        ByteBuffer raw = tensor.message(RAW_DATA).bytes().asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long[] listed = tensor.numbers(type.field, type.wireType);
        if (raw.remaining() + (long) listed.length * type.bytes != (long) size * type.bytes
                || (raw.hasRemaining() && listed.length > 0)) {
            throw ProtobufMessage.damaged("the data of " + name + " do not fit its shape " + Arrays.toString(shape));
        }
        double[] numbers = new double[size];
        for (int i = 0; i < size; i++) {
            numbers[i] = type.value(listed.length > 0 ? listed[i] : type.bytes == 4 ? raw.getInt() : raw.getLong());
            if (!Double.isFinite(numbers[i])) {
                throw new InputException("entry " + i + " of " + name + " is not a finite number");
            }
        }
        return Tensor.ofNumbers(shape, numbers);
    }
}
