package org.hpz.reach.internal.post;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.core.internal.program.ProgramBuilder;
import java.util.Objects;
import org.hpz.core.Constraint;

/** The times at which a property of a continuous model is asked for. */
public final class TimeWindow {
    private final Interval times;
    private final int clock;
    private final LeafAlgebra algebra;

    public TimeWindow(PostOperator post, Property property) {
        Property.During during = Objects.requireNonNull(property.during());
        this.times = enclosure(during.from()).hull(enclosure(during.to()));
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
    public @Nullable ReachLeaf within(Sweep sweep, double from, double to) {
        ReachLeaf leaf = sweep.over(from, to);
        Polynomial time = leaf.values().get(clock);
        boolean shared = sweep.duration().spread() == 0 && sweep.leaf().values().get(clock).spread() == 0;
        return shared || times.contains(time.range()) ? leaf : algebra.cut(leaf, new Constraint(time, times));
    }

}
