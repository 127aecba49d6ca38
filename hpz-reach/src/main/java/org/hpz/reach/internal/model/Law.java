package org.hpz.reach.internal.model;

import java.util.List;
import org.hpz.core.Interval;

/** How a random input is drawn, anew and independently at each step. The intervals hold the numbers that were written. */
public sealed interface Law {
    record Uniform(Interval low, Interval high) implements Law {}

    record Normal(Interval mean, Interval deviation) implements Law {}

    /** Each value has the chance at its index, which is above 0. */
    record Weighted(List<Interval> values, List<Interval> chances) implements Law {}
}
