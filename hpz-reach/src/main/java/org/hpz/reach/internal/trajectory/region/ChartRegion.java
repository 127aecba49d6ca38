package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.trajectory.exact.ExactConstants;
import org.hpz.reach.internal.trajectory.exact.ExactEvaluator;
import org.jspecify.annotations.Nullable;

/** A set of any form, searched through its {@link Chart}. */
final class ChartRegion implements Region {
    /** Of a large union, only the operands that look best are searched. */
    private static final int MAX_OPTIONS = 12;

    private static final int APPROACH_STEPS = 12;

    /** Solving more equalities than this is slow and rarely gives decimals, so it is not tried for their sake alone. */
    private static final int FEW_EQUALITIES = 8;

    private final SetForm form;
    private final ChartMap map;
    private final Chart chart;
    private final int size;

    ChartRegion(SetForm form) {
        this(form, new Chart(form));
    }

    private ChartRegion(SetForm form, Chart chart) {
        this.form = form;
        this.chart = chart;
        map = new ChartMap(chart);
        size = map.size;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double low(int coordinate) {
        return map.box.low(coordinate);
    }

    @Override
    public double high(int coordinate) {
        return map.box.high(coordinate);
    }

    @Override
    public boolean isDiscrete(int coordinate) {
        return chart.discrete.get(coordinate);
    }

    @Override
    public boolean isFree() {
        return !map.isConstrained();
    }

    @Override
    public void values(double[] z, int at, double[] point, int to) {
        map.values(z, at, point, to);
    }

    @Override
    public void errors(double[] z, int at, double[] errors, int to) {
        map.errors(z, at, errors, to);
    }

    @Override
    public void pullBack(double[] z, int at, double[] weights, int from, double[] gradient) {
        double[] slopes = map.gradient(z, at, weights, from);
        for (int i = 0; i < size; i++) {
            gradient[at + i] = isDiscrete(i) ? 0 : slopes[i];
        }
    }

    @Override
    public boolean settle(double[] z, int at) {
        return store(settled(own(z, at)), z, at);
    }

    private double[] own(double[] z, int at) {
        return Arrays.copyOfRange(z, at, at + size);
    }

    private boolean store(double @Nullable [] found, double[] z, int at) {
        if (found != null) {
            System.arraycopy(found, 0, z, at, size);
        }
        return found != null;
    }

    private double @Nullable [] settled(double[] target) {
        double[] z = map.project(target, map.bounds(target, false), map.bounds(target, true), 0);
        return z != null || chart.binary.isEmpty() ? z : dive(target);
    }

    /** Lets the binaries vary, and then fixes one after the other, the most decided first. */
    private double @Nullable [] dive(double[] target) {
        double[] low = map.bounds(target, false);
        double[] high = map.bounds(target, true);
        BitSet open = (BitSet) chart.binary.clone();
        open.stream().forEach(i -> relax(i, low, high));
        double[] z = map.project(target, low, high, 0);
        while (z != null && !open.isEmpty()) {
            int next = open.nextSetBit(0);
            for (int i = next; i >= 0; i = open.nextSetBit(i + 1)) {
                next = z[i] > z[next] ? i : next;
            }
            open.clear(next);
            double[] before = z;
            z = null;
            for (int attempt = 0; attempt < 2 && z == null; attempt++) {
                low[next] = (before[next] >= 0.5) == (attempt == 0) ? 1 : 0;
                high[next] = low[next];
                z = before[next] == low[next] ? before : map.project(before, low, high, 0);
            }
        }
        return z;
    }

    private static void relax(int binary, double[] low, double[] high) {
        low[binary] = 0;
        high[binary] = 1;
    }

    @Override
    public boolean locate(double[] point, double[] z, int at) {
        if (point.length < form.dimension()) {
            return false;
        }
        ToDoubleFunction<double[]> nearness = candidate -> -distance(candidate, point);
        double[] start = own(z, at);
        if (!chart.binary.isEmpty()) {
            start = approach(point, start, true);
        }
        return store(search(start, from -> approach(point, from, false), nearness), z, at);
    }

    private double[] approach(double[] point, double[] from, boolean relaxed) {
        double[] low = map.bounds(from, false);
        double[] high = map.bounds(from, true);
        if (relaxed) {
            chart.binary.stream().forEach(i -> relax(i, low, high));
        }
        double[] z = map.approach(point, from, low, high);
        for (int i = 0; i < APPROACH_STEPS; i++) {
            double[] next = map.approach(point, z, low, high);
            if (distance(next, point) > 0.8 * distance(z, point) && i > 0) {
                break;
            }
            z = next;
        }
        return z;
    }

    private double distance(double[] z, double[] point) {
        double[] values = new double[form.dimension()];
        map.values(z, 0, values, 0);
        double square = 0;
        for (int i = 0; i < values.length; i++) {
            square += (values[i] - point[i]) * (values[i] - point[i]);
        }
        return square;
    }

    /** Changes one discrete coordinate at a time, moves the others, and keeps what scores best. */
    private double @Nullable [] search(double[] start, UnaryOperator<double[]> move, ToDoubleFunction<double[]> score) {
        double[] best = settled(move.apply(start));
        double highest = best == null ? Double.NEGATIVE_INFINITY : score.applyAsDouble(best);
        for (int i = chart.discrete.nextSetBit(0); i >= 0; i = chart.discrete.nextSetBit(i + 1)) {
            for (double[] option : options(best == null ? start : best, i, score)) {
                double[] z = settled(move.apply(option));
                if (z != null && score.applyAsDouble(z) > highest) {
                    best = z;
                    highest = score.applyAsDouble(z);
                }
            }
        }
        return best;
    }

    private List<double[]> options(double[] z, int coordinate, ToDoubleFunction<double[]> score) {
        List<double[]> ranked = new ArrayList<>();
        double[] changed = z.clone();
        for (int option = 0; option <= high(coordinate); option++) {
            Overtime.check();
            changed[coordinate] = option;
            if (option != z[coordinate]) {
                ranked.add(new double[] {option, high(coordinate) > MAX_OPTIONS ? -score.applyAsDouble(changed) : 0});
            }
        }
        ranked.sort(Comparator.comparingDouble(entry -> entry[1]));
        List<double[]> options = new ArrayList<>();
        for (double[] entry : ranked.subList(0, Math.min(MAX_OPTIONS, ranked.size()))) {
            changed[coordinate] = entry[0];
            options.add(changed.clone());
        }
        return options;
    }

    @Override
    public double reconsider(double[] z, int at, double[] weights, int from) {
        if (chart.discrete.isEmpty()) {
            return 0;
        }
        double[] start = own(z, at);
        ToDoubleFunction<double[]> height = candidate -> height(candidate, weights, from);
        double[] best = search(start, option -> uphill(option, weights, from), height);
        if (best == null || chart.discrete.stream().allMatch(i -> best[i] == start[i])) {
            return 0;
        }
        double gain = height.applyAsDouble(best) - height.applyAsDouble(start);
        return gain > 0 && store(best, z, at) ? gain : 0;
    }

    private double height(double[] z, double[] weights, int from) {
        double[] values = new double[form.dimension()];
        map.values(z, 0, values, 0);
        double height = 0;
        for (int i = 0; i < values.length; i++) {
            height += weights[from + i] * values[i];
        }
        return height;
    }

    private double[] uphill(double[] z, double[] weights, int from) {
        double[] gradient = new double[size];
        pullBack(z, 0, weights, from, gradient);
        double[] target = z.clone();
        aim(target, 0, gradient, 1);
        return target;
    }

    @Override
    public @Nullable List<Expr> exact(double[] z, int at, RoundingRule rule) {
        if (!rule.symbolic() && chart.equalities.size() > FEW_EQUALITIES) {
            return null;
        }
        double[] own = own(z, at);
        double[] rooms = {0, 2 * rule.spacing(1) + 1e-14};
        for (double room : Arrays.copyOf(rooms, chart.inequalities.isEmpty() ? 1 : 2)) {
            double[] moved =
                    room == 0 ? own.clone() : map.project(own, map.bounds(own, false), map.bounds(own, true), room);
            List<Expr> point = moved == null ? null : new ChartSolver(map).pointNear(moved, rule);
            point = point == null ? null : readable(point, rule);
            if (point != null && store(moved, z, at)) {
                return point;
            }
        }
        return null;
    }

    /** Rounds a point where the set allows that. Only a symbolic rounding may keep what is not a decimal. */
    private @Nullable List<Expr> readable(List<Expr> point, RoundingRule rule) {
        if (rule.symbolic()) {
            return point;
        }
        boolean decimal = true;
        List<Expr> rounded = new ArrayList<>();
        for (Expr value : point) {
            Rational fraction = ExactConstants.fraction(value);
            decimal &= fraction != null && ExactConstants.decimal(fraction) != null;
            double near = new ExactEvaluator(ExactEvaluator.USUAL_PRECISION)
                    .value(value)
                    .enclosure()
                    .midpoint();
            rounded.add(Expr.number(rule.decimal(near, 0.1 * Math.abs(near))));
        }
        return Membership.isDirect(form) && contains(rounded) == Test.Truth.TRUE ? rounded : decimal ? point : null;
    }

    @Override
    public Test.Truth contains(List<Expr> point) {
        ExactEvaluator evaluator = new ExactEvaluator(ExactConstants.PRECISION);
        if (Membership.isDirect(form)) {
            List<Condition> conditions = new ArrayList<>();
            for (Expr excess : Membership.excess(form, point)) {
                conditions.add(Condition.compare(excess, Condition.Kind.LESS_OR_EQUAL, Formulas.ZERO));
            }
            return evaluator.decide(Condition.all(conditions));
        }
        double[] near = evaluator.values(point).stream()
                .mapToDouble(value -> value.enclosure().midpoint())
                .toArray();
        ChartSolver solver = new ChartSolver(new ChartMap(new Chart(form, point)));
        SplittableRandom random = new SplittableRandom(1);
        for (int attempt = 0; attempt < APPROACH_STEPS; attempt++) {
            double[] z = new double[size];
            draw(z, 0, 0, random);
            if (locate(near, z, 0) && RoundingRule.ALL.stream().anyMatch(s -> solver.pointNear(z.clone(), s) != null)) {
                return Test.Truth.TRUE;
            }
        }
        return Test.Truth.UNKNOWN;
    }
}
