package org.hpz.cli.plot;

import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hpz.benchmarks.Comparison;
import org.hpz.benchmarks.Report;
import org.hpz.benchmarks.Run;
import org.hpz.cli.BenchTables;
import org.hpz.cli.Table;
import org.hpz.cli.plot.canvas.Axis;
import org.hpz.cli.plot.canvas.Colors;
import org.hpz.cli.plot.canvas.Figure;
import org.hpz.cli.plot.canvas.Panel;
import org.hpz.cli.plot.canvas.Pen;
import org.hpz.reach.internal.format.text.Decimals;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The page of a benchmark, or the chart of its times. */
public final class BenchReport {
    /** Widths closer than this many percent to the attained ones are drawn there, as a logarithm has no zero. */
    private static final double LEAST_EXCESS = 0.001;

    private static final int MOST_HEIGHT = 6000;

    private final Report report;
    private final List<String> models;

    /** The runs of each pipeline, and of each baseline. */
    private final Map<String, List<Run>> series = new LinkedHashMap<>();

    private BenchReport(Report report) {
        this.report = report;
        this.models = report.runs().stream().map(Run::model).distinct().toList();
        for (Run run : report.runs()) {
            series.computeIfAbsent(run.pipeline(), label -> new ArrayList<>()).add(run);
        }
        for (Comparison comparison : report.comparisons()) {
            series.putIfAbsent(
                    comparison.baseline(),
                    comparison.pairs().stream().map(Comparison.Pair::theirs).toList());
        }
    }

    /** Writes the page to a .html file, or the chart to a .svg or .png file. */
    public static void write(Report report, Path file) {
        BenchReport bench = new BenchReport(report);
        if (Plots.isReport(file)) {
            Plots.write(bench.page(), file);
        } else {
            Plots.write(bench.times(), file);
        }
    }

    private Page page() {
        Page page = new Page("Benchmark");
        long succeeded = report.runs().stream().filter(Run::succeeded).count();
        long unsound =
                report.runs().stream().filter(run -> run.score().isUnsound()).count();
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(
                "succeeded",
                new Page.Badge(
                        succeeded + " of " + report.runs().size(),
                        succeeded == report.runs().size() ? Page.Tone.GOOD : Page.Tone.OPEN));
        facts.put("unsound", unsound == 0 ? "0" : new Page.Badge(String.valueOf(unsound), Page.Tone.BAD));
        facts.put("tolerance", Decimals.nearest(report.settings().tolerance()));
        facts.put("threads", report.settings().threads());
        facts.put("timed repeats", report.settings().repeats());
        facts.put("hpz", report.version());
        facts.put("machine", report.machine());
        page.facts(facts);
        page.warnings(report.runs().stream()
                .filter(run -> run.message() != null)
                .map(run -> run.model() + ", " + run.pipeline() + ": " + run.message())
                .toList());
        page.columns(() -> {
            page.section("Time", () -> page.figure(times()));
            page.section(
                    "Width",
                    () -> page.figure(
                            chart("width beyond the attained one, at the worst step (%)", BenchReport::excess)));
        });
        page.section("Runs", () -> table(page, "runs", BenchTables.runs(report)));
        for (int i = 0; i < report.comparisons().size(); i++) {
            Comparison comparison = report.comparisons().get(i);
            String id = "comparison-" + i;
            page.section(comparison.pipeline() + " against " + comparison.baseline(), () -> {
                table(page, id, BenchTables.pairs(comparison));
                page.paragraph(BenchTables.meanSpeedUp(comparison));
            });
        }
        return page;
    }

    private static void table(Page page, String id, Table table) {
        List<List<String>> rows = table.rows();
        page.table(id, rows.get(0), rows.subList(1, rows.size()));
    }

    private Figure times() {
        return chart("median time (s)", Run::median);
    }

    private static @Nullable Double excess(Run run) {
        Double ratio = run.score().ratio();
        return ratio == null ? null : Double.valueOf(Math.max(LEAST_EXCESS, 100 * (ratio - 1)));
    }

    /** Returns a row of dots for each model, on a logarithmic axis. */
    private Figure chart(String name, Function<Run, @Nullable Double> measure) {
        double row = 4.0 * series.size() + 16;
        Figure figure = new Figure("", 640, (int) Math.min(MOST_HEIGHT, 130 + row * models.size()));
        record Dot(Coordinate at, Pen pen) {}
        List<Dot> dots = new ArrayList<>();
        int index = 0;
        for (Map.Entry<String, List<Run>> one : series.entrySet()) {
            Color color = Colors.distinct(index);
            double offset = (index++ - (series.size() - 1) / 2.0) * 4 / row;
            figure.legend().addDot(one.getKey(), Pen.fill(color));
            for (Run run : one.getValue()) {
                Double value = measure.apply(run);
                if (value != null && value > 0 && Double.isFinite(value)) {
                    dots.add(new Dot(
                            new Coordinate(Math.log10(value), -models.indexOf(run.model()) - offset),
                            run.succeeded() ? Pen.fill(color) : new Pen(Color.WHITE, color, 1.2, 0)));
                    if (!run.succeeded()) {
                        figure.note("A hollow dot is a run that did not finish, or was unsound.");
                    }
                }
            }
        }
        DoubleSummaryStatistics range =
                dots.stream().mapToDouble(dot -> dot.at.x).summaryStatistics();
        int from = dots.isEmpty() ? 0 : (int) Math.floor(range.getMin());
        int to = dots.isEmpty() ? 1 : (int) Math.floor(range.getMax()) + 1;
        Panel panel = figure.addPanel(Axis.logarithmic(name, from, to), Axis.categories(models));
        panel.add(plane -> dots.forEach(dot -> plane.dot(dot.at, 3.8, dot.pen)));
        return figure;
    }
}
