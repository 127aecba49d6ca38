package org.hpz.reach.internal.refine;

import java.util.List;
import java.util.function.Consumer;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.step.LeafRules;

/** How a run gets from the leaves of one step to those of the next. */
interface Stride {
    /** Returns the rules that the leaves follow. */
    LeafRules rules();

    /** Covers all that follows some bounded leaves at step k. If the time runs out, the result is of no use. */
    List<Leaf> next(List<Leaf> leaves, int k, Piece.Findings findings, Consumer<Doubt> doubts);
}
