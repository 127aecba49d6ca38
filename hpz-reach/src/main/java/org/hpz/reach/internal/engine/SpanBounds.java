package org.hpz.reach.internal.engine;

import java.util.Arrays;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.number.Rounding;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.SupportBound;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.jspecify.annotations.Nullable;

/** Bounds the states over one span from its sweeps, only as closely as the inner boxes ask. */
final class SpanBounds {
    /** A sweep is halved at most so often. Each halving leaves a quarter of the bulge. */
    private static final int MAX_HALVINGS = 12;

    /** A bound that cannot meet its target is only brought to within this share of its distance from it. */
    private static final double HOPELESS = 0.1;

    /** A leaf whose errors alone are this many times a state's whole range in the span tells nothing more. */
    private static final double USELESS = 4;

    private final Goal goal;
    private final LeafAlgebra algebra;
    private final int k;

    /** For -x and x of each state, the highest bound so far, and where it misses its target. */
    private final double[] tops;

    private final BoxObserver.@Nullable Finding[] findings;

    private boolean hopeless;

    /** Starts the span that ends at instant k. */
    SpanBounds(Goal goal, LeafAlgebra algebra, int k, int states) {
        this.goal = goal;
        this.algebra = algebra;
        this.k = k;
        this.tops = new double[2 * states];
        this.findings = new BoxObserver.Finding[2 * states];
        Arrays.fill(tops, Double.NEGATIVE_INFINITY);
    }

    int instant() {
        return k;
    }

    /** Returns the bound of a side from all but the instants. */
    double top(int side) {
        return tops[side];
    }

    BoxObserver.@Nullable Finding finding(int side) {
        return findings[side];
    }

    boolean isHopeless() {
        return hopeless;
    }

    private void weighErrors(ReachLeaf leaf, InnerBoxes inner) {
        for (int state = 0; 2 * state < tops.length; state++) {
            Polynomial row = leaf.values().get(state);
            int side = tops.length + 2 * state;
            double limit =
                    USELESS * Math.max(goal.scale(inner, k, side), Gaps.LEAST_OF_GREATEST * inner.magnitude(state));
            if (row.range().width() > limit && Double.isFinite(Goal.attained(inner, k, side))) {
                double errors = row.error();
                for (int term = leaf.basis().headSize(); term < leaf.basis().size(); term++) {
                    errors += Math.abs(row.coefficient(term));
                }
                hopeless |= 2 * errors > limit;
            }
        }
    }

    void see(Sweep sweep, InnerBoxes inner) {
        weighErrors(sweep.leaf(), inner);
        for (int side = 0; side < tops.length; side++) {
            if (sweep.isMonotone(side / 2)) {
                continue;
            }
            Interval range = sweep.box().get(side / 2);
            double rough = side % 2 == 0 ? -range.lower() : range.upper();
            double allowed = goal.sideAllowance() * goal.scale(inner, k, tops.length + side);
            double target = Goal.attained(inner, k, tops.length + side) + BoxObserver.SURELY_WITHIN * allowed;
            double own = rough;
            if (rough > Math.max(target, tops[side])) {
                own = Math.min(rough, new Search(sweep, side, target, BoxObserver.FINE * allowed).bound());
            }
            tops[side] = Math.max(tops[side], own);
        }
    }

    /** Bounds one side over a sweep by its values at some times, and by how far it can bulge between them. */
    private final class Search {
        private final Sweep sweep;
        private final int side;
        private final double target;
        private final double precision;
        private double enough;

        Search(Sweep sweep, int side, double target, double precision) {
            this.sweep = sweep;
            this.side = side;
            this.target = target;
            this.precision = precision;
            this.enough = Math.max(target, tops[side]);
        }

        double bound() {
            double first = at(0, 0);
            return sweep.isStill() ? first : between(0, 1, first, at(1, 0), 0);
        }

        private double at(double fraction, double reserve) {
            Polynomial value = sweep.at(side / 2, fraction);
            Polynomial row = side % 2 == 0 ? value.negate() : value;
            // A bound that only just meets the target would leave no room for the bulge beside it.
            double wanted = enough - Math.max(reserve, 4 * precision);
            if (row.range().upper() <= wanted) {
                return row.range().upper();
            }
            Overtime.check(algebra.budget());
            SupportBound support = algebra.maximize(sweep.leaf(), row, wanted, precision);
            if (support.bound() > enough) {
                enough = support.bound();
                findings[side] = new BoxObserver.Finding(k, tops.length + side, sweep.leaf(), row, support);
            }
            return support.bound();
        }

        private double between(double from, double to, double first, double last, int halvings) {
            double bulge = sweep.bulge(side / 2, side % 2 == 1, from, to);
            double bound = Rounding.addUp(Math.max(first, last), bulge);
            double slack = enough > target
                    ? Math.max(
                            precision,
                            HOPELESS
                                    * Math.min(
                                            enough - target,
                                            sweep.box().get(side / 2).width()))
                    : 0;
            if (bound <= enough + slack || bulge <= precision / 4 || halvings == MAX_HALVINGS) {
                return bound;
            }
            double middle = (from + to) / 2;
            double value = at(middle, bulge / 4);
            double earlier = between(from, middle, first, value, halvings + 1);
            return Math.min(bound, Math.max(earlier, between(middle, to, value, last, halvings + 1)));
        }
    }
}
