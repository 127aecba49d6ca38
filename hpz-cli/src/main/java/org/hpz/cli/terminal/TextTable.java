package org.hpz.cli.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.tooling.Wording;

/** Rows of text in aligned columns, for a person to read. */
public final class TextTable {
    private static final int GUTTER = 2;

    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;

    public TextTable(List<String> header) {
        widths = new int[header.size()];
        add(header);
    }

    public TextTable(String... header) {
        this(List.of(header));
    }

    /** Adds a row, which may be shorter than the header. */
    public void add(String... cells) {
        add(List.of(cells));
    }

    /** Adds a row, which may be shorter than the header. */
    public void add(List<String> cells) {
        List<String> row = cells.stream().map(Wording::printable).toList();
        for (int i = 0; i < row.size(); i++) {
            widths[i] = Math.max(widths[i], width(row.get(i)));
        }
        rows.add(row);
    }

    /** Returns the header and the rows. */
    public List<List<String>> rows() {
        return List.copyOf(rows);
    }

    /** Prints the header and the rows. */
    public void print(PrintWriter out) {
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append(row.get(i)).append(" ".repeat(widths[i] - width(row.get(i)) + GUTTER));
            }
            out.println(line.toString().stripTrailing());
        }
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
