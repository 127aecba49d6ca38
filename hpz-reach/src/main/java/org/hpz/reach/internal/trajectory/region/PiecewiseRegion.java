package org.hpz.reach.internal.trajectory.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Test;
import org.jspecify.annotations.Nullable;

/**
 * The inputs over a span of time: a point of their set for each of its equal parts, one after the other. A held input takes the
 * value of the first part in all.
 */
public final class PiecewiseRegion implements Region {
    /** The chance that drawn inputs switch within the span. Inputs that switch all the time would average out. */
    private static final double SWITCHING = 0.25;

    private final Region base;
    private final int size;
    private final int inputs;
    private final int parts;
    private final boolean[] held;

    /** Takes the set of so many inputs, which must be a box if any of them are held. */
    public PiecewiseRegion(Region base, int inputs, int parts, Set<Integer> heldInputs) {
        this.base = base;
        this.size = base.size();
        this.inputs = inputs;
        this.parts = parts;
        held = new boolean[Math.max(size, inputs)];
        heldInputs.forEach(input -> held[input] = true);
    }

    @Override
    public int size() {
        return parts * size;
    }

    @Override
    public double low(int coordinate) {
        return base.low(coordinate % size);
    }

    /** The later coordinates of a held input are not read, and have no room to move. */
    @Override
    public double high(int coordinate) {
        return coordinate >= size && held[coordinate % size] ? low(coordinate) : base.high(coordinate % size);
    }

    @Override
    public boolean isDiscrete(int coordinate) {
        return base.isDiscrete(coordinate % size);
    }

    @Override
    public boolean isFree() {
        return base.isFree();
    }

    @Override
    public void values(double[] z, int at, double[] point, int to) {
        for (int part = 0; part < parts; part++) {
            base.values(z, at + part * size, point, to + part * inputs);
        }
        repeatHeld(point, to);
    }

    @Override
    public void errors(double[] z, int at, double[] errors, int to) {
        for (int part = 0; part < parts; part++) {
            base.errors(z, at + part * size, errors, to + part * inputs);
        }
        repeatHeld(errors, to);
    }

    private void repeatHeld(double[] point, int to) {
        for (int input = 0; input < inputs; input++) {
            for (int part = 1; part < parts && held[input]; part++) {
                point[to + part * inputs + input] = point[to + input];
            }
        }
    }

    @Override
    public void pullBack(double[] z, int at, double[] weights, int from, double[] gradient) {
        for (int part = 0; part < parts; part++) {
            base.pullBack(z, at + part * size, weights, from + part * inputs, gradient);
        }
        for (int i = size; i < size(); i++) {
            if (held[i % size]) {
                gradient[at + i % size] += gradient[at + i];
                gradient[at + i] = 0;
            }
        }
    }

    @Override
    public boolean settle(double[] z, int at) {
        double[] asked = new double[size];
        for (int part = 0, from = at; part < parts; part++, from += size) {
            if (part > 0 && Arrays.equals(z, from, from + size, asked, 0, size)) {
                System.arraycopy(z, from - size, z, from, size);
            } else {
                System.arraycopy(z, from, asked, 0, size);
                if (!base.settle(z, from)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** {@inheritDoc} The point holds for the whole span. */
    @Override
    public boolean locate(double[] point, double[] z, int at) {
        boolean found = base.locate(point, z, at);
        repeat(z, at, 0);
        return found;
    }

    private void repeat(double[] z, int at, int part) {
        for (int i = (part + 1) * size; i < size(); i++) {
            z[at + i] = held[i % size] ? low(i) : z[at + i - size];
        }
    }

    @Override
    public void draw(double[] z, int at, double extreme, SplittableRandom random) {
        base.draw(z, at, extreme, random);
        repeat(z, at, 0);
        if (random.nextDouble() < SWITCHING) {
            int part = random.nextInt(parts);
            base.draw(z, at + part * size, extreme, random);
            repeat(z, at, part);
        }
    }

    @Override
    public void aim(double[] z, int at, double[] gradient, double stride) {
        for (int part = 0; part < parts; part++) {
            base.aim(z, at + part * size, gradient, stride);
        }
    }

    @Override
    public double reconsider(double[] z, int at, double[] weights, int from) {
        double gain = 0;
        for (int part = 0; part < parts; part++) {
            gain += base.reconsider(z, at + part * size, weights, from + part * inputs);
        }
        return gain;
    }

    /** {@inheritDoc} Parts with the same coordinates share their constants. */
    @Override
    public @Nullable List<Expr> exact(double[] z, int at, RoundingRule rule) {
        double[] asked = Arrays.copyOfRange(z, at, at + size());
        List<Expr> points = new ArrayList<>();
        List<Expr> point = null;
        for (int part = 0, from = 0; part < parts; part++, from += size) {
            if (part > 0 && Arrays.equals(asked, from - size, from, asked, from, from + size)) {
                System.arraycopy(z, at + from - size, z, at + from, size);
            } else {
                point = base.exact(z, at + from, rule);
            }
            if (point == null) {
                return null;
            }
            for (int input = 0; input < inputs; input++) {
                points.add(part > 0 && held[input] ? points.get(input) : point.get(input));
            }
        }
        return points;
    }

    @Override
    public Test.Truth contains(List<Expr> point) {
        Test.Truth all = Test.Truth.TRUE;
        for (int from = 0; from < point.size() && all != Test.Truth.FALSE; from += inputs) {
            Test.Truth own = base.contains(point.subList(from, from + inputs));
            all = own == Test.Truth.TRUE ? all : own;
        }
        return all;
    }
}
