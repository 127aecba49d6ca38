package org.hpz.reach.internal.flow.stiff;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.number.Rounding;
import org.hpz.reach.internal.flow.step.Corridor;
import org.hpz.reach.internal.flow.step.Deviation;
import org.hpz.reach.internal.flow.step.Motion;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/**
 * A box that holds the solutions of a stiff field for much longer than their Taylor series does.
 *
 * <p>A solution x from x0 stays near x0 + d, where d is the {@link SlowCurve} for F = f(x0) and a matrix A near the Jacobian. The
 * difference e has e' = A e + (F + A d - d') + (J - A) (x - x0), with J a mean of the Jacobian on the box. If the bound on e that
 * follows keeps x - x0 in the interior of the motion that the box allows for, then no solution can be the first to leave it.
 */
public final class SlowTube implements Corridor {
    /** The first guess at the motion is wider by this share, and by so many times the errors that are expected. */
    private static final double MOTION_MARGIN = 0.02;

    private static final double ERROR_MARGIN = 4;

    private final Stiffness stiffness;
    private final SlowCurve curve;
    private final double length;
    private final List<Deviation> deviations = new ArrayList<>();

    /** Holds x - x0 for each moving variable. */
    private final List<Interval> motion = new ArrayList<>();

    private SlowTube(Stiffness stiffness, SlowCurve curve, double length) {
        this.stiffness = stiffness;
        this.curve = curve;
        this.length = length;
    }

    /** Returns the tube for a time, or null if it is not proved or not accurate. It takes the rates on the leaf. */
    static @Nullable SlowTube of(Stiffness stiffness, SlowCurve curve, List<Polynomial> rates, double length) {
        SlowTube tube = new SlowTube(stiffness, curve, length);
        return tube.validate(rates) ? tube : null;
    }

    private boolean validate(List<Polynomial> rates) {
        List<List<Polynomial>> coefficients = curve.coefficients(rates);
        Interval times = Interval.of(0, length);
        double[] allowed = stiffness.allowed(length);
        List<Interval> paths = new ArrayList<>();
        for (int i = 0; i < allowed.length; i++) {
            Interval path = Interval.ZERO;
            for (int k = curve.order(); k >= 0; k--) {
                path = path.times(times).plus(coefficients.get(k).get(i).range());
            }
            double errors = allowed[i] + stiffness.fleeting(i) + Math.ulp(path.magnitude());
            paths.add(path);
            motion.add(path.plus(Interval.around(0, MOTION_MARGIN * path.width() + ERROR_MARGIN * errors)));
        }
        IntervalMatrix bend = stiffness.bendOn(motion);
        Propagator propagator = curve.propagator(length);
        if (bend == null || propagator == null) {
            return false;
        }
        deviate(propagator, coefficients.get(0), bend.times(motion), curve.defect(Parts.ranges(rates), times));
        for (int i = 0; i < allowed.length; i++) {
            Interval reached = paths.get(i).plus(deviations.get(i).at(times));
            if (!(deviations.get(i).late() <= allowed[i]
                    && motion.get(i).lower() < reached.lower()
                    && reached.upper() < motion.get(i).upper())) {
                return false;
            }
        }
        return true;
    }

    /** Bounds e, which starts at minus the curve's offset, and is driven by the field's bend and the curve's defect. */
    private void deviate(Propagator propagator, List<Polynomial> offset, List<Interval> bend, List<Interval> defect) {
        List<Interval> force = new ArrayList<>();
        for (int i = 0; i < offset.size(); i++) {
            force.add(bend.get(i).plus(defect.get(i)).times(Interval.UNIT));
        }
        List<Interval> lasting = propagator.forced().times(force);
        List<Interval> early = propagator.throughout().times(Parts.ranges(offset));
        List<Interval> late =
                propagator.throughout().times(Parts.ranges(propagator.halfway().map(offset)));
        for (int i = 0; i < offset.size(); i++) {
            double first = lasting.get(i).plus(early.get(i)).magnitude();
            double last = lasting.get(i).plus(late.get(i)).magnitude();
            deviations.add(new Deviation(first, Rounding.divideUp(length, 2), Math.min(first, last)));
        }
    }

    @Override
    public double length() {
        return length;
    }

    @Override
    public Sweep sweep(LeafAlgebra algebra, ReachLeaf leaf, Polynomial duration) {
        int variables = leaf.values().size();
        ReachLeaf all = stiffness.withRates(algebra, leaf);
        List<List<Polynomial>> coefficients =
                curve.coefficients(all.values().subList(variables, all.values().size()));
        List<Interval> box = stiffness.boxAfter(motion);
        List<Interval> rates = stiffness.ratesOn(box);
        List<@Nullable Motion> motions = new ArrayList<>(Collections.nCopies(variables, null));
        for (int i = 0; i < motion.size(); i++) {
            int v = stiffness.variable(i);
            List<Polynomial> rows = new ArrayList<>();
            for (List<Polynomial> term : coefficients) {
                rows.add(rows.isEmpty() ? all.values().get(v).plus(term.get(i)) : term.get(i));
            }
            motions.set(v, Motion.near(rows, deviations.get(i), box.get(v), rates.get(i)));
        }
        return new Sweep(all.withValues(all.values().subList(0, variables)), motions, duration, false);
    }
}
