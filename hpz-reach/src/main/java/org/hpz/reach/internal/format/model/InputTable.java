package org.hpz.reach.internal.format.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.text.Scope;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.document.Encodings;
import org.hpz.reach.internal.format.document.Limits;
import org.hpz.reach.internal.format.value.Values;

/**
 * A CSV file of inputs, with their names in its header and one row for each step.
 *
 * @param columns the values, by the place among the model's inputs
 * @param ignored the names of the other columns
 */
public record InputTable(Map<Integer, List<Expr>> columns, int rows, List<String> ignored) {
    /** Cells are split by tabs, semicolons or commas, and with the first two a decimal comma is read. */
    public static InputTable read(Path file, List<String> inputs) {
        String source = file.toString();
        List<String> lines =
                Encodings.decode(Documents.bytes(file)).stripTrailing().lines().toList();
        String head = lines.isEmpty() ? "" : lines.get(0);
        String separator = separator(head);
        List<String> header = cells(head, separator);
        Map<Integer, List<Expr>> columns = new TreeMap<>();
        for (String name : header) {
            if (inputs.contains(name) && columns.put(inputs.indexOf(name), new ArrayList<>()) != null) {
                throw new InputException(source, 1, Suggestions.quote(name) + " is given twice");
            }
        }
        if (columns.isEmpty()) {
            throw new InputException(
                    source, 1, "the first line must name some of the inputs " + Suggestions.list(inputs));
        }
        if (lines.size() - 1 > Limits.STEPS + 1) {
            throw new InputException(source, 0, "the rows are over the limit of " + Limits.STEPS + " steps");
        }
        Values numbers = new Values(new Scope());
        int rows = 0;
        for (int line = 1; line < lines.size(); line++) {
            Overtime.check();
            List<String> cells = cells(lines.get(line), separator);
            if (cells.size() != header.size()) {
                throw new InputException(
                        source,
                        line + 1,
                        "the row has " + Values.count(cells.size(), "cell") + ", but the header has " + header.size());
            }
            List<String> own = columns.keySet().stream()
                    .map(place -> cells.get(header.indexOf(inputs.get(place))))
                    .toList();
            // The last row of a simulation has no inputs.
            if (line + 1 < lines.size() || !own.stream().allMatch(String::isEmpty)) {
                Iterator<String> cell = own.iterator();
                for (List<Expr> column : columns.values()) {
                    column.add(numbers.constant(
                            DocNode.scalar(source, line + 1, cell.next().replace(',', '.'), false)));
                }
                rows++;
            }
        }
        if (rows == 0) {
            throw new InputException(source, 0, "there is no row of inputs below the header");
        }
        return new InputTable(
                columns,
                rows,
                header.stream().filter(name -> !inputs.contains(name)).toList());
    }

    static String separator(String header) {
        return header.contains("\t") ? "\t" : header.contains(";") ? ";" : ",";
    }

    /** A separator between quotes is part of its cell. */
    static List<String> cells(String line, String separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int at = 0; at <= line.length(); at++) {
            quoted ^= line.startsWith("\"", at);
            if (at == line.length() || (!quoted && line.startsWith(separator, at))) {
                cells.add(line.substring(from, at).replace("\"", "").strip());
                from = at + 1;
            }
        }
        return cells;
    }
}
