package org.hpz.reach.internal.engine.strategy.split;

import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.internal.engine.Strategy;

/** Follows lost pieces to the last step after all. They have left their later steps to an ancestor, which may have no bounds. */
public final class CompletionStrategy implements Strategy {
    private final Partition partition;
    private final int last;

    public CompletionStrategy(Partition partition) {
        this.partition = partition;
        this.last = partition.workspace.bounds().lastStep();
    }

    private boolean isIncomplete(Piece piece) {
        return piece.isLost() && piece.stopsWhenLost && !piece.flowpipe.isCovered(last);
    }

    @Override
    public boolean isReady() {
        return !partition.workspace.bounds().outer().isBounded(last)
                && partition.open().stream().anyMatch(this::isIncomplete);
    }

    /** Such bounds are wide, so they are only worth having when nothing better will come. */
    @Override
    public double share() {
        return 0;
    }

    @Override
    public long improve(long work) {
        long before = partition.work();
        List<Piece> again = new ArrayList<>();
        for (Piece piece : partition.open()) {
            if (isIncomplete(piece)) {
                again.add(new Piece(piece.root, piece.box, piece.flowpipe.copy(), last));
            }
        }
        partition.open().removeIf(this::isIncomplete);
        partition.run(again, partition.effort).forEach(partition::file);
        partition.publish();
        return partition.work() - before;
    }
}
