package org.hpz.cli.model;

import java.nio.file.Path;
import java.util.List;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.ProgressBar;
import org.hpz.reach.Model;
import org.hpz.reach.ResultFiles;
import org.hpz.reach.SafeSet;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.SetsFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "safe-set",
        description = "Divide the initial states and unknown parameters into safe, unsafe and undecided.",
        footer = {
            "%nExample:",
            "  hpz safe-set examples/cart.yaml --set damping=1.3 --plot regions.svg",
            "%nExit code: 0 if the undecided share is within the tolerance, otherwise 3."
        })
public final class SafeSetCommand extends ModelCommand {
    private static final String HINT = "--plot draws the regions, and --sets writes them as sets.";

    @Option(
            names = "--sets",
            paramLabel = "DIR",
            description = "Write the regions to safe.json, unsafe.json and undecided.json in DIR.")
    private @Nullable Path setsFolder;

    @Override
    void addOutputs(Destinations destinations) {
        destinations.addFolder("--sets", setsFolder);
    }

    @Override
    Finding run(Turn turn) {
        Model model = turn.model();
        Deadline deadline = turn.deadline();
        Deliveries deliveries = turn.deliveries();
        ModelOptions.requireProperties(model, turn.file());
        if (picture().isWanted()) {
            picture().plot().checkSafeSet(model);
        }
        Path folder = setsFolder == null ? null : turn.place(setsFolder);
        SafeSet result;
        try (ProgressBar bar = terminal().progressBar()) {
            result = analysisOf(model, deadline).withProgress(bar).safeSet();
        }
        boolean finished = result.undecided().share() <= tolerance();
        String summary = RegionTable.summary(result, "is safe", finished);
        if (turn.printsJson()) {
            deliveries.attempt(() -> JsonAnswer.of(result).print(terminal().out()));
        } else if (turn.printsTables()) {
            deliveries.attempt(
                    () -> RegionTable.print(result, HINT, summary, terminal().out()));
        }
        turn.files().forEach(file -> deliveries.attempt(() -> ResultFiles.write(result, file)));
        if (folder != null) {
            deliveries.attempt(() -> SetsFolder.write(folder, result));
        }
        if (picture().isWanted()) {
            deliveries.attempt(() -> picture().plot(deadline).draw(result).forEach(terminal()::say));
        }
        int exitCode = finished ? ExitCode.DONE : ExitCode.UNDECIDED;
        return new Finding(turn.file(), exitCode, summary, result.seconds(), JsonAnswer.of(result), List.of());
    }
}
