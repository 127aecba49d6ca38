package org.hpz.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.reach.Provenance;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/** Reads the runs of an earlier report, or those of another tool, which need only a few of the same keys. */
public final class ReportReader {
    private static final String[] RUN_KEYS = Stream.concat(
                    ReportWriter.KEYS.stream(), Stream.of("usage", "standing", "lower", "upper"))
            .toArray(String[]::new);

    private ReportReader() {}

    /** Reads a report that hpz wrote, and refuses any other file, since resuming will overwrite it. */
    public static List<Measurement> readOwn(Path file) {
        DocNode root = Documents.read(file);
        if (!root.has("hpz") || !root.has("settings")) {
            throw root.error("this is not a report of hpz bench");
        }
        return runs(root, file, List.of());
    }

    /** Reads any runs. Those that give their boxes are judged against the attained boxes of these models. */
    public static List<Measurement> read(Path file, List<Benchmark> benchmarks) {
        if (List.of("csv", "html").contains(OutputFiles.extension(file))) {
            throw new InputException(
                    file.toString(), 0, "runs are read from JSON or YAML; write them with --out FILE.json");
        }
        return runs(Documents.read(file), file, benchmarks);
    }

    private static List<Measurement> runs(DocNode root, Path file, List<Benchmark> benchmarks) {
        DocNode format = root.get("format");
        if (format != null && !format.text().equals(ReportWriter.FORMAT)) {
            throw format.expected("the format '" + ReportWriter.FORMAT + "'");
        }
        root.allowKeys("format", "version", "tool", "hpz", "machine", "settings", "runs", "comparisons");
        root.checkVersion();
        String tool = text(root, "tool").orElse(OutputPaths.stem(file));
        List<Measurement> runs = new ArrayList<>();
        Set<List<String>> seen = new HashSet<>();
        for (DocNode node : root.require("runs").items()) {
            Measurement run = run(node.allowKeys(RUN_KEYS), tool, benchmarks);
            if (!seen.add(List.of(run.model(), run.pipeline()))) {
                throw node.error("there are two runs of '" + run.model() + "' by '" + run.pipeline() + "'");
            }
            runs.add(run);
        }
        return runs;
    }

    private static Measurement run(DocNode node, String tool, List<Benchmark> benchmarks) {
        String model = node.require("model").text();
        Measurement.Status status = status(node);
        Score score = new Score(
                optional(node, "sound").map(DocNode::bool).orElse(null),
                number(node, "ratio"),
                number(node, "lastRatio"),
                optional(node, "standing").map(ReportReader::standing).orElse(null));
        Optional<Attained> attained = benchmarks.stream()
                .filter(benchmark -> benchmark.name().equals(model) && (node.has("lower") || node.has("upper")))
                .findFirst()
                .map(benchmark -> benchmark
                        .attained()
                        .orElseThrow(() -> node.error("'" + model
                                + "' has no attained boxes to judge these boxes by; give 'ratio' in their place")));
        if (attained.isPresent()) {
            List<List<Interval>> boxes = Attained.readBoxes(node, attained.get().slack());
            score = attained.get().score(boxes);
            status = status == Measurement.Status.DONE
                            && boxes.size() < attained.get().boxes().size()
                    ? Measurement.Status.PARTIAL
                    : status;
        }
        Double peak = number(node, "peakBytes");
        return new Measurement(
                model,
                text(node, "pipeline").orElse(tool),
                status,
                score,
                seconds(node),
                peak == null ? null : peak.longValue(),
                optional(node, "leaves")
                        .map(n -> n.integer(0, Integer.MAX_VALUE))
                        .orElse(null),
                text(node, "message").orElse(null),
                text(node, "fingerprint").orElse(null),
                optional(node, "usage").map(DocNode::items).orElse(List.of()).stream()
                        .map(ReportReader::usage)
                        .toList());
    }

    private static Provenance.Usage usage(DocNode node) {
        node.allowKeys("role", "calls", "seconds");
        return new Provenance.Usage(
                node.require("role").text(),
                (long) nonNegative(node.require("calls")),
                nonNegative(node.require("seconds")));
    }

    private static Standing standing(DocNode node) {
        node.allowKeys("typical", "worst", "inner", "met");
        return new Standing(
                nonNegative(node.require("typical")),
                nonNegative(node.require("worst")),
                nonNegative(node.require("inner")),
                node.require("met").bool());
    }

    private static Measurement.Status status(DocNode run) {
        String word = text(run, "status").orElse(Measurement.Status.DONE.word());
        List<String> words = Arrays.stream(Measurement.Status.values())
                .map(Measurement.Status::word)
                .toList();
        if (!words.contains(word)) {
            throw run.errorAt("status", Wording.unknown("status", word, words));
        }
        return Measurement.Status.valueOf(word.toUpperCase(Locale.ROOT));
    }

    private static List<Double> seconds(DocNode run) {
        List<DocNode> times = optional(run, "repeats")
                .map(DocNode::items)
                .orElse(optional(run, "seconds").stream().toList());
        return times.stream().map(ReportReader::nonNegative).toList();
    }

    private static @Nullable Double number(DocNode holder, String key) {
        return optional(holder, key).map(ReportReader::nonNegative).orElse(null);
    }

    private static double nonNegative(DocNode node) {
        double value = node.decimal().doubleValue();
        if (value < 0 || !Double.isFinite(value)) {
            throw node.expected("a finite number that is not negative");
        }
        return value;
    }

    private static Optional<String> text(DocNode holder, String key) {
        return optional(holder, key).map(DocNode::text);
    }

    private static Optional<DocNode> optional(DocNode holder, String key) {
        return Optional.ofNullable(holder.get(key));
    }
}
