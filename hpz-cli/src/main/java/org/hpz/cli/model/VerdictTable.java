package org.hpz.cli.model;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hpz.cli.terminal.TextTable;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.tooling.Breach;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.RunDetails;
import org.hpz.reach.tooling.Wording;

/** Prints the verdicts, and below them each counterexample and each reason. */
final class VerdictTable {
    private static final int MOST_ROWS = 12;
    private static final int MOST_VALUES = 12;

    /** For following all counterexamples to their ends, which comes after the timeout. */
    private static final Duration FOLLOWING = Duration.ofMillis(700);

    private final Model model;
    private final boolean all;
    private final PrintWriter out;

    VerdictTable(Model model, boolean all, PrintWriter out) {
        this.model = model;
        this.all = all;
        this.out = out;
    }

    void print(List<PropertyResult> properties) {
        TextTable table = new TextTable("property", "verdict", "evidence");
        for (PropertyResult property : properties) {
            String expected = ModelDetails.of(model)
                    .expected(property.name())
                    .map(verdict ->
                            verdict == property.verdict() ? ", as expected" : ", but expected " + Wording.word(verdict))
                    .orElse("");
            table.add(
                    property.name(),
                    Wording.word(property.verdict()) + expected,
                    Wording.evidence(property, ModelDetails.of(model).period()));
        }
        table.print(out);
        out.println();
        Budget time = Budget.time(FOLLOWING);
        properties.forEach(property -> printDetails(property, breach(property, time)));
    }

    /** Prints a property's counterexample or reason, if it has one. */
    void printDetails(PropertyResult property) {
        printDetails(property, Optional.empty());
    }

    private Optional<Breach> breach(PropertyResult property, Budget time) {
        Counterexample trace = property.counterexample();
        if (trace == null || !ModelDetails.of(model).propertyNames().contains(property.name())) {
            return Optional.empty();
        }
        RunDetails details = new RunDetails(model);
        return details.breach(property.name(), trace, details.follow(trace, time));
    }

    private void printDetails(PropertyResult property, Optional<Breach> breach) {
        if (property.counterexample() != null) {
            out.println(Wording.printable("Counterexample to " + property.name() + ":"));
            print(property.counterexample());
            breach.ifPresent(found -> line("at the end", found.text()));
            out.println();
        }
        if (Wording.reason(property).isPresent()) {
            out.println(Wording.printable(property.name() + ": " + property.reason()));
            out.println();
        }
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
        int count = trace.time() == null ? trace.step() : trace.inputs().size();
        for (int from = 0; from < count; rows++) {
            if (rows == MOST_ROWS && !all) {
                line("...", "--all shows the rest");
                return;
            }
            String choice = choice(trace, from, oneMode);
            int to = from;
            while (to + 1 < count && choice(trace, to + 1, oneMode).equals(choice)) {
                to++;
            }
            line(
                    trace.time() != null
                            ? Wording.startOf(trace, from)
                            : from == to ? "step " + from : "steps " + from + "-" + to,
                    choice);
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
        out.println(Wording.printable("  " + label + " ".repeat(Math.max(1, 14 - label.length())) + text));
    }
}
