package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.relaxation.Cone;
import org.jspecify.annotations.Nullable;

/**
 * One branch of the step from a hull. An edge that was forked stays as the parent of its parts, since one bound of it often serves
 * for all of them. It does not change once its step is done.
 */
final class Edge {
    final Cell cell;

    /** The coordinates after the step, on the cell. */
    final Cone image;

    /** Proved bounds of the image's box, which are entries as in a table of bounds. */
    final double[] sides;

    private final @Nullable Edge parent;
    private final List<Edge> parts = new ArrayList<>(0);
    private int leaves;

    Edge(Cell cell, int[] results, @Nullable Edge parent) {
        this.cell = cell;
        this.image = cell.relaxation.cone(results);
        this.sides = new double[2 * results.length];
        this.parent = parent;
        Arrays.fill(sides, Double.NEGATIVE_INFINITY);
    }

    /** Makes this an edge without parts, whose image lies in a box, and a part of those that it was forked from. */
    void settle(double[] box) {
        for (Edge edge = this; edge != null; edge = edge.parent) {
            if (edge.leaves++ == 0 && edge.parent != null) {
                edge.parent.parts.add(edge);
            }
            for (int side = 0; side < box.length; side++) {
                edge.sides[side] = Math.max(edge.sides[side], box[side]);
            }
        }
    }

    /** Returns edges that cover this one, or none if it was not forked. */
    List<Edge> parts() {
        return parts.stream().map(Edge::withoutIdleForks).toList();
    }

    boolean isForked() {
        return !parts.isEmpty();
    }

    private Edge withoutIdleForks() {
        return parts.size() == 1 ? parts.get(0).withoutIdleForks() : this;
    }

    /** Returns the fewest edges that have just the given ones as their last parts. */
    static List<Edge> joined(List<Edge> last) {
        IdentityHashMap<Edge, Integer> counts = new IdentityHashMap<>();
        for (Edge leaf : last) {
            for (Edge edge = leaf.parent; edge != null; edge = edge.parent) {
                counts.merge(edge, 1, Integer::sum);
            }
        }
        Set<Edge> joined = new LinkedHashSet<>();
        for (Edge leaf : last) {
            Edge edge = leaf;
            while (edge.parent != null && counts.getOrDefault(edge.parent, 0) == edge.parent.leaves) {
                edge = edge.parent;
            }
            joined.add(edge.withoutIdleForks());
        }
        return List.copyOf(joined);
    }

    /** Returns the last part that a point of the columns lies in, or nearest to. */
    Edge partAt(double[] columns) {
        Edge best = this;
        double least = Double.POSITIVE_INFINITY;
        for (Edge part : parts) {
            double violation = part.cell.violation(columns);
            best = violation < least ? part : best;
            least = Math.min(least, violation);
        }
        return best.equals(this) ? this : best.partAt(columns);
    }

    /** Bounds the image in a direction by its box. */
    double boxBound(double[] direction) {
        double sum = 0;
        double magnitude = 0;
        for (int i = 0; i < direction.length; i++) {
            double term = Math.abs(direction[i]) * sides[2 * i + (direction[i] > 0 ? 1 : 0)];
            sum += term;
            magnitude += Math.abs(term);
        }
        return magnitude < Double.POSITIVE_INFINITY
                ? Rounding.addUp(sum, Rounding.sumError(magnitude, direction.length + 1))
                : Double.POSITIVE_INFINITY;
    }
}
