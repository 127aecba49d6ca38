package org.hpz.plot;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hpz.core.Hpz;
import org.hpz.core.InputException;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.plot.internal.figure.Focus;
import org.hpz.plot.internal.figure.Refutation;
import org.hpz.plot.internal.figure.SafeSetPlot;
import org.hpz.plot.internal.figure.Scenes;
import org.hpz.plot.internal.figure.SetPlot;
import org.hpz.plot.internal.figure.View;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.plot.internal.report.PlotFiles;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Result;
import org.hpz.reach.SafeSet;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.Columns;
import org.hpz.reach.tooling.EstimateReport;
import org.hpz.reach.tooling.RunDetails;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A picture or a report that is yet to be drawn. It is immutable: each setting returns a new plot, and any thread may draw.
 *
 * <pre>{@code
 * Plot.to(Path.of("set.svg")).draw(set);
 * Plot.to(Path.of("speed.png")).overTime().withAxes("v").draw(result, model);
 * }</pre>
 *
 * <p>Each {@code draw} method writes the file whole or not at all, makes missing folders, and returns the notes that stand
 * below the picture. It throws {@link InputException} if a setting does not fit what is drawn, and
 * {@link java.io.UncheckedIOException} if the file cannot be written. Pictures are computed in plain floating point: they
 * illustrate a proof and are none.
 */
public final class Plot {
    private static final int LEAST_SIZE = 200;
    private static final int MOST_SIZE = 3000;
    private static final int MOST_SAMPLES = 1000;

    private final PlotSettings settings;

    private Plot(PlotSettings settings) {
        this.settings = settings;
    }

    /** Starts a plot. A name that ends in .png gives a PNG, one in .html a report, and any other an SVG. */
    public static Plot to(Path file) {
        return new Plot(new PlotSettings(Objects.requireNonNull(file)));
    }

    /** Draws the plane of two coordinates. This is the default, unless there is only one state to draw. */
    public Plot inPlane() {
        return with(changed -> changed.kind = View.Kind.PHASE);
    }

    /** Draws states against the step or the time, with one panel for each. */
    public Plot overTime() {
        return with(changed -> changed.kind = View.Kind.TIME);
    }

    /** Draws a result's largest gap between outer and inner bounds against the step. */
    public Plot gapOverTime() {
        return with(changed -> changed.kind = View.Kind.GAP);
    }

    /**
     * Chooses the coordinates, by name or counted from 1, where the outputs follow the states. Without a model they are called x1, x2 and so on. By default the
     * first two are drawn, or four over time; of a safe set, the first two that vary.
     */
    public Plot withAxes(String... coordinates) {
        if (coordinates.length == 0) {
            throw new InputException("a plot needs at least one coordinate");
        }
        return with(changed -> changed.axes = List.of(coordinates));
    }

    /** Gives the coordinates that are drawn other names. */
    public Plot withLabels(String... labels) {
        return with(changed -> changed.labels = List.of(labels));
    }

    /** Sets the window. Over time, left and right count steps, or in continuous time are times. */
    public Plot withLimits(double left, double right, double bottom, double top) {
        if (!isRange(left, right) || !isRange(bottom, top)) {
            throw new InputException(
                    "the limits must be four numbers X0,X1,Y0,Y1, with X0 clearly below X1 and Y0 clearly below Y1");
        }
        return with(changed -> changed.limits = new Envelope(left, right, bottom, top));
    }

    /** Makes a unit as long on both axes. */
    public Plot withEqualUnits() {
        return with(changed -> changed.equal = true);
    }

    /** Sets the title, which by default is the model's name. An empty one takes no room. */
    public Plot withTitle(String title) {
        return with(changed -> changed.title = Objects.requireNonNull(title));
    }

    /** Sets the size in points, each from 200 to 3000. A PNG has two pixels for each point. */
    public Plot withSize(int width, int height) {
        if (Math.min(width, height) < LEAST_SIZE || Math.max(width, height) > MOST_SIZE) {
            throw new InputException("the width and the height must be from " + LEAST_SIZE + " to " + MOST_SIZE
                    + ", not " + width + " and " + height);
        }
        return with(changed -> changed.size = new PlotSettings.Points(width, height));
    }

    /** Sets how many trajectories of a model are sampled, from 0 to 1000. By default 8 are, unless some are given. */
    public Plot withSamples(int count) {
        if (count < 0 || count > MOST_SAMPLES) {
            throw new InputException("the number of trajectories must be from 0 to " + MOST_SAMPLES + ", not " + count);
        }
        return with(changed -> changed.samples = count);
    }

    /** Draws these trajectories too. */
    public Plot withTrajectories(List<Trajectory> trajectories) {
        return with(changed -> changed.trajectories = List.copyOf(trajectories));
    }

    /**
     * Finishes quickly once the condition holds: outlines stay coarser, but still hold their sets, and a note says so. The
     * condition is asked often, from any thread.
     */
    public Plot cancelledWhen(BooleanSupplier condition) {
        Objects.requireNonNull(condition);
        BooleanSupplier earlier = settings.cancelled;
        return with(changed -> changed.cancelled = () -> earlier.getAsBoolean() || condition.getAsBoolean());
    }

    /** Draws the outline of a set, with its holes and pieces. */
    public List<String> draw(Hpz set) {
        View view = settings.ofSet(set.dimension());
        return PlotFiles.set(SetPlot.whole(set), view, settings.file);
    }

    /** Draws each leaf of a set that the solver does not show to be empty in a colour of its own; at most 100. */
    public List<String> drawLeaves(Hpz set, EmptinessSolver solver, Budget budget) {
        View view = settings.ofSet(set.dimension());
        return PlotFiles.set(
                SetPlot.leaves(set, solver, budget.cancelledWhen(settings.cancelled)), view, settings.file);
    }

    /** Draws one set for each step from 0. */
    public List<String> drawSteps(List<Hpz> sets) {
        List<String> names =
                PlotSettings.numbered(sets.isEmpty() ? 0 : sets.get(0).dimension());
        return drawSteps(sets, null, settings.withoutResult("", names, List.of()));
    }

    /** Draws one set for each step from 0, with a model's guards, regions and trajectories. The states come first in each set. */
    public List<String> drawSteps(List<Hpz> sets, Model model) {
        return drawSteps(
                sets,
                model,
                settings.withoutResult(
                        model.name(),
                        model.states(),
                        sets.isEmpty()
                                ? Stream.concat(
                                                model.outputs().stream(),
                                                new RunDetails(model).definitionNames().stream())
                                        .toList()
                                : List.of()));
    }

    /** Draws only trajectories of a model, with its guards and regions. Its definitions follow the outputs as coordinates. */
    public List<String> drawTrajectories(Model model) {
        return drawSteps(List.of(), model);
    }

    /** Draws a result. A step shows as its box, unless the analysis was {@linkplain Analysis#withSets told} to keep sets. */
    public List<String> draw(Result result) {
        View view = (EstimateReport.isEstimate(result) ? settings.ofEstimate() : settings)
                .ofResult(result.model(), result.states(), result.outputs());
        return PlotFiles.steps(Scenes.of(result, null, Map.of(), view), view, List.of(), settings.file);
    }

    /** Draws a result with its model's guards, regions, sampled trajectories and whole counterexamples. Unless the coordinates
     * are chosen, it takes those that show the region of the worst verdict. */
    public List<String> draw(Result result, Model model) {
        if (!result.states().equals(model.states())) {
            throw new InputException(
                    "the result has the states " + result.states() + ", but the model has " + model.states());
        }
        if (!result.outputs().isEmpty() && !result.outputs().equals(model.outputs())) {
            throw new InputException(
                    "the result has the outputs " + result.outputs() + ", but the model has " + model.outputs());
        }
        List<String> outputs = result.steps().isEmpty() ? model.outputs() : result.outputs();
        Map<String, Refutation> refutations = Refutation.allOf(result, model, settings.cancelled);
        Focus focus =
                settings.isOpen() && outputs.equals(model.outputs()) ? Focus.of(result, model, refutations) : null;
        View view = (focus == null
                        ? settings
                        : settings.focused(focus, model.states().size() + outputs.size()))
                .ofResult(result.model(), result.states(), outputs);
        return PlotFiles.steps(
                Scenes.of(result, model, refutations, view),
                view,
                focus == null ? List.of() : focus.margins(),
                settings.file);
    }

    /**
     * Draws the safe, undecided and unsafe regions, or the won, undecided and lost ones of a controller. Where they overlap in the
     * picture, the worse one shows.
     */
    public List<String> draw(SafeSet regions) {
        return PlotFiles.safeSet(
                regions,
                settings.ofSafeSet(regions.model(), regions.variables(), SafeSetPlot.varying(regions)),
                settings.file);
    }

    /**
     * Checks, before a long run, that the settings fit a result of this model.
     *
     * @return the two states or outputs whose sets will be outlined; none if the picture needs no sets
     */
    public List<String> phasePlane(Model model) {
        View view = settings.ofResult(model.name(), model.states(), model.outputs());
        return view.kind() == View.Kind.PHASE && view.axes().size() == 2
                ? view.axes().stream().map(Columns.names(model)::get).toList()
                : List.of();
    }

    /** Checks, before a long run, that the settings fit a safe set of this model. */
    public void checkSafeSet(Model model) {
        settings.ofSafeSet(
                model.name(),
                Stream.concat(model.states().stream(), model.parameters().stream())
                        .toList(),
                List.of());
    }

    private List<String> drawSteps(List<Hpz> sets, @Nullable Model model, View view) {
        return PlotFiles.steps(Scenes.of(sets, model, view), view, List.of(), settings.file);
    }

    private Plot with(Consumer<PlotSettings> change) {
        PlotSettings changed = settings.copy();
        change.accept(changed);
        return new Plot(changed);
    }

    private static boolean isRange(double from, double to) {
        return View.hasWidth(from, to) && Outlines.isDrawable(from) && Outlines.isDrawable(to);
    }
}
