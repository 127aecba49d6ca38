package org.hpz.reach.internal.flow.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.enclosure.TaylorArithmetic;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * The states that a leaf passes through in one inner step. Its leaves have all variables of the flow as their values. The step may
 * last longer for some points than for others, so a time within it is given as a fraction, from 0 to 1.
 */
public final class Sweep {
    /** A turning point is located by so many halvings. The value there is then exact to rounding, as it is stationary. */
    private static final int HALVINGS = 26;

    /** A step is searched for turning points in so many parts. It is too short for its series to turn more often. */
    private static final int PARTS = 4;

    private final ReachLeaf leaf;
    private final List<@Nullable Motion> motions;
    private final Polynomial duration;
    private final boolean exact;
    private @Nullable List<Interval> box;

    /**
     * Takes the leaf at the start, and for each variable its motion, or null if it has none.
     *
     * @param exact whether the curves of the motions are the solutions themselves
     */
    public Sweep(ReachLeaf leaf, List<@Nullable Motion> motions, Polynomial duration, boolean exact) {
        this.leaf = leaf;
        this.motions = motions;
        this.duration = duration;
        this.exact = exact;
    }

    /** Returns the sweep of a leaf in no time. */
    public static Sweep still(ReachLeaf leaf) {
        return new Sweep(leaf, Collections.nCopies(leaf.values().size(), null), Polynomial.ZERO, true);
    }

    /** Returns the leaf at the start, whose factors and constraints all rows of this sweep share. */
    public ReachLeaf leaf() {
        return leaf;
    }

    public Polynomial duration() {
        return duration;
    }

    public boolean isStill() {
        return duration.range().equals(Interval.ZERO);
    }

    /** Returns this for no longer a time, and perhaps under more constraints. */
    public Sweep until(Polynomial shorter, List<Constraint> more) {
        List<Constraint> constraints = new ArrayList<>(leaf.constraints());
        constraints.addAll(more);
        ReachLeaf part = more.isEmpty() ? leaf : leaf.with(new Part(leaf.values(), constraints));
        return new Sweep(part, motions, shorter, exact);
    }

    /** Returns this with other rows for the variables that do not move, on the same basis. */
    public Sweep from(ReachLeaf start) {
        return new Sweep(start, motions, duration, exact);
    }

    private Interval times(double from, double to) {
        return duration.range().times(Interval.of(from, to));
    }

    /** Returns a box around all variables during the step. */
    public List<Interval> box() {
        if (box == null) {
            box = new ArrayList<>(motions.size());
            for (int v = 0; v < motions.size(); v++) {
                Motion motion = motions.get(v);
                box.add(motion == null ? leaf.values().get(v).range() : motion.range(times(0, 1)));
            }
        }
        return box;
    }

    /** Returns true only if a variable stays as it is, or strictly rises or falls, while time passes. It then has no extreme here. */
    public boolean isMonotone(int variable) {
        Motion motion = motions.get(variable);
        if (motion == null || isStill()) {
            return !isStill();
        }
        return !motion.rate().contains(0)
                || (exact && !motion.derivative(1, times(0, 1)).contains(0));
    }

    /** Encloses a variable after a time within the step. */
    public Polynomial after(int variable, Polynomial time) {
        Motion motion = motions.get(variable);
        return motion == null ? leaf.values().get(variable) : motion.at(time);
    }

    /** Encloses a variable at a fraction of the step. */
    public Polynomial at(int variable, double fraction) {
        return after(variable, duration.times(Interval.point(fraction)));
    }

    /** Returns the leaf after a time within the step. */
    public ReachLeaf after(Polynomial time) {
        List<Polynomial> values = new ArrayList<>(motions.size());
        for (int v = 0; v < motions.size(); v++) {
            values.add(after(v, time));
        }
        return leaf.withValues(values);
    }

    public ReachLeaf end() {
        return after(duration);
    }

    /** Returns the leaf of all times between two fractions. The time is a generator, which follows those of the start. */
    public ReachLeaf over(double from, double to) {
        if (isStill()) {
            return leaf;
        }
        Interval fractions = Interval.of(from, to);
        Basis basis = leaf.basis().withGenerators(List.of(Factor.continuous()));
        double[] coefficients = new double[basis.size()];
        coefficients[0] = fractions.midpoint();
        coefficients[basis.size() - 1] = fractions.radius();
        return after(TaylorArithmetic.INSTANCE.multiply(duration, Polynomial.of(basis, coefficients, 0, fractions)));
    }

    /** Bounds how far a variable can be above its higher end between two fractions, or below its lower one. */
    public double bulge(int variable, boolean upward, double from, double to) {
        Motion motion = motions.get(variable);
        Interval length = duration.range().times(Interval.point(to).minus(Interval.point(from)));
        return motion == null ? 0 : motion.bulge(upward, times(from, to), length);
    }

    /** Returns about the variables in the middle of the set, at a fraction of the step. */
    public List<Interval> centre(double fraction) {
        List<Interval> point = new ArrayList<>(motions.size());
        for (int v = 0; v < motions.size(); v++) {
            point.add(Interval.point(at(v, fraction).coefficient(0)));
        }
        return point;
    }

    /** Returns the fractions at which a variable seems to turn, in the middle of the set. */
    public List<Double> turns(int variable) {
        List<Double> turns = new ArrayList<>();
        Motion motion = motions.get(variable);
        double length = duration.range().midpoint();
        for (int part = 0; motion != null && part < PARTS; part++) {
            double from = (double) part / PARTS;
            double to = (part + 1.0) / PARTS;
            boolean rising = motion.centralRate(from * length) > 0;
            if (rising != motion.centralRate(to * length) > 0) {
                for (int i = 0; i < HALVINGS; i++) {
                    double middle = (from + to) / 2;
                    boolean before = rising == motion.centralRate(middle * length) > 0;
                    from = before ? middle : from;
                    to = before ? to : middle;
                }
                turns.add(from);
            }
        }
        return turns;
    }
}
