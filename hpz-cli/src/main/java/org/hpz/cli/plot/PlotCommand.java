package org.hpz.cli.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.hpz.cli.model.ProbabilityCommand;
import org.hpz.cli.option.AnalysisOptions;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.option.Numbers;
import org.hpz.cli.option.PlotOptions;
import org.hpz.cli.terminal.Deadline;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.ProgressBar;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.plot.tooling.Survey;
import org.hpz.reach.Chances;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.SetFiles;
import org.hpz.reach.tooling.InputFile;
import org.hpz.reach.tooling.Installation;
import org.hpz.reach.tooling.JsonAnswer;
import org.hpz.reach.tooling.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws whatever a file holds. */
@Command(
        name = "plot",
        description = "Draw a set, a model or a stored result.",
        footer = {
            "%nExamples:",
            "  hpz plot examples/pwna.yaml --out pwna.svg",
            "  hpz plot examples/cart.yaml --kind time --axes x --out cart.png",
            "  hpz plot examples/cart.yaml --out cart.html",
            "%nExit code: 0 once it is drawn, whatever the verdicts; 3 if the run ended early."
        })
public final class PlotCommand extends Subcommand {
    private static final int MOST_PIECES = 16_384;

    private static final Set<String> RUN_OPTIONS = Set.of(
            "--steps",
            "--set",
            "--property",
            "--threads",
            "--engine",
            "--enclosure",
            "--reduction",
            "--trajectories",
            "--split");
    private static final Set<String> SOLVER_OPTIONS =
            Set.of("--solver", "--pipeline", "--plugin-path", "--check-plugins");
    private static final Set<String> SHAPE_OPTIONS =
            Set.of("--kind", "--axes", "--labels", "--limits", "--equal", "--title", "--size");

    @Parameters(paramLabel = "FILE", description = "A set, a model, or the JSON that a command has stored.")
    @SuppressWarnings("NullAway.Init")
    private Path input;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The same as --plot (default: the input's name with .svg, in the current folder).")
    private @Nullable Path out;

    @Mixin
    private PlotOptions picture = new PlotOptions();

    @Option(
            names = "--split",
            paramLabel = "N",
            description = "Cut a model's initial set into N pieces first, for sharper outlines (default: as needed).")
    private @Nullable String split;

    @Option(names = "--json", description = "Print the file's name and the picture's notes as JSON.")
    private boolean json;

    @Mixin
    private ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private AnalysisOptions analysisOptions = new AnalysisOptions();

    @Override
    public Integer call() {
        picture.chooseFile(out, input);
        Deadline deadline = new Deadline(analysisOptions.effort().timeout(), terminal());
        InputFile file = deadline.read(() -> InputFile.read(input));
        return switch (file.content()) {
            case SET -> done(drawSet(deadline), ExitCode.DONE);
            case MODEL -> drawModel(deadline);
            case RESULT, SAFE_SET, CHANCES -> done(drawStored(file, deadline), ExitCode.DONE);
        };
    }

    private List<String> drawStored(InputFile file, Deadline deadline) {
        refuse(RUN_OPTIONS, "a stored result");
        refuse(SOLVER_OPTIONS, "a stored result");
        refuse(Set.of("--tolerance"), "a stored result");
        if (file.content() == InputFile.Content.SAFE_SET) {
            SafeSet regions = deadline.read(file::safeSet);
            return picture.plot(deadline).draw(regions);
        }
        if (file.content() == InputFile.Content.CHANCES) {
            refuse(SHAPE_OPTIONS, "a stored probability");
            Chances chances = deadline.read(file::chances);
            ProbabilityCommand.draw(chances, picture.file());
            return chances.warnings();
        }
        Result result = deadline.read(file::result);
        Optional<Model> model = deadline.read(() -> InputFile.modelOf(result, input));
        return model.isPresent()
                ? picture.plot(deadline).draw(result, model.get())
                : picture.plot(deadline).draw(result);
    }

    private int drawModel(Deadline deadline) {
        Model model = modelOptions.read(input, deadline);
        List<String> plane = picture.plot().phasePlane(model);
        OptionalInt pieces =
                split == null ? OptionalInt.empty() : OptionalInt.of(Numbers.whole("--split", split, 1, MOST_PIECES));
        Result result;
        try (ProgressBar bar = terminal().progressBar()) {
            result = new Survey(
                            model,
                            plane,
                            variant -> analysisOptions.of(variant, deadline).withProgress(bar),
                            Budget.time(deadline.beforeDrawing()).cancelledWhen(deadline.limit()::isExpired))
                    .run(pieces);
        }
        List<String> notes = Stream.concat(
                        result.warnings().stream(), picture.plot(deadline).draw(result, model).stream())
                .distinct()
                .toList();
        return done(notes, result.status() == Result.Status.PARTIAL ? ExitCode.UNDECIDED : ExitCode.DONE);
    }

    private List<String> drawSet(Deadline deadline) {
        refuse(RUN_OPTIONS, "a set");
        if (!picture.asksForLeaves()) {
            refuse(SOLVER_OPTIONS, "a set without --kind leaves");
        }
        Hpz set = deadline.read(() -> isGiven("--tolerance")
                ? SetFiles.read(input, analysisOptions.effort().tolerance())
                : SetFiles.read(input));
        return Installation.withSolver(
                analysisOptions.pipeline().pipeline(), solver -> picture.draw(set, input, solver, deadline));
    }

    private void refuse(Set<String> options, String what) {
        for (OptionSpec option : spec().commandLine().getParseResult().matchedOptions()) {
            if (options.contains(option.longestName())) {
                throw new InputException(
                        option.longestName() + " does not apply to " + what + ", which " + input + " is");
            }
        }
    }

    private int done(List<String> notes, int exitCode) {
        if (json) {
            JsonAnswer.of("file", picture.file().toString())
                    .put("notes", notes)
                    .print(terminal().out());
        } else {
            terminal().out().println(Wording.printable("wrote " + picture.file()));
            notes.forEach(note -> terminal().out().println(Wording.printable("note: " + note)));
        }
        return exitCode;
    }
}
