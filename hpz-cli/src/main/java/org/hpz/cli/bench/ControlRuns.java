package org.hpz.cli.bench;

import java.io.PrintWriter;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.benchmarks.ControlRun;
import org.hpz.benchmarks.Settings;
import org.hpz.benchmarks.Variant;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Terminal;
import org.hpz.cli.terminal.TextTable;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.Wording;

/** Finds and verifies a controller for the built-in unicycle with each pipeline. */
final class ControlRuns implements SingleRuns {
    private final Map<String, ControlRun> runs = new LinkedHashMap<>();

    ControlRuns(List<Variant> variants, Settings settings, Terminal terminal) {
        for (Variant variant : variants) {
            terminal.say("finding and verifying a controller, " + variant.label());
            runs.put(
                    variant.label(),
                    ControlRun.of(ControlRun.unicycle(), variant.pipeline(), settings, terminal.interrupted()));
        }
    }

    @Override
    public void print(PrintWriter out) {
        TextTable table = new TextTable("pipeline", "won", "rules", "find s", "verify s", "total s", "verdict");
        runs.forEach((pipeline, run) -> table.add(
                pipeline,
                Wording.percent(run.won(), RoundingMode.FLOOR),
                String.valueOf(run.rules()),
                Wording.number(run.findSeconds(), DIGITS),
                Wording.number(run.verifySeconds(), DIGITS),
                Wording.number(run.findSeconds() + run.verifySeconds(), DIGITS),
                Wording.word(run.verdict())));
        table.print(out);
    }

    @Override
    public JsonAnswer json() {
        return JsonAnswer.ofAll(
                "runs",
                runs.entrySet().stream()
                        .map(entry -> json(entry.getKey(), entry.getValue()))
                        .toList());
    }

    private static JsonAnswer json(String pipeline, ControlRun run) {
        return JsonAnswer.of("pipeline", pipeline)
                .put("won", run.won())
                .put("rules", run.rules())
                .put("findSeconds", run.findSeconds())
                .put("verifySeconds", run.verifySeconds())
                .put("verdict", Wording.word(run.verdict()));
    }

    @Override
    public int exitCode() {
        if (runs.values().stream().anyMatch(ControlRun::isUnsound)) {
            return ExitCode.UNSAFE;
        }
        return runs.values().stream().allMatch(run -> run.verdict() == Verdict.SAFE)
                ? ExitCode.DONE
                : ExitCode.UNDECIDED;
    }
}
