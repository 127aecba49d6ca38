package org.hpz.reach.internal.post.leaf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.BoxLp;
import org.hpz.core.internal.support.HeadTable;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.internal.trajectory.Hint;
import org.jspecify.annotations.Nullable;

/**
 * Guesses at the trajectory behind a bound. An extreme often lies on a guard, where a simulation would as likely take
 * the other mode, so the place is first moved inside the constraints by as much as they are uncertain.
 */
final class Hints {
    /** Each LP of the tangents stays this near to the last place: the whole box first, then closer as they fit better. */
    private static final double[] TRUST_RADII = {2, 0.25, 0.03};

    /** The shares of the generators' reach to keep clear of a constraint, tried in turn. */
    private static final double[] CAUTION = {1, 0.1, 0};

    /** The share of a constraint's spread that is always kept clear. */
    private static final double CLEARANCE = 1e-6;

    /** The shares of a constraint's spread by which a solver's witness should clear it, tried in turn. */
    private static final double[] WITNESS_CLEARANCES = {1e-2, 1e-4, 1e-7, 0};

    private final ReachLeaf leaf;
    private final HeadTable table;
    private final double[] cost;

    /** The generators are free where they stand for inputs. Errors are not ours to choose. */
    private final int generators;

    private double[] place;
    private double[] tail;

    /** How far from the middle of the head's box the place may lie. */
    private double limit = 1;

    private Hints(ReachLeaf leaf, double[] cost, double[] place) {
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

    /** Returns a trajectory on which a row of a Taylor leaf is near its maximum, given factors at which it is high. */
    static Hint toward(ReachLeaf leaf, Polynomial row, Map<Factor, Double> high) {
        double[] place = new double[leaf.basis().headFactorCount()];
        Arrays.setAll(place, v -> high.getOrDefault(leaf.basis().factor(v), 0.0));
        Hints hints = new Hints(leaf, row.negate().coefficients(), place);
        if (!leaf.constraints().isEmpty()) {
            hints.moveInside();
        }
        return hints.hint();
    }

    /** Returns a trajectory to a point that the solver finds in a general leaf, or null if it finds none. */
    static @Nullable Hint atWitness(ReachLeaf leaf, EmptinessSolver solver, Budget budget) {
        for (double clearance : WITNESS_CLEARANCES) {
            List<Constraint> narrowed = new ArrayList<>();
            for (Constraint constraint : leaf.constraints()) {
                double margin = clearance * constraint.row().spread();
                Interval bounds = constraint.bounds();
                narrowed.add(new Constraint(
                        constraint.row(),
                        bounds.width() > 4 * margin
                                ? Interval.of(bounds.lower() + margin, bounds.upper() - margin)
                                : bounds));
            }
            if (solver.check(Hpz.of(new Part(leaf.values(), narrowed)), budget) instanceof Emptiness.NonEmpty found) {
                return leaf.origin().hint(new double[0], found.witness().factors());
            }
        }
        return null;
    }

    /** Returns a trajectory to a point well inside the constraints of a Taylor leaf. */
    static Hint inside(ReachLeaf leaf) {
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
