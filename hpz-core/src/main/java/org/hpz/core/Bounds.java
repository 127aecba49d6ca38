package org.hpz.core;

import java.util.List;
import org.hpz.core.spi.Emptiness;

/**
 * Two boxes between which the true bounding box of a set lies.
 *
 * @param outer holds the set. Its sides are empty if the set is shown to be empty.
 * @param inner the box around the witnesses. Its sides are empty if none was found.
 * @param tight whether each outer width exceeds the inner one by at most the tolerance times the inner one, which counts
 *     as at least 1e-6 of the coordinate's magnitude
 * @param rigor whether the outer box is proved
 */
public record Bounds(List<Interval> outer, List<Interval> inner, boolean tight, Emptiness.Rigor rigor) {
    /** Copies both lists. */
    public Bounds {
        outer = List.copyOf(outer);
        inner = List.copyOf(inner);
    }

    /** Returns whether the set is empty. */
    public Answer empty() {
        if (outer.stream().anyMatch(Interval::isEmpty)) {
            return Answer.YES;
        }
        return inner.stream().anyMatch(Interval::isEmpty) ? Answer.UNKNOWN : Answer.NO;
    }
}
