package org.hpz.reach.internal.format.model;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.internal.text.Numerals;
import org.hpz.core.internal.text.Scope;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Values;
import org.hpz.reach.internal.model.ModelVariants;
import org.jspecify.annotations.Nullable;

/** Reads a CSV of measurements and known inputs, one row at a time and in constant memory. Its cells are those of an {@link InputTable}. */
public final class DataRows {
    private static final int LONGEST_ROW = 1 << 20;

    private final BufferedReader in;
    private final String source;
    private final List<String> names;
    private final String separator;
    private final List<String> header;
    private final Values numbers = new Values(new Scope());

    private int linesRead;
    private boolean afterReturn;
    private int line;

    /** Blank lines count as rows only once another row follows them, which then waits. */
    private int blanks;

    private @Nullable String waiting;
    private int firstEmpty;

    /** Reads the header, which must name one of the measurements. */
    public DataRows(InputStream bytes, String source, List<String> measurements, List<String> inputs) {
        this.source = source;
        this.in = decoded(bytes);
        this.names = ModelVariants.joined(measurements, inputs);
        String head = Objects.requireNonNullElse(record(), "").replace("\uFEFF", "");
        boolean announced = head.startsWith("sep=") && head.length() == "sep=,".length();
        this.separator = announced ? head.substring("sep=".length()) : InputTable.separator(head);
        this.header = InputTable.cells(announced ? Objects.requireNonNullElse(record(), "") : head, separator);
        this.line = Math.max(1, linesRead);
        for (String name : names) {
            if (header.indexOf(name) != header.lastIndexOf(name)) {
                throw error(Suggestions.quote(name) + " is given twice");
            }
        }
        if (measurements.stream().noneMatch(header::contains)) {
            throw error("the first line must name some of the measurements " + Suggestions.list(measurements)
                    + (head.isBlank() ? "" : ", but it has " + Suggestions.list(header)));
        }
    }

    /** Spreadsheets save "Unicode text" as UTF-16, with a mark at its start. */
    private BufferedReader decoded(InputStream bytes) {
        try {
            PushbackInputStream stream = new PushbackInputStream(bytes);
            int first = stream.read();
            if (first >= 0) {
                stream.unread(first);
            }
            return new BufferedReader(new InputStreamReader(
                    stream, first == 0xFF || first == 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Returns what the user may not have meant, in the rows so far. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        List<String> ignored = header.stream()
                .filter(name -> !name.isEmpty() && !names.contains(name))
                .toList();
        if (!ignored.isEmpty()) {
            warnings.add(new Warning(
                    Warning.Kind.UNUSED_SETTING,
                    "columns that are neither measurements nor inputs are ignored: " + String.join(", ", ignored)));
        }
        if (firstEmpty > 0) {
            warnings.add(new Warning(
                    Warning.Kind.OTHER,
                    "line " + firstEmpty + " of " + source
                            + " is empty, and each such line counts as a step; delete those that are none"));
        }
        return warnings;
    }

    /** Returns an error at the latest row. */
    public InputException error(String reason) {
        return new InputException(source, line, reason);
    }

    /** Returns enclosures of the next row's numbers by name, or null at the end. An empty cell has no entry. */
    public @Nullable Map<String, Interval> next() {
        while (waiting == null) {
            String text = record();
            if (text == null) {
                return null;
            }
            if (text.isBlank() && !text.contains(separator)) {
                blanks++;
            } else {
                waiting = text;
            }
        }
        line = linesRead - blanks;
        if (blanks > 0) {
            blanks--;
            noteEmpty();
            return Map.of();
        }
        List<String> cells = InputTable.cells(waiting, separator);
        waiting = null;
        if (cells.size() != header.size()) {
            throw error("the row has " + Values.count(cells.size(), "cell") + ", but the header has " + header.size());
        }
        if (cells.stream().allMatch(String::isEmpty)) {
            noteEmpty();
        }
        Map<String, Interval> row = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            if (names.contains(header.get(i)) && !cells.get(i).isEmpty()) {
                row.put(header.get(i), number(header.get(i), cells.get(i)));
            }
        }
        return row;
    }

    /** In a single column, an empty line is the usual way to leave a value out. */
    private void noteEmpty() {
        if (firstEmpty == 0 && header.size() > 1) {
            firstEmpty = line;
        }
    }

    private Interval number(String column, String cell) {
        // Between commas, a quoted 1,234 may well be a thousand and more.
        DocNode node = DocNode.scalar(source, line, separator.equals(",") ? cell : cell.replace(',', '.'), false);
        try {
            if (node.locate(() -> Numerals.parse(node.text())) != null) {
                return numbers.value(numbers.constant(node), node).enclosure();
            }
        } catch (InputException refusal) {
            throw error("in the column " + Suggestions.quote(column) + ", " + refusal.reason());
        }
        throw error(Suggestions.quote(cell) + " in the column " + Suggestions.quote(column)
                + " is not a number; leave the cell empty for a missing value");
    }

    /** Returns the text up to the next line break outside quotes, without waiting for what follows it. */
    private @Nullable String record() {
        StringBuilder text = new StringBuilder();
        boolean quoted = false;
        int first = linesRead + 1;
        for (int c = read(); c >= 0; c = read()) {
            boolean secondHalf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (secondHalf) {
                continue;
            }
            if (c == '\n' || c == '\r') {
                linesRead++;
                if (!quoted) {
                    return text.toString();
                }
            }
            quoted ^= c == '"';
            text.append((char) c);
            if (text.length() > LONGEST_ROW) {
                throw new InputException(source, first, "the row is longer than " + LONGEST_ROW + " characters");
            }
        }
        if (quoted) {
            throw new InputException(source, first, "a quote is not closed");
        }
        linesRead += text.isEmpty() ? 0 : 1;
        return text.isEmpty() ? null : text.toString();
    }

    private int read() {
        try {
            return in.read();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private InputException unreadable(IOException cause) {
        return new InputException(source, 0, "it cannot be read: " + cause.getMessage());
    }
}
