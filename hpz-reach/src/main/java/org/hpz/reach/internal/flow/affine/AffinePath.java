package org.hpz.reach.internal.flow.affine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * One trajectory of an {@link AffineFlow}, validated with no more work than a plain solver has. It sums Taylor series in doubles
 * and bounds each step's error in norm. No error grows by more than the greatest norm of exp(M t), so nothing wraps.
 */
public final class AffinePath {
    /** A step is at most one over the norm of M long, so the series' rest is below a tenth of a rounding. */
    private static final int TERMS = 18;

    /** The roundings of forming the terms and of Horner's scheme on them, with that rest, in units of their norms. */
    private static final double ROUNDINGS = 64 * 0x1p-53;

    /** The steps of one kind that make up one of the next, in {@link #growth(double)}. It is a power of two. */
    private static final int POWERS = 64;

    /** A turning point is found to so many bits of its step. */
    private static final int HALVINGS = 16;

    private static final double MAX_STEPS = 1e7;

    private final AffineFlow flow;
    private final int states;
    private final double norm;
    private final double growth;
    private final double[][] terms;
    private final List<List<Interval>> instants = new ArrayList<>();
    private final List<double[]> attained = new ArrayList<>();

    /** For each state, what its negation and it surely reach in the present span. */
    private final double[] reached;

    /** The sum of the errors of the start and of all steps. */
    private double errors;

    private Interval now = Interval.ZERO;
    private long work;

    private AffinePath(AffineFlow flow, int states, List<Interval> start, Interval until) {
        this.flow = flow;
        this.states = states;
        norm = flow.matrix.greatestNorm();
        growth = growth(until.upper());
        terms = new double[TERMS + 1][flow.size];
        errors = split(flow.point(start), terms[0]);
        reached = new double[2 * states];
        Arrays.fill(reached, Double.NEGATIVE_INFINITY);
    }

    /**
     * Follows a trajectory, or returns null if the flow is too fast for that. Times whose intervals meet are taken to be one.
     *
     * @param start the states and the unknown parameters
     * @param switches the rising times at which the next row of inputs starts
     * @param inputs the first row holds from 0. They must lie in the model's sets.
     */
    public static @Nullable AffinePath follow(
            AffineFlow flow,
            int states,
            Interval spacing,
            List<Interval> start,
            List<Interval> switches,
            List<List<Interval>> inputs,
            Interval until) {
        if (!(flow.matrix.greatestNorm() * until.upper() < MAX_STEPS)) {
            return null;
        }
        AffinePath path = new AffinePath(flow, states, start, until);
        if (!Double.isFinite(path.growth)) {
            return null;
        }
        path.closeSpan();
        for (int row = 0; path.now.upper() < until.lower(); ) {
            while (row < switches.size() && switches.get(row).lower() <= path.now.upper()) {
                row++;
            }
            Interval instant = spacing.times(path.instants.size());
            Interval next = until.upper() < instant.lower() ? until : instant;
            next = row < switches.size() && switches.get(row).upper() < next.lower() ? switches.get(row) : next;
            path.advance(next, flow.push(inputs.get(row)));
            if (!Double.isFinite(path.errors * path.growth)) {
                return null;
            }
            if (next.equals(instant)) {
                path.closeSpan();
            }
        }
        return path;
    }

    /**
     * Bounds the norm of exp(M t) up to a time. Any t is a short rest plus a few steps of each of some ever longer kinds, so the
     * bound is the product of the greatest power of each. A computed power is off by at most the errors of all products so far,
     * times the greatest true power.
     */
    private double growth(double until) {
        double length = Math.min(until, 1 / norm);
        BallMatrix.Exponential first =
                flow.matrix.affine(Interval.point(length), 0).exponential();
        BallMatrix step = first.value();
        double bound = first.peak();
        for (; length < until; length *= POWERS) {
            BallMatrix power = step.affine(Interval.ZERO, 1);
            double greatest = 1;
            double slip = 0;
            for (int k = 0; k < POWERS && (k - 1) * length <= until; k++) {
                slip = Rounding.addUp(slip, Rounding.multiplyUp(power.norm, step.productError()));
                power = power.times(step);
                greatest = Math.max(greatest, power.norm);
                work += (long) flow.size * flow.size * flow.size / 2;
            }
            greatest = slip < 0.5 ? Rounding.divideUp(greatest, Rounding.addDown(1, -slip)) : Double.POSITIVE_INFINITY;
            bound = Rounding.multiplyUp(bound, greatest);
            step = new BallMatrix(power.rows, Rounding.multiplyUp(slip, greatest));
        }
        return bound;
    }

    /** Writes the midpoints of a box, and returns its greatest radius. */
    private static double split(List<Interval> box, double[] middle) {
        Arrays.setAll(middle, i -> box.get(i).midpoint());
        return box.stream().mapToDouble(Interval::radius).max().orElse(0);
    }

    private static double size(double[] vector) {
        double size = 0;
        for (double entry : vector) {
            size = Math.max(size, Math.abs(entry));
        }
        return size;
    }

    private void advance(Interval end, List<Interval> pushing) {
        double[] push = new double[flow.size];
        double blur = split(pushing, push);
        Interval whole = end.minus(now);
        int count = (int) (whole.upper() * norm * 1.001) + 1;
        Interval length = whole.dividedBy(Interval.point(count));
        for (int i = 0; i < count; i++) {
            Overtime.check();
            step(length, push, blur);
        }
        now = end;
        work += count * (long) TERMS * flow.size * (flow.size + 10);
    }

    private void step(Interval length, double[] push, double blur) {
        double h = length.midpoint();
        double[] point = terms[0];
        // A time that nothing reads would only make the norms large.
        point[flow.size - 2] = flow.readsTime ? point[flow.size - 2] : 0;
        for (int order = 1; order <= TERMS; order++) {
            for (int i = 0; i < flow.size; i++) {
                double[] row = flow.matrix.rows[i];
                double[] before = terms[order - 1];
                double sum = 0;
                for (int j = 0; j < row.length; j++) {
                    sum += row[j] * before[j];
                }
                terms[order][i] = (order == 1 ? sum + push[i] : sum) * h / order;
            }
        }
        // The norms of the terms add up to less than 2 h speed, and each one's error adds less than its own size to the
        // later ones.
        double size = size(point);
        double speed = norm * size + size(push) + blur;
        double products = 2 * h * (flow.matrix.productError() * (size + 2 * h * speed) + blur);
        double own = products + ROUNDINGS * (size + 3 * h * speed) + 3 * length.width() * speed + Double.MIN_NORMAL;
        errors = Rounding.addUp(errors, Rounding.inflate(own, 12));
        for (int state = 0; state < states; state++) {
            double turn = turn(state);
            if (turn > 0) {
                attain(state, value(state, turn));
            }
        }
        for (int i = 0; i < flow.size; i++) {
            point[i] = value(i, 1);
        }
        for (int state = 0; state < states; state++) {
            attain(state, point[state]);
        }
    }

    private double value(int coordinate, double share) {
        double sum = 0;
        for (int order = TERMS; order >= 0; order--) {
            sum = sum * share + terms[order][coordinate];
        }
        return sum;
    }

    private boolean rises(int state, double share) {
        double sum = 0;
        for (int order = TERMS; order >= 1; order--) {
            sum = sum * share + order * terms[order][state];
        }
        return sum > 0;
    }

    /** Returns about the share of the step at which a state turns, or 0. */
    private double turn(int state) {
        boolean rising = terms[1][state] > 0;
        double share = 0;
        for (int bit = rises(state, 1) == rising ? HALVINGS : 0; bit < HALVINGS; bit++) {
            double later = share + Math.scalb(0.5, -bit);
            share = rises(state, later) == rising ? later : share;
        }
        return share;
    }

    private Interval enclose(int state, double value) {
        double radius = Rounding.multiplyUp(growth, errors);
        return Double.isFinite(value + radius)
                ? Interval.around(value, radius).times(flow.scale(state))
                : Interval.ENTIRE;
    }

    private void attain(int state, double value) {
        double scaled = value * flow.scale(state);
        if (-scaled > reached[2 * state] || scaled > reached[2 * state + 1]) {
            Interval range = enclose(state, value);
            reached[2 * state] = Math.max(reached[2 * state], -range.upper());
            reached[2 * state + 1] = Math.max(reached[2 * state + 1], range.lower());
        }
    }

    private void closeSpan() {
        IntStream.range(0, states).forEach(state -> attain(state, terms[0][state]));
        instants.add(end());
        attained.add(reached.clone());
        Arrays.fill(reached, Double.NEGATIVE_INFINITY);
        IntStream.range(0, states).forEach(state -> attain(state, terms[0][state]));
    }

    /** Returns a box around the states at each instant that it has reached. */
    public List<List<Interval>> instants() {
        return instants;
    }

    /** Returns for the span up to each of them what each state's negation and the state surely reach, in turn. */
    public List<double[]> attained() {
        return attained;
    }

    /** Returns a box around the states at the end. */
    public List<Interval> end() {
        return IntStream.range(0, states)
                .mapToObj(state -> enclose(state, terms[0][state]))
                .toList();
    }

    /** Returns the nominal work that it took. */
    public long work() {
        return work;
    }
}
