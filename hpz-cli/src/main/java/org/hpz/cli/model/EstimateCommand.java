package org.hpz.cli.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hpz.cli.option.AnalysisOptions;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.option.OutputOptions;
import org.hpz.cli.option.PlotOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Failures;
import org.hpz.cli.terminal.ProgressBar;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.InputException;
import org.hpz.reach.Estimate;
import org.hpz.reach.Estimator;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.ResultFiles;
import org.hpz.reach.StepResult;
import org.hpz.reach.Warning;
import org.hpz.reach.tooling.DataFeed;
import org.hpz.reach.tooling.EstimateReport;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.SetsFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimate",
        description = "Bound the states and parameters that agree with measurements.",
        footer = {
            "%nExamples:",
            "  hpz estimate examples/estimation/tanks.yaml --data examples/estimation/tanks.csv",
            "%nExit code: 0 if every row is taken, 1 if no state agrees with some row, 3 if the time ran out."
        })
public final class EstimateCommand extends Subcommand {
    /** A stream has no timeout unless one is given. */
    private static final Duration ENDLESS = Duration.ofDays(36_500);

    @Parameters(paramLabel = "MODEL", description = "A model with measurements.")
    private Path file = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "FILE",
            required = true,
            description = "A CSV of measurements and known inputs, with a row for each step; - is standard input.")
    private Path data = Path.of("");

    @Option(names = "--sets", paramLabel = "DIR", description = "Write each step's set to DIR/step-K.json.")
    private @Nullable Path setsFolder;

    @Option(names = "--all", description = "Do not abridge long tables.")
    private boolean all;

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlotOptions picture = new PlotOptions();

    private final InputStream standardInput;
    private final List<StepResult> steps = new ArrayList<>();
    private @Nullable Estimate latest;
    private int inconsistent = -1;

    public EstimateCommand(InputStream standardInput) {
        this.standardInput = standardInput;
    }

    @Override
    public Integer call() throws IOException {
        long start = System.nanoTime();
        checkOptions();
        Deadline deadline = new Deadline(timeout(), terminal());
        Model model = modelOptions.read(file, deadline);
        if (picture.isWanted()) {
            (picksKinds() ? picture.plot() : picture.plot().overTime()).phasePlane(model);
        }
        EstimateStream stream =
                new EstimateStream(model, output.json(), terminal().out());
        try (Estimator estimator = deadline.read(() -> Estimator.of(
                        model, analysis.pipeline().pipeline(), analysis.effort().tolerance()));
                InputStream opened = isStream() ? InputStream.nullInputStream() : DataFeed.open(data);
                DataFeed feed = new DataFeed(
                        model,
                        isStream() ? standardInput : opened,
                        isStream() ? "standard input" : data.toString(),
                        deadline.work())) {
            int rows = !isStream() && Files.isRegularFile(data) ? DataFeed.check(model, data, deadline.work()) : 0;
            int code = ExitCode.DONE;
            try {
                follow(feed, estimator, rows, stream);
            } catch (InputException failure) {
                if (!stream.hasStarted()) {
                    throw failure;
                }
                code = Failures.report(failure, terminal());
            }
            EstimateReport report = report(model, estimator, feed, (System.nanoTime() - start) / 1e9);
            return ExitCode.worse(code, deliver(report, stream, deadline));
        }
    }

    private Duration timeout() {
        return isStream() && !isGiven("--timeout") ? ENDLESS : analysis.effort().timeout();
    }

    private boolean isStream() {
        return data.toString().equals("-");
    }

    private void checkOptions() {
        output.check(List.of("json", "csv"), file, data);
        picture.checkFile(file);
        if (setsFolder != null) {
            OutputPaths.checkFolder("--sets", setsFolder);
        }
        analysis.check();
        warnIfGiven("on an estimate", "--steps", "--property", "--engine", "--threads");
    }

    private void follow(DataFeed feed, Estimator estimator, int rows, EstimateStream stream) {
        boolean keeps = !isStream() || !output.files().isEmpty() || picture.isWanted() || setsFolder != null;
        boolean withSets = setsFolder != null || (picture.isWanted() && picksKinds());
        try (ProgressBar bar = terminal().progressBar()) {
            for (Estimate now = feed.next(estimator); now != null; now = feed.next(estimator)) {
                if (now.isInconsistent()) {
                    inconsistent = now.k();
                    return;
                }
                latest = now;
                StepResult step = EstimateReport.step(now, withSets);
                if (keeps) {
                    steps.add(step);
                }
                if (isStream()) {
                    stream.print(step);
                } else {
                    bar.report(now.k(), Math.max(now.k(), rows - 1), Double.NaN);
                }
            }
        }
    }

    private EstimateReport report(Model model, Estimator estimator, DataFeed feed, double seconds) {
        List<Warning> warnings = new ArrayList<>(estimator.warnings());
        warnings.addAll(feed.warnings());
        if (inconsistent < 0 && !feed.isFinished()) {
            warnings.add(new Warning(Warning.Kind.PARTIAL, "the run ended before the data did; the listed steps hold"));
        }
        Result result = new Result(
                model.name(),
                model.states(),
                feed.isFinished() ? Result.Status.LOOSE : Result.Status.PARTIAL,
                Double.POSITIVE_INFINITY,
                estimator.rigorous(),
                seconds,
                Warning.texts(warnings),
                estimator
                        .provenance()
                        .about(EstimateReport.subject(model, analysis.effort().tolerance(), timeout())),
                steps,
                List.of());
        return new EstimateReport(result, latest == null ? Map.of() : latest.parameters(), inconsistent);
    }

    private int deliver(EstimateReport report, EstimateStream stream, Deadline deadline) {
        Result result = report.result();
        Deliveries deliveries = new Deliveries(terminal());
        deliveries.attempt(() -> print(report, stream));
        for (Path place : output.files()) {
            deliveries.attempt(
                    OutputPaths.extension(place).equals("csv")
                            ? () -> ResultFiles.write(result, place)
                            : () -> report.toJson().write(place));
        }
        Path folder = setsFolder;
        if (folder != null) {
            deliveries.attempt(() -> SetsFolder.write(folder, result, terminal()::say));
        }
        if (picture.isWanted() && steps.isEmpty()) {
            terminal().say("warning: there is no step to draw");
        } else if (picture.isWanted()) {
            deliveries.attempt(() -> picture.plot(deadline).draw(result).forEach(terminal()::say));
        }
        return deliveries.exitCode(
                inconsistent >= 0
                        ? ExitCode.UNSAFE
                        : result.status() == Result.Status.PARTIAL ? ExitCode.UNDECIDED : ExitCode.DONE);
    }

    /** A report holds every kind of plot. */
    private boolean picksKinds() {
        return isGiven("--kind") || OutputPaths.extension(picture.file()).equals("html");
    }

    private void print(EstimateReport report, EstimateStream stream) {
        PrintWriter out = terminal().out();
        Result result = report.result();
        if (output.json() && isStream()) {
            stream.close(report);
        } else if (output.json()) {
            report.toJson().print(out);
        } else {
            if (!isStream()) {
                BoundsTable.print(result, List.of(), all, out);
            }
            Summary.print(
                    out,
                    result.model() + ": " + summary(result),
                    result.rigorous(),
                    result.seconds(),
                    result.provenance(),
                    result.warnings());
        }
    }

    private String summary(Result result) {
        if (inconsistent >= 0) {
            return "inconsistent; no state agrees with the data at step " + inconsistent;
        }
        String done = latest == null
                ? "no step is estimated"
                : latest.k() == 0 ? "step 0 is estimated" : "steps 0 to " + latest.k() + " are estimated";
        return result.status() == Result.Status.PARTIAL ? "partial; " + done : done;
    }
}
