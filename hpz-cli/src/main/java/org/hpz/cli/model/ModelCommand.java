package org.hpz.cli.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hpz.cli.option.AnalysisOptions;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.option.OutputOptions;
import org.hpz.cli.option.PlotOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.InputException;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.OutputPaths;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that analyses one model file. */
abstract class ModelCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "The model, a YAML, JSON or .sil file.")
    @SuppressWarnings("NullAway.Init")
    private Path file;

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private AnalysisOptions analysisOptions = new AnalysisOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private PlotOptions picture = new PlotOptions();

    /** Runs the analysis, hands over its outputs, and returns the exit code of its answer. */
    abstract int run(Model model, Deadline deadline, Deliveries deliveries);

    @Override
    public final Integer call() {
        output.check(List.of("json", "csv"), file);
        picture.checkFile(file);
        Deadline deadline = new Deadline(analysisOptions.effort().timeout(), terminal());
        Model model = modelOptions.read(file, deadline);
        Deliveries deliveries = new Deliveries(terminal());
        int exitCode = run(model, deadline, deliveries);
        if (terminal().interrupted().getAsBoolean()) {
            terminal().say("interrupted; what is reported holds");
        }
        return deliveries.exitCode(exitCode);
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

    /** Checks the file of a further option, which must be neither the model nor that of {@code --out}. */
    final void checkFile(String option, Path target, String extension) {
        Path[] others = Stream.of(file, output.file()).filter(Objects::nonNull).toArray(Path[]::new);
        OutputPaths.checkFile(option, target, List.of(extension), others);
    }

    /** With nothing to check, an exit code of 0 would pass for a proof. */
    final void requireProperties(Model model) {
        if (!ModelDetails.of(model).hasProperties()) {
            throw new InputException(
                    file.toString(),
                    0,
                    "the model has no properties; add some, as in 'properties: [{name: small, always: "
                            + model.states().get(0) + " <= 1}]', or use 'hpz reach'");
        }
    }
}
