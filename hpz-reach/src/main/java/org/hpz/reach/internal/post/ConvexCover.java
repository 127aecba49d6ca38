package org.hpz.reach.internal.post;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;

/**
 * Covers a set by a linear part: its bounding box, cut by slabs between each two coordinates. In the plane a zonotope is
 * taken where one fits closely, because generators can be reduced over many steps and constraints cannot.
 */
final class ConvexCover {

    /** Each bound is searched for so long, or to this share of its range, which is well within {@link #CLOSE}. */
    private static final int NODES = 2000;

    private static final double PRECISION = 1e-4;

    /** So many slabs come within a quarter of a percent of a disc. */
    private static final int PLANE_DIRECTIONS = 24;

    /** The slabs grow with the square of the dimension, and each is a constraint of every later step. */
    private static final int MAX_SLAB_DIMENSION = 4;

    /** A zonotope must come within this share of the set's size in every direction. */
    private static final double CLOSE = 0.004;

    /** Directions are scaled by one over a side's radius, which must not overflow. */
    private static final double THINNEST = 1e-300;

    private final Hpz set;
    private final EmptinessSolver solver;
    private final Budget budget;
    private final List<Interval> box = new ArrayList<>();

    private ConvexCover(Hpz set, EmptinessSolver solver, Budget budget) {
        this.set = set;
        this.solver = solver;
        this.budget = budget.withNodes(NODES);
    }

    /** Returns the cover of a set that is not known to be empty. */
    static Part of(Hpz set, EmptinessSolver solver, Budget budget) {
        ConvexCover cover = new ConvexCover(set, solver, budget);
        cover.measureBox();
        boolean flat = cover.box.stream().anyMatch(side -> !(side.radius() > THINNEST && side.isBounded()));
        return flat || set.dimension() > MAX_SLAB_DIMENSION
                ? Hpz.box(cover.box).parts().get(0)
                : cover.withSlabs();
    }

    /** Returns the bounding box of a set that is not known to be empty. */
    static List<Interval> boxOf(Hpz set, EmptinessSolver solver, Budget budget) {
        ConvexCover cover = new ConvexCover(set, solver, budget);
        cover.measureBox();
        return cover.box;
    }

    private void measureBox() {
        for (int i = 0; i < set.dimension(); i++) {
            List<Interval> weights = new ArrayList<>(Collections.nCopies(set.dimension(), Interval.ZERO));
            weights.set(i, Interval.ONE);
            box.add(range(weights));
        }
    }

    private Interval range(List<Interval> weights) {
        List<Part> parts = new ArrayList<>();
        Interval known = Interval.EMPTY;
        for (Part part : set.parts()) {
            Polynomial row = Polynomial.affine(Interval.ZERO, weights, part.values());
            parts.add(new Part(List.of(row), part.constraints()));
            known = known.hull(row.range());
        }
        Hpz line = Hpz.of(1, parts);
        double lower =
                solver.bound(line, 0, false, PRECISION * known.width(), budget).bound();
        double upper =
                solver.bound(line, 0, true, PRECISION * known.width(), budget).bound();
        return lower <= upper ? known.intersect(Interval.of(lower, upper)) : known;
    }

    /** Returns the weights of the direction at an angle between two coordinates, each scaled to its side. */
    private List<Interval> direction(int first, int second, double angle) {
        List<Interval> weights = new ArrayList<>(Collections.nCopies(box.size(), Interval.ZERO));
        weights.set(first, Interval.point(Math.cos(angle) / box.get(first).radius()));
        weights.set(second, Interval.point(Math.sin(angle) / box.get(second).radius()));
        return weights;
    }

    private Part withSlabs() {
        List<Polynomial> values = Hpz.box(box).parts().get(0).values();
        int count = box.size() == 2 ? PLANE_DIRECTIONS : 4;
        List<Constraint> slabs = new ArrayList<>();
        for (int first = 0; first < box.size(); first++) {
            for (int second = first + 1; second < box.size(); second++) {
                for (int turn = 0; turn < count; turn++) {
                    List<Interval> weights = direction(first, second, Math.PI * turn / count);
                    slabs.add(new Constraint(Polynomial.affine(Interval.ZERO, weights, values), range(weights)));
                }
            }
        }
        if (box.size() == 2) {
            Polygon polygon =
                    new Polygon(box, slabs.stream().map(Constraint::bounds).toList());
            if (polygon.excess() <= CLOSE) {
                return new Part(polygon.zonotope(), List.of());
            }
        }
        List<Constraint> cutting = new ArrayList<>();
        for (int i = 0; i < slabs.size(); i += box.size() == 2 ? 3 : 1) {
            if (slabs.get(i).bounds().width()
                    < 0.99 * slabs.get(i).row().range().width()) {
                cutting.add(slabs.get(i));
            }
        }
        return new Part(values, cutting);
    }

    /** A zonotope around a plane set, given its ranges in evenly spaced directions. */
    private final class Polygon {
        private final List<Polynomial> rows;
        private final double excess;

        Polygon(List<Interval> box, List<Interval> ranges) {
            int count = ranges.size();
            double turn = Math.PI / count;
            // Edge j lies across direction j, and its length follows from the widths in the neighbouring directions.
            List<Polynomial> edges = new ArrayList<>();
            List<Interval> alongFirst = new ArrayList<>();
            List<Interval> alongSecond = new ArrayList<>();
            for (int j = 0; j < count; j++) {
                double bulge = ranges.get((j + 1) % count).radius()
                        + ranges.get((j + count - 1) % count).radius()
                        - 2 * Math.cos(turn) * ranges.get(j).radius();
                double half = Math.max(0, bulge / (2 * Math.sin(turn)));
                edges.add(Polynomial.of(Factor.continuous()));
                alongFirst.add(
                        Interval.point(-half * Math.sin(j * turn) * box.get(0).radius()));
                alongSecond.add(
                        Interval.point(half * Math.cos(j * turn) * box.get(1).radius()));
            }
            double stretch = 1;
            double loosest = 0;
            for (int j = 0; j < count; j++) {
                // The zonotope is exactly what lies between its edges, so it holds the set if each pair of them does.
                List<Interval> normal =
                        List.of(alongSecond.get(j), alongFirst.get(j).negate());
                if (normal.get(0).magnitude() + normal.get(1).magnitude() == 0) {
                    continue;
                }
                Interval own = Interval.ZERO;
                for (int i = 0; i < count; i++) {
                    own = own.plus(normal.get(0)
                            .times(alongFirst.get(i))
                            .plus(normal.get(1).times(alongSecond.get(i)))
                            .abs());
                }
                Interval middle = normal.get(0)
                        .times(box.get(0).midpoint())
                        .plus(normal.get(1).times(box.get(1).midpoint()));
                Interval needed = range(normal).minus(middle);
                stretch = own.lower() > 0
                        ? Math.max(stretch, needed.dividedBy(own).magnitude())
                        : Double.POSITIVE_INFINITY;
                loosest = Math.max(loosest, own.upper() / needed.radius());
            }
            this.excess = loosest > 0 ? stretch * loosest - 1 : Double.POSITIVE_INFINITY;
            double scale = Double.isFinite(stretch) ? stretch : 1;
            this.rows = List.of(row(box.get(0), alongFirst, edges, scale), row(box.get(1), alongSecond, edges, scale));
        }

        private static Polynomial row(Interval side, List<Interval> weights, List<Polynomial> edges, double scale) {
            List<Interval> stretched =
                    weights.stream().map(weight -> weight.times(scale)).toList();
            return Polynomial.affine(Interval.point(side.midpoint()), stretched, edges)
                    .within(side);
        }

        double excess() {
            return excess;
        }

        List<Polynomial> zonotope() {
            return rows;
        }
    }
}
