package org.hpz.reach.internal.format.document;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;

/** Decodes NumPy's numbers and arrays, which PyYAML writes as their bytes. A number means its exact binary value. */
final class NumpyPickle {
    private static final Pattern TYPES = Pattern.compile("f[48]|[iu][1248]|U[1-9]\\d{0,4}");
    private static final int MAX_RANK = 3;

    private final DocNode place;
    private final char kind;
    private final int width;
    private final ByteBuffer data;

    private NumpyPickle(DocNode place, DocNode type, DocNode binary) {
        String code = item(type.require("args"), 0).text();
        if (!TYPES.matcher(code).matches()) {
            throw place.error("NumPy's type " + Suggestions.quote(code) + " cannot be read; write it with tolist()");
        }
        this.place = place;
        this.kind = code.charAt(0);
        this.width = Integer.parseInt(code.substring(1)) * (kind == 'U' ? Integer.BYTES : 1);
        try {
            this.data = ByteBuffer.wrap(Base64.getDecoder().decode(binary.text().replaceAll("\\s", "")))
                    .order(
                            item(type.require("state"), 1).text().equals(">")
                                    ? ByteOrder.BIG_ENDIAN
                                    : ByteOrder.LITTLE_ENDIAN);
        } catch (IllegalArgumentException notBase64) {
            throw damaged(binary);
        }
    }

    /** Takes the list of a type and the bytes. */
    static DocNode scalar(DocNode node) {
        return new NumpyPickle(node, item(node, 0), item(node, 1)).nested(List.of(), false);
    }

    /** Takes a mapping whose state lists a version, the shape, the type, whether columns come first, and the bytes. */
    static DocNode array(DocNode node) {
        DocNode state = node.require("state");
        List<Integer> shape = item(state, 1).items().stream()
                .map(length -> length.integer(0, Limits.YAML_SEPARATORS))
                .toList();
        return new NumpyPickle(node, item(state, 2), item(state, 4))
                .nested(shape, item(state, 3).bool());
    }

    private static DocNode item(DocNode list, int index) {
        if (index >= list.items().size()) {
            throw damaged(list);
        }
        return list.items().get(index);
    }

    private static InputException damaged(DocNode place) {
        return place.error("this is not a number or an array as NumPy writes them; write it with tolist()");
    }

    private DocNode nested(List<Integer> shape, boolean columnsFirst) {
        double nodes = shape.stream().mapToDouble(length -> Math.max(1, length)).reduce(1, (a, b) -> a * b);
        if (shape.size() > MAX_RANK || nodes > Limits.YAML_SEPARATORS) {
            throw place.error(
                    "the array is over the limit of " + MAX_RANK + " axes and " + Limits.YAML_SEPARATORS + " entries");
        }
        int[] strides = new int[shape.size()];
        long bytes = width;
        for (int i = 0; i < strides.length; i++) {
            int axis = columnsFirst ? i : strides.length - 1 - i;
            strides[axis] = (int) bytes;
            bytes *= shape.get(axis);
        }
        if (bytes != data.capacity()) {
            throw damaged(place);
        }
        return part(shape, strides, 0, 0);
    }

    private DocNode part(List<Integer> shape, int[] strides, int axis, int offset) {
        if (axis == shape.size()) {
            return DocNode.scalar(place.source(), place.line(), entry(offset), false);
        }
        Overtime.check();
        List<DocNode> items = new ArrayList<>();
        for (int i = 0; i < shape.get(axis); i++) {
            items.add(part(shape, strides, axis + 1, offset + i * strides[axis]));
        }
        return DocNode.list(place.source(), place.line(), items);
    }

    private String entry(int offset) {
        if (kind == 'f') {
            double value = width == Float.BYTES ? data.getFloat(offset) : data.getDouble(offset);
            return Double.isFinite(value) ? new BigDecimal(value).toString() : String.valueOf(value);
        }
        boolean little = data.order().equals(ByteOrder.LITTLE_ENDIAN);
        if (kind == 'U') {
            return new String(data.array(), offset, width, Charset.forName(little ? "UTF-32LE" : "UTF-32BE"))
                    .replace("\0", "");
        }
        byte[] digits = new byte[width];
        for (int i = 0; i < width; i++) {
            digits[i] = data.get(offset + (little ? width - 1 - i : i));
        }
        return (kind == 'u' ? new BigInteger(1, digits) : new BigInteger(digits)).toString();
    }
}
