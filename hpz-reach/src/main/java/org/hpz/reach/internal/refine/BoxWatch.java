package org.hpz.reach.internal.refine;

import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.leaf.Extreme;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.refine.Goal.Culprit;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.jspecify.annotations.Nullable;

/** Bounds the states during one run, only as closely as the inner boxes ask, and widens those with what it finds. */
final class BoxWatch implements Goal.Watch {
    /** The share of the allowance that bounding may leave unused, and by which a trajectory should gain. */
    private static final double FINE = 0.1;

    /** A leaf that sticks out by this many inner widths, mostly through its errors, is of no further use. */
    private static final double HOPELESS = 3;

    /** After this many trajectories in a row that gained nothing, only one in so many is still tried. */
    private static final int PATIENCE = 8;

    private record Finding(int k, int entry, Leaf leaf, Extreme extreme) {}

    private final BoxGoal goal;
    private final LeafRules rules;
    private InnerBoxes inner;
    private boolean forked;
    private int misses;
    private @Nullable Finding worst;
    private double worstExcess;

    BoxWatch(BoxGoal goal, LeafRules rules) {
        this.goal = goal;
        this.rules = rules;
        this.inner = goal.inner;
    }

    @Override
    public @Nullable Culprit observe(int k, List<Leaf> leaves, double[] bounds, int offset, Consumer<Doubt> doubts) {
        Culprit culprit = null;
        for (int entry = 0; entry < goal.entries(); entry++) {
            Finding finding = lower(k, entry, leaves, bounds, offset + entry);
            if (finding == null) {
                continue;
            }
            double width = BoxGoal.width(inner, k, entry);
            if (finding.extreme.sure() > BoxGoal.attained(inner, k, entry) + FINE * goal.allowance() * width) {
                follow(finding);
            }
            double excess = goal.excess(inner, k, entry, bounds[offset + entry]);
            if (excess > 0 && (culprit == null || excess > culprit.excess())) {
                boolean hopeless = isHopeless(finding, excess);
                culprit = new Culprit(finding.leaf, excess, hopeless);
                if (excess > worstExcess && !hopeless) {
                    worst = finding;
                    worstExcess = excess;
                }
            }
        }
        return culprit;
    }

    /** A leaf that has started afresh no longer shows its errors, so it must be far beyond the state's whole range. */
    private boolean isHopeless(Finding finding, double excess) {
        double beyond = excess * BoxGoal.width(inner, finding.k, finding.entry);
        return excess > HOPELESS
                && (2 * (finding.extreme.bound() - finding.extreme.sure()) > beyond
                        || (!finding.leaf.origin().isKnown()
                                && beyond > HOPELESS * inner.magnitude(finding.entry / 2)));
    }

    /** Lowers one entry. Returns the leaf that keeps it too high, if one does. */
    private @Nullable Finding lower(int k, int entry, List<Leaf> leaves, double[] bounds, int at) {
        int first = 0;
        double rough = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < leaves.size(); i++) {
            double own = rough(leaves.get(i), entry);
            if (own > rough) {
                rough = own;
                first = i;
            }
        }
        double allowed = goal.allowance() * BoxGoal.width(inner, k, entry);
        // Rounding must not turn a bound that just meets the target into one that just misses it.
        double target = BoxGoal.attained(inner, k, entry) + 0.999 * allowed;
        bounds[at] = Math.min(bounds[at], rough);
        if (bounds[at] <= target) {
            return null;
        }
        Finding finding = null;
        double top = Double.NEGATIVE_INFINITY;
        for (int turn = 0; turn < leaves.size(); turn++) {
            Leaf leaf = leaves.get((first + turn) % leaves.size());
            double enough = Math.max(target, top);
            double own = rough(leaf, entry);
            if (own > enough) {
                Extreme extreme = rules.maximize(leaf, row(leaf, entry), sign(entry), enough, FINE * allowed);
                own = extreme.bound();
                finding = own > enough ? new Finding(k, entry, leaf, extreme) : finding;
            }
            top = Math.max(top, own);
        }
        bounds[at] = Math.min(bounds[at], top);
        return finding;
    }

    private static Polynomial row(Leaf leaf, int entry) {
        return leaf.values().get(entry / 2);
    }

    private static int sign(int entry) {
        return entry % 2 == 0 ? -1 : 1;
    }

    private static double rough(Leaf leaf, int entry) {
        Interval range = row(leaf, entry).range();
        return entry % 2 == 0 ? -range.lower() : range.upper();
    }

    private @Nullable Hint hint(Finding finding) {
        return rules.toward(finding.leaf, row(finding.leaf, finding.entry), sign(finding.entry), finding.extreme);
    }

    private void follow(Finding finding) {
        if (misses >= PATIENCE && ++misses % PATIENCE != 0) {
            return;
        }
        Hint hint = hint(finding);
        if (hint != null) {
            double before = BoxGoal.attained(inner, finding.k, finding.entry);
            own().offer(hint);
            misses = BoxGoal.attained(inner, finding.k, finding.entry) > before ? 0 : misses + 1;
        }
    }

    private InnerBoxes own() {
        if (!forked) {
            inner = inner.fork();
            forked = true;
        }
        return inner;
    }

    @Override
    public void check(int k, Hint hint) {
        own().probe(k, hint);
    }

    @Override
    public void finish() {
        Hint hint = worst == null ? null : hint(worst);
        if (worst != null && hint != null) {
            own().improve(worst.k, worst.entry / 2, worst.entry % 2 == 1, hint);
        }
        worst = null;
    }

    @Override
    public void report() {
        if (forked) {
            goal.inner.merge(inner);
        }
    }
}
