package org.hpz.reach.internal.trajectory.replay;

import java.util.List;
import org.hpz.core.expr.Expr;

/**
 * The choices of one trajectory, as exact constants.
 *
 * @param start the initial states and the unknown parameters
 * @param inputs the inputs of each step
 * @param modes for each step, a mode's index or -1
 * @param binding whether those modes must be taken; otherwise the first open one from there on is
 */
public record Trace(List<Expr> start, List<List<Expr>> inputs, List<Integer> modes, boolean binding) {
    public int steps() {
        return inputs.size();
    }
}
