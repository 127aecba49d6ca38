package org.hpz.cli.bench;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.benchmarks.SetReport;
import org.hpz.benchmarks.SetRun;
import org.hpz.cli.terminal.TextTable;
import org.hpz.plot.tooling.ChartPage;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.Wording;

/** The tables and the page of a benchmark of sets. */
final class SetBenchView {
    private static final int DIGITS = 3;

    private final SetReport report;
    private final Race race = new Race();

    SetBenchView(SetReport report) {
        this.report = report;
        for (SetRun run : report.runs()) {
            race.add(
                    run.pipeline(),
                    new Race.Lap(
                            run.problem().name(),
                            Wording.word(run.problem().ask()),
                            run.seconds(),
                            run.solved(),
                            run.usage()));
        }
    }

    /** Returns one line on a run that has just finished. */
    static String line(SetRun run) {
        return run.problem().name() + ", " + run.pipeline() + ": " + Wording.word(run.status())
                + (Double.isNaN(run.seconds()) ? "" : ", " + seconds(run) + " s");
    }

    void print(PrintWriter out) {
        BenchTables.printHeading(report.about(), out);
        runs().print(out);
        out.println();
        race.summary().print(out);
        messages().forEach(message -> out.println(Wording.printable(message)));
    }

    /** Writes the file that the name's extension asks for. A picture is the cactus plot. */
    void write(Path file) {
        switch (OutputPaths.extension(file)) {
            case "html" -> page().write(file);
            case "json", "csv" -> report.write(file);
            default -> race.cactus().write(file);
        }
    }

    private ChartPage page() {
        ChartPage page = new ChartPage("Benchmark of sets");
        List<SetRun> runs = report.runs();
        page.progress("solved", runs.stream().filter(SetRun::solved).count(), runs.size());
        page.faults(
                "wrong",
                runs.stream().filter(run -> run.status() == SetRun.Status.WRONG).count());
        page.faults("disagreements", report.disagreements().size());
        page.fact("tolerance", Wording.number(report.about().settings().tolerance()));
        page.fact("timeout", Wording.number(report.about().settings().timeout().toMillis() / 1e3) + " s");
        page.fact("hpz", report.about().version());
        page.fact("machine", report.about().machine());
        messages().forEach(page::warning);
        race.addTo(page);
        page.table("runs", "Runs", runs().rows(), null);
        return page;
    }

    private TextTable runs() {
        TextTable table = new TextTable(
                "problem",
                "pipeline",
                "status",
                "answer",
                "checked",
                "rigorous",
                "seconds",
                "solver calls",
                "solver s");
        for (SetRun run : report.runs()) {
            List<String> row = new ArrayList<>(List.of(
                    run.problem().name(),
                    run.pipeline(),
                    Wording.word(run.status()),
                    run.answer(),
                    run.problem().known() != null ? "yes" : "no",
                    run.found() == null ? "-" : run.rigorous() ? "yes" : "no",
                    seconds(run)));
            row.addAll(Race.work("solver", run.usage()));
            table.add(row);
        }
        return table;
    }

    private static String seconds(SetRun run) {
        return Double.isNaN(run.seconds()) ? "-" : Wording.number(run.seconds(), DIGITS);
    }

    private List<String> messages() {
        List<String> messages = new ArrayList<>(report.disagreements());
        report.runs().stream()
                .filter(run -> run.message() != null)
                .forEach(run -> messages.add(run.problem().name() + ", " + run.pipeline() + ": " + run.message()));
        return messages;
    }
}
