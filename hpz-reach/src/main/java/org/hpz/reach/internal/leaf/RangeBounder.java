package org.hpz.reach.internal.leaf;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * Bounds rows over the factors that meet a leaf's constraints. It subtracts the constraints with the multipliers of the
 * LP of their linear parts, fixes each factor in which the result is monotone at a corner, and bisects the others.
 *
 * <p>Any multipliers give a valid bound, so nothing rests on the LP. One thread at a time uses an instance.
 */
public final class RangeBounder {
    private static final int MAX_DEPTH = 40;
    private static final int MAX_BISECTIONS = 200;
    private static final int MAX_CONSTRAINED_BISECTIONS = 12;

    /** Keeps the test for monotony on the safe side of its own rounding. */
    private static final double SURELY = 1 + 1e-9;

    /** A bound that cannot reach its goal is only brought to within this share of its distance from it. */
    private static final double HOPELESS = 0.1;

    private final HeadTable table;
    private final Relaxation whole;

    /** Takes constraints whose rows are on the basis, which has a complete head. */
    public RangeBounder(Basis basis, List<Constraint> constraints) {
        this.table = HeadTable.of(basis);
        this.whole = Relaxation.of(table, basis.size(), constraints);
    }

    /** A box of the head's factors, on which the negated objective is to be bounded from below. */
    private static final class Cell implements Comparable<Cell> {
        final double[] objective;
        final Relaxation constraints;
        final double[] center;
        final double[] radius;
        final int depth;
        double bound;
        double value;
        double vagueness;
        double[] place = {};
        int widest = -1;

        Cell(double[] objective, Relaxation constraints, double[] center, double[] radius, int depth) {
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

    /** Encloses a row, only as closely as needed to tell on which sides of zero it lies. */
    public Interval sides(Polynomial row) {
        double precision = 1e-3 * row.spread();
        double upper = maximize(row, 1, -Double.MIN_NORMAL, precision).bound();
        return between(
                        upper < 0
                                ? Double.NEGATIVE_INFINITY
                                : -maximize(row, -1, -Double.MIN_NORMAL, precision)
                                        .bound(),
                        upper)
                .intersect(row.range());
    }

    /** Encloses a row, to about the given precision. */
    public Interval range(Polynomial row, double precision) {
        return between(
                -maximize(row, -1, Double.NEGATIVE_INFINITY, precision).bound(),
                maximize(row, 1, Double.NEGATIVE_INFINITY, precision).bound());
    }

    private static Interval between(double lower, double upper) {
        boolean empty = lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY;
        return empty ? Interval.EMPTY : Interval.of(lower, upper);
    }

    /**
     * Bounds sign times a row from above. The row's basis must start with the leaf's.
     *
     * @param goal a bound that is good enough
     * @param precision how close to the polynomial's own maximum is close enough
     */
    public Extreme maximize(Polynomial row, int sign, double goal, double precision) {
        double known = sign > 0 ? row.range().upper() : -row.range().lower();
        double[] cost = row.coefficients();
        if (sign > 0) {
            for (int term = 0; term < cost.length; term++) {
                cost[term] = -cost[term];
            }
        }
        double[] radius = new double[table.variables];
        Arrays.fill(radius, 1);
        Search search = new Search(row, cost);
        Cell top = search.visit(new Cell(Arrays.copyOf(cost, table.size), whole, new double[radius.length], radius, 0));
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
                    || top.depth == MAX_DEPTH) {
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
        return new Extreme(Math.min(known, -top.bound), -best.value - 2 * best.vagueness, best.place);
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

        Search(Polynomial row, double[] cost) {
            this.cost = cost;
            this.error = row.error();
            this.norm = Math.abs(cost[0]) + row.spread();
        }

        Cell visit(Cell cell) {
            Relaxation constraints = cell.constraints;
            int roundings =
                    cost.length + (cell.depth + table.variables + 1) * table.depth() + 2 * constraints.count() + 8;
            Relaxation.Duals duals =
                    constraints.count() == 0 ? null : constraints.solve(cell.objective, cost, roundings);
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

        private int widest(double[] head, Cell cell, Relaxation.@Nullable Duals duals) {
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

        private void suggest(Cell cell, double[] head, Relaxation.@Nullable Duals duals) {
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
