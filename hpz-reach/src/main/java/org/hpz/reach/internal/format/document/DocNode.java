package org.hpz.reach.internal.format.document;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Numerals;
import org.hpz.core.internal.text.Suggestions;
import org.jspecify.annotations.Nullable;

/**
 * A scalar, a list or a mapping of a YAML or JSON document. A scalar is kept as text, so numbers keep their digits and
 * {@code no} stays a word. Asking a node for what it is not gives an {@link InputException} with its file and line.
 */
public abstract sealed class DocNode {
    private final String source;
    private final int line;

    /** A key with its value. */
    public record Entry(DocNode key, DocNode value) {
        public String name() {
            return key.text();
        }
    }

    private DocNode(String source, int line) {
        this.source = source;
        this.line = line;
    }

    public static DocNode scalar(String source, int line, String text, boolean isNull) {
        return new Text(source, line, text, isNull);
    }

    static DocNode jsonNull(String source, int line) {
        return new JsonNull(source, line);
    }

    public static DocNode list(String source, int line, List<DocNode> items) {
        return new Sequence(source, line, items);
    }

    public static DocNode mapping(String source, int line, Map<String, Entry> entries) {
        return new Mapping(source, line, entries);
    }

    public String source() {
        return source;
    }

    public int line() {
        return line;
    }

    public boolean isScalar() {
        return this instanceof Text;
    }

    public boolean isList() {
        return this instanceof Sequence;
    }

    public boolean isMapping() {
        return this instanceof Mapping;
    }

    /** Returns whether this is {@code null}, {@code ~} or nothing at all, without quotes. */
    public boolean isNull() {
        return this instanceof Text scalar && scalar.isNull;
    }

    /** Returns the text of a scalar. */
    public String text() {
        if (this instanceof Text scalar) {
            return scalar.text;
        }
        throw expected("a single value");
    }

    /** Returns the exact value of a plain number. */
    public BigDecimal decimal() {
        BigDecimal value = isScalar() ? locate(() -> Numerals.parse(text())) : null;
        if (value == null) {
            throw expected("a number");
        }
        return value;
    }

    /** Returns the double nearest to a plain number, which must be finite. */
    public double nearest() {
        double value = decimal().doubleValue();
        if (!Double.isFinite(value)) {
            throw expected("a number within the range of doubles");
        }
        return value;
    }

    /** Returns a plain whole number within limits. */
    public int integer(int least, int most) {
        BigDecimal value = decimal();
        if (value.compareTo(BigDecimal.valueOf(least)) < 0
                || value.compareTo(BigDecimal.valueOf(most)) > 0
                || value.stripTrailingZeros().scale() > 0) {
            throw expected("a whole number from " + least + " to " + most);
        }
        return value.intValue();
    }

    public boolean bool() {
        if (!isScalar() || !(text().equalsIgnoreCase("true") || text().equalsIgnoreCase("false"))) {
            throw expected("true or false");
        }
        return text().equalsIgnoreCase("true");
    }

    /** Returns the items of a list. */
    public List<DocNode> items() {
        if (this instanceof Sequence sequence) {
            return sequence.items;
        }
        throw expected("a list such as [a, b]");
    }

    /** Returns the items of a list, or else this node alone, since jsonencode drops the brackets of a list of one. */
    public List<DocNode> oneOrMore() {
        return isList() || isNull() ? items() : List.of(this);
    }

    /** Returns the entries of a mapping, in the file's order. */
    public Collection<Entry> entries() {
        return byKey().values();
    }

    /** Returns whether a mapping has the key, even with a null value. */
    public boolean has(String key) {
        return byKey().containsKey(key);
    }

    /** Returns a key's value, or null if the key is missing or its value is null. */
    public @Nullable DocNode get(String key) {
        Entry entry = byKey().get(key);
        return entry == null || entry.value.isNull() ? null : entry.value;
    }

    /** Does what {@link #get} does for a number, a vector or a matrix, in whose place JSON's null is a fault. */
    public @Nullable DocNode numbers(String key) {
        Entry entry = byKey().get(key);
        if (entry != null && entry.value instanceof JsonNull) {
            throw entry.value.expected("a value for '" + key + "'");
        }
        return get(key);
    }

    /** Returns the value of a key that must have one. */
    public DocNode require(String key) {
        DocNode value = numbers(key);
        if (value == null) {
            throw has(key) ? errorAt(key, "'" + key + "' has no value") : error("the key '" + key + "' is missing");
        }
        return value;
    }

    /** Refuses a mapping that has any other key, and suggests the nearest of these. */
    public DocNode allowKeys(String... keys) {
        List<String> known = List.of(keys);
        for (Entry entry : entries()) {
            if (!known.contains(entry.name())) {
                throw entry.key.error(Suggestions.unknown("key", entry.name(), known));
            }
        }
        return this;
    }

    /** Refuses a mapping whose {@code version} is not one that this program reads. */
    public void checkVersion() {
        DocNode version = numbers("version");
        if (version != null && !version.text().equals("1") && !version.text().equals("1.0")) {
            throw version.error(
                    "this program reads version 1 of the format, not version " + Suggestions.quote(version.text()));
        }
    }

    /** Returns a fault at this node's line. */
    public InputException error(String reason) {
        return new InputException(source, line, reason);
    }

    /** Returns a fault at the line of a key of this mapping. */
    public InputException errorAt(String key, String reason) {
        Entry entry = byKey().get(key);
        return (entry == null ? this : entry.key).error(reason);
    }

    /** Returns the fault that this node is not what was wanted. */
    public InputException expected(String wanted) {
        String found = isList() ? "a list" : "a mapping";
        if (this instanceof JsonNull) {
            found = "null, which MATLAB's jsonencode writes for NaN and Inf";
        } else if (this instanceof Text scalar) {
            found = scalar.text.isEmpty() ? "nothing" : Suggestions.quote(scalar.text);
        }
        return error("expected " + wanted + ", but found " + found);
    }

    /** Runs an action, and gives this node's place to a fault that has none. */
    public <T extends @Nullable Object> T locate(Supplier<T> action) {
        try {
            return action.get();
        } catch (InputException fault) {
            throw fault.at(source, line);
        }
    }

    /** Returns about the number of characters that this would take with all aliases written out. */
    abstract long weight();

    /** Returns the levels of nesting, with all aliases written out. */
    abstract int height();

    private Map<String, Entry> byKey() {
        if (this instanceof Mapping mapping) {
            return mapping.entries;
        }
        throw expected("a mapping such as {key: value}, with a space after each colon");
    }

    private static sealed class Text extends DocNode {
        private final String text;
        private final boolean isNull;

        Text(String source, int line, String text, boolean isNull) {
            super(source, line);
            this.text = text;
            this.isNull = isNull;
        }

        @Override
        long weight() {
            return text.length() + 1L;
        }

        @Override
        int height() {
            return 0;
        }
    }

    /** Programs write this for a missing value, but also for NaN and Inf. */
    private static final class JsonNull extends Text {
        JsonNull(String source, int line) {
            super(source, line, "null", true);
        }
    }

    private abstract static sealed class Branch extends DocNode {
        private long weight = 2;
        private int height = 1;

        Branch(String source, int line) {
            super(source, line);
        }

        final void count(DocNode child) {
            weight += child.weight();
            height = Math.max(height, child.height() + 1);
        }

        @Override
        long weight() {
            return weight;
        }

        @Override
        int height() {
            return height;
        }
    }

    private static final class Sequence extends Branch {
        private final List<DocNode> items;

        Sequence(String source, int line, List<DocNode> items) {
            super(source, line);
            this.items = List.copyOf(items);
            for (DocNode item : items) {
                count(item);
            }
        }
    }

    private static final class Mapping extends Branch {
        private final Map<String, Entry> entries;

        Mapping(String source, int line, Map<String, Entry> entries) {
            super(source, line);
            this.entries = entries;
            for (Entry entry : entries.values()) {
                count(entry.key);
                count(entry.value);
            }
        }
    }
}
