package org.hpz.plot.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Traces the painted cells of a raster as polygons with holes, and smooths their staircases. */
final class Contours {
    static final GeometryFactory FACTORY = new GeometryFactory();

    /** How far smoothing may move an outline, in cells. */
    private static final double SMOOTHING = 0.7;

    // The headings, turning left: east, north, west, south.
    private static final int[] DX = {1, 0, -1, 0};
    private static final int[] DY = {0, 1, 0, -1};
    private static final int SOUTH = 3;

    // From a corner, the cell that lies ahead and to the left of each heading.
    private static final int[] LEFT_COLUMN = {0, -1, -1, 0};
    private static final int[] LEFT_ROW = {0, 0, -1, -1};

    private final Raster raster;

    /** The cells whose west side is part of a ring already. */
    private final BitSet[] traced;

    private Contours(Raster raster) {
        this.raster = raster;
        this.traced = new BitSet[raster.grid().rows()];
        Arrays.setAll(traced, row -> new BitSet());
    }

    /** Returns one polygon for each piece. A curve gives a thin one and a point a tiny one; nothing is dropped. */
    static MultiPolygon of(Raster raster) {
        return new Contours(raster).polygons();
    }

    private MultiPolygon polygons() {
        List<Piece> pieces = new ArrayList<>();
        List<LinearRing> holes = new ArrayList<>();
        for (int row = 0; row < traced.length; row++) {
            BitSet cells = raster.row(row);
            for (int column = cells.nextSetBit(0); column >= 0; column = cells.nextSetBit(cells.nextClearBit(column))) {
                if (!traced[row].get(column)) {
                    LinearRing ring = ring(corners(column, row + 1));
                    // JTS counts a clockwise ring's area as positive.
                    double area = -Area.ofRingSigned(ring.getCoordinates());
                    if (area > 0) {
                        pieces.add(new Piece(ring, area));
                    } else {
                        holes.add(ring);
                    }
                }
            }
        }
        assign(holes, pieces);
        return FACTORY.createMultiPolygon(pieces.stream().map(this::polygon).toArray(Polygon[]::new));
    }

    /** Walks south from a corner with the paint on the left, and returns where it turns. Cells that touch are joined. */
    private List<Coordinate> corners(int startX, int startY) {
        List<Coordinate> corners = new ArrayList<>();
        int x = startX;
        int y = startY;
        int heading = SOUTH;
        do {
            if (heading == SOUTH) {
                traced[y - 1].set(x);
            }
            x += DX[heading];
            y += DY[heading];
            int right = (heading + 3) % 4;
            int next = paintedOnLeft(x, y, right) ? right : paintedOnLeft(x, y, heading) ? heading : (heading + 1) % 4;
            if (next != heading) {
                corners.add(new Coordinate(x, y));
            }
            heading = next;
        } while (x != startX || y != startY || heading != SOUTH);
        return corners;
    }

    private boolean paintedOnLeft(int x, int y, int heading) {
        return raster.isPainted(x + LEFT_COLUMN[heading], y + LEFT_ROW[heading]);
    }

    /** Joins the middles of the runs, and keeps only the corners that are no step of a staircase. */
    private static LinearRing ring(List<Coordinate> corners) {
        List<Coordinate> points = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            Coordinate from = corners.get(i);
            Coordinate to = corners.get((i + 1) % corners.size());
            points.add(new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2));
            if (from.distance(to) > 1 && to.distance(corners.get((i + 2) % corners.size())) > 1) {
                points.add(to);
            }
        }
        points.add(points.get(0));
        return FACTORY.createLinearRing(points.toArray(Coordinate[]::new));
    }

    /** Gives each hole to the smallest piece around it. */
    private static void assign(List<LinearRing> holes, List<Piece> pieces) {
        STRtree index = new STRtree();
        pieces.forEach(piece -> index.insert(piece.shell.getEnvelopeInternal(), piece));
        for (LinearRing hole : holes) {
            List<Piece> near = new ArrayList<>();
            index.query(hole.getEnvelopeInternal(), piece -> near.add((Piece) piece));
            near.stream()
                    .filter(piece -> piece.surrounds(hole))
                    .min(Comparator.comparingDouble(piece -> piece.area))
                    .orElseThrow()
                    .holes
                    .add(hole);
        }
    }

    private Polygon polygon(Piece piece) {
        return FACTORY.createPolygon(
                smoothed(piece.shell), piece.holes.stream().map(this::smoothed).toArray(LinearRing[]::new));
    }

    /** Simplifies the ring as a line, since a thin polygon would be simplified away, and leaves the grid's units. */
    private LinearRing smoothed(LinearRing ring) {
        Coordinate[] points = DouglasPeuckerSimplifier.simplify(
                        FACTORY.createLineString(ring.getCoordinates()), SMOOTHING)
                .getCoordinates();
        PixelGrid grid = raster.grid();
        return FACTORY.createLinearRing(Arrays.stream(points.length < 4 ? ring.getCoordinates() : points)
                .map(point -> new Coordinate(grid.x(point.x), grid.y(point.y)))
                .toArray(Coordinate[]::new));
    }

    private static final class Piece {
        final LinearRing shell;
        final double area;
        final List<LinearRing> holes = new ArrayList<>();
        private @Nullable IndexedPointInAreaLocator locator;

        Piece(LinearRing shell, double area) {
            this.shell = shell;
            this.area = area;
        }

        boolean surrounds(LinearRing hole) {
            if (!shell.getEnvelopeInternal().covers(hole.getEnvelopeInternal())) {
                return false;
            }
            if (locator == null) {
                locator = new IndexedPointInAreaLocator(shell);
            }
            return locator.locate(hole.getCoordinateN(0)) != Location.EXTERIOR;
        }
    }
}
