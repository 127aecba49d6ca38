package org.hpz.reach.internal.format.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows of comma-separated values. A string stays text: one that a spreadsheet would run as a formula gets a
 * leading apostrophe. Numbers and {@link Json.Decimal}s are written as numbers, and null as an empty cell.
 */
public final class Csv {
    private static final String FORMULA_STARTS = "=+-@";

    private final Appendable out;

    public Csv(Appendable out) {
        this.out = out;
    }

    /** Writes one row. */
    public void row(@Nullable Object... cells) throws IOException {
        row(Arrays.asList(cells));
    }

    /** Writes one row. */
    public void row(List<? extends @Nullable Object> cells) throws IOException {
        for (int i = 0; i < cells.size(); i++) {
            out.append(i == 0 ? "" : ",").append(cell(cells.get(i)));
        }
        out.append('\n');
    }

    private static String cell(@Nullable Object value) {
        if (value == null) {
            return "";
        }
        if (value instanceof Double number) {
            return number.isNaN() ? "" : Decimals.nearest(number);
        }
        if (value instanceof BigDecimal number) {
            return Decimals.format(number);
        }
        if (value instanceof Number || value instanceof Json.Decimal) {
            return value.toString();
        }
        return text(value.toString());
    }

    private static String text(String text) {
        String start = text.stripLeading();
        String inert = !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
        boolean plain = inert.chars().noneMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ');
        return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
