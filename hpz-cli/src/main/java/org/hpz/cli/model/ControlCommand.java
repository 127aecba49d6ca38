package org.hpz.cli.model;

import java.io.PrintWriter;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import org.hpz.cli.terminal.Deliveries;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.ProgressBar;
import org.hpz.cli.terminal.TextTable;
import org.hpz.reach.SafeSet;
import org.hpz.reach.Synthesis;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.Wording;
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
        String summary = "between " + Wording.percent(found.won().share(), RoundingMode.FLOOR)
                + " and " + Wording.percent(1 - found.lost().share(), RoundingMode.CEILING) + " can be won"
                + (finished ? "" : "; the undecided share is above the tolerance");
        JsonAnswer answer = JsonAnswer.of(found.regions());
        if (turn.printsJson()) {
            deliveries.attempt(() -> answer.print(terminal().out()));
        } else if (turn.printsTables()) {
            deliveries.attempt(() -> print(found, summary));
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

    private void print(Synthesis found, String summary) {
        PrintWriter out = terminal().out();
        TextTable table = new TextTable("region", "share", "pieces");
        table.add(SafeSetCommand.row("won", found.won(), RoundingMode.FLOOR));
        table.add(SafeSetCommand.row("lost", found.lost(), RoundingMode.FLOOR));
        table.add(SafeSetCommand.row("undecided", found.undecided(), RoundingMode.CEILING));
        table.print(out);
        out.println();
        out.println("--plot draws the regions, and --controller writes the controller.");
        SafeSet facts = found.regions();
        Summary.print(
                out,
                facts.model() + ": " + summary,
                facts.rigorous(),
                facts.seconds(),
                facts.provenance(),
                facts.warnings());
    }
}
