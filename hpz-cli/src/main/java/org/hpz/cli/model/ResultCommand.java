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

    abstract Result analyse(Turn turn, Analysis analysis);

    abstract void printTables(Model model, Result result, boolean unabridged, PrintWriter out);

    /** Returns the finding in one line. */
    abstract String summary(Model model, Result result);

    abstract int exitCode(Model model, Result result);

    /** Returns the verdicts, if this command gives any. */
    List<Finding.Check> checks(Model model, Result result) {
        return List.of();
    }

    /** Returns whether the steps are those of the model's trajectories, which a picture then shows too. */
    boolean runsForward() {
        return true;
    }

    /** Hands over what only this command writes. */
    void deliverMore(Turn turn) {}

    @Override
    void addOutputs(Destinations destinations) {
        destinations.addFolder("--sets", setsFolder);
        if (!output().json()
                && output().files().stream().map(OutputPaths::extension).allMatch(List.of("csv", "xml")::contains)) {
            warnIfGiven("without --json or --out FILE.json", "--embed-sets");
        }
    }

    @Override
    final Finding run(Turn turn) {
        Model model = turn.model();
        Deadline deadline = turn.deadline();
        Deliveries deliveries = turn.deliveries();
        Path folder = setsFolder == null ? null : turn.place(setsFolder);
        List<String> plane = picture().isWanted() ? picture().plot().phasePlane(model) : List.of();
        boolean drawsSets = !plane.isEmpty();
        Result full;
        try (ProgressBar bar = terminal().progressBar()) {
            full = analyse(
                    turn,
                    analysisOf(model, deadline).withProgress(bar).withSets(folder != null || embedSets || drawsSets));
        }
        Result result = embedSets ? full : withoutSets(full);
        deliveries.attempt(() -> print(turn, result));
        turn.files().forEach(file -> deliveries.attempt(() -> ResultFiles.write(result, file)));
        deliverMore(turn);
        if (folder != null) {
            deliveries.attempt(() -> SetsFolder.write(folder, full, terminal()::say));
        }
        if (picture().isWanted() && !runsForward()) {
            deliveries.attempt(() -> picture().plot(deadline).draw(full).forEach(terminal()::say));
        } else if (picture().isWanted()) {
            deliveries.attempt(() -> {
                Result drawn = drawsSets || !full.properties().isEmpty()
                        ? new Survey(model, plane, variant -> analysisOf(variant, deadline), deadline.work())
                                .withSharperSets(full)
                        : full;
                picture().plot(deadline).draw(drawn, model).forEach(terminal()::say);
            });
        }
        return new Finding(
                turn.file(),
                exitCode(model, result),
                summary(model, result),
                result.seconds(),
                JsonAnswer.of(result),
                checks(model, result));
    }

    private void print(Turn turn, Result result) {
        PrintWriter out = terminal().out();
        if (turn.printsJson()) {
            JsonAnswer.of(result).print(out);
        } else if (turn.printsTables()) {
            printTables(turn.model(), result, all, out);
            String finding = result.model() + ": " + summary(turn.model(), result);
            Summary.print(out, finding, result.rigorous(), result.seconds(), result.provenance(), result.warnings());
        }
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
