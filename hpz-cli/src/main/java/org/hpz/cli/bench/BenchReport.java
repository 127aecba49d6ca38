package org.hpz.cli.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hpz.benchmarks.Comparison;
import org.hpz.benchmarks.Measurement;
import org.hpz.benchmarks.Report;
import org.hpz.plot.tooling.ChartPage;
import org.hpz.plot.tooling.DotChart;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;

/** The page of a benchmark, or the chart of its times. */
final class BenchReport {
    /** Widths closer than this many percent to the attained ones are drawn there, as a logarithm has no zero. */
    private static final double LEAST_EXCESS = 0.001;

    private static final String HOLLOW = "A hollow dot is a run that did not finish, or was unsound.";

    private final Report report;
    private final List<String> models;

    /** The runs of each pipeline, and of each baseline. */
    private final Map<String, List<Measurement>> series = new LinkedHashMap<>();

    private BenchReport(Report report) {
        this.report = report;
        this.models = report.runs().stream().map(Measurement::model).distinct().toList();
        for (Measurement run : report.runs()) {
            series.computeIfAbsent(run.pipeline(), label -> new ArrayList<>()).add(run);
        }
        for (Comparison comparison : report.comparisons()) {
            series.putIfAbsent(
                    comparison.baseline(),
                    comparison.pairs().stream().map(Comparison.Pair::theirs).toList());
        }
    }

    /** Writes the page to a .html file, or the chart to a .svg or .png file. */
    static void write(Report report, Path file) {
        BenchReport bench = new BenchReport(report);
        if (OutputPaths.extension(file).equals("html")) {
            bench.page().write(file);
        } else {
            bench.times().write(file);
        }
    }

    private ChartPage page() {
        ChartPage page = new ChartPage("Benchmark");
        List<Measurement> runs = report.runs();
        page.progress("succeeded", runs.stream().filter(Measurement::succeeded).count(), runs.size());
        page.faults(
                "unsound", runs.stream().filter(run -> run.score().isUnsound()).count());
        page.fact("tolerance", Wording.number(report.settings().tolerance()));
        page.fact("threads", String.valueOf(report.settings().threads()));
        page.fact("timed repeats", String.valueOf(report.settings().repeats()));
        page.fact("hpz", report.version());
        page.fact("machine", report.machine());
        BenchTables.messages(report).forEach(page::warning);
        page.chart("Time", times());
        page.chart("Width", chart("width beyond the attained one, at the worst step (%)", BenchReport::excess));
        BenchTables.race(report).addTo(page);
        page.table("runs", "Runs", BenchTables.runs(report).rows(), null);
        page.table("usage", "Work of the plug-ins", BenchTables.usage(report).rows(), null);
        for (int i = 0; i < report.comparisons().size(); i++) {
            Comparison comparison = report.comparisons().get(i);
            page.table(
                    "comparison-" + i,
                    comparison.pipeline() + " against " + comparison.baseline(),
                    BenchTables.pairs(comparison).rows(),
                    BenchTables.meanSpeedUp(comparison));
        }
        return page;
    }

    private DotChart times() {
        return chart("median time (s)", Measurement::median);
    }

    private static @Nullable Double excess(Measurement run) {
        Double ratio = run.score().ratio();
        return ratio == null ? null : Double.valueOf(Math.max(LEAST_EXCESS, 100 * (ratio - 1)));
    }

    private DotChart chart(String quantity, Function<Measurement, @Nullable Double> measure) {
        DotChart chart = new DotChart(quantity, models);
        series.forEach((name, runs) -> chart.add(
                name,
                runs.stream()
                        .map(run -> new DotChart.Reading(
                                run.model(),
                                Objects.requireNonNullElse(measure.apply(run), Double.NaN),
                                run.succeeded() ? null : HOLLOW))
                        .toList()));
        return chart;
    }
}
