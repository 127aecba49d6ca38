package org.hpz.reach.internal.step;

import java.util.List;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.VectorFunction;
import org.hpz.reach.internal.leaf.Extreme;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.trajectory.Hint;
import org.jspecify.annotations.Nullable;

/** The form in which an engine keeps its leaves. The step itself is the same for all engines. */
public interface LeafRules {
    /**
     * A leaf whose values go on with one step's inputs.
     *
     * @param inputs the inputs' rows in their own factors
     */
    record Driven(Leaf leaf, List<Polynomial> inputs) {}

    /** Returns the product of the leaf with the inputs of step k, as one leaf or, where that is allowed, as several. */
    List<Driven> drive(Leaf leaf, int k, boolean mayFork);

    /** Returns whether the time is up, so that forks should be spared. */
    boolean isExpired();

    /** Encloses a function of the leaf's values. */
    List<Polynomial> enclose(Leaf leaf, VectorFunction function);

    /** Encloses a row over the leaf, with as much effort as telling its sign is worth. */
    Interval sides(Leaf leaf, Polynomial row);

    /** Returns the part of the leaf that meets a constraint, or null if it is proved empty. */
    @Nullable
    Leaf cut(Leaf leaf, Constraint constraint);

    /** Returns the leaves for the next step, given their values in the factors of this one. */
    List<Leaf> advance(Leaf leaf, List<Polynomial> values);

    /**
     * Returns leaves that cover those of one step, and are about as few as the limit.
     *
     * @throws org.hpz.core.TooLargeException if that cannot be done, and they will not fit in memory
     */
    List<Leaf> thin(List<Leaf> leaves, int limit);

    /** Bounds sign times a row from above, until it meets the goal or is within the precision of its maximum. */
    Extreme maximize(Leaf leaf, Polynomial row, int sign, double goal, double precision);

    /** Guesses at a trajectory that reaches what {@link #maximize} found. */
    @Nullable
    Hint toward(Leaf leaf, Polynomial row, int sign, Extreme extreme);

    /** Guesses at a trajectory that ends in the leaf. */
    @Nullable
    Hint inside(Leaf leaf);
}
