package org.hpz.core.spi;

import org.hpz.core.Hpz;
import org.hpz.core.internal.reduction.Clustering;
import org.hpz.core.internal.reduction.Gridding;

/** Replaces a set by a simpler one that contains it. One instance is used by many threads at once. */
public interface Reduction {
    /**
     * Returns a superset of the same dimension. A factor that the result keeps should keep its meaning, since the engines
     * find trajectories through it; soundness does not depend on that.
     *
     * @param maxTerms the number of terms besides the constant that each part should come down to. A reduction that
     *     shrinks something else, such as constraints or parts, may ignore it.
     */
    Hpz reduce(Hpz set, int maxTerms);

    /**
     * Returns a superset with at most so many parts. The engines call this where leaves have become too many. A part that is
     * kept should be the same object, since they find trajectories through it.
     *
     * <p>By default, parts that lie close become one: their box, cut by slabs along their principal axes.
     */
    default Hpz merge(Hpz set, int maxParts, ReductionContext context) {
        return Clustering.merge(set, maxParts, context);
    }

    /**
     * Returns a superset whose parts are linear and overlap little, and which follows the set about as closely as a grid
     * with so many cells along each side of its box. The adaptive engine calls this to start a step afresh.
     *
     * <p>By default, cells are joined inside the set and cut along the parts' facets at its boundary.
     */
    default Hpz grid(Hpz set, int resolution, ReductionContext context) {
        return Gridding.cover(set, resolution, context);
    }
}
