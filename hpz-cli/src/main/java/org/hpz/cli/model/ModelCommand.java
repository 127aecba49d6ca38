package org.hpz.cli.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.option.AnalysisOptions;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.option.NamePattern;
import org.hpz.cli.option.OutputOptions;
import org.hpz.cli.option.PlotOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Failures;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.InputException;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.tooling.OutputPaths;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that analyses each of some model files. */
abstract class ModelCommand extends Subcommand {
    @Parameters(
            paramLabel = "MODEL",
            arity = "1..*",
            description = "One model or several, each a YAML, JSON or .sil file.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private AnalysisOptions analysisOptions = new AnalysisOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlotOptions picture = new PlotOptions();

    /** Runs the analysis of one model, and hands over its own outputs. */
    abstract Finding run(Turn turn);

    /** Checks the outputs that only this command has. */
    abstract void addOutputs(Destinations destinations);

    /** Returns the extensions that {@code --out} takes. */
    List<String> formats() {
        return List.of("json", "csv");
    }

    @Override
    public final Integer call() {
        checkOptions();
        Deliveries deliveries = new Deliveries(terminal());
        List<Finding> found = new ArrayList<>();
        boolean interrupted = false;
        for (Path file : files) {
            found.add(
                    interrupted
                            ? Finding.missing(file, ExitCode.UNDECIDED, "not run, since the call was interrupted")
                            : attempt(file, deliveries));
            interrupted = terminal().interrupted().getAsBoolean();
        }
        BatchReport findings = new BatchReport(found);
        if (isBatch()) {
            deliveries.attempt(() -> print(findings));
        }
        for (Path pattern : output.files()) {
            if (isShared(pattern)) {
                deliveries.attempt(() -> findings.write(pattern));
            }
        }
        if (interrupted && found.get(0).answer() != null) {
            terminal().say("interrupted; what is reported holds");
        }
        return deliveries.exitCode(findings.exitCode());
    }

    private void checkOptions() {
        Destinations destinations = new Destinations(files);
        output.files().forEach(pattern -> destinations.addResult(pattern, formats()));
        destinations.addFile("--plot", picture.pattern(), PlotOptions.EXTENSIONS);
        picture.checkFile(files.get(0));
        addOutputs(destinations);
        if (isBatch()) {
            files.forEach(ModelCommand::requireFile);
            modelOptions.overrides();
            analysisOptions.check();
        }
    }

    /** Among several arguments, one that is no file is a slip, which should not wait for the others' runs. */
    private static void requireFile(Path file) {
        if (!Files.exists(file)) {
            throw new InputException("unexpected argument '" + file + "': there is no such file"
                    + ModelOptions.hintAtQuotes(file.toString()));
        }
    }

    /** One model's failure does not cost the results of the others. */
    private Finding attempt(Path file, Deliveries deliveries) {
        List<Path> own = output.files().stream()
                .filter(pattern -> !isShared(pattern))
                .map(pattern -> NamePattern.of(pattern, file))
                .toList();
        Finding finding;
        try {
            picture.checkFile(file);
            Deadline deadline = new Deadline(analysisOptions.effort().timeout(), terminal());
            Model model = modelOptions.read(file, deadline);
            List<Path> results = own.stream().filter(place -> !isReport(place)).toList();
            finding = run(
                    new Turn(file, model, deadline, deliveries, results, output.json() && !isBatch(), !output.json()));
            if (isBatch() && !output.json()) {
                deliveries.attempt(() -> terminal().out().println());
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            Failures.Told told = Failures.tell(failure, terminal());
            finding = Finding.missing(file, told.exitCode(), told.message());
        }
        BatchReport alone = new BatchReport(List.of(finding));
        own.stream().filter(ModelCommand::isReport).forEach(place -> deliveries.attempt(() -> alone.write(place)));
        return finding;
    }

    private void print(BatchReport findings) {
        if (output.json()) {
            findings.toJson().print(terminal().out());
        } else {
            findings.print(terminal().out());
        }
    }

    private boolean isBatch() {
        return files.size() > 1;
    }

    private boolean isShared(Path pattern) {
        return isBatch() && !NamePattern.isPerModel(pattern);
    }

    /** A test report is written even for a model that has no result. */
    private static boolean isReport(Path file) {
        return OutputPaths.extension(file).equals("xml");
    }

    /** Returns the analysis of a model, which leaves time for the picture if there is to be one. */
    final Analysis analysisOf(Model model, Deadline deadline) {
        Analysis analysis = analysisOptions.of(model, deadline);
        return picture.isWanted() ? analysis.withTimeout(deadline.beforeDrawing()) : analysis;
    }

    final double tolerance() {
        return analysisOptions.effort().tolerance();
    }

    final PlotOptions picture() {
        return picture;
    }

    final OutputOptions output() {
        return output;
    }
}
