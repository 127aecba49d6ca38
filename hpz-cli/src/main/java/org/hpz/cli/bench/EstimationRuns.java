package org.hpz.cli.bench;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.benchmarks.EstimationRun;
import org.hpz.benchmarks.Settings;
import org.hpz.benchmarks.Variant;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Terminal;
import org.hpz.cli.terminal.TextTable;
import org.hpz.core.spi.Budget;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.Wording;

/** Estimates the built-in plant with each pipeline, and reports the pace and the widths. */
final class EstimationRuns implements SingleRuns {
    private final int rows;
    private final Map<String, EstimationRun> runs = new LinkedHashMap<>();

    EstimationRuns(int rows, List<Variant> variants, Settings settings, Terminal terminal) {
        this.rows = rows;
        for (Variant variant : variants) {
            terminal.say("estimating from " + rows + " rows, " + variant.label());
            Budget budget = Budget.time(settings.timeout()).cancelledWhen(terminal.interrupted());
            runs.put(variant.label(), EstimationRun.of(rows, variant.pipeline(), settings.tolerance(), budget));
        }
    }

    @Override
    public void print(PrintWriter out) {
        TextTable paces = new TextTable("pipeline", "rows", "in contact", "seconds", "rows/s", "sound", "bounded");
        TextTable widths = new TextTable("pipeline", "state", "early width", "late width", "greatest");
        runs.forEach((pipeline, run) -> {
            paces.add(
                    pipeline,
                    String.valueOf(run.rows()),
                    String.valueOf(run.contacts()),
                    number(run.seconds()),
                    String.valueOf(Math.round(run.rowsPerSecond())),
                    run.sound() ? "yes" : "NO",
                    run.isBounded() ? "yes" : "NO");
            for (EstimationRun.Widths each : run.widths()) {
                widths.add(pipeline, each.state(), number(each.early()), number(each.late()), number(each.greatest()));
            }
        });
        paces.print(out);
        out.println();
        widths.print(out);
    }

    private static String number(double value) {
        return Wording.number(value, DIGITS);
    }

    @Override
    public JsonAnswer json() {
        return JsonAnswer.ofAll(
                "runs",
                runs.entrySet().stream()
                        .map(entry -> json(entry.getKey(), entry.getValue()))
                        .toList());
    }

    private static JsonAnswer json(String pipeline, EstimationRun run) {
        return JsonAnswer.of("pipeline", pipeline)
                .put("rows", run.rows())
                .put("contacts", run.contacts())
                .put("seconds", run.seconds())
                .put("rowsPerSecond", run.rowsPerSecond())
                .put("sound", run.sound())
                .put("bounded", run.isBounded())
                .putAll(
                        "widths",
                        run.widths().stream()
                                .map(each -> JsonAnswer.of("state", each.state())
                                        .put("early", each.early())
                                        .put("late", each.late())
                                        .put("greatest", each.greatest()))
                                .toList());
    }

    @Override
    public int exitCode() {
        if (runs.values().stream().anyMatch(run -> !run.sound())) {
            return ExitCode.UNSAFE;
        }
        return runs.values().stream().allMatch(run -> run.rows() == rows && run.isBounded())
                ? ExitCode.DONE
                : ExitCode.UNDECIDED;
    }
}
