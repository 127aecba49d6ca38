package org.hpz.reach.internal.format.onnx;

import com.google.protobuf.WireFormat;
import java.util.Arrays;
import java.util.Optional;
import org.hpz.core.InputException;

/** An element type of ONNX, with its code, its size in raw data, and the field that lists its values otherwise. */
enum OnnxType {
    FLOAT(1, 4, 4),
    UINT8(2, 1, 5),
    INT8(3, 1, 5),
    UINT16(4, 2, 5),
    INT16(5, 2, 5),
    INT32(6, 4, 5),
    INT64(7, 8, 7),
    BOOL(9, 1, 5),
    FLOAT16(10, 2, 5),
    DOUBLE(11, 8, 10),
    UINT32(12, 4, 11),
    BFLOAT16(16, 2, 5);

    private final int code;
    final int bytes;
    final int field;

    OnnxType(int code, int bytes, int field) {
        this.code = code;
        this.bytes = bytes;
        this.field = field;
    }

    static Optional<OnnxType> find(long code) {
        return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
    }

    /** Returns the type with a code; {@code what} names its owner for the message. */
    static OnnxType of(long code, String what) {
        return find(code)
                .orElseThrow(() -> new InputException(what + " has the element type " + code
                        + "; export the network with weights of float16, float32 or float64"));
    }

    boolean isWhole() {
        return this != FLOAT && this != DOUBLE && this != FLOAT16 && this != BFLOAT16;
    }

    boolean holdsAnyIndex() {
        return this == INT32 || this == INT64;
    }

    int wireType() {
        return switch (this) {
            case FLOAT -> WireFormat.WIRETYPE_FIXED32;
            case DOUBLE -> WireFormat.WIRETYPE_FIXED64;
            default -> WireFormat.WIRETYPE_VARINT;
        };
    }

    /** Returns the whole number with these low bits. */
    long narrow(long bits) {
        int unused = Long.SIZE - Byte.SIZE * bytes;
        return this == UINT8 || this == UINT16 || this == UINT32 ? bits << unused >>> unused : bits << unused >> unused;
    }

    /** Returns the float with these low bits. */
    double value(long bits) {
        return switch (this) {
            case FLOAT -> Float.intBitsToFloat((int) bits);
            case BFLOAT16 -> Float.intBitsToFloat((int) bits << Short.SIZE);
            case FLOAT16 -> half((int) bits);
            default -> Double.longBitsToDouble(bits);
        };
    }

    /** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
    private static double half(int bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double size = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(0x400 + (double) fraction, exponent - 25);
        };
        return (bits & 0x8000) == 0 ? size : -size;
    }
}
