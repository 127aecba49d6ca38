package org.hpz.cli.model;

import java.nio.file.Path;
import java.util.List;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.ProgressBar;
import org.hpz.reach.Synthesis;
import org.hpz.reach.tooling.JsonAnswer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "control",
        description = "Find the initial states from which a controller can meet all properties, and that controller.",
        footer = {
            "%nExample:",
            "  hpz control examples/levitation.yaml --controller magnet.c --plot won.svg",
            "%nExit code: 0 if the undecided share is within the tolerance, otherwise 3."
        })
public final class ControlCommand extends ModelCommand {
    private static final String HINT = "--plot draws the regions, and --controller writes the controller.";

    @Option(
            names = "--controller",
            paramLabel = "FILE",
            description = "Write the controller: as .json, which a model can load, or as .c.")
    private @Nullable Path controllerFile;

    @Override
    void addOutputs(Destinations destinations) {
        destinations.addFile("--controller", controllerFile, List.of("json", "c"));
    }

    @Override
    List<String> formats() {
        return List.of("json");
    }

    @Override
    Finding run(Turn turn) {
        Deliveries deliveries = turn.deliveries();
        if (picture().isWanted()) {
            picture().plot().checkSafeSet(turn.model());
        }
        Synthesis found;
        try (ProgressBar bar = terminal().progressBar()) {
            found = analysisOf(turn.model(), turn.deadline()).withProgress(bar).control();
        }
        boolean finished = found.undecided().share() <= tolerance();
        String summary = RegionTable.summary(found.regions(), "can be won", finished);
        JsonAnswer answer = JsonAnswer.of(found.regions());
        if (turn.printsJson()) {
            deliveries.attempt(() -> answer.print(terminal().out()));
        } else if (turn.printsTables()) {
            deliveries.attempt(() ->
                    RegionTable.print(found.regions(), HINT, summary, terminal().out()));
        }
        turn.files().forEach(file -> deliveries.attempt(() -> answer.write(file)));
        Path file = controllerFile;
        if (file != null) {
            deliveries.attempt(() -> found.controller().write(turn.place(file)));
        }
        if (picture().isWanted()) {
            deliveries.attempt(
                    () -> picture().plot(turn.deadline()).draw(found.regions()).forEach(terminal()::say));
        }
        int exitCode = finished ? ExitCode.DONE : ExitCode.UNDECIDED;
        return new Finding(turn.file(), exitCode, summary, found.regions().seconds(), answer, List.of());
    }
}
