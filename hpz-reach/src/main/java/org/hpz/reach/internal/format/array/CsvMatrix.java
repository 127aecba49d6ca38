package org.hpz.reach.internal.format.array;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Numerals;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.format.value.Values;

/**
 * Reads rows of decimals. Cells are split by semicolons if the file has one, else by tabs, commas or spaces. With the first
 * two a decimal comma is read. Blank lines, and those that start with #, are left out.
 */
public final class CsvMatrix {
    private CsvMatrix() {}

    /** Takes the text of the file, and the node at which its faults are reported. */
    public static Matrix read(String name, String text, DocNode place) {
        List<String> lines = text.lines()
                .map(line -> line.strip().startsWith("#") || line.isBlank() ? "" : line)
                .toList();
        Pattern separator = separator(lines);
        List<List<Expr>> rows = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            if (lines.get(index).isEmpty()) {
                continue;
            }
            Overtime.check();
            DocNode line = DocNode.scalar(place.source(), index + 1, "", true);
            List<Expr> row = new ArrayList<>();
            for (String cell : separator.split(lines.get(index).replaceAll("^ +| +$", ""), -1)) {
                row.add(number(cell, row.size() + 1, line));
            }
            if (!rows.isEmpty() && row.size() != rows.get(0).size()) {
                throw line.error("this row has " + Values.count(row.size(), "value") + ", but the first has "
                        + rows.get(0).size());
            }
            rows.add(row);
        }
        return new Matrix(name, rows, rows.isEmpty() ? 0 : rows.get(0).size(), place);
    }

    private static Pattern separator(List<String> lines) {
        for (String candidate : List.of(";", "\t", ",")) {
            if (lines.stream().anyMatch(line -> line.contains(candidate))) {
                return Pattern.compile(candidate);
            }
        }
        return Pattern.compile(" +");
    }

    private static Expr number(String cell, int column, DocNode line) {
        String text = cell.strip();
        String bare = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).strip()
                : text;
        BigDecimal value =
                line.locate(() -> Numerals.parse(bare.replace(',', '.').replace('−', '-')));
        if (value == null) {
            throw line.error("cell " + column + " is " + (text.isEmpty() ? "empty" : Suggestions.quote(text))
                    + ", but must be a finite number; a matrix has no header and no labels");
        }
        return Values.number(value);
    }
}
