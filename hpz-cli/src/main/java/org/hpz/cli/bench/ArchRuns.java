package org.hpz.cli.bench;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hpz.benchmarks.ArchBenchmark;
import org.hpz.benchmarks.OverallVerdict;
import org.hpz.benchmarks.Settings;
import org.hpz.benchmarks.Variant;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Terminal;
import org.hpz.cli.terminal.TextTable;
import org.hpz.reach.Model;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.Wording;

/** Verifies ARCH-COMP's benchmarks, each once, and sets each verdict beside the true one. */
final class ArchRuns implements SingleRuns {
    private record Decision(ArchBenchmark benchmark, String pipeline, Verdict verdict, double seconds) {
        boolean isTrue() {
            return verdict == benchmark.truth();
        }

        String time() {
            return Wording.number(seconds, DIGITS);
        }
    }

    private final Settings settings;
    private final Terminal terminal;
    private final List<Decision> decisions = new ArrayList<>();
    private int total;

    ArchRuns(Settings settings, Terminal terminal) {
        this.settings = settings;
        this.terminal = terminal;
    }

    /** Reads all models first, so that a missing network shows at once. */
    void run(List<ArchBenchmark> benchmarks, Path folder, List<Variant> variants) {
        List<Model> models =
                benchmarks.stream().map(benchmark -> benchmark.model(folder)).toList();
        total = benchmarks.size() * variants.size();
        for (int i = 0; i < total && !terminal.interrupted().getAsBoolean(); i++) {
            ArchBenchmark benchmark = benchmarks.get(i / variants.size());
            Variant variant = variants.get(i % variants.size());
            long start = System.nanoTime();
            Verdict verdict = verify(models.get(i / variants.size()), variant);
            Decision decision = new Decision(benchmark, variant.label(), verdict, (System.nanoTime() - start) / 1e9);
            decisions.add(decision);
            terminal.say("[" + decisions.size() + "/" + total + "] " + benchmark.name() + ", " + variant.label() + ": "
                    + word(verdict) + ", " + decision.time() + " s");
        }
    }

    private Verdict verify(Model model, Variant variant) {
        return OverallVerdict.of(settings.analysis(model, variant.pipeline(), terminal.interrupted())
                .verify());
    }

    @Override
    public void print(PrintWriter out) {
        TextTable table = new TextTable("model", "pipeline", "verdict", "true verdict", "seconds");
        for (Decision run : decisions) {
            table.add(run.benchmark.name(), run.pipeline, word(run.verdict), word(run.benchmark.truth()), run.time());
        }
        table.print(out);
        out.println();
        out.println(
                decisions.stream().filter(Decision::isTrue).count() + " of " + total + " runs give the true verdict.");
    }

    @Override
    public JsonAnswer json() {
        return JsonAnswer.ofAll(
                "runs",
                decisions.stream()
                        .map(run -> JsonAnswer.of("model", run.benchmark.name())
                                .put("pipeline", run.pipeline)
                                .put("verdict", word(run.verdict))
                                .put("trueVerdict", word(run.benchmark.truth()))
                                .put("seconds", run.seconds))
                        .toList());
    }

    @Override
    public int exitCode() {
        if (decisions.stream().anyMatch(run -> !run.isTrue() && run.verdict != Verdict.UNKNOWN)) {
            return ExitCode.UNSAFE;
        }
        return decisions.stream().filter(Decision::isTrue).count() == total ? ExitCode.DONE : ExitCode.UNDECIDED;
    }

    private static String word(Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }
}
