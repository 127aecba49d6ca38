package org.hpz.reach.internal.leaf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.BoxLp;
import org.hpz.reach.internal.trajectory.Hint;
import org.jspecify.annotations.Nullable;

/**
 * Guesses at the trajectory behind a bound. An extreme often lies on a guard, where a simulation would as likely take
 * the other mode, so the place is first moved inside the constraints by as much as they are uncertain.
 */
public final class Hints {
    private static final double[] TRUST_RADII = {2, 0.25, 0.03};

    /** The shares of the generators' reach to keep clear of a constraint, tried in turn. */
    private static final double[] CAUTION = {1, 0.1, 0};

    /** The share of a constraint's spread that is always kept clear. */
    private static final double CLEARANCE = 1e-6;

    private final Leaf leaf;
    private final HeadTable table;
    private final double[] cost;

    /** The generators are free where they stand for inputs. Errors are not ours to choose. */
    private final int generators;

    private double[] place;
    private double[] tail;

    /** How far from the middle of the head's box the place may lie. */
    private double limit = 1;

    private Hints(Leaf leaf, double[] cost, double[] place) {
        this.leaf = leaf;
        this.table = HeadTable.of(leaf.basis());
        this.cost = cost;
        this.generators = leaf.origin().hasInputs() ? leaf.basis().generatorCount() : 0;
        this.place = place;
        this.tail = new double[generators];
        for (int j = 0; j < generators; j++) {
            tail[j] = -Math.signum(cost[table.size + j]);
        }
    }

    /** Returns a trajectory on which sign times the row is near its extreme, or null if the leaf's origin is lost. */
    public static @Nullable Hint toward(Leaf leaf, Polynomial row, int sign, Extreme extreme) {
        if (!leaf.origin().isKnown()) {
            return null;
        }
        double[] cost = row.coefficients();
        for (int term = 0; term < cost.length; term++) {
            cost[term] *= -sign;
        }
        Hints hints = new Hints(leaf, cost, extreme.place());
        if (!leaf.constraints().isEmpty()) {
            hints.moveInside();
        }
        return hints.hint();
    }

    /** Returns a trajectory to a point well inside the leaf's constraints, or null if its origin is lost. */
    public static @Nullable Hint inside(Leaf leaf) {
        if (!leaf.origin().isKnown()) {
            return null;
        }
        Hints hints = new Hints(
                leaf, new double[leaf.basis().size()], new double[leaf.basis().headFactorCount()]);
        for (double clearance = 0.5; clearance > CLEARANCE; clearance /= 8) {
            // After a contraction the box's sides stand for guards too.
            hints.limit = 1 - clearance / 8;
            if (hints.settle(0, clearance)) {
                return hints.hint();
            }
        }
        hints.limit = 1;
        hints.settle(0, 0);
        return hints.hint();
    }

    private Hint hint() {
        Map<Factor, Double> values = new HashMap<>();
        Basis basis = leaf.basis();
        for (int j = 0; j < generators; j++) {
            values.put(basis.factor(basis.headFactorCount() + j), tail[j]);
        }
        return leaf.origin().hint(place, values);
    }

    private void moveInside() {
        for (double caution : CAUTION) {
            if (settle(caution, generators > 0 ? 1e-3 * caution + CLEARANCE : CLEARANCE)) {
                return;
            }
        }
    }

    /** Solves a few LPs of the tangents, each nearer to the last place. Returns whether the first had a solution. */
    private boolean settle(double caution, double clearance) {
        int solved = 0;
        while (solved < TRUST_RADII.length && move(TRUST_RADII[solved], caution, clearance)) {
            solved++;
        }
        return solved > 0;
    }

    private boolean move(double trust, double caution, double clearance) {
        int variables = table.variables;
        double[] middle = new double[variables];
        double[] reach = new double[variables];
        for (int v = 0; v < variables; v++) {
            double from = Math.max(-limit, place[v] - trust);
            double to = Math.min(limit, place[v] + trust);
            middle[v] = (from + to) / 2;
            reach[v] = (to - from) / 2;
        }
        List<Constraint> constraints = leaf.constraints();
        double[][] rows = new double[constraints.size()][];
        double[] lower = new double[rows.length];
        double[] upper = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Constraint constraint = constraints.get(i);
            double[] row = constraint.row().coefficients();
            double unknown = constraint.row().error();
            for (int term = table.size + generators; term < row.length; term++) {
                unknown += Math.abs(row[term]);
            }
            double margin = caution * unknown + clearance * constraint.row().spread();
            margin = Math.min(margin, constraint.bounds().width() / 2);
            rows[i] = tangent(row, middle, reach);
            lower[i] = constraint.bounds().lower() + margin - row[0];
            upper[i] = Math.max(lower[i], constraint.bounds().upper() - margin - row[0]);
        }
        BoxLp program = new BoxLp(rows, lower, upper, variables + generators);
        if (!program.minimize(tangent(cost.clone(), middle, reach))) {
            return false;
        }
        double[] point = program.point();
        for (int v = 0; v < variables; v++) {
            middle[v] += reach[v] * point[v];
        }
        place = middle;
        tail = Arrays.copyOfRange(point, variables, variables + generators);
        return true;
    }

    /** Returns the slopes of the row's tangent at the place, over a box, and leaves its value at the box's middle in row[0]. */
    private double[] tangent(double[] row, double[] middle, double[] reach) {
        for (int v = 0; v < table.variables; v++) {
            table.substitute(row, v, place[v], 1);
        }
        double[] slopes = new double[table.variables + generators];
        for (int v = 0; v < table.variables; v++) {
            row[0] += row[v + 1] * (middle[v] - place[v]);
            slopes[v] = row[v + 1] * reach[v];
        }
        System.arraycopy(row, table.size, slopes, table.variables, generators);
        return slopes;
    }
}
