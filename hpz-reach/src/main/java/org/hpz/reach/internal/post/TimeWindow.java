package org.hpz.reach.internal.post;

import java.util.Objects;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Timing;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.jspecify.annotations.Nullable;

/** The times at which a property of a continuous model is asked for. */
public final class TimeWindow {
    private final Property.During during;
    private final Timing timing;
    private final Interval from;
    private final Interval to;
    private final Interval times;
    private final int clock;
    private final LeafAlgebra algebra;

    public TimeWindow(PostOperator post, Property property) {
        this.timing = post.transition().model().time();
        this.during = Objects.requireNonNull(property.during());
        this.from = enclosure(during.from());
        this.to = enclosure(during.to());
        this.times = from.hull(to);
        this.clock = post.transition().model().timeVariable();
        this.algebra = post.algebra();
    }

    private static Interval enclosure(Expr constant) {
        return Objects.requireNonNull(ProgramBuilder.constant(constant)).enclosure();
    }

    /** Encloses the fractions of a sweep at which some point may be in the window. */
    public Interval fractions(Sweep sweep) {
        Interval ahead = times.minus(sweep.leaf().values().get(clock).range());
        Interval duration = sweep.duration().range();
        if (duration.lower() <= 0 && ahead.contains(0)) {
            return Interval.of(0, 1);
        }
        return ahead.dividedBy(duration).intersect(Interval.of(0, 1));
    }

    /** Returns a leaf that covers the points of a sweep between two fractions that are in the window, or null if there are none. */
    public @Nullable ReachLeaf within(Sweep sweep, double first, double last) {
        ReachLeaf leaf = sweep.over(first, last);
        Polynomial time = leaf.values().get(clock);
        boolean shared = sweep.duration().spread() == 0
                && sweep.leaf().values().get(clock).spread() == 0;
        return shared || times.contains(time.range()) ? leaf : algebra.cut(leaf, new Constraint(time, times));
    }

    /** Returns true only if all points of a leaf with all variables are in the window. */
    public boolean surelyHolds(ReachLeaf leaf) {
        Interval time = leaf.values().get(clock).range();
        return from.upper() <= time.lower() && time.upper() <= to.lower();
    }

    /** Returns true only if an instant comes after the window. */
    public boolean hasClosedBefore(int k) {
        return enclosure(timing.instant(k).minus(during.to())).lower() > 0;
    }

    /** Returns true only if an instant is in the window. */
    public boolean surelyHolds(int k) {
        return enclosure(timing.instant(k).minus(during.from())).lower() >= 0
                && enclosure(during.to().minus(timing.instant(k))).lower() >= 0;
    }
}
