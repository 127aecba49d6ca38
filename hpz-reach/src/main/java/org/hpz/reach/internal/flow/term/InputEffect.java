package org.hpz.reach.internal.flow.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how far a solution x under inputs u that vary can be from the solution y under their mean m over the time so far.
 *
 * <p>Let b be the derivative of the field f by an input of radius r, A the mean of its Jacobian between x and y, and W the integral of
 * u - m, which is zero at both ends. Then z = x - y - b W has z' = A z + (A b - b') W + N, where N is the part of f that is not
 * affine in u. Over a time h, the integral of |W| is at most r h^2 / 3, and that of (u - m)^2 is at most r^2 h.
 */
public final class InputEffect {
    /** The rounds, and the inflation, with which a vector is sought that Gronwall's inequality keeps. */
    private static final int ROUNDS = 12;

    private static final double INFLATION = 1.02;

    /** Each entry of that vector gets this share of the largest, or a long chain of states would take a round for each. */
    private static final double LEAST_SHARE = 1e-6;

    private final int variables;
    private final TermFunction rates;

    /** The derivative of the field along a direction, which follows the variables among the arguments. */
    private final TermFunction tangent;

    /** An input, with its column b and the derivative of that along a direction. */
    private record Column(int input, TermFunction value, TermFunction tangent) {}

    private final List<Column> columns = new ArrayList<>();

    /** For each variable, what the inputs move it by, and the terms of the bound: per unit of time, and per its square. */
    public static final class Sizes {
        public final double[] push;
        public final double[] second;
        public final double[] first;

        private Sizes(int variables) {
            push = new double[variables];
            first = new double[variables];
            second = new double[variables];
        }
    }

    InputEffect(TermPool pool, List<Term> field, BitSet varying) {
        variables = field.size();
        List<Term> direction = new ArrayList<>();
        for (int v = 0; v < variables; v++) {
            direction.add(field.get(v).isZero() && !varying.get(v) ? pool.zero() : pool.variable(variables + v));
        }
        rates = new TermFunction(variables, field);
        tangent = new TermFunction(2 * variables, pool.derivatives(field, direction));
        for (int input = varying.nextSetBit(0); input >= 0; input = varying.nextSetBit(input + 1)) {
            List<Term> unit = new ArrayList<>(Collections.nCopies(variables, pool.zero()));
            unit.set(input, pool.one());
            List<Term> column = pool.derivatives(field, unit);
            columns.add(new Column(
                    input,
                    new TermFunction(variables, column),
                    new TermFunction(2 * variables, pool.derivatives(column, direction))));
        }
    }

    /** Returns the number of evaluations that a bound takes, roughly. */
    public int evaluations() {
        return 4 * columns.size() + 4;
    }

    private static @Nullable List<Interval> along(TermFunction function, List<Interval> box, List<Interval> direction) {
        List<Interval> arguments = new ArrayList<>(box);
        arguments.addAll(direction);
        return function.definedRange(arguments);
    }

    /** Returns the sizes on a box that holds all values of the inputs, or null unless the field is smooth there. */
    public @Nullable Sizes sizesOn(List<Interval> box) {
        List<Interval> field = rates.definedRange(box);
        List<Interval> swing = new ArrayList<>(Collections.nCopies(variables, Interval.ZERO));
        for (Column column : columns) {
            swing.set(column.input, Interval.around(0, box.get(column.input).radius()));
        }
        Sizes sizes = new Sizes(variables);
        for (Column column : columns) {
            List<Interval> b = column.value.definedRange(box);
            List<Interval> carried = b == null ? null : along(tangent, box, b);
            List<Interval> change = field == null ? null : along(column.tangent, box, field);
            List<Interval> bend = along(column.tangent, box, swing);
            if (b == null || carried == null || change == null || bend == null) {
                return null;
            }
            double radius = box.get(column.input).radius();
            for (int v = 0; v < variables; v++) {
                sizes.push[v] += radius * b.get(v).magnitude();
                sizes.first[v] += radius * bend.get(v).magnitude() / 2;
                sizes.second[v] += radius * carried.get(v).minus(change.get(v)).magnitude() / 3;
            }
        }
        return sizes;
    }

    /** Bounds |x - y| for each variable up to a time during which both stay in a box. Returns null if the time is too long. */
    public double @Nullable [] deviation(List<Interval> box, double time) {
        Sizes sizes = sizesOn(box);
        if (sizes == null) {
            return null;
        }
        double[] source = new double[variables];
        for (int v = 0; v < variables; v++) {
            double sum = time * (sizes.first[v] + time * sizes.second[v]);
            source[v] = sizes.first[v] + sizes.second[v] == 0
                    ? 0
                    : Rounding.inflate(sum, columns.size() + 8) + Double.MIN_NORMAL;
        }
        double[] bound = source.clone();
        for (int round = 0; round < ROUNDS; round++) {
            List<Interval> guess = new ArrayList<>(variables);
            double least = LEAST_SHARE * Arrays.stream(bound).max().orElse(0);
            for (double size : bound) {
                guess.add(Interval.around(0, INFLATION * size + least));
            }
            List<Interval> growth = along(tangent, box, guess);
            if (growth == null) {
                return null;
            }
            boolean kept = true;
            for (int v = 0; v < variables; v++) {
                bound[v] = Rounding.addUp(
                        source[v], Rounding.multiplyUp(time, growth.get(v).magnitude()));
                kept &= bound[v] <= guess.get(v).upper();
            }
            if (kept) {
                return bound;
            }
        }
        return null;
    }
}
