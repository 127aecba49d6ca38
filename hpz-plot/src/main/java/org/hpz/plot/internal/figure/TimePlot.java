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
import org.hpz.plot.internal.canvas.Plane;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.plot.internal.geometry.PixelGrid;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.bounds.ShownGap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Plots against the step: the bounds of states, and the gap between them. */
public final class TimePlot {
    private static final Pen OUTER = new Pen(Colors.mix(Colors.BLUE, Color.WHITE, 0.86), Colors.BLUE, 1, 0);
    private static final Pen INNER = Pen.fill(Colors.mix(Colors.BLUE, Color.WHITE, 0.5));

    /** Half the width of a band that has a single step. */
    private static final double LONE_STEP = 0.1;

    private TimePlot() {}

    /** Returns one panel for each chosen state, with its outer and its inner band. */
    public static Figure bounds(Scene scene, View view) {
        Figure figure = scene.figure(view);
        if (scene.result() != null) {
            figure.legend().add("outer bounds (proved)", OUTER);
            figure.legend().add("inner bounds (attained)", INNER);
        } else if (!scene.steps().isEmpty()) {
            figure.legend().add("bounds of the sets", OUTER);
        }
        int last = scene.traces().stream()
                .mapToInt(trace -> trace.states().size() - 1)
                .reduce(scene.lastStep(), Math::max);
        view.axes().forEach(state -> addState(figure, scene, view, state, last));
        return figure;
    }

    private static void addState(Figure figure, Scene scene, View view, int state, int last) {
        List<StepResult> steps = scene.steps();
        List<Coordinate[]> broken = paths(scene.counterexamples(), state);
        Envelope box = new Envelope();
        for (StepResult step : steps) {
            box.expandToInclude(
                    Outlines.finite(Interval.point(step.k()), step.outer().get(state)));
        }
        paths(scene.traces(), state).forEach(path -> List.of(path).forEach(box::expandToInclude));
        Overlays overlays = scene.model() == null ? null : new Overlays(scene.model(), Overlays.STEP, state);
        Envelope window = window(view, overlays == null ? box : overlays.widen(box), last);
        Panel panel = addPanel(figure, window, view.names().get(state));
        PixelGrid grid = view.grid(window);
        if (overlays != null) {
            overlays.addRegions(figure, panel, grid);
        }
        List<Coordinate[]> outer = bands(steps, step -> step.outer().get(state));
        List<Coordinate[]> inner = bands(steps, step -> step.inner().get(state));
        panel.add(plane -> {
            outer.forEach(band -> plane.line(band, OUTER.withoutStroke()));
            inner.forEach(band -> plane.line(band, INNER));
            outer.forEach(band -> plane.line(band, OUTER.withoutFill()));
        });
        if (overlays != null) {
            overlays.addLines(figure, panel, grid);
        }
        Scene.addSamples(figure, panel, paths(scene.samples(), state), true);
        scene.addCounterexamples(figure, panel, broken);
        panel.add(Plane::countsSteps);
    }

    /** Returns the largest gap of any state at each step. */
    public static Figure gap(Scene scene, View view) {
        Figure figure = scene.figure(view);
        double[] gaps = new ShownGap(scene.steps()).byStep();
        Coordinate[] points = IntStream.range(0, gaps.length)
                .mapToObj(k -> new Coordinate(k, 100 * gaps[k]))
                .toArray(Coordinate[]::new);
        double highest = Arrays.stream(points)
                .mapToDouble(point -> point.y)
                .filter(Outlines::isDrawable)
                .reduce(1e-3, Math::max);
        Panel panel = addPanel(figure, window(view, new Envelope(0, 0, 0, highest), scene.lastStep()), "gap (%)");
        Pen pen = Pen.line(Colors.BLUE, 1.6);
        panel.add(plane -> {
            plane.line(points, pen);
            if (points.length <= 60) {
                plane.dots(points, 2.5, Pen.fill(Colors.BLUE));
            }
            plane.countsSteps();
        });
        figure.legend().add("(outer width − inner width) / inner width, for the worst state", pen);
        return figure;
    }

    private static Envelope window(View view, Envelope values, int last) {
        if (view.limits() != null) {
            return view.limits();
        }
        Envelope padded = View.padded(values);
        double room = last == 0 ? 0.5 : 0.02 * last;
        return new Envelope(-room, last + room, padded.getMinY(), padded.getMaxY());
    }

    private static Panel addPanel(Figure figure, Envelope window, String name) {
        return figure.addPanel(
                Axis.whole("step", window.getMinX(), window.getMaxX()),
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
