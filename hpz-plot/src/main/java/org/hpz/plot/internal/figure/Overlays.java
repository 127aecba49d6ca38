package org.hpz.plot.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hpz.core.expr.Condition;
import org.hpz.plot.internal.canvas.Colors;
import org.hpz.plot.internal.canvas.Figure;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Pen;
import org.hpz.plot.internal.canvas.Plane;
import org.hpz.plot.internal.geometry.PixelGrid;
import org.hpz.plot.internal.geometry.Regions;
import org.hpz.plot.internal.geometry.Regions.Region;
import org.hpz.reach.Model;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.ModelDetails.ModeGuard;
import org.hpz.reach.tooling.ModelDetails.Zone;
import org.hpz.reach.tooling.Wording;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.distance.DistanceOp;

/** A model's guards, unsafe regions and targets, in the plane of two of its variables. */
final class Overlays implements Backdrop {
    /** Stands for the step, or the time, among the coordinates. */
    static final int STEP = -1;

    private static final Pen GUARD = Pen.line(Colors.INK, 1.1).dashed(4.5);
    static final int MOST_CONDITIONS = 24;
    private static final int SURVEY_CELLS = 200;

    /** A window grows by at most this share on each side in order to show a region. */
    private static final double REACH = 0.6;

    private final Scene scene;
    private final ModelDetails model;
    private final boolean continuous;
    private final double end;
    private final int x;
    private final int y;
    private final List<Zone> zones;
    private final List<Consumer<Plane>> edges = new ArrayList<>();

    /** Takes the coordinates of a view, where x may be {@link #STEP}. */
    Overlays(Scene scene, Model model, int x, int y) {
        this.scene = scene;
        this.model = ModelDetails.of(model);
        this.continuous = model.isContinuous();
        this.end = this.model.clockAt(model.steps());
        this.x = x == STEP ? this.model.clockVariable() : this.model.variableOf(x);
        this.y = this.model.variableOf(y);
        this.zones = this.model.zones();
    }

    /** Returns whether a region counts at some steps only, which a phase plot cannot show. */
    private boolean isPassing(Zone zone) {
        return !overTime() && (zone.from() > 0 || zone.to() < end);
    }

    private boolean overTime() {
        return x == model.clockVariable();
    }

    private Optional<Region> region(Condition condition, PixelGrid grid) {
        return Regions.of(model.reading(condition, x, y), model.variables(), x, y, grid);
    }

    private static <T> List<T> drawn(List<T> all) {
        return all.subList(0, Math.min(all.size(), MOST_CONDITIONS));
    }

    @Override
    public Envelope widen(Envelope box) {
        Envelope near = View.padded(box);
        AffineTransformation toUnit = AffineTransformation.translationInstance(-near.getMinX(), -near.getMinY())
                .scale(1 / near.getWidth(), 1 / near.getHeight());
        Envelope far = new Envelope(near);
        far.expandBy(overTime() ? 0 : REACH * near.getWidth(), REACH * near.getHeight());
        Envelope grown = new Envelope(box);
        for (Zone zone : drawn(zones)) {
            Optional<Region> region = region(zone.condition(), PixelGrid.of(far, SURVEY_CELLS, SURVEY_CELLS));
            for (int i = 0; region.isPresent() && i < region.get().shape().getNumGeometries(); i++) {
                Geometry piece = toUnit.transform(region.get().shape().getGeometryN(i));
                Geometry core = toUnit.transform(piece.getFactory().toGeometry(box.isNull() ? near : box));
                Coordinate nearest = DistanceOp.nearestPoints(piece, core)[0];
                grown.expandToInclude(
                        near.getMinX() + nearest.x * near.getWidth(), near.getMinY() + nearest.y * near.getHeight());
            }
        }
        return grown;
    }

    @Override
    public void addRegions(Figure figure, Panel panel, PixelGrid grid) {
        List<String> unseen = new ArrayList<>();
        for (int i = 0; i < drawn(zones).size(); i++) {
            Zone zone = zones.get(i);
            ZoneStyle style = ZoneStyle.of(scene, zone, i);
            double room = !continuous ? 0.25 : zone.from() == zone.to() ? 0.003 * end : 0;
            PixelGrid cells = overTime() ? grid.between(zone.from() - room, zone.to() + room) : grid;
            Optional<Region> found = region(zone.condition(), cells);
            if (found.isEmpty() || found.get().shape().isEmpty()) {
                unseen.add(zone.property());
                continue;
            }
            Region region = found.get();
            Pen pen = style.pen(region.shadow() || isPassing(zone));
            panel.add(plane -> plane.pieces(region.shape(), pen.withoutStroke(), 2.5));
            edges.add(plane -> plane.pieces(region.shape(), pen.withoutFill(), 2.5));
            figure.legend().add(style.label() + remarks(zone, region), pen);
        }
        if (!unseen.isEmpty() && !overTime()) {
            figure.note("Not in this view: " + String.join(", ", unseen.subList(0, Math.min(6, unseen.size())))
                    + (unseen.size() > 6 ? " and more." : "."));
        }
        if (zones.size() > MOST_CONDITIONS || model.guards().size() > MOST_CONDITIONS) {
            figure.note("At most " + MOST_CONDITIONS + " regions and as many guards are drawn.");
        }
    }

    private String remarks(Zone zone, Region region) {
        List<String> remarks = new ArrayList<>();
        if (region.shadow()) {
            remarks.add("projected");
        }
        if (isPassing(zone)) {
            boolean timed = continuous || scene.period() > 0;
            double unit = scene.period() > 0 ? scene.period() : 1;
            String from = Wording.number(unit * zone.from(), 7);
            String to = Wording.number(unit * zone.to(), 7);
            remarks.add(
                    zone.from() == zone.to()
                            ? (timed ? "time " : "step ") + to
                            : zone.to() == Integer.MAX_VALUE
                                    ? (timed ? "from time " : "from step ") + from
                                    : (timed ? "time " : "steps ") + from + "–" + to);
        }
        return remarks.isEmpty() ? "" : " (" + String.join(", ", remarks) + ")";
    }

    @Override
    public List<ModeLabels.Area> addLines(Figure figure, Panel panel, PixelGrid grid) {
        edges.forEach(panel::add);
        List<ModeLabels.Area> areas = new ArrayList<>();
        List<Geometry> shapes = new ArrayList<>();
        for (ModeGuard guard : drawn(model.guards())) {
            region(guard.condition(), grid).ifPresent(region -> {
                shapes.add(region.shape());
                if (!region.shadow()) {
                    areas.add(new ModeLabels.Area(guard.mode(), region.shape()));
                }
            });
        }
        Geometry borders = Regions.borders(shapes, grid);
        if (borders.isEmpty()) {
            return List.of();
        }
        panel.add(plane -> plane.lines(borders, GUARD));
        figure.legend().add("guard", GUARD);
        return areas;
    }
}
