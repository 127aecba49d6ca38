package org.hpz.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hpz.reach.Provenance;
import org.hpz.reach.internal.format.text.Csv;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.jspecify.annotations.Nullable;

/** Writes a report as JSON, which {@link ReportReader} reads back, or as CSV. */
public final class ReportWriter {
    static final String FORMAT = "hpz-bench";

    /** The keys of a run in JSON, and the columns of CSV but for the last two. */
    static final List<String> KEYS = List.of(
            "model",
            "pipeline",
            "status",
            "sound",
            "ratio",
            "lastRatio",
            "seconds",
            "peakBytes",
            "leaves",
            "message",
            "repeats",
            "fingerprint");

    private static final int COLUMNS = KEYS.size() - 2;

    private ReportWriter() {}

    /** Prints the JSON. */
    public static void print(Report report, PrintWriter out) {
        Json.print(out, toJson(report));
    }

    /** Writes CSV if the file's name ends in .csv, and otherwise JSON. */
    public static void write(Report report, Path file) {
        if (OutputFiles.extension(file).equals("csv")) {
            OutputFiles.writeText(file, out -> writeCsv(report, out));
        } else {
            Json.write(file, toJson(report));
        }
    }

    /** Returns the tree for {@link Json}. */
    static Map<String, @Nullable Object> toJson(Report report) {
        Map<String, @Nullable Object> tree = heading(FORMAT, report);
        tree.put("runs", report.runs().stream().map(ReportWriter::toJson).toList());
        tree.put(
                "comparisons",
                report.comparisons().stream().map(ReportWriter::toJson).toList());
        return tree;
    }

    /** Returns the keys that say what ran where, and how. */
    static Map<String, @Nullable Object> heading(String format, Report report) {
        Settings settings = report.settings();
        Map<String, @Nullable Object> tree = Json.object("format", format, "version", 1, "hpz", report.version());
        tree.put("machine", report.machine());
        Map<String, @Nullable Object> chosen = Json.object("tolerance", settings.tolerance());
        chosen.put("timeout", settings.timeout().toMillis() / 1e3);
        chosen.put("threads", settings.threads());
        chosen.put("warmUp", settings.warmUp());
        chosen.put("warmUpSeconds", settings.warmUpTime().toMillis() / 1e3);
        chosen.put("repeats", settings.repeats());
        tree.put("settings", chosen);
        return tree;
    }

    static List<Map<String, @Nullable Object>> usage(List<Provenance.Usage> usage) {
        return usage.stream()
                .map(one -> Json.object("role", one.role(), "calls", one.calls(), "seconds", one.seconds()))
                .toList();
    }

    /** Writes a row for each run, and for each run that one is compared with. */
    static void writeCsv(Report report, Appendable out) throws IOException {
        Csv csv = new Csv(out);
        csv.row(KEYS.subList(0, COLUMNS));
        for (Measurement run : report.runs()) {
            csv.row(values(run, run.pipeline()).subList(0, COLUMNS));
        }
        for (List<@Nullable Object> row : report.comparisons().stream()
                .flatMap(comparison ->
                        comparison.pairs().stream().map(pair -> values(pair.theirs(), comparison.baseline())))
                .distinct()
                .toList()) {
            csv.row(row.subList(0, COLUMNS));
        }
    }

    private static List<@Nullable Object> values(Measurement run, String pipeline) {
        return Arrays.asList(
                run.model(),
                pipeline,
                run.status().word(),
                run.score().sound(),
                run.score().ratio(),
                run.score().lastRatio(),
                run.median(),
                run.peakBytes(),
                run.leaves(),
                run.message(),
                run.seconds(),
                run.fingerprint());
    }

    private static Map<String, @Nullable Object> toJson(Measurement run) {
        Map<String, @Nullable Object> tree = Json.object();
        List<@Nullable Object> values = values(run, run.pipeline());
        for (int i = 0; i < KEYS.size(); i++) {
            tree.put(KEYS.get(i), values.get(i));
        }
        tree.put("usage", usage(run.usage()));
        Standing standing = run.score().standing();
        if (standing != null) {
            tree.put(
                    "standing",
                    Json.object(
                            "typical",
                            standing.typical(),
                            "worst",
                            standing.worst(),
                            "inner",
                            standing.inner(),
                            "met",
                            standing.met()));
        }
        return tree;
    }

    private static Map<String, @Nullable Object> toJson(Comparison comparison) {
        Map<String, @Nullable Object> tree =
                Json.object("pipeline", comparison.pipeline(), "baseline", comparison.baseline());
        tree.put("meanSpeedUp", comparison.meanSpeedUp());
        tree.put(
                "models",
                comparison.pairs().stream()
                        .map(pair -> Json.object(
                                "model",
                                pair.ours().model(),
                                "speedUp",
                                pair.speedUp(),
                                "baseline",
                                toJson(pair.theirs())))
                        .toList());
        return tree;
    }
}
