package org.hpz.cli.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.hpz.cli.terminal.TextTable;
import org.hpz.plot.tooling.CactusChart;
import org.hpz.plot.tooling.ChartPage;
import org.hpz.plot.tooling.ScatterChart;
import org.hpz.reach.Provenance;
import org.hpz.reach.tooling.Wording;

/** Pipelines side by side on the same problems or models: who solves how many, how fast, and with what work. */
final class Race {
    private static final int DIGITS = 3;
    private static final List<String> ROLES = List.of("solver", "enclosure", "reduction");

    /**
     * One run.
     *
     * @param group gives its colour in a scatter plot
     * @param seconds NaN if it has no time
     */
    record Lap(String problem, String group, double seconds, boolean solved, List<Provenance.Usage> usage) {}

    private final Map<String, Map<String, Lap>> pipelines = new LinkedHashMap<>();

    void add(String pipeline, Lap lap) {
        pipelines.computeIfAbsent(pipeline, label -> new LinkedHashMap<>()).put(lap.problem, lap);
    }

    /** Returns a row for each pipeline. */
    TextTable summary() {
        List<String> header = new ArrayList<>(List.of("pipeline", "solved", "seconds", "against first"));
        header.addAll(workHeader());
        TextTable table = new TextTable(header);
        pipelines.forEach((name, laps) -> {
            List<String> row = new ArrayList<>(List.of(name, solved(laps).size() + " of " + laps.size()));
            row.add(Wording.number(
                    laps.values().stream()
                            .mapToDouble(Lap::seconds)
                            .filter(Double::isFinite)
                            .sum(),
                    DIGITS));
            row.add(slowdown(laps));
            List<Provenance.Usage> usage =
                    laps.values().stream().flatMap(lap -> lap.usage.stream()).toList();
            row.addAll(work(usage));
            table.add(row);
        });
        return table;
    }

    static List<String> workHeader() {
        return ROLES.stream()
                .flatMap(role -> Stream.of(role + " calls", role + " s"))
                .toList();
    }

    /** Returns the cells under {@link #workHeader}. */
    static List<String> work(List<Provenance.Usage> usage) {
        return ROLES.stream().flatMap(role -> work(role, usage).stream()).toList();
    }

    /** Returns the cells with the calls and the seconds of one role. */
    static List<String> work(String role, List<Provenance.Usage> usage) {
        List<Provenance.Usage> own =
                usage.stream().filter(one -> one.role().equals(role)).toList();
        return own.isEmpty()
                ? List.of("-", "-")
                : List.of(
                        Long.toString(
                                own.stream().mapToLong(Provenance.Usage::calls).sum()),
                        Wording.number(
                                own.stream()
                                        .mapToDouble(Provenance.Usage::seconds)
                                        .sum(),
                                DIGITS));
    }

    /** Returns the geometric mean of the times over those of the first pipeline, where both have solved a problem. */
    private String slowdown(Map<String, Lap> laps) {
        OptionalDouble mean = solved(pipelines.values().iterator().next()).stream()
                .mapToDouble(first -> {
                    Lap own = laps.get(first.problem);
                    return own != null && own.solved ? Math.log(own.seconds / first.seconds) : Double.NaN;
                })
                .filter(Double::isFinite)
                .average();
        return mean.isEmpty() ? "-" : String.format(Locale.ROOT, "%.2f", Math.exp(mean.getAsDouble()));
    }

    CactusChart cactus() {
        CactusChart chart = new CactusChart(
                pipelines.values().stream().mapToInt(Map::size).max().orElse(0));
        pipelines.forEach((name, laps) ->
                chart.add(name, solved(laps).stream().map(Lap::seconds).toList()));
        return chart;
    }

    /** Adds the summary, the cactus plot, and a scatter plot of each pipeline against the first. */
    void addTo(ChartPage page) {
        page.table(
                "pipelines",
                "Pipelines",
                summary().rows(),
                "'Against first' is the geometric mean of the times over the first pipeline's, where both have solved.");
        page.chart("Solved in time", cactus());
        pipelines.entrySet().stream().skip(1).forEach(other -> {
            Map.Entry<String, Map<String, Lap>> first =
                    pipelines.entrySet().iterator().next();
            ScatterChart chart = new ScatterChart(first.getKey(), other.getKey());
            for (Lap lap : first.getValue().values()) {
                Lap theirs = other.getValue().get(lap.problem);
                if (theirs != null) {
                    chart.add(lap.group, lap.seconds, theirs.seconds, lap.solved && theirs.solved);
                }
            }
            page.chart(other.getKey() + " against " + first.getKey(), chart);
        });
    }

    private static List<Lap> solved(Map<String, Lap> laps) {
        return laps.values().stream().filter(Lap::solved).toList();
    }
}
