package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.trajectory.tape.Doubles;
import org.hpz.reach.internal.trajectory.tape.RunningError;
import org.hpz.reach.internal.trajectory.tape.Tape;
import org.jspecify.annotations.Nullable;

/** A chart in plain floating point: its values, their gradients, and the way to coordinates that meet its constraints. */
final class ChartMap {
    /** A constraint holds if it is off by at most this share of the size of its terms. */
    private static final double ROUNDING = 2e-15;

    private static final int MAX_ROUNDS = 50;
    private static final int MAX_IDLE_ROUNDS = 3;
    private static final int SWEEPS = 100;

    final Chart chart;
    final BoxRegion box;
    final int size;

    private final Tape tape;
    private final RunningError runningError;
    private final int[] valueSlots;
    private final int[] valueSchedule;

    /** The equalities, followed by the inequalities. */
    private final int[] constraintSlots;

    private final int[] constraintSchedule;

    ChartMap(Chart chart) {
        this.chart = chart;
        box = new BoxRegion(chart.lower, chart.upper);
        size = box.size();
        ProgramBuilder builder = new ProgramBuilder(size);
        valueSlots = builder.addAll(chart.values);
        List<Expr> constraints = new ArrayList<>(chart.equalities);
        constraints.addAll(chart.inequalities);
        constraintSlots = builder.addAll(constraints);
        tape = new Tape(builder.build(), false);
        runningError = new RunningError(tape);
        valueSchedule = tape.schedule(List.of(), valueSlots);
        constraintSchedule = tape.schedule(List.of(), constraintSlots);
    }

    boolean isConstrained() {
        return constraintSlots.length > 0;
    }

    private double[] evaluate(int[] schedule, double[] z, int at) {
        double[] slots = new double[tape.size()];
        System.arraycopy(z, at, slots, 0, size);
        tape.evaluate(schedule, slots);
        return slots;
    }

    void values(double[] z, int at, double[] point, int to) {
        pick(evaluate(valueSchedule, z, at), point, to);
    }

    private void pick(double[] slots, double[] point, int to) {
        for (int i = 0; i < valueSlots.length; i++) {
            point[to + i] = slots[valueSlots[i]];
        }
    }

    /** Under constraints, real coordinates lie a few units in the last place from the computed ones. */
    void errors(double[] z, int at, double[] errors, int to) {
        double[] slots = new double[tape.size()];
        box.errors(z, at, slots, 0);
        for (int i = 0; i < size && isConstrained(); i++) {
            if (!chart.discrete.get(i) && box.high(i) > box.low(i)) {
                slots[i] += 16 * RunningError.unit(magnitude(i) * (1 + 1e-3 * i));
            }
        }
        runningError.propagate(valueSchedule, evaluate(valueSchedule, z, at), slots);
        pick(slots, errors, to);
    }

    private double magnitude(int coordinate) {
        return Math.max(Math.abs(box.low(coordinate)), Math.abs(box.high(coordinate)));
    }

    /** Returns the gradient of a weighted sum of the values, in the first entries. */
    double[] gradient(double[] z, int at, double[] weights, int from) {
        double[] adjoints = new double[tape.size()];
        for (int i = 0; i < valueSlots.length; i++) {
            adjoints[valueSlots[i]] += weights[from + i];
        }
        tape.pullBack(valueSchedule, evaluate(valueSchedule, z, at), adjoints);
        return adjoints;
    }

    private double[] gradient(int[] schedule, double[] slots, int slot) {
        double[] adjoints = new double[tape.size()];
        adjoints[slot] = 1;
        tape.pullBack(schedule, slots, adjoints);
        return adjoints;
    }

    /** Returns the bounds within which a search moves: discrete coordinates stay where they are. */
    double[] bounds(double[] z, boolean above) {
        double[] bounds = new double[size];
        for (int i = 0; i < size; i++) {
            double rounded = Doubles.clamp(Math.rint(z[i]), box.low(i), box.high(i));
            bounds[i] = chart.discrete.get(i) ? rounded : above ? box.high(i) : box.low(i);
        }
        return bounds;
    }

    /**
     * Returns coordinates near a target that meet the constraints up to rounding, or null if none were found.
     *
     * @param room how far each coordinate should be able to move without breaking an inequality, as a share of its width
     */
    double @Nullable [] project(double[] target, double[] low, double[] high, double room) {
        double[] aim = intoBalls(target);
        double[] z = clamped(aim, low, high);
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0, idle = 0; round < MAX_ROUNDS && idle < MAX_IDLE_ROUNDS; round++) {
            Overtime.check();
            BoxProjection projection = new BoxProjection(low, high, z, aim, size);
            double violation = linearise(z, projection, room);
            if (violation <= ROUNDING) {
                return z;
            }
            idle = violation < 0.9 * best ? 0 : idle + 1;
            best = Math.min(best, violation);
            z = projection.solve(SWEEPS);
            aim = z;
        }
        return null;
    }

    /** Moves coordinates towards those of a point, under the linearised constraints. They still have to be projected. */
    double[] approach(double[] point, double[] from, double[] low, double[] high) {
        double[] z = clamped(from, low, high);
        double[] slots = evaluate(valueSchedule, z, 0);
        BoxProjection projection = new BoxProjection(low, high, z, z, size);
        for (int i = 0; i < valueSlots.length; i++) {
            projection.require(slots[valueSlots[i]] - point[i], 1, gradient(valueSchedule, slots, valueSlots[i]), true);
        }
        linearise(z, projection, 0);
        return projection.solve(SWEEPS);
    }

    /** Adds the constraints to a projection, and returns the largest violation as a share of its constraint's size. */
    private double linearise(double[] z, BoxProjection projection, double room) {
        double[] slots = evaluate(constraintSchedule, z, 0);
        double violation = 0;
        for (int row = 0; row < constraintSlots.length; row++) {
            boolean equality = row < chart.equalities.size();
            double[] slopes = gradient(constraintSchedule, slots, constraintSlots[row]);
            double value = slots[constraintSlots[row]];
            double scale = Double.MIN_NORMAL;
            for (int i = 0; i < size; i++) {
                scale += Math.abs(slopes[i]) * magnitude(i);
                value +=
                        equality || chart.discrete.get(i) ? 0 : Math.abs(slopes[i]) * room * (box.high(i) - box.low(i));
            }
            violation = Math.max(violation, (equality ? Math.abs(value) : value) / scale);
            projection.require(-value, -1, slopes, equality);
        }
        return violation;
    }

    /** Linearising a ball would lose the direction of a far target. */
    private double[] intoBalls(double[] target) {
        double[] z = target.clone();
        for (int[] ball : chart.balls) {
            double square = 0;
            for (int i = ball[0]; i < ball[1]; i++) {
                square += z[i] * z[i];
            }
            for (int i = ball[0]; i < ball[1] && square > 1; i++) {
                z[i] /= Math.sqrt(square);
            }
        }
        return z;
    }

    private double[] clamped(double[] target, double[] low, double[] high) {
        double[] z = Arrays.copyOf(target, size);
        for (int i = 0; i < size; i++) {
            z[i] = Doubles.clamp(z[i], low[i], high[i]);
        }
        return z;
    }
}
