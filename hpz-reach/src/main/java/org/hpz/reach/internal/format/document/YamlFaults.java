package org.hpz.reach.internal.format.document;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.hpz.core.InputException;
import org.hpz.core.internal.text.Suggestions;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;

/** Names the usual slips in YAML: those that the parser refuses, and those that it would read as something else. */
final class YamlFaults {
    private static final String DECIMAL_COMMA = " looks like a decimal comma; write a decimal with a point";

    private YamlFaults() {}

    static InputException explain(RuntimeException failure, YamlText text, String source) {
        if (failure instanceof ReaderException reader) {
            String before =
                    text.prepared().substring(0, Math.max(0, text.prepared().indexOf(reader.getCodePoint())));
            return new InputException(
                    source,
                    before.split("\n", -1).length,
                    String.format(
                            Locale.ROOT,
                            "this is not a YAML or JSON text: it holds the control character U+%04X",
                            reader.getCodePoint()));
        }
        if (!(failure instanceof MarkedYamlEngineException marked)
                || marked.getProblemMark().isEmpty()) {
            return new InputException(source, 0, "this is not valid YAML: " + failure.getMessage());
        }
        Mark mark = marked.getProblemMark().get();
        String line = text.prepared().lines().skip(mark.getLine()).findFirst().orElse("");
        return new InputException(source, mark.getLine() + 1, reason(marked, text, text.restore(line)));
    }

    private static String reason(MarkedYamlEngineException failure, YamlText text, String line) {
        String problem = text.restore(String.valueOf(failure.getProblem())).replace('\n', ' ');
        if (line.substring(0, line.length() - line.stripLeading().length()).contains("\t") || problem.contains("TAB")) {
            return "YAML does not allow a tab here; indent with spaces";
        }
        if (line.startsWith("```")) {
            return "the lines of ``` belong to Markdown; delete them";
        }
        String context = String.valueOf(failure.getContext());
        int opened = failure.getContextMark().map(mark -> mark.getLine() + 1).orElse(0);
        String advice =
                "check the indentation and the space after each colon, and quote a value that starts with a symbol";
        if (context.contains("flow") && opened > 0) {
            advice = "close the bracket of line " + opened + ", and quote an expression that holds , : [ or {";
        } else if (line.contains(": !")) {
            advice = "in a condition, write 'not' in place of !";
        } else if (context.contains("quoted") && opened > 0) {
            advice = "check the quotes that open on line " + opened;
        } else if (context.contains("simple key") && opened > 0) {
            advice = "line " + opened + " needs a colon and a space after its key";
        }
        return "this is not valid YAML" + (line.isBlank() ? "" : " at " + Suggestions.quote(line.strip())) + ": "
                + problem + "; " + advice;
    }

    /** Inside braces, {@code h: 0,1} and {@code h:1} each give a key without a value. */
    static void checkKey(DocNode key, DocNode value) {
        if (!key.isScalar()) {
            throw key.expected("a name as the key");
        }
        if (!value.isNull() || key.text().isEmpty()) {
            return;
        }
        if (Character.isDigit(key.text().charAt(0))) {
            throw key.error("the comma before " + Suggestions.quote(key.text()) + DECIMAL_COMMA);
        }
        if (key.text().contains(":")) {
            throw key.error("put a space after the colon in " + Suggestions.quote(key.text()));
        }
    }

    /**
     * Refuses a list such as {@code [0,5, 1,5]}: some commas have a space after them, and the others each join two whole
     * numbers into what may be one decimal.
     *
     * @param tight the items that directly follow their comma
     */
    static void checkDecimalCommas(List<DocNode> items, BitSet tight) {
        if (tight.isEmpty() || tight.cardinality() == items.size() - 1) {
            return;
        }
        for (int i = tight.nextSetBit(0); i >= 0; i = tight.nextSetBit(i + 1)) {
            if (tight.get(i + 1)
                    || !matches(items.get(i - 1), "[-+−]?\\d+")
                    || !matches(items.get(i), "\\d+([eE].*)?")) {
                return;
            }
        }
        int first = tight.nextSetBit(0);
        throw items.get(first)
                .error(Suggestions.quote(items.get(first - 1).text() + ","
                                + items.get(first).text()) + DECIMAL_COMMA
                        + ", or put a space after every comma of the list");
    }

    private static boolean matches(DocNode item, String pattern) {
        return item.isScalar() && item.text().matches(pattern);
    }
}
