package org.hpz.reach.internal.format.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.format.value.TripletMatrix;

/** Reads what {@code numpy.save} writes. A number means its exact binary value, and an array of one axis is a column. */
public final class NpyMatrix {
    private static final String MAGIC = "\u0093NUMPY";
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|])(f[48]|[iu][1248]|b1)'");
    private static final Pattern COLUMNS_FIRST = Pattern.compile("'fortran_order': *True");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\((?:(\\d{1,9})L?, *(?:(\\d{1,9})L?,?)?)?\\)");

    private NpyMatrix() {}

    /** Takes the content of the file, and the node at which its faults are reported. */
    public static Matrix read(String name, byte[] bytes, DocNode place) {
        if (bytes.length < 12 || !new String(bytes, 0, MAGIC.length(), ISO_8859_1).equals(MAGIC)) {
            throw damaged(place);
        }
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int start = bytes[6] == 1 ? 10 : 12;
        int length = bytes[6] == 1 ? Short.toUnsignedInt(data.getShort(8)) : data.getInt(8);
        if (length < 0 || length > bytes.length - start) {
            throw damaged(place);
        }
        String header = new String(bytes, start, length, ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !shape.find()) {
            throw place.error("the array must have at most two axes, and hold whole numbers, float32 or float64");
        }
        int rows = shape.group(1) == null ? 1 : Integer.parseInt(shape.group(1));
        int columns = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
        int width = type.group(2).charAt(1) - '0';
        if ((long) rows * columns * width != bytes.length - start - length) {
            throw damaged(place);
        }
        data.position(start + length).order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        boolean columnsFirst = COLUMNS_FIRST.matcher(header).find();
        TripletMatrix matrix = new TripletMatrix(name, rows, columns, place);
        for (int i = 0; i < rows * columns; i++) {
            BigDecimal value = type.group(2).startsWith("f")
                    ? real(width == Float.BYTES ? data.getFloat() : data.getDouble(), name, place)
                    : whole(data, width, type.group(2).startsWith("i"));
            matrix.add(columnsFirst ? i % rows : i / columns, columnsFirst ? i / rows : i % columns, value);
        }
        return matrix.toMatrix();
    }

    private static BigDecimal real(double value, String name, DocNode place) {
        if (!Double.isFinite(value)) {
            throw place.error(name + " holds " + value + ", but every number must be finite");
        }
        return new BigDecimal(value);
    }

    private static BigDecimal whole(ByteBuffer data, int width, boolean signed) {
        byte[] digits = new byte[width];
        for (int i = 0; i < width; i++) {
            digits[data.order().equals(ByteOrder.BIG_ENDIAN) ? i : width - 1 - i] = data.get();
        }
        return new BigDecimal(signed ? new BigInteger(digits) : new BigInteger(1, digits));
    }

    private static InputException damaged(DocNode place) {
        return place.error("this is not a file as numpy.save writes it, or it is damaged");
    }
}
