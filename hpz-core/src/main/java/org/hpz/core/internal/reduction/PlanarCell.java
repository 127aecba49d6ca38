package org.hpz.core.internal.reduction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a cell that has a length in two coordinates to the convex hull of the polytopes in it, and tells how much that still fills in.
 * The polygons here are in plain floating point and in units of the grid. They only suggest normals; the polytopes give the offsets.
 */
final class PlanarCell {
    /** Each cut is a row of every LP about the cell's image, but with fewer the tips of a set would need many more cells. */
    private static final int MAX_CUTS = 4;

    /** The direction of a shorter edge is mostly rounding. */
    private static final double SHORTEST = 1e-6;

    private record Point(double x, double y) {
        Point towards(Point other, double share) {
            return new Point(x + share * (other.x - x), y + share * (other.y - y));
        }
    }

    /** The points with a x + b y at most c, where the normal has length 1. */
    private record Line(double a, double b, double c) {
        static Line of(double a, double b, double c) {
            double length = Math.sqrt(a * a + b * b) + Double.MIN_NORMAL;
            return new Line(a / length, b / length, c / length);
        }

        double beyond(Point point) {
            return a * point.x + b * point.y - c;
        }
    }

    private final CutBox cell;
    private final List<CutBox> parts;
    private final Grid grid;
    private final int across;
    private final int up;

    /** The facets of each part, those of its box included. */
    private final List<List<Line>> facets = new ArrayList<>();

    private final List<Point> points = new ArrayList<>();
    private List<Point> corners;

    private PlanarCell(CutBox cell, List<CutBox> parts, Grid grid, int across, int up) {
        this.cell = cell;
        this.parts = parts;
        this.grid = grid;
        this.across = across;
        this.up = up;
        this.corners = cornersOf(cell);
        for (CutBox part : parts) {
            List<Point> polygon = cornersOf(part);
            List<Line> lines = new ArrayList<>(List.of(
                    new Line(-1, 0, -polygon.get(0).x),
                    new Line(0, -1, -polygon.get(0).y),
                    new Line(1, 0, polygon.get(2).x),
                    new Line(0, 1, polygon.get(2).y)));
            for (CutBox.Cut cut : part.cuts) {
                Line line = lineOf(cut);
                lines.add(line);
                polygon = clipped(polygon, line);
            }
            facets.add(lines);
            points.addAll(polygon);
        }
    }

    /** Takes the box of some polytopes, and returns null unless it is planar. */
    static @Nullable PlanarCell of(CutBox cell, List<CutBox> parts, Grid grid) {
        int[] axes = IntStream.range(0, cell.lower.length)
                .filter(i -> cell.upper[i] - cell.lower[i] > Grid.blur(cell.lower[i], cell.upper[i]))
                .toArray();
        return axes.length == 2 ? new PlanarCell(cell, parts, grid, axes[0], axes[1]) : null;
    }

    private List<Point> cornersOf(CutBox box) {
        double left = (box.lower[across] - cell.lower[across]) / grid.unit(across);
        double right = (box.upper[across] - cell.lower[across]) / grid.unit(across);
        double bottom = (box.lower[up] - cell.lower[up]) / grid.unit(up);
        double top = (box.upper[up] - cell.lower[up]) / grid.unit(up);
        return List.of(new Point(left, bottom), new Point(right, bottom), new Point(right, top), new Point(left, top));
    }

    private Line lineOf(CutBox.Cut cut) {
        double offset = cut.offset;
        for (int i = 0; i < cell.lower.length; i++) {
            offset -= cut.normal[i] * cell.lower[i];
        }
        return Line.of(cut.normal[across] * grid.unit(across), cut.normal[up] * grid.unit(up), offset);
    }

    private static List<Point> clipped(List<Point> polygon, Line line) {
        List<Point> kept = new ArrayList<>(polygon.size() + 1);
        for (int j = 0; j < polygon.size(); j++) {
            Point next = polygon.get((j + 1) % polygon.size());
            double own = line.beyond(polygon.get(j));
            double other = line.beyond(next);
            if (own <= 0) {
                kept.add(polygon.get(j));
            }
            if ((own <= 0) != (other <= 0)) {
                kept.add(polygon.get(j).towards(next, own / (own - other)));
            }
        }
        return kept;
    }

    /** Cuts the cell along the edges of the hull that take most off it, as long as they take more than a depth. */
    void cut(double depth) {
        List<Line> edges = edgesOfHull();
        while (cell.cuts.size() < MAX_CUTS) {
            Line best = null;
            double most = 0;
            for (Line edge : edges) {
                double deepest = 0;
                for (Point corner : corners) {
                    deepest = Math.max(deepest, edge.beyond(corner));
                }
                double gain = deepest > depth ? area(clipped(corners, new Line(-edge.a, -edge.b, -edge.c))) : 0;
                best = gain > most ? edge : best;
                most = Math.max(most, gain);
            }
            if (best == null) {
                return;
            }
            edges.remove(best);
            cutAlong(best, depth);
        }
    }

    private void cutAlong(Line edge, double depth) {
        double[] normal = new double[cell.lower.length];
        normal[across] = edge.a / grid.unit(across);
        normal[up] = edge.b / grid.unit(up);
        double offset = edge.c + normal[across] * cell.lower[across] + normal[up] * cell.lower[up];
        double enough = offset + depth / MAX_CUTS;
        offset = Double.NEGATIVE_INFINITY;
        for (CutBox part : parts) {
            offset = Math.max(offset, part.planarSupport(normal, Math.max(offset, enough), across, up));
        }
        if (Double.isFinite(offset)) {
            cell.cut(normal, offset);
            corners = clipped(corners, lineOf(cell.cuts.get(cell.cuts.size() - 1)));
        }
    }

    private static double area(List<Point> polygon) {
        double twice = 0;
        for (int j = 2; j < polygon.size(); j++) {
            twice += turn(polygon.get(0), polygon.get(j - 1), polygon.get(j));
        }
        return twice / 2;
    }

    private static double turn(Point a, Point b, Point c) {
        return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    }

    /** Andrew's monotone chain, once along the bottom and once back along the top. */
    private List<Line> edgesOfHull() {
        points.sort((p, q) -> p.x != q.x ? Double.compare(p.x, q.x) : Double.compare(p.y, q.y));
        List<Line> edges = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            Point[] chain = new Point[points.size()];
            int size = 0;
            for (Point point : points) {
                while (size >= 2 && turn(chain[size - 2], chain[size - 1], point) <= 0) {
                    size--;
                }
                chain[size++] = point;
            }
            for (int j = 1; j < size; j++) {
                double a = chain[j].y - chain[j - 1].y;
                double b = chain[j - 1].x - chain[j].x;
                if (Math.abs(a) + Math.abs(b) > SHORTEST) {
                    edges.add(Line.of(a, b, a * chain[j].x + b * chain[j].y));
                }
            }
            Collections.reverse(points);
        }
        return edges;
    }

    /** Returns whether a corner of the cell, or the middle of an edge, is further than a distance from every polytope. */
    boolean overhangs(double distance) {
        for (int j = 0; j < corners.size(); j++) {
            if (!isNear(corners.get(j), distance)
                    || !isNear(corners.get(j).towards(corners.get((j + 1) % corners.size()), 0.5), distance)) {
                return true;
            }
        }
        return false;
    }

    private boolean isNear(Point point, double distance) {
        for (List<Line> lines : facets) {
            boolean near = true;
            for (int j = 0; j < lines.size() && near; j++) {
                near = lines.get(j).beyond(point) <= distance;
            }
            if (near) {
                return true;
            }
        }
        return false;
    }
}
