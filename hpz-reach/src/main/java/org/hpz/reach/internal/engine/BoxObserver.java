package org.hpz.reach.internal.engine;

import java.util.List;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.SupportBound;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.jspecify.annotations.Nullable;

/** Bounds the states during one run, only as closely as the inner boxes ask, and widens those with what it finds. */
final class BoxObserver {
    /** The share of the allowance that bounding may leave unused, and by which a trajectory should gain. */
    static final double FINE = 0.1;

    /** A leaf that sticks out by this many inner widths, mostly through its errors, is of no further use. */
    private static final double HOPELESS = 3;

    /** After this many trajectories in a row that gained nothing, only one in so many is still tried. */
    private static final int MISSES = 8;

    /** Rounding must not turn a bound that just meets its target into one that just misses it. */
    static final double SURELY_WITHIN = 0.999;

    /** A row that keeps a side too high. */
    record Finding(int k, int side, ReachLeaf leaf, Polynomial row, SupportBound support) {}

    private final InnerBoxes shared;
    private final Goal goal;
    private final LeafAlgebra algebra;
    private final BoundTable table;
    private final int states;

    /** The span that a flow is in. */
    private @Nullable SpanBounds span;

    /** The shared boxes, or once there is something to add, a copy of them. */
    private InnerBoxes inner;

    private int misses;
    private @Nullable Finding worst;
    private double worstExcess;

    BoxObserver(Workspace workspace, BoundTable table) {
        this.shared = workspace.bounds().inner();
        this.goal = workspace.goal();
        this.algebra = workspace.operator().algebra();
        this.table = table;
        this.states = workspace.job().model().states().size();
        this.inner = shared;
    }

    /** Lowers the sides of a step to what its leaves show, and returns the leaf behind the worst excess, if any. */
    @Nullable
    Culprit observe(int k, List<ReachLeaf> leaves) {
        for (int side = 0; side < 2 * states; side++) {
            double most = Double.NEGATIVE_INFINITY;
            for (ReachLeaf leaf : leaves) {
                most = Math.max(most, rough(leaf, side));
            }
            table.lower(k, side, most);
        }
        Culprit culprit = null;
        for (int side = 0; side < table.sides(); side++) {
            Finding finding = side < 2 * states ? sharpen(k, side, leaves) : closeSpan(k, side - 2 * states);
            if (finding == null) {
                continue;
            }
            double gain = FINE * goal.sideAllowance() * goal.scale(inner, k, side);
            if (finding.support.estimate() > Goal.attained(inner, k, side) + gain) {
                follow(finding);
            }
            double excess = goal.sideExcess(inner, k, side, table.get(k, side));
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

    /** Starts to watch the span of a flow that ends at instant k. */
    void openSpan(int k) {
        span = new SpanBounds(goal, algebra, k, states);
    }

    void see(Sweep sweep) {
        Objects.requireNonNull(span).see(sweep, inner);
    }

    boolean isSpanHopeless() {
        return span != null && span.isHopeless();
    }

    /** Lowers a side of a span, if that has been watched, and returns the sweep that still keeps it too high. */
    private @Nullable Finding closeSpan(int k, int side) {
        if (span == null || span.instant() != k) {
            return null;
        }
        double ends = Math.max(table.get(k, side), table.get(Math.max(0, k - 1), side));
        table.lower(k, 2 * states + side, Math.max(ends, span.top(side)));
        return span.top(side) > ends ? span.finding(side) : null;
    }

    /** A leaf that has started afresh no longer shows its errors, so it must be far beyond the state's whole range. */
    private boolean isHopeless(Finding finding, double excess) {
        double beyond = excess * goal.scale(inner, finding.k, finding.side);
        return excess > HOPELESS
                && (2 * (finding.support.bound() - finding.support.estimate()) > beyond
                        || (!finding.leaf.origin().isKnown() && beyond > HOPELESS * inner.magnitude(finding.side / 2)));
    }

    /** Returns whether some leaf is far beyond the greatest magnitude that a state is seen to take at any step. */
    boolean isBlownUp(List<ReachLeaf> leaves) {
        for (ReachLeaf leaf : leaves) {
            for (int i = 0; i < states; i++) {
                if (leaf.values().get(i).range().magnitude() > HOPELESS * inner.magnitude(i)
                        && inner.magnitude(i) > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Asks the solver where the rows' own ranges miss the goal. Returns the leaf that still keeps a side too high. */
    private @Nullable Finding sharpen(int k, int side, List<ReachLeaf> leaves) {
        double allowed = goal.sideAllowance() * goal.scale(inner, k, side);
        double target = Goal.attained(inner, k, side) + SURELY_WITHIN * allowed;
        if (table.get(k, side) <= target) {
            return null;
        }
        // The highest leaf goes first, since its bound spares the questions about many others.
        int first = 0;
        for (int i = 1; i < leaves.size(); i++) {
            first = rough(leaves.get(i), side) > rough(leaves.get(first), side) ? i : first;
        }
        Finding finding = null;
        double top = Double.NEGATIVE_INFINITY;
        for (int turn = 0; turn < leaves.size(); turn++) {
            ReachLeaf leaf = leaves.get((first + turn) % leaves.size());
            double enough = Math.max(target, top);
            double own = rough(leaf, side);
            if (own > enough) {
                Overtime.check(algebra.budget());
                SupportBound support = algebra.maximize(leaf, row(leaf, side), enough, FINE * allowed);
                own = support.bound();
                finding = own > enough ? new Finding(k, side, leaf, row(leaf, side), support) : finding;
            }
            top = Math.max(top, own);
        }
        table.lower(k, side, top);
        return finding;
    }

    private static Polynomial row(ReachLeaf leaf, int side) {
        Polynomial value = leaf.values().get(side / 2);
        return side % 2 == 0 ? value.negate() : value;
    }

    private static double rough(ReachLeaf leaf, int side) {
        Interval range = leaf.values().get(side / 2).range();
        return side % 2 == 0 ? -range.lower() : range.upper();
    }

    private @Nullable Hint hint(Finding finding) {
        return algebra.toward(finding.leaf, finding.row, finding.support);
    }

    private void follow(Finding finding) {
        if (misses >= MISSES && ++misses % MISSES != 0) {
            return;
        }
        Hint hint = hint(finding);
        if (hint != null) {
            double before = Goal.attained(inner, finding.k, finding.side);
            own().offer(hint);
            misses = Goal.attained(inner, finding.k, finding.side) > before ? 0 : misses + 1;
        }
    }

    private InnerBoxes own() {
        inner = inner.equals(shared) ? shared.fork() : inner;
        return inner;
    }

    /** Looks near a hint for a trajectory that shows an error in the model at step k. */
    void probe(int k, Hint hint) {
        own().probe(k, hint);
    }

    /** Climbs from the worst finding. */
    void finish() {
        Hint hint = worst == null ? null : hint(worst);
        if (worst != null && hint != null) {
            own().improve(worst.k, worst.side / 2, worst.side % 2 == 1, hint);
        }
        worst = null;
    }

    void report() {
        if (!inner.equals(shared)) {
            shared.merge(inner);
            inner = shared;
        }
    }
}
