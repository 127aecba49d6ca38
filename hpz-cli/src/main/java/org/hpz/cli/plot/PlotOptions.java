package org.hpz.cli.plot;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.hpz.cli.OutputPaths;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.internal.model.ModelData;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a picture and shape it. Without {@code --plot} they load no drawing code. */
public final class PlotOptions {
    /** The formats of a picture. */
    public static final List<String> EXTENSIONS = List.of("svg", "png", "html");

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Draw to a .svg or .png file, or write a .html report.")
    @Nullable
    Path file;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "phase (default), time or gap; for a set, phase or leaves.")
    @Nullable
    String kind;

    @Option(names = "--axes", paramLabel = "X,Y", description = "The coordinates to draw, by name or counted from 1.")
    @Nullable
    String axes;

    @Option(names = "--labels", paramLabel = "X,Y", description = "Other names for those coordinates.")
    @Nullable
    String labels;

    @Option(names = "--limits", paramLabel = "X0,X1,Y0,Y1", description = "The window to show.")
    @Nullable
    String limits;

    @Option(names = "--equal", description = "Make a unit as long on both axes.")
    boolean equal;

    @Option(names = "--trajectories", paramLabel = "N", description = "Draw N sampled trajectories (default: 8).")
    @Nullable
    String trajectories;

    @Option(names = "--title", paramLabel = "TEXT", description = "The picture's title; '' for none.")
    @Nullable
    String title;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The size in points (default: 640x480); a PNG has 2 pixels a point.")
    @Nullable
    String size;

    /** Refuses a file that cannot be written, and options that shape a picture when none is asked for. */
    public void checkFile(Path input) {
        if (file != null) {
            OutputPaths.checkFile("--plot", file, EXTENSIONS, input);
        } else if (equal
                || kind != null
                || axes != null
                || labels != null
                || limits != null
                || trajectories != null
                || title != null
                || size != null) {
            throw new InputException("--kind, --axes, --labels, --limits, --equal, --trajectories, --title and --size"
                    + " shape a picture, so they need --plot FILE");
        }
    }

    /** Checks the options against the model before a long run, and returns whether the picture needs each step's set. */
    public boolean prepareResult(Model model) {
        return file != null
                && new Choices(this).ofResult(model.name(), model.states()).kind() == View.Kind.PHASE;
    }

    /** Checks the options against the model before a long run. */
    public void prepareSafeSet(Model model) {
        if (file != null) {
            new Choices(this).checkSafeSet(model);
        }
    }

    /** Returns the same result with sets that are closer to the true ones, as far as a share of the time finds such. */
    public Result sharpen(Result result, Model model, Function<Model, Analysis> analysis, Duration time) {
        View view = new Choices(this).ofResult(result.model(), result.states());
        return new Survey(ModelData.of(model), analysis, time).withSharperSets(result, view);
    }

    /** Draws a result if a picture is asked for, and returns its notes. A stored result has no model. */
    public List<String> draw(Result result, @Nullable Model model) {
        if (file == null) {
            return List.of();
        }
        View view = new Choices(this).ofResult(result.model(), result.states());
        return Plots.result(Traces.scene(result, model == null ? null : ModelData.of(model), view), view, file);
    }

    /** Draws a safe set if a picture is asked for, and returns its notes. */
    public List<String> draw(SafeSet regions) {
        return file == null ? List.of() : Plots.safeSet(regions, new Choices(this).ofSafeSet(regions), file);
    }

    /** Returns whether a picture is asked for. */
    public boolean isWanted() {
        return file != null;
    }

    /** Draws the set of a file, and returns the notes. The solver is asked only for {@code --kind leaves}. */
    public List<String> draw(Hpz set, Path source, EmptinessSolver solver, Budget budget) {
        View view = new Choices(this).ofSet(nameOf(source), set.dimension());
        return Plots.set(
                view.kind() == View.Kind.LEAVES ? SetPlot.leaves(set, solver, budget) : SetPlot.whole(set),
                view,
                target());
    }

    /** Returns a file's name without its extension. */
    static String nameOf(Path source) {
        return String.valueOf(source.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    Path target() {
        return Objects.requireNonNull(file);
    }
}
