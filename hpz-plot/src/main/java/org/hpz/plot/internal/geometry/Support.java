package org.hpz.plot.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.lp.BoxLp;
import org.jspecify.annotations.Nullable;

/** The convex polygon that the linear part of an expansion covers, found from its tangents. */
final class Support {
    /** How far the tangents may stand off the polygon, in cells. */
    private static final double TOLERANCE = 0.15;

    private static final int MAX_DEPTH = 10;
    private static final double[][] AXES = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

    /** A direction of length 1, and a point of the polygon that lies farthest along it. */
    private record Tangent(double dx, double dy, double x, double y) {
        double limit() {
            return dx * x + dy * y;
        }
    }

    private final LocalExpansion expansion;
    private final double[] alongX;
    private final double[] alongY;
    private final @Nullable BoxLp program;
    private final List<Tangent> tangents = new ArrayList<>();

    /** For each active constraint, how many cells the polygon moves at most for each unit that its bound moves. */
    final double[] leverage;

    long work;

    /** Finds the polygon with each constraint's bounds widened by so many times the rest of its row. */
    Support(LocalExpansion expansion, double widening) {
        this.expansion = expansion;
        int[] factors = factorsThatMatter(expansion);
        alongX = slopes(0, factors);
        alongY = slopes(1, factors);
        int height = expansion.active.size();
        leverage = new double[height];
        double[][] rows = new double[height][];
        double[] lower = new double[height];
        double[] upper = new double[height];
        boolean possible = true;
        for (int i = 0; i < height; i++) {
            int row = expansion.active.get(i);
            rows[i] = slopes(row, factors);
            // The factors that were left out are this row's slack.
            double slack = expansion.linear[row];
            for (double slope : rows[i]) {
                slack -= Math.abs(slope);
            }
            double room = Math.max(0, slack) + widening * expansion.rest[row];
            lower[i] = expansion.lower(row) - room;
            upper[i] = expansion.upper(row) + room;
            possible &= lower[i] <= upper[i];
        }
        program = height > 0 && possible ? new BoxLp(rows, lower, upper, factors.length) : null;
        if (possible) {
            surround();
        }
    }

    /** Returns the factors that move a coordinate or tie two constraints together. */
    private static int[] factorsThatMatter(LocalExpansion expansion) {
        int[] factors = new int[expansion.center.length];
        int count = 0;
        for (int factor = 0; factor < factors.length; factor++) {
            int uses = expansion.slope(0, factor) != 0 || expansion.slope(1, factor) != 0 ? 2 : 0;
            for (int i = 0; i < expansion.active.size() && uses < 2; i++) {
                uses += expansion.slope(expansion.active.get(i), factor) != 0 ? 1 : 0;
            }
            if (uses >= 2) {
                factors[count++] = factor;
            }
        }
        return Arrays.copyOf(factors, count);
    }

    private double[] slopes(int row, int[] factors) {
        double[] slopes = new double[factors.length];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = expansion.slope(row, factors[i]);
        }
        return slopes;
    }

    private void surround() {
        for (double[] axis : AXES) {
            if (touch(axis[0], axis[1]) == null) {
                tangents.clear();
                return;
            }
        }
        for (int i = 0; i < AXES.length; i++) {
            refine(tangents.get(i), tangents.get((i + 1) % AXES.length), MAX_DEPTH);
        }
    }

    /** Adds tangents between two, until the corner that they leave open is flat. */
    private void refine(Tangent from, Tangent to, int depth) {
        double length = Math.hypot(to.x - from.x, to.y - from.y);
        double sine = from.dx * to.dy - from.dy * to.dx;
        if (depth == 0 || length < TOLERANCE || sine < 1e-9) {
            return;
        }
        double dx = (to.y - from.y) / length;
        double dy = (from.x - to.x) / length;
        double height = length * (from.dx * dy - from.dy * dx) * (dx * to.dy - dy * to.dx) / sine;
        Tangent between = height > TOLERANCE ? touch(dx, dy) : null;
        if (between != null) {
            refine(from, between, depth - 1);
            refine(between, to, depth - 1);
        }
    }

    /** Adds the tangent in a direction, or returns null if the constraints cannot be met. */
    private @Nullable Tangent touch(double dx, double dy) {
        double[] point = new double[alongX.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = -dx * alongX[j] - dy * alongY[j];
        }
        work += 100 + point.length * (6L + 10L * leverage.length * leverage.length);
        if (program == null) {
            for (int j = 0; j < point.length; j++) {
                point[j] = point[j] < 0 ? 1 : -1;
            }
        } else if (program.minimize(point)) {
            point = program.point();
            double[] multipliers = program.multipliers();
            for (int i = 0; i < leverage.length; i++) {
                leverage[i] = Math.max(leverage[i], Math.abs(multipliers[i]));
            }
        } else {
            return null;
        }
        double x = expansion.middle[0];
        double y = expansion.middle[1];
        for (int j = 0; j < point.length; j++) {
            x += alongX[j] * point[j];
            y += alongY[j] * point[j];
        }
        Tangent tangent = new Tangent(dx, dy, x, y);
        tangents.add(tangent);
        return tangent;
    }

    boolean isEmpty() {
        return tangents.isEmpty();
    }

    /** Returns the polygon, grown by the coordinates' errors and by so many times the rest of their rows. */
    Convex polygon(double widening) {
        PlanarPart source = expansion.source;
        double marginX = source.error[0] + widening * expansion.rest[0];
        double marginY = source.error[1] + widening * expansion.rest[1];
        Convex polygon = isEmpty() ? Convex.EMPTY : source.frame;
        for (Tangent t : tangents) {
            polygon = polygon.clip(t.dx, t.dy, t.limit() + Math.abs(t.dx) * marginX + Math.abs(t.dy) * marginY);
        }
        return polygon;
    }
}
