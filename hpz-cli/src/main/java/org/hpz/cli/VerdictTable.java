package org.hpz.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.internal.format.text.Decimals;

/** Prints the verdicts, and below them each counterexample and each reason. */
public final class VerdictTable {
    private static final int MOST_ROWS = 12;
    private static final int MOST_VALUES = 12;
    private static final int MARGIN_DIGITS = 4;

    private final Model model;
    private final boolean all;
    private final PrintWriter out;

    VerdictTable(Model model, boolean all, PrintWriter out) {
        this.model = model;
        this.all = all;
        this.out = out;
    }

    void print(List<PropertyResult> properties) {
        Table table = new Table("property", "verdict", "evidence");
        for (PropertyResult property : properties) {
            table.add(property.name(), property.verdict().name().toLowerCase(Locale.ROOT), evidence(property));
        }
        table.print(out);
        out.println();
        for (PropertyResult property : properties) {
            if (property.counterexample() != null) {
                out.println(Table.printable("Counterexample to " + property.name() + ":"));
                print(property.counterexample());
                out.println();
            }
            if (property.reason() != null) {
                out.println(Table.printable(property.name() + ": " + property.reason()));
                out.println();
            }
        }
    }

    /** Returns in a few words what a verdict rests on. */
    public static String evidence(PropertyResult property) {
        if (property.counterexample() != null) {
            return "broken at step " + property.counterexample().step();
        }
        String margin = property.margin() == null || property.margin() <= 0 || !Double.isFinite(property.margin())
                ? ""
                : ", with a margin of at least " + Decimals.lower(property.margin(), MARGIN_DIGITS);
        return switch (property.verdict()) {
            case SAFE -> (property.invariant() == null ? "proved" : "proved for all time by an invariant") + margin;
            case UNSAFE, UNKNOWN -> "neither proved nor refuted";
        };
    }

    private void print(Counterexample trace) {
        line("start", assignments(model.states(), trace.initial()));
        if (!trace.parameters().isEmpty()) {
            line(
                    "parameters",
                    assignments(
                            List.copyOf(trace.parameters().keySet()),
                            List.copyOf(trace.parameters().values())));
        }
        boolean oneMode = trace.modes().stream().distinct().count() <= 1;
        if (model.inputs().isEmpty() && oneMode) {
            return;
        }
        int rows = 0;
        for (int from = 0; from < trace.step(); rows++) {
            if (rows == MOST_ROWS && !all) {
                line("...", "--all shows the rest");
                return;
            }
            String choice = choice(trace, from, oneMode);
            int to = from;
            while (to + 1 < trace.step() && choice(trace, to + 1, oneMode).equals(choice)) {
                to++;
            }
            line(from == to ? "step " + from : "steps " + from + "-" + to, choice);
            from = to + 1;
        }
    }

    private String choice(Counterexample trace, int step, boolean oneMode) {
        List<String> words = new ArrayList<>();
        if (!oneMode) {
            words.add("mode " + trace.modes().get(step));
        }
        if (!model.inputs().isEmpty()) {
            words.add(assignments(model.inputs(), trace.inputs().get(step)));
        }
        return String.join(", ", words);
    }

    private String assignments(List<String> names, List<String> values) {
        List<String> pairs = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            if (i == MOST_VALUES && !all) {
                pairs.add("and " + (values.size() - i) + " more (--all shows them)");
                break;
            }
            pairs.add(names.get(i) + " = " + values.get(i));
        }
        return String.join(", ", pairs);
    }

    private void line(String label, String text) {
        out.println(Table.printable("  " + label + " ".repeat(Math.max(1, 14 - label.length())) + text));
    }
}
