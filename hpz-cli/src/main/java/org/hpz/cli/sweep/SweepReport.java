package org.hpz.cli.sweep;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hpz.cli.terminal.Failures;
import org.hpz.cli.terminal.TextTable;
import org.hpz.plot.tooling.VerdictChart;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.TextFile;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a sweep as a table, a file or a picture.
 *
 * @param names what is varied; a bisected name is the last
 * @param notes the model's own, and what a reader must know of the sweep
 */
record SweepReport(
        String model,
        List<String> names,
        List<String> properties,
        List<SweepRun> runs,
        List<BorderSearch.Border> borders,
        List<String> notes) {
    void print(PrintWriter out) {
        table().print(out);
        out.println();
        findings().forEach(line -> out.println(Wording.printable(line)));
        notes.forEach(note -> out.println("note: " + Wording.printable(note)));
    }

    private TextTable table() {
        List<String> header = new ArrayList<>(names);
        header.addAll(properties);
        header.add("seconds");
        TextTable table = new TextTable(header);
        for (SweepRun run : runs) {
            List<String> row = new ArrayList<>(run.values());
            row.addAll(verdicts(run));
            row.add(Wording.number(run.seconds(), 2));
            table.add(row);
        }
        return table;
    }

    private List<String> verdicts(SweepRun run) {
        return IntStream.range(0, properties.size())
                .mapToObj(i -> run.failure() != null
                        ? "failed"
                        : Wording.word(run.properties().get(i).verdict()))
                .toList();
    }

    private List<String> findings() {
        List<String> lines = new ArrayList<>();
        for (BorderSearch.Border border : borders) {
            String last = names.get(names.size() - 1);
            String held = assignments(border.below().values(), 0, names.size() - 1);
            lines.add((held.isEmpty() ? "" : "with " + held + ": ")
                    + Wording.word(border.below().verdict()) + " at " + last + " = "
                    + border.below().lastValue() + ", and "
                    + Wording.word(border.above().verdict()) + " at "
                    + border.above().lastValue());
        }
        lines.add(model + ": " + Wording.count(runs.size(), "run", "runs") + "; " + count(Verdict.SAFE) + " safe, "
                + count(Verdict.UNSAFE) + " unsafe, " + count(Verdict.UNKNOWN) + " unknown");
        return lines;
    }

    private long count(Verdict verdict) {
        return runs.stream().filter(run -> run.verdict() == verdict).count();
    }

    private String assignments(List<String> values, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> names.get(i) + " = " + values.get(i))
                .collect(Collectors.joining(", "));
    }

    JsonAnswer toJson() {
        return JsonAnswer.of("format", "hpz-sweep")
                .put("version", 1)
                .put("model", model)
                .put("names", names)
                .put("warnings", notes)
                .putAll("runs", runs.stream().map(SweepReport::toJson).toList())
                .putAll(
                        "borders",
                        borders.stream()
                                .map(border -> JsonAnswer.of("below", runs.indexOf(border.below()))
                                        .put("above", runs.indexOf(border.above())))
                                .toList());
    }

    private static JsonAnswer toJson(SweepRun run) {
        JsonAnswer json = JsonAnswer.of("values", cells(run))
                .put("verdict", Wording.word(run.verdict()))
                .put("rigorous", run.rigorous())
                .put("seconds", run.seconds())
                .putAll(
                        "properties",
                        run.properties().stream().map(JsonAnswer::of).toList());
        Failures.Told failure = run.failure();
        return failure == null ? json : json.put("error", failure.message());
    }

    /** A number stays one, so that a spreadsheet can compute with it. */
    private static List<@Nullable Object> cells(SweepRun run) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (String value : run.values()) {
            BigDecimal number = Varied.decimal(value);
            cells.add(number == null ? value : number);
        }
        return cells;
    }

    void write(Path file) {
        if (!OutputPaths.extension(file).equals("csv")) {
            toJson().write(file);
            return;
        }
        List<List<@Nullable Object>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(table().rows().get(0)));
        for (SweepRun run : runs) {
            List<@Nullable Object> row = cells(run);
            row.addAll(verdicts(run));
            row.add(run.seconds());
            rows.add(row);
        }
        TextFile.writeCsv(file, rows);
    }

    /** One name gives a row for each property. More give a map of the runs' verdicts, with the first name across. */
    void draw(Path file) {
        boolean single = names.size() == 1;
        VerdictChart chart = new VerdictChart(model, names.get(0), names.size() == 2 ? names.get(1) : "");
        for (SweepRun run : runs) {
            String across = run.values().get(0);
            if (single) {
                run.properties().forEach(property -> chart.add(across, property.name(), property.verdict()));
            } else {
                String up = names.size() == 2 ? run.lastValue() : assignments(run.values(), 1, names.size());
                chart.add(across, up, run.verdict());
            }
        }
        List<String> remarks = new ArrayList<>(findings());
        remarks.addAll(notes);
        chart.write(file, table().rows(), remarks);
    }
}
