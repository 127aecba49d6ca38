package org.hpz.reach.internal.trajectory.integrate;

import java.util.Arrays;
import org.hpz.core.internal.lp.LinearProgram;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.trajectory.WorkClock;
import org.hpz.reach.internal.trajectory.integrate.FlowTape.Boundary;
import org.hpz.reach.internal.trajectory.integrate.FlowTape.Outputs;
import org.hpz.reach.internal.trajectory.tape.PointConditions;

/**
 * The rates at a point that is taken to lie on given sides of all boundaries, so that they are smooth across them. Along a
 * boundary on which the point slides they are Filippov's. One thread uses it.
 */
final class PointField {
    private static final int UNDECIDED = -2;

    private final FlowTape flow;
    private final WorkClock clock = new WorkClock();
    private final double[] values;
    private final double[] adjoints;

    /** The sign that each compared slot is taken to have. */
    private final double[] signs;

    private final double[] sides;
    private int[] sliding = {};
    private int mode = UNDECIDED;
    private long work;

    /** The side of each boundary, which is 0 on it, and the boundaries along which a solution slides. */
    static final class Placement {
        final double[] sides;
        final int[] sliding;

        private Placement(double[] sides, int[] sliding) {
            this.sides = sides;
            this.sliding = sliding;
        }
    }

    /** The rates on both sides of a boundary, its normal, and how fast each moves the level. */
    final class TwoSides {
        final double[] above = new double[flow.variables];
        final double[] below = new double[flow.variables];
        final double[] normal;
        final double pushAbove;
        final double pushBelow;

        /** It slides along the first so many of the sliding boundaries. */
        private TwoSides(double[] point, int boundary, int depth) {
            double side = sides[boundary];
            normal = normal(point, boundary);
            setSide(boundary, 1);
            rates(point, above, depth);
            setSide(boundary, -1);
            rates(point, below, depth);
            setSide(boundary, side);
            pushAbove = LinearProgram.dot(normal, above);
            pushBelow = LinearProgram.dot(normal, below);
        }

        /** Returns the weight of the rates above in the mix that keeps the level. */
        double share() {
            return pushBelow == pushAbove ? 0.5 : pushBelow / (pushBelow - pushAbove);
        }
    }

    PointField(FlowTape flow) {
        this.flow = flow;
        values = new double[flow.tape.size()];
        adjoints = new double[values.length];
        signs = new double[values.length];
        sides = new double[flow.boundaries.length];
    }

    /** Returns the nominal work of all evaluations. */
    long work() {
        return work;
    }

    Placement placement() {
        return new Placement(sides.clone(), sliding);
    }

    void place(Placement placement) {
        for (int boundary = 0; boundary < sides.length; boundary++) {
            setSide(boundary, placement.sides[boundary]);
        }
        sliding = placement.sliding;
    }

    double side(int boundary) {
        return sides[boundary];
    }

    void setSide(int boundary, double side) {
        Boundary surface = flow.boundaries[boundary];
        sides[boundary] = side;
        for (int i = 0; i < surface.slots.length; i++) {
            signs[surface.slots[i]] = side * surface.orientations[i];
        }
        mode = UNDECIDED;
    }

    int[] sliding() {
        return sliding;
    }

    void slideAlong(int... boundaries) {
        sliding = boundaries;
    }

    /** Decides a guard from the sides. */
    int decide(Test guard) {
        return PointConditions.decide(guard, signs);
    }

    /** Returns the first open mode, or -1. */
    int mode() {
        for (int next = 0; mode == UNDECIDED; next++) {
            int truth = next < flow.rates.length ? decide(flow.transition.guard(next)) : PointConditions.UNDEFINED;
            mode = truth == PointConditions.HOLDS ? next : truth == PointConditions.FAILS ? UNDECIDED : -1;
        }
        return mode;
    }

    /** Writes the rates of the states and of the time. They are NaN where there is no mode. */
    void rates(double[] point, double[] rates) {
        rates(point, rates, sliding.length);
    }

    private void rates(double[] point, double[] rates, int depth) {
        rates[flow.time] = 1;
        if (depth > 0) {
            TwoSides both = new TwoSides(point, sliding[depth - 1], depth - 1);
            double share = both.share();
            for (int i = 0; i < flow.states; i++) {
                rates[i] = both.below[i] + share * (both.above[i] - both.below[i]);
            }
        } else if (mode() < 0) {
            Arrays.fill(rates, 0, flow.states, Double.NaN);
        } else {
            read(flow.rates[mode], point, signs, rates, 0);
        }
    }

    /** Returns both sides of a boundary along which the point does not slide yet. */
    TwoSides across(double[] point, int boundary) {
        return new TwoSides(point, boundary, sliding.length);
    }

    double level(double[] point, int boundary) {
        Outputs level = flow.boundaries[boundary].level;
        evaluate(level, point, signs);
        return values[level.slots[0]];
    }

    /** Writes for each boundary a number that turns negative when the point leaves its side, or stops sliding along it. */
    void margins(double[] point, double[] margins) {
        read(flow.levels, point, signs, margins, 0);
        for (int i = 0; i < margins.length; i++) {
            margins[i] = sides[i] == 0 ? -Math.abs(margins[i]) : sides[i] * margins[i];
        }
        for (int depth = 0; depth < sliding.length; depth++) {
            for (int later = depth + 1; later < sliding.length; later++) {
                setSide(sliding[later], 1);
            }
            TwoSides both = new TwoSides(point, sliding[depth], depth);
            margins[sliding[depth]] = Math.min(both.pushBelow, -both.pushAbove);
            setSide(sliding[depth], 0);
        }
    }

    /** Returns the gradient of a boundary's level. */
    double[] normal(double[] point, int boundary) {
        double[] normal = new double[flow.variables];
        pullBack(flow.boundaries[boundary].level, point, signs, new double[] {1}, normal);
        return normal;
    }

    /** Returns the point with new values from a place on, as after a jump. */
    double[] reset(double[] point, Outputs next, int from) {
        double[] after = point.clone();
        read(next, point, values, after, from);
        return after;
    }

    /** Turns a gradient in the point after a {@link #reset} into that in the point before. */
    void pullBackReset(double[] point, Outputs next, int from, double[] gradient) {
        double[] weights = Arrays.copyOfRange(gradient, from, from + next.slots.length);
        Arrays.fill(gradient, from, from + weights.length, 0);
        pullBack(next, point, values, weights, gradient);
    }

    /** Adds the gradient of a weighted sum of the rates. It takes boundaries along which the point slides as flat. */
    void pullBackRates(double[] point, double[] weights, double[] gradient) {
        pullBackRates(point, weights, gradient, sliding.length);
    }

    private void pullBackRates(double[] point, double[] weights, double[] gradient, int depth) {
        if (depth == 0) {
            if (mode() >= 0) {
                pullBack(flow.rates[mode], point, signs, weights, gradient);
            }
            return;
        }
        int boundary = sliding[depth - 1];
        TwoSides both = new TwoSides(point, boundary, depth - 1);
        double shift = (LinearProgram.dot(weights, both.above) - LinearProgram.dot(weights, both.below))
                / (both.pushBelow - both.pushAbove);
        for (int side = -1; side <= 1; side += 2) {
            double[] own = new double[flow.variables];
            for (int i = 0; i < flow.states; i++) {
                own[i] = (side > 0 ? both.share() : 1 - both.share()) * (weights[i] + shift * both.normal[i]);
            }
            setSide(boundary, side);
            pullBackRates(point, own, gradient, depth - 1);
        }
        setSide(boundary, 0);
    }

    private void evaluate(Outputs outputs, double[] point, double[] deciding) {
        work += outputs.work;
        clock.add(outputs.work);
        System.arraycopy(point, 0, values, 0, flow.variables);
        flow.tape.evaluate(outputs.schedule, values, deciding);
    }

    private void read(Outputs outputs, double[] point, double[] deciding, double[] into, int from) {
        evaluate(outputs, point, deciding);
        for (int i = 0; i < outputs.slots.length; i++) {
            into[from + i] = values[outputs.slots[i]];
        }
    }

    private void pullBack(Outputs outputs, double[] point, double[] deciding, double[] weights, double[] gradient) {
        evaluate(outputs, point, deciding);
        work += outputs.work;
        for (int i = 0; i < outputs.slots.length; i++) {
            adjoints[outputs.slots[i]] += weights[i];
        }
        flow.tape.pullBack(outputs.schedule, values, deciding, adjoints);
        for (int i = 0; i < flow.variables; i++) {
            gradient[i] += adjoints[i];
            adjoints[i] = 0;
        }
    }
}
