package org.hpz.reach.internal.flow.stiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.flow.term.Field;
import org.hpz.reach.internal.flow.term.Jacobian;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** A field near one leaf, as a linear part and a rest. It looks for a {@link SlowTube} where Taylor's series takes short steps. */
public final class Stiffness {
    /** A slow step has to take the place of at least so many others, and its matrices grow too dear beyond so many variables. */
    private static final double LEAST_GAIN = 4;

    private static final int MOST_VARIABLES = 24;

    /** A mode is fast if its rate times the step is beyond the first number, and all rates together have to reach the second. */
    private static final double FAST = 2;

    private static final double STIFF = 8;

    /** What is left of the fast modes may be this share of the tolerance. It dies down, so it does not add up over the steps. */
    private static final double FLEETING = 0.02;

    /** The nominal work of a term in intervals, and of an attempt for each product of two entries. */
    private static final int TERM_WORK = 40;

    private static final int ATTEMPT_WORK = 2000;

    private final Field field;
    private final Jacobian jacobian;
    private final List<Interval> start;
    private final Pace pace;
    private final double usual;
    private final double[] scales;
    private IntervalMatrix linear;

    /** The greatest share of a variable's scale that generators make up. Each reduction turns some of them into fast modes. */
    private double blur;

    private long work;

    /**
     * Takes a box around a leaf.
     *
     * @param usual the length of a step by Taylor's series
     */
    public Stiffness(Field field, Jacobian jacobian, List<Interval> start, Pace pace, double usual) {
        this.field = field;
        this.jacobian = jacobian;
        this.start = start;
        this.pace = pace;
        this.usual = usual;
        this.scales = new double[field.size()];
        this.linear = IntervalMatrix.identity(0);
    }

    /** Returns whether a slow step is worth looking for, given the length of a usual one and the time that is left. */
    public static boolean mayPay(Field field, double usual, double left) {
        return left >= LEAST_GAIN * usual && field.inputEffect() == null && field.size() <= MOST_VARIABLES;
    }

    /** Returns the longest tube for the time that is left, or a half of it and so on, or null if none is found. */
    public @Nullable SlowTube tube(LeafAlgebra algebra, ReachLeaf leaf, Interval left) {
        IntervalMatrix matrix = jacobianOn(start);
        if (matrix == null) {
            return null;
        }
        linear = matrix.middle();
        double decay = -IntStream.range(0, scales.length)
                .mapToDouble(i -> linear.get(i, i).lower())
                .sum();
        double least = Math.max(LEAST_GAIN * usual, STIFF / decay);
        if (!(decay > 0 && least <= left.upper())) {
            return null;
        }
        List<Interval> rough = ratesOn(start);
        measure(leaf, rough, left.radius());
        return seemsLinear(rough, least) ? longest(withRates(algebra, leaf), rough, least, left.upper()) : null;
    }

    private @Nullable SlowTube longest(ReachLeaf all, List<Interval> rough, double least, double most) {
        List<Polynomial> rates = all.values().subList(start.size(), all.values().size());
        // A trifle more lets equal steps cover the time although it rounds.
        for (double length = most * (1 + 1e-6); length >= least; length /= 2) {
            ModeSplit split = seemsLinear(rough, length) ? ModeSplit.of(linear, FAST / length) : null;
            if (split != null && hasSettled(split.fastInverse().map(rates))) {
                work += (long) ATTEMPT_WORK * scales.length * scales.length * scales.length;
                SlowCurve curve = SlowCurve.of(linear, split, Parts.ranges(rates), length, allowed(length));
                SlowTube tube = curve == null ? null : SlowTube.of(this, curve, rates, length);
                if (tube != null) {
                    return tube;
                }
            }
        }
        return null;
    }

    /** Points that are at different times will be apart by their motion once they are at the same. */
    private void measure(ReachLeaf leaf, List<Interval> rates, double lag) {
        double largest = 0;
        for (int i = 0; i < scales.length; i++) {
            largest = Math.max(largest, start.get(variable(i)).magnitude());
        }
        for (int i = 0; i < scales.length; i++) {
            Interval now = start.get(variable(i));
            double speed = Math.abs(rates.get(i).midpoint());
            scales[i] = Pace.scale(now.radius() + speed * lag, now.magnitude() + speed * usual, largest)
                    + pace.accuracy() / pace.local() * now.magnitude();
            Polynomial row = leaf.values().get(variable(i));
            blur = Math.max(blur, row.on(leaf.basis().head()).error() / scales[i]);
        }
    }

    /** Guesses, at little cost, whether the error from the field's bend is allowed. */
    private boolean seemsLinear(List<Interval> rates, double length) {
        List<Interval> motion = new ArrayList<>();
        double[] memory = new double[scales.length];
        for (int i = 0; i < scales.length; i++) {
            memory[i] = length / (1 + length * linear.get(i, i).magnitude());
            motion.add(Interval.of(0, memory[i]).times(rates.get(i).midpoint()));
        }
        IntervalMatrix bend = bendOn(motion);
        if (bend == null) {
            return false;
        }
        List<Interval> force = bend.times(motion);
        double[] allowed = allowed(length);
        return IntStream.range(0, scales.length).allMatch(i -> force.get(i).magnitude() * memory[i] <= allowed[i]);
    }

    private boolean hasSettled(List<Polynomial> fastParts) {
        return IntStream.range(0, scales.length)
                .allMatch(i -> fastParts.get(i).range().magnitude() <= fleeting(i));
    }

    /** Returns the errors that a step may leave, which are those of all the steps that it replaces. */
    double[] allowed(double length) {
        double share = Math.min(pace.local() * length / usual, FLEETING * pace.tolerance());
        return Arrays.stream(scales).map(scale -> share * scale).toArray();
    }

    /** Returns how much of the fast modes a moving variable may still have. */
    double fleeting(int place) {
        return Math.min(pace.tolerance(), FLEETING * pace.tolerance() + blur) * scales[place];
    }

    int variable(int place) {
        return field.variable(place);
    }

    /** Returns the box of all variables at the start, and after a motion of those that move. */
    List<Interval> boxAfter(List<Interval> motion) {
        List<Interval> box = new ArrayList<>(start);
        for (int i = 0; i < motion.size(); i++) {
            box.set(variable(i), start.get(variable(i)).plus(motion.get(i).hull(Interval.ZERO)));
        }
        return box;
    }

    /** Encloses the Jacobian less the linear part during a motion, or returns null unless the field is smooth there. */
    @Nullable
    IntervalMatrix bendOn(List<Interval> motion) {
        IntervalMatrix matrix = jacobianOn(boxAfter(motion));
        return matrix == null ? null : matrix.minus(linear);
    }

    private @Nullable IntervalMatrix jacobianOn(List<Interval> box) {
        work += (long) TERM_WORK * jacobian.terms();
        Interval[][] entries = jacobian.on(box);
        return entries == null ? null : new IntervalMatrix(entries);
    }

    List<Interval> ratesOn(List<Interval> box) {
        return jacobian.rates().range(box);
    }

    /** Returns a leaf with the rates of its moving variables after its values. */
    ReachLeaf withRates(LeafAlgebra algebra, ReachLeaf leaf) {
        List<Polynomial> values = new ArrayList<>(leaf.values());
        values.addAll(algebra.enclose(leaf, jacobian.rates()));
        long size = leaf.basis().size();
        work += field.terms() * (150 + 20 * size);
        return leaf.withValues(values);
    }

    /** Returns the nominal work so far. */
    public long work() {
        return work;
    }
}
