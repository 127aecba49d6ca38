package org.hpz.reach.internal.sets;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.internal.algebra.Combinations;
import org.hpz.core.internal.algebra.EntryList;
import org.hpz.core.internal.algebra.Matrices;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.algebra.TupleWriter;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.reduction.MergeReduction;
import org.jspecify.annotations.Nullable;

/** Writes a set in the {@code hpz} form. It contains the set whether its numbers are read as doubles or as decimals. */
public final class SetWriter {
    /** Up to so many entries a union of hybrid zonotopes is written as one. The polynomial form is far shorter. */
    private static final long MAX_LINEAR_ENTRIES = 1_000_000;

    /** A union with more entries, which take three bytes each, is made coarser. */
    private static final long MAX_UNION_ENTRIES = 10_000_000;

    private static final long MAX_ENTRIES = 40_000_000;

    /** In a union with more terms, the smallest of each row go into its error, up to a share of the row's spread. */
    private static final long MAX_UNTRIMMED_TERMS = 2_000;

    private static final double TRIMMED_SHARE = 1e-6;

    /** Leaves are merged only once they have no more terms than this for each coordinate. */
    private static final int FEW_TERMS = 8;

    private SetWriter() {}

    /** Returns a tree for {@link Json} with the one key {@code hpz}. */
    public static Map<String, @Nullable Object> toJson(Hpz set) {
        return toJson(set, warning -> {});
    }

    /** Does the same, and warns if a union had to be enlarged to fit in a file. */
    public static Map<String, @Nullable Object> toJson(Hpz set, Consumer<String> warnings) {
        Hpz trimmed = trimmed(set);
        Hpz written = trimmed;
        Matrices matrices = matrices(written);
        int terms = Integer.MAX_VALUE;
        while (matrices.size() > MAX_UNION_ENTRIES && written.parts().size() > 1) {
            terms = Math.min(terms, mostTerms(written));
            boolean fewerTerms = terms > FEW_TERMS * set.dimension();
            terms = fewerTerms ? terms / 2 : terms;
            int leaves = fewerTerms ? Integer.MAX_VALUE : written.parts().size() / 2;
            written = new MergeReduction(leaves).reduce(written, terms);
            matrices = matrices(written);
        }
        if (matrices.size() > MAX_ENTRIES) {
            throw new InputException(
                    "the matrices of the set have " + matrices.size() + " entries, which is more than the "
                            + MAX_ENTRIES + " that a file may hold; reduce the set first");
        }
        if (!written.equals(trimmed)) {
            warnings.accept("a union of " + set.parts().size()
                    + " parts is too large for a file, so a superset is written, with "
                    + written.parts().size() + " parts of at most " + mostTerms(written) + " terms");
        }
        return Json.object("hpz", tree(matrices));
    }

    /** Returns the tree of a set in a form that takes about so many bytes at most, or null if there is none. */
    static @Nullable Map<String, @Nullable Object> toJsonWithin(Hpz set, long bytes) {
        for (boolean stayLinear : new boolean[] {true, false}) {
            Matrices matrices = TupleWriter.write(set.dimension(), set.parts(), stayLinear, SetWriter::deviation);
            // Each entry takes at least a digit and a comma.
            if (2 * matrices.size() <= bytes) {
                Map<String, @Nullable Object> tree = Json.object("hpz", tree(matrices));
                if (Json.toText(tree).length() <= bytes) {
                    return tree;
                }
            }
            if (!matrices.linear()) {
                break;
            }
        }
        return null;
    }

    /** Returns a row that is zero but for one entry. */
    static List<Number> rowOf(int size, int column, double value) {
        Row row = new Row(size);
        row.entries.put(column, number(value));
        return row;
    }

    /** Half the terms of a large union's operands are often too small to matter, but each takes a column. */
    private static Hpz trimmed(Hpz set) {
        long terms = set.parts().stream()
                .mapToLong(part -> part.rows().stream()
                        .mapToInt(row -> row.basis().size())
                        .max()
                        .orElse(0))
                .sum();
        return terms <= MAX_UNTRIMMED_TERMS || set.parts().size() == 1
                ? set
                : Hpz.of(
                        set.dimension(),
                        set.parts().stream()
                                .map(part -> Parts.withoutTinyTerms(part, TRIMMED_SHARE))
                                .toList());
    }

    /**
     * Returns the reduced set in a form that is written with fewer entries than the given one. If there is none, it warns
     * and returns the given one, which is then both the shorter and the tighter.
     */
    public static Hpz shorter(Hpz given, Hpz reduced, Consumer<String> warnings) {
        Matrices before = matrices(given);
        // Operands that have become linear must not bring in the longer form of a linear union.
        boolean compact = !before.linear() && reduced.parts().size() > 1;
        Hpz candidate = compact ? Hpz.of(Combinations.weighted(reduced.parts())) : reduced;
        long size = matrices(reduced).size();
        long least = compact ? Math.min(size, matrices(candidate).size()) : size;
        if (least >= before.size()) {
            warnings.accept(
                    "this reduction does not make the set smaller, so it is written as it is; try fewer --terms or another --reduction");
            return given;
        }
        return size == least ? reduced : candidate;
    }

    /** Returns the largest number of terms that a part has. */
    public static int mostTerms(Hpz set) {
        return set.parts().stream().mapToInt(Parts::termCount).max().orElse(0);
    }

    private static Matrices matrices(Hpz set) {
        Matrices matrices = TupleWriter.write(set.dimension(), set.parts(), true, SetWriter::deviation);
        return matrices.linear()
                        && matrices.size() > MAX_LINEAR_ENTRIES
                        && set.parts().size() > 1
                ? TupleWriter.write(set.dimension(), set.parts(), false, SetWriter::deviation)
                : matrices;
    }

    /** Bounds the distance from a double to the decimal that is printed for it. */
    private static double deviation(double value) {
        // A fraction that uses its last bits is not worth the costly comparison.
        boolean mayBeShort =
                Long.numberOfTrailingZeros(Double.doubleToLongBits(value)) > 4 || value == Math.rint(value);
        boolean exact = (value == (int) value)
                || (mayBeShort && new BigDecimal(Decimals.nearest(value)).compareTo(new BigDecimal(value)) == 0);
        return exact ? 0 : Math.max(Double.MIN_VALUE, Math.ulp(value) / 2);
    }

    private static Map<String, Object> tree(Matrices matrices) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("c", vector(matrices.c()));
        put(tree, "Gc", matrices.gc());
        put(tree, "Gb", matrices.gb());
        if (!matrices.linear()) {
            put(tree, "E", matrices.e());
        }
        put(tree, "Ac", matrices.ac());
        put(tree, "Ab", matrices.ab());
        if (matrices.b().rows() > 0) {
            tree.put("b", vector(matrices.b()));
        }
        if (!matrices.linear()) {
            put(tree, "R", matrices.r());
        }
        return tree;
    }

    private static List<Number> vector(EntryList column) {
        double[] entries = column.toVector();
        return IntStream.range(0, entries.length)
                .mapToObj(i -> number(entries[i]))
                .toList();
    }

    private static void put(Map<String, Object> tree, String name, EntryList matrix) {
        if (matrix.size() > 0) {
            List<Row> rows = IntStream.range(0, matrix.rows())
                    .mapToObj(i -> new Row(matrix.columns()))
                    .toList();
            for (EntryList.Entry entry : matrix.entries()) {
                rows.get(entry.row()).entries.put(entry.column(), number(entry.value()));
            }
            tree.put(name, rows);
        }
    }

    /** Whole numbers are printed much faster as such. */
    private static Number number(double value) {
        if (value == (int) value) {
            return (int) value;
        }
        return value;
    }

    /** A row that takes no memory for its zeros. */
    private static final class Row extends AbstractList<Number> implements Json.NumberRow {
        private static final int SHORT = 40;

        private final Map<Integer, Number> entries = new TreeMap<>();
        private final int size;

        Row(int size) {
            this.size = size;
        }

        @Override
        public Number get(int index) {
            return entries.getOrDefault(index, 0);
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public String toJson() {
            String separator = size <= SHORT ? ", " : ",";
            String zero = "0" + separator;
            StringBuilder text = new StringBuilder("[");
            int next = 0;
            for (Map.Entry<Integer, Number> entry : entries.entrySet()) {
                text.append(zero.repeat(entry.getKey() - next));
                text.append(entry.getValue() instanceof Double value ? Decimals.nearest(value) : entry.getValue())
                        .append(separator);
                next = entry.getKey() + 1;
            }
            text.append(zero.repeat(size - next));
            return text.substring(0, text.length() - separator.length()) + "]";
        }
    }
}
