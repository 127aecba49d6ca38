package org.hpz.plot.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.geometry.Outlines;
import org.hpz.plot.internal.geometry.PixelGrid;
import org.hpz.reach.Model;
import org.hpz.reach.StepResult;
import org.hpz.reach.Trajectory;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.ModelDetails.Purpose;
import org.hpz.reach.tooling.ModelDetails.Zone;
import org.hpz.reach.tooling.ZoneDepth;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A property's margin over time. It shows a region that reads too many variables for any plane: as the values below zero. */
final class MarginSeries implements Backdrop {
    private final Scene scene;
    private final Zone zone;
    private final ZoneStyle style;
    private final ZoneDepth depth;
    private final int states;
    private final boolean target;

    private MarginSeries(Scene scene, Model model, Zone zone, int number) {
        this.scene = scene;
        this.zone = zone;
        this.style = ZoneStyle.of(scene, zone, number);
        this.depth = new ZoneDepth(model, zone);
        this.states = model.states().size();
        this.target = zone.purpose() == Purpose.TARGET;
    }

    /** Returns one series for each region of a property. */
    static List<TimePlot.Series> of(Scene scene, String property, BooleanSupplier hurried) {
        Model model = scene.model();
        List<Zone> zones = model == null ? List.of() : ModelDetails.of(model).zones();
        List<TimePlot.Series> all = new ArrayList<>();
        for (int i = 0; model != null && i < zones.size(); i++) {
            if (zones.get(i).property().equals(property) && zones.get(i).purpose() != Purpose.DROPPED) {
                all.add(new MarginSeries(scene, model, zones.get(i), i).series(hurried));
            }
        }
        return all;
    }

    private TimePlot.Series series(BooleanSupplier hurried) {
        List<Interval> depths = depth.bounds(scene.steps(), hurried);
        List<Interval> bounds = new ArrayList<>();
        List<StepResult> steps = new ArrayList<>();
        for (StepResult step : scene.steps()) {
            List<Interval> box = List.of(
                    target
                            ? depths.get(step.k())
                            : proved(step, depths.get(step.k()).negate()));
            List<Interval> none = List.of(Interval.EMPTY);
            bounds.addAll(box);
            steps.add(new StepResult(step.k(), box, none, step.leaves(), null)
                    .withSpan(step.span() == null ? null : new StepResult.Span(Scene.timeOf(step), box, none)));
        }
        List<Coordinate[]> samples = paths(scene.samples());
        List<Coordinate[]> broken = paths(scene.counterexamples());
        List<Viewport.Seen> seen = Stream.concat(samples.stream(), broken.stream())
                .flatMap(Arrays::stream)
                .map(point -> new Viewport.Seen(point.x, Interval.point(point.y)))
                .toList();
        String name = target ? "depth in the target" : zone.purpose() == Purpose.AVOID ? "margin to avoid" : "margin";
        return new TimePlot.Series(name, steps, 0, samples, broken, Viewport.of(scene, seen, bounds), this);
    }

    /** Within its window, the proof knows more than a step's set may show. */
    private Interval proved(StepResult step, Interval margin) {
        double time = Scene.timeOf(step);
        double since = scene.isContinuous() && step.k() > 0
                ? Scene.timeOf(scene.steps().get(step.k() - 1))
                : time;
        boolean within = zone.purpose() == Purpose.UNSAFE && zone.from() <= since && time <= zone.to();
        return scene.verdicts().stream()
                .filter(verdict ->
                        within && verdict.name().equals(zone.property()) && verdict.verdict() == Verdict.SAFE)
                .map(verdict -> margin.intersect(
                        Interval.of(Objects.requireNonNullElse(verdict.margin(), 0.0), Double.POSITIVE_INFINITY)))
                .findFirst()
                .orElse(margin);
    }

    private List<Coordinate[]> paths(List<Scene.Trace> traces) {
        return traces.stream().map(this::path).filter(path -> path.length > 0).toList();
    }

    private Coordinate[] path(Scene.Trace trace) {
        Trajectory run = trace.run();
        List<Coordinate> points = new ArrayList<>();
        for (int i = 0; run != null && i < trace.times().size(); i++) {
            double time = trace.times().get(i);
            double value = depth.at(run, time, Arrays.copyOf(trace.states().get(i), states));
            if (Outlines.isDrawable(value)) {
                points.add(new Coordinate(time, target ? value : -value));
            }
        }
        return points.toArray(Coordinate[]::new);
    }

    @Override
    public Envelope widen(Envelope box) {
        Envelope grown = new Envelope(box);
        grown.expandToInclude(0, 0);
        grown.expandToInclude(0, (target ? 0.05 : -0.05) * grown.getHeight());
        return grown;
    }

    private Coordinate[] ring(PixelGrid grid) {
        double room = !scene.isContinuous() ? 0.25 : zone.from() == zone.to() ? 5 * grid.cellWidth() : 0;
        double from = zone.from() - room;
        double to = Math.min(zone.to() + room, Math.max(from, grid.x(grid.columns())));
        double far = target ? Math.max(0, grid.y(grid.rows())) : Math.min(0, grid.y(0));
        return new Coordinate[] {
            new Coordinate(from, far), new Coordinate(from, 0), new Coordinate(to, 0), new Coordinate(to, far)
        };
    }

    @Override
    public void addRegions(Figure figure, Panel panel, PixelGrid grid) {
        panel.add(plane -> plane.line(ring(grid), style.pen(false).withoutStroke()));
        figure.legend().add(style.label(), style.pen(false));
    }

    @Override
    public List<ModeLabels.Area> addLines(Figure figure, Panel panel, PixelGrid grid) {
        panel.add(plane -> plane.line(ring(grid), style.pen(false).withoutFill()));
        return List.of();
    }
}
