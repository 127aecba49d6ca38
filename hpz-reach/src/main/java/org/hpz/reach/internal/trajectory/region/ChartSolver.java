package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ExprWalk;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.hpz.reach.internal.trajectory.exact.Real;
import org.hpz.reach.internal.trajectory.tape.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * Finds exact coordinates of a chart near approximate ones. It rounds them all, and then solves the constraints that this
 * breaks for some coordinates in which they are linear, or one equality for a coordinate in which it is quadratic.
 */
final class ChartSolver {
    private static final int MAX_ROUNDS = 4;
    private static final int MAX_ENTRIES = 40_000;
    private static final int NOT_QUADRATIC = 3;

    private final Chart chart;
    private final BoxRegion box;
    private final ExactEvaluator evaluator = new ExactEvaluator(ExactConstants.PRECISION);

    ChartSolver(ChartMap map) {
        chart = map.chart;
        box = map.box;
    }

    /** Returns the values at coordinates that are proved to meet all constraints, and moves z there; or returns null. */
    @Nullable
    List<Expr> pointNear(double[] z, RoundingRule rule) {
        double[] given = z.clone();
        List<Expr> coordinates = box.exact(z, 0, rule);
        chart.discrete.stream().forEach(i -> coordinates.set(i, Expr.number(Math.rint(given[i]))));
        List<Expr> solved = solve(coordinates, pivots(given), rule);
        if (solved == null) {
            return null;
        }
        List<Real> values = evaluator.values(solved);
        for (int i = 0; i < z.length; i++) {
            z[i] = Doubles.clamp(values.get(i).enclosure().midpoint(), box.low(i), box.high(i));
        }
        List<Expr> point = new ConstantFolding(solved, evaluator.at(values)).replace(chart.values);
        return evaluator.values(chart.values).stream().allMatch(Real::isDefined) ? point : null;
    }

    /** Returns the continuous coordinates, those with the most room first. */
    private List<Integer> pivots(double[] z) {
        List<Integer> pivots = new ArrayList<>();
        for (int i = 0; i < z.length; i++) {
            if (!chart.discrete.get(i) && box.high(i) > box.low(i)) {
                pivots.add(i);
            }
        }
        pivots.sort(Comparator.comparingDouble(i -> Math.abs((z[i] - box.low(i)) / (box.high(i) - box.low(i)) - 0.5)));
        return pivots;
    }

    private @Nullable List<Expr> solve(List<Expr> rounded, List<Integer> pivots, RoundingRule rule) {
        List<Expr> active = new ArrayList<>(chart.equalities);
        List<Expr> coordinates = rounded;
        for (int round = 0; coordinates != null && round < MAX_ROUNDS; round++) {
            List<Expr> broken = broken(coordinates);
            if (broken.isEmpty()) {
                return box.contains(coordinates) == Test.Truth.TRUE ? coordinates : null;
            }
            broken.removeAll(active);
            active.addAll(broken);
            coordinates = round > 0 && broken.isEmpty() ? null : solveLinear(rounded, active, pivots);
        }
        return rule.symbolic() ? solveQuadratic(rounded, pivots) : null;
    }

    /** Returns the constraints that are not proved to hold. */
    private List<Expr> broken(List<Expr> coordinates) {
        evaluator.at(evaluator.values(coordinates));
        List<Expr> broken = new ArrayList<>();
        addBroken(chart.equalities, Condition.Kind.EQUAL, broken);
        addBroken(chart.inequalities, Condition.Kind.LESS_OR_EQUAL, broken);
        return broken;
    }

    private void addBroken(List<Expr> constraints, Condition.Kind relation, List<Expr> broken) {
        for (Expr constraint : constraints) {
            if (evaluator.decide(Condition.compare(constraint, relation, Formulas.ZERO)) != Test.Truth.TRUE) {
                broken.add(constraint);
            }
        }
    }

    /** Returns the rows' exact values with one coordinate shifted, or null if they are not all fractions. */
    private Rational @Nullable [] rowsAt(List<Expr> rows, List<Real> point, int coordinate, Rational shift) {
        List<Real> moved = new ArrayList<>(point);
        if (shift.signum() != 0) {
            Rational value = point.get(coordinate).fraction();
            if (value == null) {
                return null;
            }
            moved.set(coordinate, Real.of(value.plus(shift)));
        }
        evaluator.at(moved);
        Rational[] values = new Rational[rows.size()];
        for (int i = 0; i < values.length; i++) {
            Rational value = evaluator.value(rows.get(i)).fraction();
            if (value == null) {
                return null;
            }
            values[i] = value;
        }
        return values;
    }

    /** Makes the rows zero by Gaussian elimination. The caller checks the result, so slopes may come from differences. */
    private @Nullable List<Expr> solveLinear(List<Expr> rounded, List<Expr> rows, List<Integer> pivots) {
        List<Real> point = evaluator.values(rounded);
        Rational[] residual = rowsAt(rows, point, 0, Rational.ZERO);
        if (residual == null || (long) rows.size() * pivots.size() > MAX_ENTRIES) {
            return null;
        }
        RationalElimination system = new RationalElimination(residual);
        for (int i = 0; i < pivots.size() && system.wantsMore(); i++) {
            int pivot = pivots.get(i);
            // A short step stays on one side of the kinks in a union's inequalities.
            Rational step = Rational.of(Math.scalb(
                    1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(box.high(pivot) - box.low(pivot)) - 60)));
            Rational[] ahead = rowsAt(rows, point, pivot, step);
            Rational[] behind = rowsAt(rows, point, pivot, step.negate());
            boolean linear = ahead != null && behind != null;
            for (int row = 0; ahead != null && behind != null && row < ahead.length; row++) {
                linear &= ahead[row].minus(residual[row]).equals(residual[row].minus(behind[row]));
                ahead[row] = ahead[row].minus(residual[row]).dividedBy(step);
            }
            if (linear && ahead != null) {
                system.offer(pivot, ahead);
            }
        }
        if (!system.isSolved()) {
            return null;
        }
        List<Expr> solved = new ArrayList<>(rounded);
        system.shifts()
                .forEach((pivot, shift) ->
                        solved.set(pivot, Formulas.folded(rounded.get(pivot).plus(ExactConstants.of(shift)))));
        return solved;
    }

    /** No precision shows that a root meets its equality, so this rests on the equality's degree. */
    private @Nullable List<Expr> solveQuadratic(List<Expr> rounded, List<Integer> pivots) {
        List<Expr> broken = broken(rounded);
        broken.retainAll(chart.equalities);
        List<Real> point = evaluator.values(rounded);
        for (int i = pivots.size() - 1; i >= 0 && broken.size() == 1; i--) {
            int pivot = pivots.get(i);
            evaluator.at(point);
            Expr root = new Degree(pivot).of(broken.get(0)) == 2 ? root(broken, point, pivot) : null;
            if (root != null) {
                List<Expr> solved = new ArrayList<>(rounded);
                solved.set(pivot, root);
                if (broken.containsAll(broken(solved)) && box.contains(solved) == Test.Truth.TRUE) {
                    return solved;
                }
            }
        }
        return null;
    }

    /** Returns the root that is nearest to a coordinate, of one row that is quadratic in it. */
    private @Nullable Expr root(List<Expr> row, List<Real> point, int pivot) {
        Rational[] here = rowsAt(row, point, pivot, Rational.ZERO);
        Rational[] ahead = rowsAt(row, point, pivot, Rational.ONE);
        Rational[] behind = rowsAt(row, point, pivot, Rational.ONE.negate());
        Rational value = point.get(pivot).fraction();
        if (here == null || ahead == null || behind == null || value == null) {
            return null;
        }
        Rational two = Rational.of(2);
        Rational curvature = ahead[0].plus(behind[0]).dividedBy(two).minus(here[0]);
        if (curvature.signum() == 0) {
            return null;
        }
        Rational offset = ahead[0].minus(behind[0]).dividedBy(two).dividedBy(two.times(curvature));
        Rational square = offset.times(offset).minus(here[0].dividedBy(curvature));
        if (square.signum() < 0) {
            return null;
        }
        Expr vertex = ExactConstants.of(value.minus(offset));
        Expr distance = ExactConstants.of(square).apply(Elementary.SQRT);
        distance = offset.signum() < 0 ? distance.negate() : distance;
        return Formulas.isZero(vertex) ? distance : vertex.plus(distance);
    }

    /** Bounds the degree in one variable, at the evaluator's point; by at most {@link #NOT_QUADRATIC}. */
    private final class Degree extends ExprWalk<Integer> {
        private final int variable;

        Degree(int variable) {
            this.variable = variable;
        }

        int of(Expr expr) {
            return resultFor(expr);
        }

        @Override
        protected Integer combine(Expr expr) {
            int[] of = expr.operands().stream().mapToInt(this::of).toArray();
            int most = Arrays.stream(of).max().orElse(0);
            int degree = switch (expr.kind()) {
                case VARIABLE -> expr.index() == variable ? 1 : 0;
                case NUMBER, PI, NEGATE, ADD, SUBTRACT -> most;
                case MULTIPLY -> of[0] + of[1];
                case DIVIDE -> of[1] == 0 ? of[0] : NOT_QUADRATIC;
                case POWER -> of[1] == 0 && isTwo(expr.operands().get(1)) ? 2 * of[0] : NOT_QUADRATIC * most;
                case IF -> picksOperand(expr.condition()) ? most : NOT_QUADRATIC;
                default -> NOT_QUADRATIC * most;
            };
            return Math.min(degree, NOT_QUADRATIC);
        }

        private boolean isTwo(Expr exponent) {
            return Rational.of(2).equals(evaluator.value(exponent).fraction());
        }
    }

    private boolean picksOperand(Condition condition) {
        List<Expr> sides = condition.sides();
        return !sides.isEmpty()
                && sides.get(0).kind() == Expr.Kind.VARIABLE
                && chart.discrete.get(sides.get(0).index())
                && sides.get(1).kind() == Expr.Kind.NUMBER;
    }
}
