package org.hpz.cli.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.hpz.cli.AnalysisOptions;
import org.hpz.cli.EffortOptions;
import org.hpz.cli.ExitCode;
import org.hpz.cli.ModelOptions;
import org.hpz.cli.Numbers;
import org.hpz.cli.OutputPaths;
import org.hpz.cli.ProgressBar;
import org.hpz.cli.Subcommand;
import org.hpz.cli.Table;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.internal.algebra.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.SetFiles;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.document.Documents;
import org.hpz.reach.internal.format.result.ResultReader;
import org.hpz.reach.internal.format.text.Json;
import org.hpz.reach.internal.format.text.OutputFiles;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.plugin.Wiring;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws whatever a file holds. */
@Command(
        name = "plot",
        description = "Draw a set, a model, a result or a safe set.",
        footer = {
            "%nExamples:",
            "  hpz plot examples/pwna.yaml --out pwna.svg",
            "  hpz plot examples/cart.yaml --kind time --axes x --out cart.png",
            "  hpz plot examples/cart.yaml --out cart.html",
            "%nExit code: 0 once it is drawn, whatever the verdicts; 3 if the run ended early."
        })
public final class PlotCommand extends Subcommand {
    private static final int MOST_PIECES = 16_384;

    /** A file with none of these keys is taken for a set. */
    private static final List<String> MODEL_KEYS = List.of("states", "initial", "next", "modes", "flow", "steps");

    private static final Set<String> RUN_OPTIONS = Set.of(
            "--steps", "--set", "--threads", "--engine", "--enclosure", "--reduction", "--trajectories", "--split");
    private static final Set<String> SOLVER_OPTIONS = Set.of("--solver", "--pipeline", "--plugin-path");

    @Parameters(paramLabel = "FILE", description = "A set, a model, or the JSON of a result or a safe set.")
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
        chooseTarget();
        Budget limit = EffortOptions.reading(analysisOptions.effort().timeout());
        DocNode root = OutputFiles.extension(input).equals("mat") ? null : Documents.read(input);
        if (root == null || !root.isMapping()) {
            return done(drawSet(limit), ExitCode.DONE);
        }
        if (root.has("format")) {
            refuse(RUN_OPTIONS, "a stored result");
            refuse(SOLVER_OPTIONS, "a stored result");
            refuse(Set.of("--tolerance", "--timeout"), "a stored result");
            return done(
                    root.require("format").text().equals("hpz-safe-set")
                            ? picture.draw(ResultReader.safeSet(root))
                            : picture.draw(ResultReader.result(root), null),
                    ExitCode.DONE);
        }
        if (MODEL_KEYS.stream().noneMatch(root::has)) {
            return done(drawSet(limit), ExitCode.DONE);
        }
        Model model = modelOptions.read(input, limit);
        Result result = analyse(model, limit);
        List<String> notes = Stream.concat(result.warnings().stream(), picture.draw(result, model).stream())
                .distinct()
                .toList();
        return done(notes, result.status() == Result.Status.PARTIAL ? ExitCode.UNDECIDED : ExitCode.DONE);
    }

    private void chooseTarget() {
        if (out != null && picture.file != null) {
            throw new InputException("--out and --plot mean the same here; give one of them");
        }
        String option = picture.file != null ? "--plot" : "--out";
        if (picture.file == null) {
            picture.file = out != null ? out : Path.of(PlotOptions.nameOf(input) + ".svg");
        }
        OutputPaths.checkFile(option, picture.target(), PlotOptions.EXTENSIONS, input);
    }

    private Result analyse(Model model, Budget limit) {
        View view = new Choices(picture).ofResult(model.name(), model.states());
        OptionalInt pieces =
                split == null ? OptionalInt.empty() : OptionalInt.of(Numbers.whole("--split", split, 1, MOST_PIECES));
        try (ProgressBar bar = terminal().progressBar()) {
            return new Survey(
                            ModelData.of(model),
                            piecewise -> analysisOptions
                                    .of(piecewise, terminal(), limit)
                                    .withProgress(bar),
                            analysisOptions.effort().timeout())
                    .run(view, pieces);
        }
    }

    private List<String> drawSet(Budget limit) {
        refuse(RUN_OPTIONS, "a set");
        Hpz set = Overtime.within(
                limit,
                () -> isGiven("--tolerance")
                        ? SetFiles.read(input, analysisOptions.effort().tolerance())
                        : SetFiles.read(input));
        if (new Choices(picture).ofSet("", set.dimension()).kind() != View.Kind.LEAVES) {
            refuse(SOLVER_OPTIONS, "a set without --kind leaves");
        }
        try (Wiring wiring = Wiring.open(analysisOptions.pipeline().pipeline())) {
            return picture.draw(
                    set,
                    input,
                    wiring.plugins().solver(),
                    Budget.time(analysisOptions.effort().timeout()));
        }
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
            terminal().printJson(Json.object("file", picture.target().toString(), "notes", notes));
        } else {
            terminal().out().println(Table.printable("wrote " + picture.target()));
            notes.forEach(note -> terminal().out().println(Table.printable("note: " + note)));
        }
        return exitCode;
    }
}
