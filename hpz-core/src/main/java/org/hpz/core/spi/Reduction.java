package org.hpz.core.spi;

import org.hpz.core.Hpz;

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
}
