package org.hpz.cli.option;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.hpz.cli.terminal.Deadline;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.plot.Plot;
import org.hpz.reach.tooling.OutputPaths;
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
    private @Nullable Path file;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "phase (default), time or gap; for a set, phase or leaves.")
    private @Nullable String kind;

    @Option(names = "--axes", paramLabel = "X,Y", description = "The coordinates to draw, by name or counted from 1.")
    private @Nullable String axes;

    @Option(names = "--labels", paramLabel = "X,Y", description = "Other names for those coordinates.")
    private @Nullable String labels;

    @Option(names = "--limits", paramLabel = "X0,X1,Y0,Y1", description = "The window to show.")
    private @Nullable String limits;

    @Option(names = "--equal", description = "Make a unit as long on both axes.")
    private boolean equal;

    @Option(names = "--trajectories", paramLabel = "N", description = "Draw N sampled trajectories (default: 8).")
    private @Nullable String trajectories;

    @Option(names = "--title", paramLabel = "TEXT", description = "The picture's title; '' for none.")
    private @Nullable String title;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The size in points (default: 640x480); a PNG has 2 pixels a point.")
    private @Nullable String size;

    /** The file whose picture is drawn next. */
    private Path subject = Path.of("");

    /** Returns the name that {@code --plot} gives, which may be a {@link NamePattern}. */
    public @Nullable Path pattern() {
        return file;
    }

    /**
     * Turns to the picture of an input. It refuses a file that cannot be written, and options that shape a picture when none
     * is asked for.
     */
    public void checkFile(Path input) {
        subject = input;
        if (file != null) {
            OutputPaths.checkFile("--plot", file(), EXTENSIONS, input);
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

    /** Takes the file from another option, or else from a default, and refuses one that cannot be written. */
    public void chooseFile(@Nullable Path out, Path input) {
        if (out != null && file != null) {
            throw new InputException("--out and --plot mean the same here; give one of them");
        }
        String option = file != null ? "--plot" : "--out";
        if (file == null) {
            file = out != null ? out : Path.of(OutputPaths.stem(input) + ".svg");
        }
        subject = input;
        OutputPaths.checkFile(option, file(), EXTENSIONS, input);
    }

    /** Returns whether a picture is asked for. */
    public boolean isWanted() {
        return file != null;
    }

    public boolean asksForLeaves() {
        return "leaves".equals(kind);
    }

    public Path file() {
        return NamePattern.of(Objects.requireNonNull(file), subject);
    }

    /** Returns the plot of a result or a safe set. */
    public Plot plot() {
        Plot plot = shaped(Plot.to(file()));
        if (kind == null) {
            return plot;
        }
        return switch (kind) {
            case "phase" -> plot.inPlane();
            case "time" -> plot.overTime();
            case "gap" -> plot.gapOverTime();
            default -> throw wrongKind("phase or time or gap");
        };
    }

    /** Returns that plot, to be drawn now. */
    public Plot plot(Deadline deadline) {
        return plot().cancelledWhen(deadline.drawing());
    }

    /** Draws the set of a file, and returns the notes. The solver is asked only for {@code --kind leaves}. */
    public List<String> draw(Hpz set, Path source, EmptinessSolver solver, Deadline deadline) {
        if (kind != null && !kind.equals("phase") && !asksForLeaves()) {
            throw wrongKind("phase or leaves");
        }
        Plot plot = shaped(Plot.to(file()).withTitle(OutputPaths.stem(source))).cancelledWhen(deadline.drawing());
        return asksForLeaves() ? plot.drawLeaves(set, solver, deadline.work()) : plot.draw(set);
    }

    private InputException wrongKind(String allowed) {
        return new InputException("--kind must be " + allowed + " here, not '" + kind + "'");
    }

    private Plot shaped(Plot start) {
        Plot plot = equal ? start.withEqualUnits() : start;
        plot = apply(plot, "--title", title, Plot::withTitle);
        plot = apply(plot, "--axes", axes, (shaped, text) -> shaped.withAxes(words(text)));
        plot = apply(plot, "--labels", labels, (shaped, text) -> shaped.withLabels(words(text)));
        plot = apply(plot, "--limits", limits, PlotOptions::withLimits);
        plot = apply(plot, "--size", size, PlotOptions::withSize);
        return apply(plot, "--trajectories", trajectories, (shaped, text) -> shaped.withSamples(whole(text)));
    }

    /** Applies an option if it is given, and names it in a refusal. */
    private static Plot apply(Plot plot, String option, @Nullable String text, BiFunction<Plot, String, Plot> setting) {
        try {
            return text == null ? plot : setting.apply(plot, text);
        } catch (InputException refusal) {
            throw new InputException(option + " '" + text + "': " + refusal.reason());
        }
    }

    private static Plot withLimits(Plot plot, String text) {
        double[] ends = Arrays.stream(words(text)).mapToDouble(Numbers::decimal).toArray();
        if (ends.length != 4) {
            throw new InputException("give four numbers X0,X1,Y0,Y1");
        }
        return plot.withLimits(ends[0], ends[1], ends[2], ends[3]);
    }

    private static Plot withSize(Plot plot, String text) {
        String[] sides = text.split("[xX×]", -1);
        if (sides.length != 2) {
            throw new InputException("give a width and a height, as in 640x480");
        }
        return plot.withSize(whole(sides[0]), whole(sides[1]));
    }

    /** The plot knows the range. */
    private static int whole(String text) {
        double value = Numbers.decimal(text);
        if (value != Math.rint(value)) {
            throw new InputException("'" + text + "' is no whole number");
        }
        return (int) value;
    }

    private static String[] words(String list) {
        return Arrays.stream(list.split(",", -1)).map(String::strip).toArray(String[]::new);
    }
}
