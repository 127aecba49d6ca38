package org.hpz.cli.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hpz.benchmarks.ArchBenchmark;
import org.hpz.benchmarks.Benchmark;
import org.hpz.benchmarks.Comparison;
import org.hpz.benchmarks.Folders;
import org.hpz.benchmarks.Measurement;
import org.hpz.benchmarks.Report;
import org.hpz.benchmarks.ReportReader;
import org.hpz.benchmarks.ReportWriter;
import org.hpz.benchmarks.Runner;
import org.hpz.benchmarks.SetReport;
import org.hpz.benchmarks.SetSuite;
import org.hpz.benchmarks.Settings;
import org.hpz.benchmarks.Suite;
import org.hpz.benchmarks.Variant;
import org.hpz.cli.option.EffortOptions;
import org.hpz.cli.option.Numbers;
import org.hpz.cli.option.OutputOptions;
import org.hpz.cli.option.PlotOptions;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.InputException;
import org.hpz.reach.tooling.OutputPaths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description =
                "Run models or questions about sets against pipelines, and report soundness, width, time and memory.",
        footer = {
            "%nExamples:",
            "  hpz bench --out before.json",
            "  hpz bench --compare before.json",
            "  hpz bench --frontier --timeout 10",
            "  hpz bench --sets --solver all --out solvers.html",
            "  hpz bench --arch ARCH-COMP2025/benchmarks",
            "  hpz bench my-models --enclosure taylor:order=3 --enclosure taylor:order=5",
            "%nExit codes: 1 if a run is unsound or wrong; 3 if one failed or did not finish."
        })
public final class BenchCommand extends Subcommand {
    private static final int MOST_REPEATS = 1_000_000;
    private static final int MOST_VEHICLES = 10_000;
    private static final int LEAST_ROWS = 10;
    private static final int MOST_ROWS = 1_000_000;
    private static final Duration SINGLE_TIMEOUT = Duration.ofMinutes(5);
    private static final Duration SETS_TIMEOUT = Duration.ofSeconds(10);
    private static final List<String> NOT_WITH_SETS = List.of(
            "--frontier",
            "--flows",
            "--arch",
            "--estimation",
            "--control",
            "--model",
            "--platoon",
            "--compare",
            "--resume");
    private static final List<String> SINGLE = List.of("--arch", "--estimation", "--control");
    private static final List<String> NOT_WITH_SINGLE =
            List.of("--frontier", "--flows", "--platoon", "--warm-up", "--repeats", "--compare", "--resume", "--plot");

    @Parameters(
            paramLabel = "SUITE",
            description = "Folders or files of models, or of sets with --sets (default: the built-in suite).")
    private List<Path> places = new ArrayList<>();

    @Option(
            names = "--frontier",
            description = "Take the second built-in suite, run each model once, and judge it by its targets.")
    private boolean frontier;

    @Option(names = "--flows", description = "Run the built-in models in continuous time, each once.")
    private boolean flows;

    @Option(
            names = "--arch",
            paramLabel = "DIR",
            description = "Verify ARCH-COMP's neural-network benchmarks, with the networks from its folder"
                    + " 'benchmarks'. The timeout is 300 s by default.")
    private @Nullable Path archFolder;

    @Option(
            names = "--estimation",
            description = "Estimate a nonlinear plant with modes from simulated rows. The timeout is 300 s by default.")
    private boolean estimation;

    @Option(names = "--rows", paramLabel = "N", description = "The rows of --estimation (default: 10000).")
    private String rows = "10000";

    @Option(
            names = "--control",
            description = "Find a controller for a unicycle among obstacles, and verify its closed loop."
                    + " The timeout is 300 s for both by default.")
    private boolean control;

    @Option(names = "--model", paramLabel = "NAME", split = ",", description = "Run only these models of the suite.")
    private List<String> models = new ArrayList<>();

    @Option(names = "--platoon", paramLabel = "N", description = "Run a platoon of N vehicles. May be repeated.")
    private List<String> platoons = new ArrayList<>();

    @Mixin
    private SetOptions sets = new SetOptions();

    @Mixin
    private BenchPipelines pipelines = new BenchPipelines();

    @Mixin
    private EffortOptions effort = new EffortOptions();

    @Option(
            names = "--warm-up",
            paramLabel = "N",
            description = "Untimed repeats before the timed ones (default: 1), or a time such as 2s.")
    private @Nullable String warmUp;

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "Timed repeats, of which the median counts (default: 3).")
    private @Nullable String repeats;

    @Option(
            names = "--compare",
            paramLabel = "FILE",
            description = "Compare with an earlier JSON report, or another tool's results. May be repeated.")
    private List<Path> baselines = new ArrayList<>();

    @Option(
            names = "--resume",
            paramLabel = "FILE",
            description = "Save each run to this JSON report, and skip those that it holds already.")
    private @Nullable Path journal;

    @Option(
            names = "--export",
            paramLabel = "DIR",
            description = "Write the built-in suite, the platoons or the sets to a folder, and run nothing.")
    private @Nullable Path exportFolder;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Write a .html report, or draw the times to a .svg or .png file.")
    private @Nullable Path picture;

    @Override
    public Integer call() {
        if (isGiven("--rows") && !estimation) {
            throw new InputException("--rows goes with --estimation only");
        }
        if (sets.areChosen()) {
            return askSets();
        }
        if (exportFolder != null) {
            return export(exportFolder);
        }
        Optional<String> single = SINGLE.stream().filter(this::isGiven).findFirst();
        if (single.isPresent()) {
            return runOnce(single.get());
        }
        Settings settings = settings();
        List<Variant> variants = pipelines.variants(terminal()::say);
        try (Suite suite = new Suite()) {
            List<Benchmark> benchmarks = fill(suite);
            checkOutputs(benchmarks);
            Map<String, List<Measurement>> others = readBaselines(benchmarks);
            List<Measurement> earlier =
                    journal != null && Files.exists(journal) ? ReportReader.readOwn(journal) : List.of();
            Runner runner = new Runner(settings, terminal().interrupted(), (runs, total, resumed) -> {
                terminal()
                        .say("[" + runs.size() + "/" + total + "] " + BenchTables.line(runs.get(runs.size() - 1))
                                + (resumed ? " (from " + journal + ")" : ""));
                save(settings, runs, earlier);
            });
            List<Measurement> runs = runner.run(benchmarks, variants, earlier);
            List<Comparison> comparisons = new ArrayList<>();
            others.forEach((source, baseline) -> comparisons.addAll(Comparison.of(runs, source, baseline)));
            report(Report.of(settings, runs, comparisons));
            return exitCode(runs, benchmarks.size() * variants.size());
        }
    }

    private int askSets() {
        if (NOT_WITH_SETS.stream().anyMatch(this::isGiven)) {
            throw new InputException("questions about sets go with none of " + String.join(", ", NOT_WITH_SETS));
        }
        if (exportFolder != null) {
            return export(exportFolder);
        }
        warnIfGiven("on sets", "--engine", "--reduction", "--threads");
        Settings settings = settings();
        try (SetSuite suite = new SetSuite()) {
            sets.fill(suite, places);
            checkFiles(suite.files());
            SetRuns runs = new SetRuns(suite.problems(), pipelines.variants(terminal()::say));
            SetReport report = runs.run(settings, terminal());
            SetBenchView view = new SetBenchView(report);
            if (output.json()) {
                report.print(terminal().out());
            } else {
                view.print(terminal().out());
            }
            if (!report.runs().isEmpty()) {
                Stream.concat(output.files().stream(), Stream.ofNullable(picture))
                        .forEach(view::write);
            }
            return runs.exitCode(report);
        }
    }

    private Duration timeoutOr(Duration usual) {
        return isGiven("--timeout") ? effort.timeout() : usual;
    }

    /** Runs --arch, --estimation or --control. */
    private int runOnce(String benchmark) {
        List<String> refused = Stream.of(
                        NOT_WITH_SINGLE, SINGLE, archFolder == null ? List.of("--model") : List.<String>of())
                .flatMap(List::stream)
                .filter(option -> !option.equals(benchmark))
                .toList();
        if (!places.isEmpty() || refused.stream().anyMatch(this::isGiven)) {
            throw new InputException(benchmark + " runs its own models once, and goes with no others, nor with "
                    + String.join(", ", refused));
        }
        output.check(List.of("json"), pipelines.files().toArray(Path[]::new));
        SingleRuns runs =
                singleRuns(new Settings(effort.tolerance(), timeoutOr(SINGLE_TIMEOUT), effort.threads(), 0, 1));
        if (output.json()) {
            runs.json().print(terminal().out());
        } else {
            runs.print(terminal().out());
        }
        output.files().forEach(runs.json()::write);
        return runs.exitCode();
    }

    private SingleRuns singleRuns(Settings settings) {
        List<Variant> variants = pipelines.variants(terminal()::say);
        if (archFolder != null) {
            ArchRuns runs = new ArchRuns(settings, terminal());
            runs.run(ArchBenchmark.named(models), archFolder, variants);
            return runs;
        }
        if (control) {
            return new ControlRuns(variants, settings, terminal());
        }
        warnIfGiven("on an estimate", "--engine", "--threads");
        return new EstimationRuns(Numbers.whole("--rows", rows, LEAST_ROWS, MOST_ROWS), variants, settings, terminal());
    }

    private int export(Path folder) {
        boolean alone = spec().commandLine().getParseResult().matchedOptions().stream()
                .allMatch(option -> List.of(
                                "--export", "--frontier", "--flows", "--platoon", "--sets", "--family", "--seed")
                        .contains(option.longestName()));
        if (!alone || !places.isEmpty()) {
            throw new InputException(
                    "--export runs nothing, and goes with --platoon, --frontier or --flows only, or with the options that choose families of sets");
        }
        OutputPaths.checkFolder("--export", folder);
        if (sets.areChosen()) {
            sets.generate().forEach(files -> Folders.writeNew(folder, files));
        } else if (isLong() || platoons.isEmpty()) {
            Suite.export(builtIn(), folder);
        }
        platoons.forEach(vehicles -> Suite.exportPlatoon(folder, vehicles(vehicles)));
        terminal().say("wrote the " + (sets.areChosen() ? "sets" : "models") + " to " + folder);
        return ExitCode.DONE;
    }

    private Suite.BuiltIn builtIn() {
        if (frontier && flows) {
            throw new InputException("--frontier and --flows are two suites; run one at a time");
        }
        return frontier ? Suite.BuiltIn.FRONTIER : flows ? Suite.BuiltIn.FLOWS : Suite.BuiltIn.FIRST;
    }

    private boolean isLong() {
        return frontier || flows;
    }

    /** A run of a long suite may take its whole timeout, beside which warming up does not count. */
    private Settings settings() {
        String untimed = warmUp != null ? warmUp : isLong() ? "0" : "1";
        String timed = repeats != null ? repeats : isLong() ? "1" : "3";
        boolean byTime = untimed.endsWith("s");
        double seconds = byTime ? Numbers.positive("--warm-up", untimed.substring(0, untimed.length() - 1)) : 0;
        return new Settings(
                effort.tolerance(),
                sets.areChosen() ? timeoutOr(SETS_TIMEOUT) : effort.timeout(),
                effort.threads(),
                byTime ? 1 : Numbers.whole("--warm-up", untimed, 0, MOST_REPEATS),
                Numbers.whole("--repeats", timed, 1, MOST_REPEATS),
                Duration.ofNanos((long) (seconds * 1e9)));
    }

    private List<Benchmark> fill(Suite suite) {
        if (isLong() || (places.isEmpty() && (platoons.isEmpty() || !models.isEmpty()))) {
            suite.addBuiltIn(builtIn());
        }
        for (Path place : places) {
            suite.add(place, file -> terminal().say(file + " is not a model, and is left out"));
        }
        if (!models.isEmpty()) {
            suite.retain(models);
        }
        platoons.forEach(vehicles -> suite.addPlatoon(vehicles(vehicles)));
        return suite.benchmarks();
    }

    private static int vehicles(String text) {
        return Numbers.whole("--platoon", text, 1, MOST_VEHICLES);
    }

    private void checkOutputs(List<Benchmark> benchmarks) {
        List<Path> inputs = new ArrayList<>(baselines);
        for (Benchmark benchmark : benchmarks) {
            inputs.add(benchmark.file());
            benchmark.attainedFile().ifPresent(inputs::add);
        }
        checkFiles(inputs);
    }

    private void checkFiles(List<Path> read) {
        List<Path> inputs = new ArrayList<>(read);
        inputs.addAll(pipelines.files());
        if (journal != null) {
            OutputPaths.checkFile("--resume", journal, List.of("json"), inputs.toArray(Path[]::new));
        }
        output.check(List.of("json", "csv", "html"), inputs.toArray(Path[]::new));
        if (picture != null) {
            OutputPaths.checkFile("--plot", picture, PlotOptions.EXTENSIONS, inputs.toArray(Path[]::new));
        }
    }

    private Map<String, List<Measurement>> readBaselines(List<Benchmark> benchmarks) {
        Map<String, List<Measurement>> others = new LinkedHashMap<>();
        List<String> names = benchmarks.stream().map(Benchmark::name).toList();
        for (Path file : baselines) {
            List<Measurement> runs = ReportReader.read(file, benchmarks);
            if (runs.stream().noneMatch(run -> names.contains(run.model()))) {
                throw new InputException(file.toString(), 0, "it has no run of any model of this benchmark");
            }
            others.put(file.toString(), runs);
        }
        return others;
    }

    /** Saves after every run, so that a crash loses only the run under way. Earlier runs of other models are kept. */
    private void save(Settings settings, List<Measurement> runs, List<Measurement> earlier) {
        Map<List<String>, Measurement> all = new LinkedHashMap<>();
        for (List<Measurement> some : List.of(earlier, runs)) {
            some.forEach(run -> all.put(List.of(run.model(), run.pipeline()), run));
        }
        for (Path file : journal != null ? List.of(journal) : output.files()) {
            if (OutputPaths.extension(file).equals("json")) {
                write(file, Report.of(settings, List.copyOf(all.values()), List.of()));
            }
        }
    }

    private void report(Report report) {
        if (output.json()) {
            ReportWriter.print(report, terminal().out());
        } else {
            BenchTables.print(report, terminal().out());
        }
        // An interruption before the first run must not replace an older report with an empty one.
        if (!report.runs().isEmpty()) {
            output.files().forEach(file -> write(file, report));
        }
        if (picture != null && !report.runs().isEmpty()) {
            BenchReport.write(report, picture);
        }
    }

    private static void write(Path file, Report report) {
        if (OutputPaths.extension(file).equals("html")) {
            BenchReport.write(report, file);
        } else {
            ReportWriter.write(report, file);
        }
    }

    private int exitCode(List<Measurement> runs, int total) {
        if (runs.size() < total) {
            terminal()
                    .say("interrupted after " + runs.size() + " of " + total
                            + " runs; --resume goes on from a report that --out or --resume has saved as JSON");
        }
        if (runs.stream().anyMatch(run -> run.score().isUnsound())) {
            return ExitCode.UNSAFE;
        }
        return runs.size() == total && runs.stream().allMatch(Measurement::succeeded)
                ? ExitCode.DONE
                : ExitCode.UNDECIDED;
    }
}
