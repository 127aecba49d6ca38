package org.hpz.reach.internal.engine.strategy.grid;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Polynomial;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.engine.Run;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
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
    /** The cells of one task, and the tasks after which the number of images is checked. */
    private static final int TASK = 8;

    private static final int BATCH = 512;

    /** About as many images as fit in half a gigabyte. */
    private static final int MAX_LEAVES = 150_000;

    /** The leaves that are looked at to tell how many coordinates vary. */
    private static final int SAMPLES = 16;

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
        if (dimension(leaves) > maxDimension) {
            throw new TooLargeException("the grid");
        }
        List<ReachLeaf> cells = post.algebra().grid(leaves, resolution, workers);
        if (post.transition().isContinuous() && !cells.isEmpty()) {
            return new CellFlows(post, k, resolution, cells).of(cells, workers, observer);
        }
        CellImages.Batch all = new CellImages.Batch();
        if (!cells.isEmpty()) {
            CellImages images = new CellImages(post, k, resolution, cells);
            for (List<List<ReachLeaf>> batch : chunks(chunks(cells, TASK), BATCH)) {
                workers.map(batch, images::of).forEach(all::add);
                if (all.leaves.size() > MAX_LEAVES) {
                    throw new TooLargeException("the grid");
                }
            }
        }
        all.doubts.forEach(observer);
        return new PostOperator.Step(all.leaves, all.work + PAVING_WORK * (leaves.size() + cells.size()));
    }

    private static <T> List<List<T>> chunks(List<T> items, int size) {
        List<List<T>> chunks = new ArrayList<>();
        for (int from = 0; from < items.size(); from += size) {
            chunks.add(items.subList(from, Math.min(items.size(), from + size)));
        }
        return chunks;
    }

    static int dimension(List<ReachLeaf> leaves) {
        int most = 0;
        for (int j = 0; j < leaves.size(); j += 1 + leaves.size() / SAMPLES) {
            int count = 0;
            for (Polynomial value : leaves.get(j).values()) {
                count += Grid.hasLength(value.range()) ? 1 : 0;
            }
            most = Math.max(most, count);
        }
        return most;
    }
}
