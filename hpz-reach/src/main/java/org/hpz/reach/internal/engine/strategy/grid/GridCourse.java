package org.hpz.reach.internal.engine.strategy.grid;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.TooLargeException;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.engine.Run;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.cells.CellStep;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.work.Workers;

/**
 * Steps that start afresh: the reduction replaces the leaves by cells, and each cell takes the step on its own. That forgets
 * the past, so neither the inputs' errors nor the branches can pile up.
 *
 * @param resolution the number of cells along each side of a step's box
 * @param maxDimension the most coordinates with a length that it goes on with
 */
record GridCourse(PostOperator post, List<InitialLeaf> roots, Workers workers, int resolution, int maxDimension)
        implements Run.Course {
    /** The nominal work of paving, for each leaf that goes in and each cell that comes out. */
    private static final long PAVING_WORK = 2000;

    @Override
    public List<ReachLeaf> start() {
        List<ReachLeaf> leaves = new ArrayList<>();
        for (InitialLeaf root : roots) {
            ReachLeaf leaf = root.leaf(root.whole(), root.degree(), post.algebra());
            if (leaf != null) {
                leaves.add(leaf);
            }
        }
        return leaves;
    }

    @Override
    public PostOperator.Step next(List<ReachLeaf> leaves, int k, Observer observer) {
        if (CellStep.dimension(leaves) > maxDimension) {
            throw new TooLargeException("the grid");
        }
        List<ReachLeaf> cells = post.algebra().grid(leaves, resolution, workers);
        if (post.transition().isContinuous() && !cells.isEmpty()) {
            return new CellFlows(post, k, resolution, cells).of(cells, workers, observer);
        }
        PostOperator.Step step = CellStep.of(post, k, resolution, cells, Long.MAX_VALUE, workers, observer);
        return new PostOperator.Step(step.leaves(), step.work() + PAVING_WORK * (leaves.size() + cells.size()));
    }
}
