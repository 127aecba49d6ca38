package org.hpz.reach.internal.engine.strategy.split;

import java.util.List;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.engine.Strategy;

/** Starts over with merging, where splitting has not thinned the branches out, as where guards overlap. */
public final class MergeStrategy implements Strategy {
    private final Partition partition;

    public MergeStrategy(Partition partition) {
        this.partition = partition;
    }

    @Override
    public boolean isReady() {
        Piece worst = partition.merges ? null : partition.worst();
        return worst != null && worst.crowded && worst.isLost();
    }

    /** A merge forgets where the points came from, so it is a last resort. */
    @Override
    public double share() {
        return 0;
    }

    @Override
    public long improve(long work) {
        long before = partition.work();
        StepBounds bounds = partition.workspace.bounds();
        partition.merges = true;
        List<Piece> pieces = partition.run(partition.wholeRoots(), partition.effort);
        // A run that was cut short has no sets for its later steps, so it cannot replace the old pieces.
        if (pieces.stream().allMatch(piece -> piece.flowpipe.isCovered(bounds.lastStep()))) {
            for (Piece piece : pieces) {
                piece.flowpipe.table().lowerTo(bounds.outer());
                partition.assess(piece);
            }
            partition.replaceAll(pieces);
            partition.publish();
        }
        return partition.work() - before;
    }
}
