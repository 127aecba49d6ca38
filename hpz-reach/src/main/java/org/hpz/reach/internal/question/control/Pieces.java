package org.hpz.reach.internal.question.control;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ThresholdTrees;
import org.hpz.reach.internal.model.ThresholdTrees.Threshold;
import org.hpz.reach.internal.post.cells.BoxStep;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;

/**
 * A model's step on cells. They are cut at its {@link ThresholdTrees thresholds}, so that each has a small step of its own, also
 * under a controller of thousands of rules. Threads may share it.
 */
final class Pieces {
    /** The thresholds further down a chain than this stay in the step. */
    private static final int MOST_DEPTH = 1000;

    private final ThresholdTrees trees;
    private final int stepVariable;
    private final LeafAlgebra algebra;
    private final Map<List<Expr>, BoxStep> steps = new ConcurrentHashMap<>();
    private final LongAdder work = new LongAdder();

    Pieces(ModelData model, LeafAlgebra algebra) {
        this.trees = new ThresholdTrees(model);
        this.stepVariable = model.stepVariable();
        this.algebra = algebra;
    }

    /** Returns the first step that is past all thresholds on it, of those up to a limit. */
    int firstSteadyStep(int limit) {
        return trees.thresholds().stream()
                .filter(threshold -> threshold.variable() == stepVariable && threshold.at() < limit)
                .mapToInt(threshold -> (int) Math.floor(Math.max(-1, threshold.at())) + 1)
                .reduce(0, Math::max);
    }

    /** Gives a leaf its step, or else cuts it at a threshold that it lies across. */
    void settle(GameCell leaf, Interval when) {
        if (leaf.step != null) {
            return;
        }
        List<Expr> ends = trees.ends(threshold -> threshold.variable() == stepVariable
                ? areBelow(when, threshold, true)
                : areBelow(
                        leaf.box.get(threshold.variable()), threshold, leaf.has(threshold.variable(), threshold.at())));
        Threshold parting = trees.parting(ends);
        if (parting == null || leaf.depth >= MOST_DEPTH) {
            leaf.step = stepOf(ends);
        } else {
            leaf.divide(parting.variable(), parting.at(), parting.inclusive());
        }
    }

    /** Returns the step from a box of states. */
    BoxStep on(List<Interval> box, Interval when) {
        return stepOf(trees.ends(threshold -> areBelow(
                threshold.variable() == stepVariable ? when : box.get(threshold.variable()), threshold, true)));
    }

    /** Takes whether the threshold itself may be among the values, since an end of the side need not be. */
    private static Test.Truth areBelow(Interval side, Threshold threshold, boolean attained) {
        boolean tie = attained && side.contains(threshold.at());
        boolean below = side.lower() < threshold.at() || (tie && threshold.inclusive());
        boolean above = side.upper() > threshold.at() || (tie && !threshold.inclusive());
        return below && above ? Test.Truth.UNKNOWN : below ? Test.Truth.TRUE : Test.Truth.FALSE;
    }

    private BoxStep stepOf(List<Expr> ends) {
        return steps.computeIfAbsent(ends, key -> new BoxStep(trees.between(key), algebra, work));
    }

    /** Returns the nominal work of all steps so far. */
    long work() {
        return work.sum();
    }
}
