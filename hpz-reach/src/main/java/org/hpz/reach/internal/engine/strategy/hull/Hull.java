package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.Interval;

/**
 * A merged leaf: the convex hull of the images along some {@link Edge}s, kept by reference. It changes only between batches of
 * searches.
 */
final class Hull {
    /** They are dropped once no question goes back this far. */
    List<Edge> edges;

    final double[] lower;
    final double[] upper;
    final CutsAndPoints known;

    private final long edgeBytes;
    private boolean empty;

    /** Takes at least one edge. */
    Hull(List<Edge> edges) {
        this.edges = Edge.joined(edges);
        int size = edges.get(0).image.ranges().size();
        this.edgeBytes = edges.size() * (2000 + 160L * edges.get(0).image.gates());
        this.known = new CutsAndPoints(new Pool(size), new Pool(size));
        this.lower = new double[size];
        this.upper = new double[size];
        Arrays.fill(lower, Double.POSITIVE_INFINITY);
        Arrays.fill(upper, Double.NEGATIVE_INFINITY);
        for (Edge edge : edges) {
            for (int i = 0; i < size; i++) {
                lower[i] = Math.min(lower[i], -edge.sides[2 * i]);
                upper[i] = Math.max(upper[i], edge.sides[2 * i + 1]);
            }
        }
    }

    boolean isEmpty() {
        return empty;
    }

    /** Takes in a proved bound of one side, which is an entry as in a table of bounds. */
    void narrow(int side, double bound) {
        int i = side / 2;
        if (side % 2 == 0) {
            lower[i] = Math.max(lower[i], -bound);
        } else {
            upper[i] = Math.min(upper[i], bound);
        }
        empty |= lower[i] > upper[i];
    }

    double bound(int side) {
        return side % 2 == 0 ? -lower[side / 2] : upper[side / 2];
    }

    List<Interval> box() {
        List<Interval> box = new ArrayList<>(lower.length);
        for (int i = 0; i < lower.length; i++) {
            box.add(Interval.of(lower[i], upper[i]));
        }
        return box;
    }

    /** Returns about the memory that it takes with its edges. */
    long bytes() {
        long entries = (long) known.cuts().size() + known.points().size();
        return entries * (70L + 20L * lower.length) + (edges.isEmpty() ? 0 : edgeBytes);
    }
}
