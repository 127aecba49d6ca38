package org.hpz.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hpz.cli.plot.PlotOptions;
import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.internal.model.ModelData;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that analyses one model file. */
abstract class ModelCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "The model, a YAML or JSON file.")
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
    abstract int run(Model model, Analysis analysis, Deliveries deliveries);

    @Override
    public final Integer call() {
        Path target = output.file();
        if (target != null) {
            OutputPaths.checkFile("--out", target, List.of("json", "csv"), file);
        }
        picture.checkFile(file);
        Budget limit = EffortOptions.reading(analysisOptions.effort().timeout());
        Model model = modelOptions.read(file, limit);
        Deliveries deliveries = new Deliveries(terminal());
        int exitCode = run(model, analysisOptions.of(model, terminal(), limit), deliveries);
        if (terminal().interrupted().getAsBoolean()) {
            terminal().say("interrupted; what is reported holds");
        }
        return deliveries.exitCode(exitCode);
    }

    /** Returns an analysis of a variant of the model, for the sake of a picture. */
    final Analysis analysisOf(Model variant) {
        return analysisOptions.of(variant, terminal(), Budget.time(timeout()));
    }

    final Duration timeout() {
        return analysisOptions.effort().timeout();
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

    /** With nothing to check, an exit code of 0 would pass for a proof. */
    final void requireProperties(Model model) {
        if (ModelData.of(model).properties().isEmpty()) {
            throw new InputException(
                    file.toString(),
                    0,
                    "the model has no properties; add some, as in 'properties: [{name: small, always: "
                            + model.states().get(0) + " <= 1}]', or use 'hpz reach'");
        }
    }
}
