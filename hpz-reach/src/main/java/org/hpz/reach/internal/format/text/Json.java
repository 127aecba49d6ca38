package org.hpz.reach.internal.format.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.hpz.core.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree as JSON. A tree is made of maps, collections, arrays, strings, numbers, booleans and null. A double is
 * printed in its shortest form, and as null if it is not finite; wrap bounds in {@link #lower} and {@link #upper}.
 */
public final class Json {
    /** A number that is printed exactly as given. */
    public record Decimal(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    /** A list of numbers that prints itself, which is much faster for a long one. */
    public interface NumberRow {
        String toJson();
    }

    private Json() {}

    /** Returns a mutable map that keeps its order, filled with key, value, key, value and so on. */
    public static Map<String, @Nullable Object> object(@Nullable Object... keysAndValues) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put(String.valueOf(keysAndValues[i]), keysAndValues[i + 1]);
        }
        return map;
    }

    /** Returns a list that makes its elements when asked, so that they need not all be held at once. */
    public static List<Object> lazyList(int size, IntFunction<Object> element) {
        return new AbstractList<>() {
            @Override
            public Object get(int index) {
                return element.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** Returns lower bounds in a form that still holds when printed. */
    public static List<Decimal> lower(double[] bounds) {
        return decimals(bounds, Decimals::lower);
    }

    /** Returns upper bounds in a form that still holds when printed. */
    public static List<Decimal> upper(double[] bounds) {
        return decimals(bounds, Decimals::upper);
    }

    /** Returns the document, which ends with a line break. */
    public static String toText(@Nullable Object tree) {
        StringBuilder text = new StringBuilder();
        print(text, tree);
        return text.toString();
    }

    /** Writes the document to a file, whole or not at all. */
    public static void write(Path file, @Nullable Object tree) {
        OutputFiles.writeText(file, out -> write(out, tree));
    }

    /** Writes the document, and reports a failure as an {@link UncheckedIOException}. */
    public static void print(Appendable out, @Nullable Object tree) {
        try {
            write(out, tree);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the document, which ends with a line break. */
    public static void write(Appendable out, @Nullable Object tree) throws IOException {
        value(out, tree, "\n");
        out.append('\n');
    }

    private static List<Decimal> decimals(double[] values, DoubleFunction<String> print) {
        List<Decimal> list = new ArrayList<>(values.length);
        for (double value : values) {
            list.add(decimal(print.apply(value)));
        }
        return list;
    }

    private static Decimal decimal(String printed) {
        return new Decimal(Character.isDigit(printed.charAt(printed.length() - 1)) ? printed : "null");
    }

    private static void value(Appendable out, @Nullable Object value, String lineStart) throws IOException {
        if (value instanceof Map<?, ?> map) {
            members(out, map, lineStart);
        } else if (value instanceof NumberRow row) {
            out.append(row.toJson());
        } else if (isSequence(value)) {
            elements(out, sequence(value), lineStart);
        } else if (value instanceof Double number) {
            out.append(decimal(Decimals.nearest(number)).text());
        } else if (value instanceof BigDecimal number) {
            out.append(Decimals.format(number));
        } else if (value == null || value instanceof Number || value instanceof Boolean || value instanceof Decimal) {
            out.append(String.valueOf(value));
        } else if (value instanceof CharSequence text) {
            string(out, text.toString());
        } else {
            throw new IllegalArgumentException("no JSON form for a " + value.getClass());
        }
    }

    private static void members(Appendable out, Map<?, ?> map, String lineStart) throws IOException {
        String inner = lineStart + "  ";
        String separator = "";
        out.append('{');
        for (Map.Entry<?, ?> member : map.entrySet()) {
            out.append(separator).append(inner);
            string(out, String.valueOf(member.getKey()));
            out.append(": ");
            value(out, member.getValue(), inner);
            separator = ",";
        }
        out.append(map.isEmpty() ? "" : lineStart).append('}');
    }

    /** A list of scalars takes one line; any other takes a line for each element. */
    private static void elements(Appendable out, Collection<?> elements, String lineStart) throws IOException {
        boolean nested = false;
        for (Object element : elements) {
            if (element instanceof Map || isSequence(element)) {
                nested = true;
                break;
            }
        }
        String inner = lineStart + "  ";
        String between = nested ? "," + inner : ", ";
        String separator = nested ? inner : "";
        out.append('[');
        for (Object element : elements) {
            out.append(separator);
            value(out, element, inner);
            separator = between;
        }
        out.append(nested ? lineStart : "").append(']');
    }

    private static boolean isSequence(@Nullable Object value) {
        return value instanceof Collection || (value != null && value.getClass().isArray());
    }

    private static Collection<?> sequence(@Nullable Object value) {
        if (value instanceof Collection<?> collection) {
            return collection;
        }
        List<Object> list = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            list.add(Array.get(value, i));
        }
        return list;
    }

    private static void string(Appendable out, String text) throws IOException {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                out.append('\\').append(c);
            } else if (!Printable.isKept(c)) {
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                out.append(c);
            }
        }
        out.append('"');
    }
}
