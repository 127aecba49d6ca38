package org.hpz.reach.internal.question.safeset;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.reach.internal.flow.Watcher;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.SetPredicate;
import org.hpz.reach.internal.post.TimeWindow;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Reads the properties of a flow during one span of a leaf: it notes who may break one, and drops who surely has. */
final class SpanChecks implements Watcher {
    /** A part of a sweep is halved while its length adds more than this share to the leaf's width, and at most so often. */
    private static final double TIME_ERROR = 0.02;

    private static final int MAX_HALVINGS = 10;

    /** The deepest moment of a sweep is sought among so many, and so often again around the best. */
    private static final int MOMENTS = 6;

    private static final int ZOOMS = 4;

    /** A step is not shortened below this fraction, since its start has been checked already. */
    private static final double LEAST_FRACTION = 0.02;

    /** A property, with the condition that breaks it. */
    record Claim(int index, SetPredicate violation, TimeWindow window) {}

    final List<ForwardPass.Breach> breaches = new ArrayList<>();

    private final List<Claim> claims;
    private final int states;
    private final int k;
    private final Consumer<Doubt> doubts;
    private boolean obstructed;

    /** Takes the instant at which the span ends. */
    SpanChecks(List<Claim> claims, int states, int k, Consumer<Doubt> doubts) {
        this.claims = claims;
        this.states = states;
        this.k = k;
        this.doubts = doubts;
    }

    boolean isObstructed() {
        return obstructed;
    }

    @Override
    public void obstruct(String why) {
        obstructed = true;
    }

    private static Interval suspicious(Claim claim, Sweep sweep) {
        return claim.violation.robustness(sweep.box()) < 0 ? Interval.EMPTY : claim.window.fractions(sweep);
    }

    @Override
    public void see(Sweep sweep) {
        for (Claim claim : claims) {
            Interval fractions = suspicious(claim, sweep);
            if (!fractions.isEmpty() && see(claim, sweep, fractions.lower(), fractions.upper(), 0)) {
                return;
            }
        }
    }

    /** Returns true if one breach covers all points of the sweep, so that no other is needed. */
    private boolean see(Claim claim, Sweep sweep, double from, double to, int halvings) {
        ReachLeaf leaf = claim.window.within(sweep, from, to);
        List<ReachLeaf> broken = leaf == null
                ? List.of()
                : claim.violation.divide(leaf, k, doubts).inside();
        if (leaf == null || broken.isEmpty()) {
            return false;
        }
        double middle = (from + to) / 2;
        ReachLeaf moment = sweep.over(middle, middle);
        if (claim.violation.divide(moment, k, doubt -> {}).outside().isEmpty()) {
            breaches.add(new ForwardPass.Breach(moment, claim.index, k));
            return true;
        }
        if (halvings < MAX_HALVINGS && !sweep.isStill() && from < middle && isBlurred(leaf, moment)) {
            return see(claim, sweep, from, middle, halvings + 1) || see(claim, sweep, middle, to, halvings + 1);
        }
        broken.forEach(part -> breaches.add(new ForwardPass.Breach(part, claim.index, k)));
        return false;
    }

    private boolean isBlurred(ReachLeaf part, ReachLeaf moment) {
        for (int state = 0; state < states; state++) {
            Polynomial sharp = moment.values().get(state);
            if (sharp.spread() > sharp.error()
                    && part.values().get(state).error() > 2 * sharp.error() + TIME_ERROR * sharp.spread()) {
                return true;
            }
        }
        return false;
    }

    /** {@inheritDoc} It is where the middle of the leaf comes nearest to breaking a property. */
    @Override
    public double pause(Sweep sweep) {
        for (Claim claim : claims) {
            Interval around = suspicious(claim, sweep);
            double best = 1;
            for (int zoom = 0; zoom < ZOOMS && !around.isEmpty(); zoom++) {
                double deepest = Double.NEGATIVE_INFINITY;
                double spacing = around.width() / MOMENTS;
                for (int i = 0; i <= MOMENTS; i++) {
                    double fraction = i == MOMENTS ? around.upper() : around.lower() + i * spacing;
                    double depth = claim.violation.robustness(sweep.centre(fraction));
                    best = depth >= deepest ? fraction : best;
                    deepest = Math.max(deepest, depth);
                }
                around = around.intersect(Interval.around(best, spacing));
            }
            if (best > LEAST_FRACTION && best < 1) {
                return best;
            }
        }
        return 1;
    }

    @Override
    public List<ReachLeaf> survivors(ReachLeaf leaf) {
        return survivors(leaf, claim -> claim.window.surelyHolds(leaf));
    }

    /** Returns the survivors of a leaf with all variables, under those claims whose windows it is known to lie in. */
    List<ReachLeaf> survivors(ReachLeaf leaf, Predicate<Claim> inWindow) {
        ReachLeaf kept = leaf;
        for (Claim claim : claims) {
            if (inWindow.test(claim) && !(claim.violation.robustness(Parts.ranges(kept.values())) < 0)) {
                SetPredicate.Sides sides = claim.violation.divide(kept, k, doubts);
                if (sides.outside().isEmpty()) {
                    return List.of();
                }
                // Several parts would multiply from step to step.
                kept = sides.outside().size() == 1 && !sides.inside().isEmpty()
                        ? sides.outside().get(0)
                        : kept;
            }
        }
        return List.of(kept);
    }
}
