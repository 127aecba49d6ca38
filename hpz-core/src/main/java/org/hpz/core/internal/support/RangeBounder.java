package org.hpz.core.internal.support;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.lp.PreparedLp;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.Emptiness;
import org.hpz.core.spi.SupportBound;
import org.jspecify.annotations.Nullable;

/**
 * Bounds rows over the factors that meet a part's constraints. It subtracts the constraints with the multipliers of the
 * LP of their linear parts, fixes each factor in which the result is monotone at a corner, and bisects the others.
 *
 * <p>Any multipliers give a valid bound, so nothing rests on the LP. One thread at a time uses an instance.
 */
public final class RangeBounder {
    /** The rounding of a bound grows with the depth, and 40 halvings leave little of a double. */
    private static final int MAX_DEPTH = 40;

    /** A bisection without constraints costs a shift of the head; with them, an LP too. */
    private static final int MAX_BISECTIONS = 200;

    private static final int MAX_CONSTRAINED_BISECTIONS = 12;

    /** From this many terms on, the bisections of one row take long enough to look at the clock between them. */
    private static final int LARGE = 1000;

    /** Keeps the test for monotony on the safe side of its own rounding. */
    private static final double SURELY = 1 + 1e-9;

    /** A bound that cannot reach its goal is only brought to within this share of its distance from it. */
    private static final double HOPELESS = 0.1;

    private final HeadTable table;
    private final int size;
    private final LinearParts whole;

    /** Takes constraints whose rows are on the basis, which has a complete head. */
    public RangeBounder(Basis basis, List<Constraint> constraints, PreparedLp.Factory programs) {
        this.size = basis.size();
        this.table = HeadTable.of(basis);
        this.whole = LinearParts.of(table, size, constraints, programs);
    }

    /** A box of the head's factors, on which the negated objective is to be bounded from below. */
    private static final class Cell implements Comparable<Cell> {
        final double[] objective;
        final LinearParts constraints;
        final double[] center;
        final double[] radius;
        final int depth;
        double bound;
        double value;
        double vagueness;
        double[] place = {};
        double @Nullable [] multipliers;
        int widest = -1;

        Cell(double[] objective, LinearParts constraints, double[] center, double[] radius, int depth) {
            this.objective = objective;
            this.constraints = constraints;
            this.center = center;
            this.radius = radius;
            this.depth = depth;
        }

        @Override
        public int compareTo(Cell other) {
            return Double.compare(bound, other.bound);
        }
    }

    /** Returns true only if the LP shows that no factors meet the constraints. */
    public boolean isEmpty(Budget budget) {
        double[] nothing = new double[size];
        return whole.count() > 0 && whole.solve(nothing, nothing, roundings(size, 0), budget).empty;
    }

    /** Returns at least as many roundings as a coefficient goes through, on its way to the bound of a cell. */
    private int roundings(int terms, int depth) {
        return terms + (depth + table.variables + 1) * table.depth() + 2 * whole.count() + 8;
    }

    /**
     * Bounds a row from above. Its basis must start with that of the constraints.
     *
     * @param goal a bound that is good enough
     * @param precision how close to the polynomial's own maximum is close enough
     */
    public SupportBound maximize(Polynomial row, double goal, double precision, Budget budget) {
        double known = row.range().upper();
        double[] cost = row.coefficients();
        for (int term = 0; term < cost.length; term++) {
            cost[term] = -cost[term];
        }
        double[] radius = new double[table.variables];
        Arrays.fill(radius, 1);
        Search search = new Search(row, cost, budget);
        Cell top = search.visit(new Cell(Arrays.copyOf(cost, table.size), whole, new double[radius.length], radius, 0));
        double[] multipliers = top.multipliers;
        Cell best = top;
        PriorityQueue<Cell> open = null;
        for (int left = whole.count() == 0 ? MAX_BISECTIONS : MAX_CONSTRAINED_BISECTIONS; left > 0; left--) {
            double slack =
                    goal > Double.NEGATIVE_INFINITY ? Math.max(precision, HOPELESS * (-best.value - goal)) : precision;
            // Once the polynomial is seen to pass the row's own range, bisecting cannot beat that.
            boolean futile = whole.count() == 0 && -best.value >= known;
            if (futile
                    || -top.bound <= goal
                    || !(best.value - top.bound > slack)
                    || top.widest < 0
                    || top.depth == MAX_DEPTH
                    || (size > LARGE && budget.isExpired())) {
                break;
            }
            open = open == null ? new PriorityQueue<>() : open;
            for (int side = -1; side <= 1; side += 2) {
                Cell half = search.visit(half(top, side));
                half.bound = Math.max(half.bound, top.bound);
                best = half.value < best.value ? half : best;
                open.add(half);
            }
            top = open.remove();
            // Under constraints a value is that of a place which may be infeasible, so only the newest one counts.
            best = whole.count() == 0 ? best : top;
        }
        SupportBound bound = SupportBound.of(Math.min(known, -top.bound), Emptiness.Rigor.PROVED)
                .withPlace(row.basis(), best.place, -best.value - 2 * best.vagueness);
        if (multipliers == null) {
            return bound;
        }
        // The LP has minimized the negated row.
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] = 0 - multipliers[i];
        }
        return bound.withMultipliers(multipliers);
    }

    private Cell half(Cell cell, int side) {
        int v = cell.widest;
        Cell half = new Cell(
                cell.objective.clone(),
                cell.constraints.half(v, side),
                cell.center.clone(),
                cell.radius.clone(),
                cell.depth + 1);
        table.substitute(half.objective, v, 0.5 * side, 0.5);
        half.radius[v] *= 0.5;
        half.center[v] += side * half.radius[v];
        return half;
    }

    /** The bounding of one row's cells. */
    private final class Search {
        private final double[] cost;
        private final double error;
        private final double norm;
        private final Budget budget;

        Search(Polynomial row, double[] cost, Budget budget) {
            this.budget = budget;
            this.cost = cost;
            this.error = row.error();
            this.norm = Math.abs(cost[0]) + row.spread();
        }

        Cell visit(Cell cell) {
            LinearParts constraints = cell.constraints;
            int roundings = roundings(cost.length, cell.depth);
            LinearParts.Duals duals =
                    constraints.count() == 0 ? null : constraints.solve(cell.objective, cost, roundings, budget);
            if (duals != null && duals.empty) {
                cell.bound = Double.POSITIVE_INFINITY;
                cell.value = Double.POSITIVE_INFINITY;
                cell.place = cell.center;
                return cell;
            }
            double[] head = duals == null ? cell.objective : cell.objective.clone();
            double[] rest = duals == null ? cost : cost.clone();
            double magnitude = norm;
            cell.vagueness = error;
            if (duals != null) {
                cell.multipliers = duals.multipliers;
                magnitude += constraints.subtract(duals.multipliers, head, rest);
                cell.vagueness += constraints.error(duals.multipliers);
            }
            for (int term = table.size; term < rest.length; term++) {
                cell.vagueness += Math.abs(rest[term]);
            }
            double[] atPlace = duals == null ? null : head.clone();
            fixMonotone(head, duals == null ? cell : null);
            double slop = Rounding.sumError(magnitude + cell.vagueness, roundings);
            double bound = table.least(head) - cell.vagueness - slop;
            // A cell that has overflowed says nothing, and must stay first in the queue.
            cell.bound = Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
            cell.widest = widest(head, cell, duals);
            suggest(cell, atPlace == null ? head.clone() : atPlace, duals);
            return cell;
        }

        /** Fixes monotone factors at their better end. Without constraints that holds for the cell's halves too. */
        private void fixMonotone(double[] head, @Nullable Cell cell) {
            boolean changed = true;
            while (changed) {
                changed = false;
                for (int v = 0; v < table.variables; v++) {
                    double slope = head[v + 1];
                    if (slope != 0 && Math.abs(slope) >= SURELY * table.bend(head, v)) {
                        table.fix(head, v, -Math.signum(slope));
                        changed = true;
                        if (cell != null) {
                            cell.center[v] -= Math.signum(slope) * cell.radius[v];
                            cell.radius[v] = 0;
                        }
                    }
                }
            }
        }

        private int widest(double[] head, Cell cell, LinearParts.@Nullable Duals duals) {
            int widest = -1;
            double most = 0;
            for (int v = 0; v < table.variables; v++) {
                double bend = cell.radius[v] == 0 ? 0 : table.bend(head, v);
                if (duals != null && duals.doubtful) {
                    bend = cell.constraints.bend(v);
                }
                if (bend > most) {
                    most = bend;
                    widest = v;
                }
            }
            return widest;
        }

        private void suggest(Cell cell, double[] head, LinearParts.@Nullable Duals duals) {
            cell.place = cell.center.clone();
            for (int v = 0; v < table.variables; v++) {
                if (cell.radius[v] > 0) {
                    double at = duals == null ? table.lowestPlace(head, v) : duals.point[v];
                    table.fix(head, v, at);
                    cell.place[v] += at * cell.radius[v];
                }
            }
            cell.value = duals != null && duals.doubtful ? Double.POSITIVE_INFINITY : head[0] - cell.vagueness;
        }
    }
}
