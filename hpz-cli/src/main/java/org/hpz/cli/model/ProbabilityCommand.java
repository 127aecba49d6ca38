package org.hpz.cli.model;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.ProgressBar;
import org.hpz.cli.terminal.TextTable;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.plot.tooling.ChanceChart;
import org.hpz.plot.tooling.ChartPage;
import org.hpz.reach.Chances;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.Wording;
import picocli.CommandLine.Command;

@Command(
        name = "probability",
        description = "Prove bounds on the chance of each property under random inputs.",
        footer = {
            "%nExample:",
            "  hpz probability examples/reservoir.yaml --plot chances.svg",
            "%nThe tolerance is absolute. Exit code: 0, also if the bounds miss it."
        })
public final class ProbabilityCommand extends ModelCommand {
    private static final int DIGITS = 4;
    private static final List<String> SHAPE_OPTIONS =
            List.of("--kind", "--axes", "--labels", "--limits", "--equal", "--trajectories", "--title", "--size");

    @Override
    void addOutputs(Destinations destinations) {
        warnIfGiven("on a probability", "--engine", "--reduction");
        for (String option : SHAPE_OPTIONS) {
            if (isGiven(option)) {
                throw new InputException(option + " does not apply to a plot of probabilities, whose layout is fixed");
            }
        }
    }

    @Override
    List<String> formats() {
        return List.of("json");
    }

    @Override
    Finding run(Turn turn) {
        ModelOptions.requireProperties(turn.model(), turn.file());
        Chances chances;
        try (ProgressBar bar = terminal().progressBar()) {
            chances =
                    analysisOf(turn.model(), turn.deadline()).withProgress(bar).probability();
        }
        String summary = chances.tight() ? "all bounds are within the tolerance" : "some bounds may miss the tolerance";
        JsonAnswer answer = toJson(chances);
        Deliveries deliveries = turn.deliveries();
        if (turn.printsJson()) {
            deliveries.attempt(() -> answer.print(terminal().out()));
        } else if (turn.printsTables()) {
            deliveries.attempt(() -> print(chances, summary));
        }
        turn.files().forEach(file -> deliveries.attempt(() -> answer.write(file)));
        if (picture().isWanted()) {
            deliveries.attempt(() -> draw(chances, picture().file()));
        }
        return new Finding(turn.file(), ExitCode.DONE, summary, chances.seconds(), answer, List.of());
    }

    private static JsonAnswer toJson(Chances chances) {
        List<JsonAnswer> properties = new ArrayList<>();
        for (Chances.Chance chance : chances.properties()) {
            JsonAnswer property = JsonAnswer.of("name", chance.name())
                    .putObject("probability", JsonAnswer.ofBounds(chance.probability()))
                    .put("gap", chance.gap());
            Chances.Sampled estimate = chance.estimate();
            if (estimate != null) {
                property.putObject(
                        "monteCarlo",
                        JsonAnswer.ofBounds(estimate.interval())
                                .put("estimate", estimate.value())
                                .put("confidence", estimate.confidence())
                                .put("samples", estimate.samples()));
            }
            properties.add(property);
        }
        return JsonAnswer.of("format", "hpz-probability")
                .put("version", 1)
                .put("model", chances.model())
                .put("status", chances.tight() ? "tight" : "loose")
                .put("rigorous", chances.rigorous())
                .put("seconds", chances.seconds())
                .put("warnings", chances.warnings())
                .putAll("properties", properties);
    }

    private static List<List<String>> rows(Chances chances) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("property", "proved probability", "Monte Carlo estimate", "99% confidence interval"));
        for (Chances.Chance chance : chances.properties()) {
            Chances.Sampled estimate = chance.estimate();
            rows.add(List.of(
                    chance.name(),
                    text(chance.probability()),
                    estimate == null ? "none" : Wording.number(estimate.value(), DIGITS),
                    estimate == null ? "" : text(estimate.interval())));
        }
        return rows;
    }

    /** A narrow range gets the digits that show its width. */
    private static String text(Interval range) {
        int digits = (int) Math.max(DIGITS, Math.min(8, 2 - Math.log10(range.width())));
        return "[" + String.join(", ", Wording.ends(range, digits)) + "]";
    }

    private void print(Chances chances, String summary) {
        PrintWriter out = terminal().out();
        List<List<String>> rows = rows(chances);
        TextTable table = new TextTable(rows.get(0).toArray(String[]::new));
        rows.subList(1, rows.size()).forEach(table::add);
        table.print(out);
        out.println();
        out.println(Wording.printable(
                chances.model() + ": " + summary + ", after " + Wording.number(chances.seconds(), 2) + " s"));
        out.println("An estimate proves nothing. It draws whatever has no law from all over its set.");
        chances.warnings().forEach(warning -> out.println("note: " + Wording.printable(warning)));
    }

    public static void draw(Chances chances, Path file) {
        if (!OutputPaths.extension(file).equals("html")) {
            new ChanceChart(chances).write(file);
            return;
        }
        ChartPage page = new ChartPage(chances.model());
        page.chart("Probabilities", new ChanceChart(chances));
        page.table("probabilities", "Properties", rows(chances), null);
        page.write(file);
    }
}
