package org.hpz.reach.internal.post.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Polynomial;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.work.Workers;

/** One step of a map from all cells of a grid, shared out among the threads. */
public final class CellStep {
    /** The cells of one task, and the tasks after which the number of images is checked. */
    private static final int TASK = 8;

    private static final int BATCH = 512;

    /** About as many images as fit in half a gigabyte. */
    private static final int MAX_LEAVES = 150_000;

    /** The leaves that are looked at to tell how many coordinates vary. */
    private static final int SAMPLES = 16;

    private CellStep() {}

    /**
     * Returns leaves that cover all states which follow the cells' at step k.
     *
     * @param mostImages the most images to compute, those of cells that are then bisected included
     * @throws TooLargeException if that takes more, or they do not fit the memory
     */
    public static PostOperator.Step of(
            PostOperator post,
            int k,
            int resolution,
            List<ReachLeaf> cells,
            long mostImages,
            Workers workers,
            Consumer<Doubt> doubts) {
        CellImages.Batch all = new CellImages.Batch();
        if (!cells.isEmpty()) {
            CellImages images = new CellImages(post, k, resolution, cells, mostImages);
            for (List<List<ReachLeaf>> batch : chunks(chunks(cells, TASK), BATCH)) {
                workers.map(batch, images::of).forEach(all::add);
                if (all.leaves.size() > MAX_LEAVES) {
                    throw new TooLargeException("the grid");
                }
            }
        }
        all.doubts.forEach(doubts);
        return new PostOperator.Step(all.leaves, all.work);
    }

    private static <T> List<List<T>> chunks(List<T> items, int size) {
        List<List<T>> chunks = new ArrayList<>();
        for (int from = 0; from < items.size(); from += size) {
            chunks.add(items.subList(from, Math.min(items.size(), from + size)));
        }
        return chunks;
    }

    /** Returns the most coordinates that vary in one leaf, of a few that are looked at. */
    public static int dimension(List<ReachLeaf> leaves) {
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
