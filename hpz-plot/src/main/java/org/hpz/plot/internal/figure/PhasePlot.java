package org.hpz.plot.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.plot.internal.geometry.Outlines.Outline;
import org.hpz.plot.internal.geometry.PixelGrid;
import org.hpz.reach.StepResult;
import org.hpz.reach.tooling.Wording;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The reachable sets of all steps in the plane of two states. */
public final class PhasePlot {
    /** Beyond this, neighbouring steps share an outline, as they would share a colour anyway. */
    private static final int MOST_LAYERS = 1000;

    /** Beyond this, a colour scale takes the place of the legend's keys. */
    private static final int MOST_KEYS = 8;

    /** Lines between states that lie farther apart than this share of the window would only be clutter. */
    private static final double LONGEST_JUMP = 0.3;

    private record Layer(int first, int last, Outline outline) {}

    private final Scene scene;
    private final View view;
    private final Viewport across;
    private final Viewport up;

    /** Those that are drawn: all before the first whose bounds would swamp the picture. */
    private final List<StepResult> steps;

    private final Figure figure;
    private final Outlines outlines;

    private PhasePlot(Scene scene, View view) {
        this.scene = scene;
        this.view = view;
        this.across = Viewport.of(scene, view.x());
        this.up = Viewport.of(scene, view.y());
        this.steps = scene.steps().stream()
                .takeWhile(step -> view.limits() != null || fits(step))
                .toList();
        this.figure = scene.figure(view);
        this.outlines = new Outlines(view.cancelled());
    }

    /** Draws the plot, and spends about so many operations at most on refining the outlines. */
    public static Figure of(Scene scene, View view, long budget) {
        PhasePlot plot = new PhasePlot(scene, view);
        plot.draw(budget);
        return plot.figure;
    }

    private boolean fits(StepResult step) {
        return step.k() == 0
                || (across.admits(step.outer().get(view.x()))
                        && up.admits(step.outer().get(view.y())));
    }

    private void draw(long budget) {
        Envelope box = extent(steps);
        List<Coordinate[]> broken = paths(scene.counterexamples());
        Envelope framed = Outlines.finite(across.range(), up.range());
        paths(scene.traces()).stream()
                .flatMap(Arrays::stream)
                .filter(framed::covers)
                .forEach(box::expandToInclude);
        if (steps.size() < scene.steps().size()) {
            figure.note(
                    Viewport.beyond(scene, steps.size(), "the bounds are too wide for the picture, and are left out"));
        }
        Overlays overlays = scene.model() == null ? null : new Overlays(scene, scene.model(), view.x(), view.y());
        Envelope window = view.window(overlays == null ? box : overlays.widen(box));
        PixelGrid grid = view.grid(window);
        Panel panel = figure.addPanel(view.across(window), view.up(window));
        List<Layer> layers = layers(grid, budget);
        addKeys();
        if (overlays != null) {
            overlays.addRegions(figure, panel, grid);
        }
        addLayers(panel, layers);
        if (overlays != null) {
            List<Envelope> taken = layers.stream()
                    .map(layer -> layer.outline.shape().getEnvelopeInternal())
                    .toList();
            ModeLabels.add(panel, window, overlays.addLines(figure, panel, grid), taken);
        }
        List<Coordinate[]> samples = paths(scene.samples().stream()
                .map(trace -> trace.until(Math.min(across.end(), up.end())))
                .toList());
        scene.addSamples(figure, panel, samples, meanJump(samples, window) < LONGEST_JUMP);
        scene.addCounterexamples(figure, panel, broken);
        if (scene.isContinuous() && !steps.isEmpty()) {
            figure.note("The sets are those at the instants. The plot over time shows the bounds between them.");
        }
        if (steps.stream().anyMatch(step -> step.set() == null)) {
            figure.note(
                    scene.model() == null
                            ? "The result holds one box for each step. Plot the model to see the outlines of its sets."
                            : "Where the run kept no set for a step, its box is drawn.");
        }
    }

    private List<Coordinate[]> paths(List<Scene.Trace> traces) {
        return traces.stream()
                .map(trace -> trace.inPlane(view.x(), view.y()))
                .filter(path -> path.length > 0)
                .toList();
    }

    private Envelope extent(List<StepResult> some) {
        Envelope box = new Envelope();
        for (StepResult step : some) {
            box.expandToInclude(
                    Outlines.finite(step.outer().get(view.x()), step.outer().get(view.y())));
        }
        return box;
    }

    private List<Layer> layers(PixelGrid grid, long budget) {
        int stride = Math.max(1, (steps.size() + MOST_LAYERS - 1) / MOST_LAYERS);
        List<List<StepResult>> groups = new ArrayList<>();
        for (int from = 0; from < steps.size(); from += stride) {
            groups.add(steps.subList(from, Math.min(steps.size(), from + stride)));
        }
        List<Outline> found =
                Outlines.sharing(budget, groups.size(), (i, share) -> outline(groups.get(i), grid, share));
        return IntStream.range(0, groups.size())
                .mapToObj(i -> new Layer(
                        groups.get(i).get(0).k(),
                        groups.get(i).get(groups.get(i).size() - 1).k(),
                        found.get(i)))
                .toList();
    }

    private Outline outline(List<StepResult> group, PixelGrid grid, long budget) {
        List<Part> parts = new ArrayList<>();
        boolean bounded = true;
        for (StepResult step : group) {
            Interval x = step.outer().get(view.x());
            Interval y = step.outer().get(view.y());
            bounded &= x.isBounded() && y.isBounded();
            parts.addAll(Outlines.within(step.set(), view.x(), view.y(), x, y));
        }
        return outlines.of(Hpz.of(2, parts), 0, 1, bounded ? grid.cropped(extent(group)) : grid, budget);
    }

    private Pen pen(int step) {
        return Pen.area(
                Colors.ramp(step / Math.max(1.0, steps.size() - 1)),
                steps.size() <= MOST_KEYS ? 0.7 : 0.8,
                steps.size() <= MOST_KEYS ? 0.9 : 0.5);
    }

    private void addKeys() {
        if (steps.size() > MOST_KEYS) {
            int last = steps.size() - 1;
            figure.colorScale(scene.spacing() > 0 ? Axis.timed(0, last, scene.spacing()) : Axis.whole("step", 0, last));
        } else {
            steps.forEach(step -> figure.legend()
                    .add(
                            scene.spacing() > 0
                                    ? "time " + Wording.number(step.k() * scene.spacing(), 6)
                                    : "step " + step.k(),
                            pen(step.k())));
        }
    }

    private void addLayers(Panel panel, List<Layer> layers) {
        List<Layer> order = new ArrayList<>(layers);
        // Sets that grow would bury the earlier ones.
        int half = layers.size() / 2;
        if (area(layers.subList(layers.size() - half, layers.size())) > area(layers.subList(0, half))) {
            Collections.reverse(order);
        }
        for (Layer layer : order) {
            Pen pen = pen(layer.first);
            panel.add(
                    plane -> plane.steps(layer.first, layer.last, () -> plane.pieces(layer.outline.shape(), pen, 1.6)));
            if (!layer.outline.accurate()) {
                figure.note(SetPlot.COARSE);
            }
        }
    }

    private static double area(List<Layer> layers) {
        return layers.stream()
                .mapToDouble(layer -> layer.outline.shape().getArea())
                .sum();
    }

    private static double meanJump(List<Coordinate[]> paths, Envelope window) {
        double sum = 0;
        int jumps = 0;
        for (Coordinate[] path : paths) {
            for (int k = 1; k < path.length; k++, jumps++) {
                sum += Math.hypot(
                        (path[k].x - path[k - 1].x) / window.getWidth(),
                        (path[k].y - path[k - 1].y) / window.getHeight());
            }
        }
        return sum / Math.max(1, jumps);
    }
}
