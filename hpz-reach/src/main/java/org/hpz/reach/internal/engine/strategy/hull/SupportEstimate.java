package org.hpz.reach.internal.engine.strategy.hull;

import java.util.Objects;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.reach.internal.relaxation.AffineBound;
import org.hpz.reach.internal.relaxation.Cone;
import org.jspecify.annotations.Nullable;

/** How far a weighted sum of a cone's results goes on a cell: a proved bound, and the best point so far. Both improve by stages. */
final class SupportEstimate {
    /** How often the facets are chosen anew for one point. */
    private static final int ROUNDS = 3;

    /** The share of the tolerance by which a point may fall short of what the facets promise there. */
    private static final double SHORTFALL = 0.1;

    /** What has gone into the bound so far, by rising cost. */
    enum Stage {
        RANGES,
        CUTS,
        POINTS,
        SOURCE
    }

    final Cell cell;

    /** The edge whose image the cone is, if any. */
    final @Nullable Edge edge;

    Stage stage = Stage.RANGES;
    double bound;

    /** The sum at {@link #point}, which holds the results at the best point of the relaxation so far. */
    double attained = Double.NEGATIVE_INFINITY;

    double @Nullable [] point;

    /** The most that the facets promise on the source's points, which no cut gets the bound below. */
    double floor = Double.NEGATIVE_INFINITY;

    private final Programs programs;
    private final Cone cone;
    private final double[] weights;
    private @Nullable AffineBound function;
    private @Nullable InnerProgram inner;

    /** Takes a bound that is already known. */
    SupportEstimate(Programs programs, Edge edge, double[] direction, double known) {
        this(programs, edge.cell, edge.image, edge, direction, Math.min(known, edge.boxBound(direction)));
    }

    SupportEstimate(Programs programs, Cell cell, Cone cone, double[] weights) {
        this(programs, cell, cone, null, weights, cone.rangeBound(weights));
    }

    private SupportEstimate(
            Programs programs, Cell cell, Cone cone, @Nullable Edge edge, double[] weights, double bound) {
        this.programs = programs;
        this.cell = cell;
        this.cone = cone;
        this.edge = edge;
        this.weights = weights;
        this.bound = bound;
    }

    /** Takes the next stage that needs no question to the source. Returns false if there is none. */
    boolean advance(double tolerance) {
        if (stage == Stage.RANGES) {
            use(programs.linearize(cone, weights, false));
            stage = Stage.CUTS;
        } else if (stage == Stage.CUTS) {
            attain(Double.NEGATIVE_INFINITY, tolerance);
            stage = Stage.POINTS;
        } else {
            return false;
        }
        return true;
    }

    /** Returns the program whose multipliers say where to ask the source, once the points have been tried. */
    InnerProgram inner() {
        return Objects.requireNonNull(inner);
    }

    /** Takes in the cuts and points that the source has gained. */
    void review(double goal, double tolerance) {
        use(Objects.requireNonNull(function));
        attain(goal, tolerance);
        stage = Stage.SOURCE;
    }

    private void use(AffineBound facets) {
        function = facets;
        bound = Math.min(bound, programs.outer(cell, facets));
    }

    /**
     * Looks for the best point over the source's points, and for facets that are close there. Where the best point jumps between
     * two choices of facets, it lies on the ridge between them, and they are blended.
     */
    private void attain(double goal, double tolerance) {
        double shortfall = SHORTFALL * tolerance;
        AffineBound facets = Objects.requireNonNull(function);
        InnerProgram best = programs.inner(cell, facets, null);
        if (best.point != null) {
            programs.linearize(cone, weights, false);
        }
        boolean changed = false;
        for (int round = 0; best.point != null; round++) {
            double[] columns = best.point;
            floor = facets.at(columns);
            double[] results = programs.evaluate(cone, columns);
            if (!isForked()) {
                offer(results);
            }
            if (floor - LinearProgram.dot(results, weights) <= shortfall || !cone.isCurved() || round == ROUNDS) {
                break;
            }
            AffineBound closer = programs.linearize(cone, weights, true);
            if (floor - closer.at(columns) <= shortfall) {
                break;
            }
            best = programs.inner(cell, closer, null);
            if (best.point != null && closer.at(best.point) > facets.at(best.point) + shortfall) {
                best = programs.inner(cell, facets, closer);
                closer = cone.blend(facets, closer, best.share);
            }
            facets = closer;
            changed = true;
        }
        if (edge != null && edge.isForked() && best.point != null) {
            Cone part = edge.partAt(best.point).image;
            programs.linearize(part, weights, false);
            offer(programs.evaluate(part, best.point));
        }
        inner = best;
        function = facets;
        if (changed && bound > Math.max(goal, attained + tolerance)) {
            use(facets);
        }
    }

    private void offer(double[] results) {
        double sum = LinearProgram.dot(results, weights);
        if (sum > attained) {
            attained = sum;
            point = results;
        }
    }

    /** Returns whether it is about an edge that has parts, whose points alone count. */
    boolean isForked() {
        return edge != null && edge.isForked();
    }
}
