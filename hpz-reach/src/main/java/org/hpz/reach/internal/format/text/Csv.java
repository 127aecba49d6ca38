package org.hpz.reach.internal.format.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.hpz.core.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows of comma-separated values. A string stays one line of printable text, and gets an apostrophe wherever a
 * spreadsheet could start a formula. Numbers and {@link Json.Decimal}s are written as numbers, and null as an empty cell.
 */
public final class Csv {
    /**
     * The start of a cell that goes on as a formula, also with full-width signs. A reader that splits at semicolons does
     * not see our quotes, as they stand inside its cells, so for it a cell starts after each semicolon.
     */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\p{Z}\"]*+[-=+@－＝＋＠])");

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
        String inert = FORMULA.matcher(Printable.of(text)).replaceAll("$1'");
        boolean plain = inert.chars().noneMatch(c -> c == ',' || c == ';' || c == '"');
        return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
