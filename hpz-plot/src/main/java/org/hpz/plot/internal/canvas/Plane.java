package org.hpz.plot.internal.canvas;

import java.awt.Point;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** The inside of a plot, on which things are drawn in the units of its axes. */
public final class Plane {
    /** A piece smaller than this many points would be lost, so it is drawn as a dot. */
    private static final double SMALLEST_PIECE = 2.4;

    /** Corners closer than this many points add nothing to see. */
    private static final double SMALLEST_MOVE = 0.1;

    /** Values without a bound are drawn this many plot sizes away. */
    private static final double FAR = 100;

    private static final double LABEL_SIZE = 12;

    private final Canvas canvas;
    private final Rectangle2D area;
    private final Axis across;
    private final Axis up;

    Plane(Canvas canvas, Rectangle2D area, Axis across, Axis up) {
        this.canvas = canvas;
        this.area = area;
        this.across = across;
        this.up = up;
    }

    double x(double value) {
        return area.getX() + area.getWidth() * nearby(across.share(value));
    }

    double y(double value) {
        return area.getMaxY() - area.getHeight() * nearby(up.share(value));
    }

    private static double nearby(double share) {
        return Math.max(-FAR, Math.min(FAR, share));
    }

    /** Draws polygons with their holes, and those that are too small to see as dots of this radius. */
    public void pieces(Geometry polygons, Pen pen, double dotRadius) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < polygons.getNumGeometries(); i++) {
            Polygon piece = (Polygon) polygons.getGeometryN(i);
            Envelope box = piece.getEnvelopeInternal();
            if (box.isNull()) {
                continue;
            }
            double size = Math.max(x(box.getMaxX()) - x(box.getMinX()), y(box.getMinY()) - y(box.getMaxY()));
            if (size < SMALLEST_PIECE) {
                // An edge would leave nothing of a dot's colour.
                dot(box.centre(), dotRadius, pen.fill() == null ? pen : Pen.fill(Colors.translucent(pen.fill(), 1)));
                continue;
            }
            for (int ring = -1; ring < piece.getNumInteriorRing(); ring++) {
                append(path, (ring < 0 ? piece.getExteriorRing() : piece.getInteriorRingN(ring)).getCoordinates());
                path.closePath();
            }
        }
        draw(path, pen);
    }

    /** Draws each line of a geometry. */
    public void lines(Geometry lines, Pen pen) {
        lines(
                IntStream.range(0, lines.getNumGeometries())
                        .mapToObj(i -> lines.getGeometryN(i).getCoordinates())
                        .toList(),
                pen);
    }

    public void lines(List<Coordinate[]> lines, Pen pen) {
        Path2D path = new Path2D.Double();
        lines.forEach(points -> append(path, points));
        draw(path, pen);
    }

    /** Draws a line through the points, and fills what it goes around if the pen fills. */
    public void line(Coordinate[] points, Pen pen) {
        Path2D path = new Path2D.Double();
        append(path, points);
        if (pen.fill() != null && points.length > 0) {
            path.closePath();
        }
        draw(path, pen);
    }

    public void dot(Coordinate point, double radius, Pen pen) {
        canvas.draw(circle(x(point.x), y(point.y), radius), pen);
    }

    public void dots(Coordinate[] points, double radius, Pen pen) {
        // A trajectory that has come to rest would add the same dot again and again.
        Set<Point> drawn = new HashSet<>();
        for (Coordinate point : points) {
            if (drawn.add(new Point((int) x(point.x), (int) y(point.y)))) {
                dot(point, radius, pen);
            }
        }
    }

    static Shape circle(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    /** Writes a word with its middle at a point. */
    public void label(String text, Coordinate point) {
        canvas.text(
                text, x(point.x), y(point.y) + 4, new Canvas.Lettering(LABEL_SIZE, Colors.MUTED, Canvas.Anchor.MIDDLE));
    }

    /** Returns the room that a label needs. */
    public Envelope labelBox(String text, Coordinate point) {
        Envelope box = new Envelope(point);
        box.expandBy(
                (Typeface.width(text, LABEL_SIZE) / 2 + 6) / area.getWidth() * (across.to() - across.from()),
                (LABEL_SIZE / 2 + 2) / area.getHeight() * (up.to() - up.from()));
        return box;
    }

    /** Draws what belongs to these steps. */
    public void steps(int first, int last, Runnable content) {
        canvas.steps(first, last, content);
    }

    /** Says that the horizontal axis shows steps, each so many of its units long. */
    public void countsSteps(double length) {
        canvas.stepAxis(x(0), x(length) - x(0), area.getY(), area.getMaxY());
    }

    private void draw(Path2D path, Pen pen) {
        if (path.getCurrentPoint() != null) {
            canvas.draw(path, pen);
        }
    }

    private void append(Path2D path, Coordinate[] points) {
        double lastX = 0;
        double lastY = 0;
        for (int i = 0; i < points.length; i++) {
            double x = x(points[i].x);
            double y = y(points[i].y);
            if (i == 0) {
                path.moveTo(x, y);
            } else if (Math.abs(x - lastX) + Math.abs(y - lastY) >= SMALLEST_MOVE) {
                path.lineTo(x, y);
            } else {
                continue;
            }
            lastX = x;
            lastY = y;
        }
    }
}
