package org.hpz.benchmarks;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hpz.core.Interval;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.TextFile;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/**
 * All that a benchmark of sets measured.
 *
 * @param about the version, the machine and the settings
 */
public record SetReport(Report about, List<SetRun> runs) {
    private static final List<String> KEYS =
            List.of("problem", "pipeline", "status", "lower", "upper", "checked", "rigorous", "seconds", "message");

    /** Returns the runs of each pipeline. */
    public Map<String, List<SetRun>> byPipeline() {
        return runs.stream().collect(Collectors.groupingBy(SetRun::pipeline, LinkedHashMap::new, Collectors.toList()));
    }

    /** Returns a sentence for each two runs that cannot both be right. */
    public List<String> disagreements() {
        List<String> sentences = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            SetRun one = runs.get(i);
            for (int j = i + 1; j < runs.size() && runs.get(j).problem().equals(one.problem()); j++) {
                SetRun other = runs.get(j);
                if (one.contradicts(other)) {
                    sentences.add(one.problem().name() + ": " + one.pipeline() + " answers " + one.answer() + ", but "
                            + other.pipeline() + " answers " + other.answer());
                }
            }
        }
        return sentences;
    }

    /** Prints the JSON. */
    public void print(PrintWriter out) {
        Json.print(out, toJson());
    }

    /** Writes CSV if the file's name ends in .csv, and otherwise JSON. */
    public void write(Path file) {
        if (!OutputPaths.extension(file).equals("csv")) {
            Json.write(file, toJson());
            return;
        }
        List<List<@Nullable Object>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(KEYS));
        runs.forEach(run -> rows.add(values(run)));
        TextFile.writeCsv(file, rows);
    }

    private Map<String, @Nullable Object> toJson() {
        Map<String, @Nullable Object> tree = ReportWriter.heading("hpz-set-bench", about);
        tree.put("runs", runs.stream().map(SetReport::toJson).toList());
        tree.put("disagreements", disagreements());
        return tree;
    }

    private static Map<String, @Nullable Object> toJson(SetRun run) {
        Map<String, @Nullable Object> tree = Json.object();
        List<@Nullable Object> values = values(run);
        for (int i = 0; i < KEYS.size(); i++) {
            tree.put(KEYS.get(i), values.get(i));
        }
        tree.put("usage", ReportWriter.usage(run.usage()));
        return tree;
    }

    private static List<@Nullable Object> values(SetRun run) {
        Interval found = run.found() == null ? Interval.ENTIRE : run.found();
        return Arrays.asList(
                run.problem().name(),
                run.pipeline(),
                Wording.word(run.status()),
                finite(found.lower()),
                finite(found.upper()),
                run.problem().known() != null,
                run.rigorous(),
                finite(run.seconds()),
                run.message());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
