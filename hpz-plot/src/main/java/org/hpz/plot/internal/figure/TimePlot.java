package org.hpz.plot.internal.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.plot.internal.canvas.Axis;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.plot.internal.geometry.PixelGrid;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.bounds.ShownGap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Plots against the step or the time: the bounds of states, and the gap between them. */
public final class TimePlot {
    private static final Pen OUTER = new Pen(Colors.mix(Colors.BLUE, Color.WHITE, 0.86), Colors.BLUE, 1, 0);
    private static final Pen INNER = Pen.fill(Colors.mix(Colors.BLUE, Color.WHITE, 0.5));

    private static final Pen INSTANT = Pen.line(Colors.mix(Colors.BLUE, Color.WHITE, 0.3), 1.6);

    /** Half the width of a band that has a single step. */
    private static final double LONE_STEP = 0.1;

    /** The most states that are drawn beside a margin. */
    static final int MOST_FOCUSED = 3;

    /**
     * What one panel shows.
     *
     * @param steps their boxes have the values at a place
     * @param regions widens the window, and draws beneath and above the bounds
     */
    record Series(
            String name,
            List<StepResult> steps,
            int place,
            List<Coordinate[]> samples,
            List<Coordinate[]> broken,
            Viewport frame,
            @Nullable Backdrop regions) {}

    private TimePlot() {}

    /** Returns one panel for each chosen state, with its outer and its inner band. */
    public static Figure bounds(Scene scene, View view) {
        return bounds(scene, view, List.of());
    }

    /** Does the same, below a panel with the margin of each region of some properties. */
    public static Figure bounds(Scene scene, View view, List<String> margins) {
        Figure figure = scene.figure(view);
        if (scene.result() != null) {
            boolean continuous = scene.isContinuous();
            figure.legend().add(continuous ? "outer bounds at all times (proved)" : "outer bounds (proved)", OUTER);
            if (!view.axes().isEmpty() && scene.hasInnerBounds()) {
                figure.legend()
                        .add(
                                continuous ? "inner bounds at the instants (attained)" : "inner bounds (attained)",
                                continuous ? INSTANT : INNER);
            }
        } else if (!scene.steps().isEmpty()) {
            figure.legend().add("bounds of the sets", OUTER);
        }
        List<Series> panels = new ArrayList<>();
        margins.forEach(property -> panels.addAll(MarginSeries.of(scene, property, view.cancelled())));
        for (int state : view.axes()) {
            panels.add(new Series(
                    view.names().get(state),
                    scene.steps(),
                    state,
                    paths(scene.samples(), state),
                    paths(scene.counterexamples(), state),
                    Viewport.of(scene, state),
                    scene.model() == null ? null : new Overlays(scene, scene.model(), Overlays.STEP, state)));
        }
        double whole =
                scene.traces().stream().flatMap(trace -> trace.times().stream()).reduce(end(scene), Math::max);
        double last = panels.stream().mapToDouble(series -> series.frame.end()).reduce(whole, Math::min);
        if (last < whole && view.limits() == null) {
            figure.note("The picture ends where trajectories run away; --limits sets another window.");
        }
        int lost = panels.stream()
                .mapToInt(series -> add(figure, scene, view, series, last))
                .min()
                .orElse(Integer.MAX_VALUE);
        if (lost < Integer.MAX_VALUE && view.limits() == null) {
            figure.note(Viewport.beyond(scene, lost, "some bounds reach beyond the picture"));
        }
        return figure;
    }

    /** Adds a panel, and returns the first step whose bounds are too wide for it, or the greatest integer. */
    private static int add(Figure figure, Scene scene, View view, Series series, double last) {
        List<StepResult> steps = series.steps;
        Envelope box = Outlines.finite(Interval.of(0, last), series.frame.range());
        Backdrop regions = series.regions;
        Envelope window = window(view, regions == null ? box : regions.widen(box), last);
        Panel panel = addPanel(figure, scene, window, series.name);
        PixelGrid grid = view.grid(window);
        if (regions != null) {
            regions.addRegions(figure, panel, grid);
        }
        if (scene.isContinuous() && steps.size() > 1) {
            addTube(panel, steps, series.place);
        } else {
            addBands(panel, steps, series.place);
        }
        if (regions != null) {
            regions.addLines(figure, panel, grid);
        }
        scene.addSamples(figure, panel, series.samples, true);
        scene.addCounterexamples(figure, panel, series.broken);
        panel.add(plane -> plane.countsSteps(scene.isContinuous() ? scene.spacing() : 1));
        return steps.stream()
                .filter(step -> Scene.timeOf(step) < last && !series.frame.admits(covering(step, series.place)))
                .mapToInt(StepResult::k)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
    }

    private static double end(Scene scene) {
        return scene.steps().isEmpty() ? 0 : Scene.timeOf(scene.steps().get(scene.lastStep()));
    }

    /** Returns a state's bounds at a step, and in continuous time since the step before. */
    static Interval covering(StepResult step, int state) {
        StepResult.Span span = step.span();
        return (span == null || step.k() == 0 ? step.outer() : span.outer()).get(state);
    }

    private static void addBands(Panel panel, List<StepResult> steps, int state) {
        List<Coordinate[]> outer = bands(steps, step -> step.outer().get(state));
        List<Coordinate[]> inner = bands(steps, step -> step.inner().get(state));
        panel.add(plane -> {
            outer.forEach(band -> plane.line(band, OUTER.withoutStroke()));
            inner.forEach(band -> plane.line(band, INNER));
            outer.forEach(band -> plane.line(band, OUTER.withoutFill()));
        });
    }

    /** The tube is a staircase, since a line from one instant's bound to the next is no bound. */
    private static void addTube(Panel panel, List<StepResult> steps, int state) {
        int corners = 2 * (steps.size() - 1);
        Coordinate[] ring = new Coordinate[2 * corners + 1];
        for (int i = 0; i < corners; i++) {
            Interval side = covering(steps.get(i / 2 + 1), state);
            double time = Scene.timeOf(steps.get((i + 1) / 2));
            ring[i] = new Coordinate(time, side.lower());
            ring[2 * corners - 1 - i] = new Coordinate(time, side.upper());
        }
        ring[2 * corners] = ring[0];
        List<Coordinate[]> bars = steps.stream()
                .filter(step -> !step.inner().get(state).isEmpty())
                .map(step -> new Coordinate[] {
                    new Coordinate(Scene.timeOf(step), step.inner().get(state).lower()),
                    new Coordinate(Scene.timeOf(step), step.inner().get(state).upper())
                })
                .toList();
        panel.add(plane -> {
            plane.line(ring, OUTER);
            plane.lines(bars, INSTANT);
        });
    }

    /** Returns the largest gap of any state at each step. */
    public static Figure gap(Scene scene, View view) {
        Figure figure = scene.figure(view);
        double[] gaps = new ShownGap(scene.steps()).byStep();
        Coordinate[] points = IntStream.range(0, gaps.length)
                .mapToObj(k -> new Coordinate(Scene.timeOf(scene.steps().get(k)), 100 * gaps[k]))
                .toArray(Coordinate[]::new);
        double highest = Arrays.stream(points)
                .mapToDouble(point -> point.y)
                .filter(Outlines::isDrawable)
                .reduce(1e-3, Math::max);
        Panel panel = addPanel(figure, scene, window(view, new Envelope(0, 0, 0, highest), end(scene)), "gap (%)");
        Pen pen = Pen.line(Colors.BLUE, 1.6);
        panel.add(plane -> {
            plane.line(points, pen);
            if (points.length <= 60) {
                plane.dots(points, 2.5, Pen.fill(Colors.BLUE));
            }
            plane.countsSteps(scene.isContinuous() ? scene.spacing() : 1);
        });
        figure.legend().add("(outer width − inner width) / inner width, for the worst state", pen);
        return figure;
    }

    private static Envelope window(View view, Envelope values, double last) {
        if (view.limits() != null) {
            return view.limits();
        }
        Envelope padded = View.padded(values);
        double room = last == 0 ? 0.5 : 0.02 * last;
        return new Envelope(-room, last + room, padded.getMinY(), padded.getMaxY());
    }

    private static Panel addPanel(Figure figure, Scene scene, Envelope window, String name) {
        return figure.addPanel(
                scene.isContinuous()
                        ? Axis.linear("time", window.getMinX(), window.getMaxX())
                        : scene.period() > 0
                                ? Axis.timed(window.getMinX(), window.getMaxX(), scene.period())
                                : Axis.whole("step", window.getMinX(), window.getMaxX()),
                Axis.linear(name, window.getMinY(), window.getMaxY()));
    }

    private static List<Coordinate[]> paths(List<Scene.Trace> traces, int state) {
        return traces.stream()
                .map(trace -> trace.overTime(state))
                .filter(path -> path.length > 0)
                .toList();
    }

    /** Returns a ring around each run of steps whose side is not empty. */
    private static List<Coordinate[]> bands(List<StepResult> steps, Function<StepResult, Interval> side) {
        List<Coordinate[]> bands = new ArrayList<>();
        int from = 0;
        for (int to = 0; to <= steps.size(); to++) {
            if (to == steps.size() || side.apply(steps.get(to)).isEmpty()) {
                if (to > from) {
                    bands.add(ring(steps.subList(from, to), side));
                }
                from = to + 1;
            }
        }
        return bands;
    }

    private static Coordinate[] ring(List<StepResult> run, Function<StepResult, Interval> side) {
        int count = Math.max(2, run.size());
        Coordinate[] ring = new Coordinate[2 * count + 1];
        for (int i = 0; i < count; i++) {
            StepResult step = run.get(Math.min(i, run.size() - 1));
            double k = step.k() + (run.size() == 1 ? (2 * i - 1) * LONE_STEP : 0);
            ring[i] = new Coordinate(k, side.apply(step).lower());
            ring[2 * count - 1 - i] = new Coordinate(k, side.apply(step).upper());
        }
        ring[2 * count] = ring[0];
        return ring;
    }
}
