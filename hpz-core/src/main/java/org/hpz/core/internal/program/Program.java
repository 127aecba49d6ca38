package org.hpz.core.internal.program;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Compiled expressions, as a list of nodes in which each reads only earlier ones. A node's index is its slot, and the
 * first {@code inputs} slots are the variables.
 *
 * @param checkpoints the slots of each {@link Checkpoint}, in the order in which they were compiled
 */
public record Program(int inputs, List<Node> nodes, List<List<Integer>> checkpoints) {
    public int size() {
        return nodes.size();
    }

    public Node node(int slot) {
        return nodes.get(slot);
    }

    /** Returns the function from the variables to all slots. */
    public Slice whole() {
        return slice(IntStream.range(0, size()).toArray());
    }

    /** Returns the function from the variables to these slots. */
    public Slice slice(int... outputs) {
        return slice(Assumptions.NONE, outputs);
    }

    /** Returns the function from the variables to these slots, valid where the assumptions hold. */
    public Slice slice(Assumptions assumptions, int... outputs) {
        return new Slice(this, assumptions, outputs);
    }
}
