package org.hpz.cli.model;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.ProgressBar;
import org.hpz.plot.tooling.Survey;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.ResultFiles;
import org.hpz.reach.StepResult;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.OutputPaths;
import org.hpz.reach.tooling.SetsFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code reach} and {@code verify} share: both give a {@link Result}. */
abstract class ResultCommand extends ModelCommand {
    @Option(names = "--sets", paramLabel = "DIR", description = "Write each step's set to DIR/step-K.json.")
    private @Nullable Path setsFolder;

    @Option(names = "--embed-sets", description = "Put each step's set into the JSON result too.")
    private boolean embedSets;

    @Option(names = "--all", description = "Do not abridge long tables.")
    private boolean all;

    abstract Result analyse(Model model, Analysis analysis);

    /** Prints the tables, and returns the finding in one line. */
    abstract String describe(Model model, Result result, boolean unabridged, PrintWriter out);

    abstract int exitCode(Result result);

    /** Hands over what only this command writes. */
    void deliverMore(Deliveries deliveries) {}

    @Override
    final int run(Model model, Deadline deadline, Deliveries deliveries) {
        Path folder = setsFolder;
        if (folder != null) {
            OutputPaths.checkFolder("--sets", folder);
        }
        Path file = output().file();
        if (!output().json() && (file == null || OutputPaths.extension(file).equals("csv"))) {
            warnIfGiven("without --json or --out FILE.json", "--embed-sets");
        }
        List<String> plane = picture().isWanted() ? picture().plot().phasePlane(model) : List.of();
        boolean drawsSets = !plane.isEmpty();
        Result full;
        try (ProgressBar bar = terminal().progressBar()) {
            full = analyse(
                    model,
                    analysisOf(model, deadline).withProgress(bar).withSets(folder != null || embedSets || drawsSets));
        }
        Result result = embedSets ? full : withoutSets(full);
        deliveries.attempt(() -> print(model, result));
        if (file != null) {
            deliveries.attempt(() -> ResultFiles.write(result, file));
        }
        deliverMore(deliveries);
        if (folder != null) {
            deliveries.attempt(() -> SetsFolder.write(folder, full, terminal()::say));
        }
        if (picture().isWanted()) {
            deliveries.attempt(() -> {
                Result drawn = drawsSets
                        ? new Survey(model, plane, variant -> analysisOf(variant, deadline), deadline.work())
                                .withSharperSets(full)
                        : full;
                picture().plot(deadline).draw(drawn, model).forEach(terminal()::say);
            });
        }
        return exitCode(result);
    }

    private void print(Model model, Result result) {
        if (output().json()) {
            JsonAnswer.of(result).print(terminal().out());
            return;
        }
        PrintWriter out = terminal().out();
        String finding = result.model() + ": " + describe(model, result, all, out);
        Summary.print(out, finding, result.rigorous(), result.seconds(), result.provenance(), result.warnings());
    }

    private static Result withoutSets(Result result) {
        List<StepResult> steps = new ArrayList<>();
        for (StepResult step : result.steps()) {
            steps.add(new StepResult(step.k(), step.outer(), step.inner(), step.leaves(), null));
        }
        return new Result(
                result.model(),
                result.states(),
                result.status(),
                result.gap(),
                result.rigorous(),
                result.seconds(),
                result.warnings(),
                result.provenance(),
                steps,
                result.properties());
    }
}
