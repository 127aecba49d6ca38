package org.hpz.plot.internal.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hpz.plot.internal.canvas.Panel;
import org.hpz.plot.internal.canvas.Plane;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/** Writes each mode's name into its region, near a corner of the plot and where it hides no set. */
final class ModeLabels {
    private static final int PLACES = 24;

    record Area(String name, Geometry shape) {}

    private ModeLabels() {}

    /** A name for which there is no room is left out. */
    static void add(Panel panel, Envelope window, List<Area> areas, List<Envelope> sets) {
        panel.add(plane -> {
            List<Envelope> taken = new ArrayList<>(sets);
            areas.forEach(area -> place(plane, window, area, taken));
        });
    }

    private static void place(Plane plane, Envelope window, Area area, List<Envelope> taken) {
        PreparedGeometry region = PreparedGeometryFactory.prepare(area.shape);
        for (Coordinate share : places()) {
            Coordinate point = new Coordinate(
                    window.getMinX() + share.x * window.getWidth(), window.getMinY() + share.y * window.getHeight());
            Envelope box = plane.labelBox(area.name, point);
            if (window.contains(box)
                    && taken.stream().noneMatch(box::intersects)
                    && region.containsProperly(area.shape.getFactory().toGeometry(box))) {
                plane.label(area.name, point);
                taken.add(box);
                return;
            }
        }
    }

    /** Returns points of the unit square: those near its top first, and of these the outer ones. */
    private static List<Coordinate> places() {
        List<Coordinate> places = new ArrayList<>();
        for (int row = PLACES - 1; row > 0; row--) {
            for (int column = 1; column < PLACES; column++) {
                places.add(new Coordinate((double) column / PLACES, (double) row / PLACES));
            }
        }
        places.sort(Comparator.comparingDouble(p -> -Math.abs(p.x - 0.5) - 3 * Math.abs(p.y - 0.49)));
        return places;
    }
}
