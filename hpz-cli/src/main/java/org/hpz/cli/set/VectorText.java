package org.hpz.cli.set;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Expressions;
import org.hpz.reach.tooling.Wording;

/** A point or a direction on the command line and in a sentence. */
final class VectorText {
    private VectorText() {}

    /** Reads constant expressions with commas between them. */
    static List<Expr> parse(String option, String given) {
        String text = withoutBrackets(given.strip());
        List<Expr> entries = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            char next = i < text.length() ? text.charAt(i) : ',';
            depth += next == '(' ? 1 : next == ')' ? -1 : 0;
            if (i == text.length() || (next == ',' && depth == 0)) {
                entries.add(entry(option, entries.size() + 1, text.substring(start, i)));
                start = i + 1;
            }
        }
        return entries;
    }

    /** Takes [1, 2] and (1, 2) as 1, 2. */
    private static String withoutBrackets(String list) {
        boolean bracketed = (list.startsWith("[") && list.endsWith("]"))
                || (list.lastIndexOf('(') == 0 && list.indexOf(')') == list.length() - 1);
        return bracketed ? list.substring(1, list.length() - 1) : list;
    }

    private static Expr entry(String option, int place, String number) {
        try {
            return Expressions.parse(number, List.of());
        } catch (InputException fault) {
            throw new InputException(option + " takes numbers with commas between them, as in " + option
                    + "=1,2.5, but coordinate " + place + " is '" + number + "': " + fault.reason());
        }
    }

    static String of(List<Double> point) {
        return point.stream().map(Wording::number).collect(Collectors.joining(", ", "(", ")"));
    }
}
