package org.hpz.reach.internal.engine.strategy.split;

import java.util.List;
import org.hpz.reach.internal.engine.Strategy;

/** Tries the worst piece with a higher order, more generators, more leaves or forks inside networks, and keeps what pays. */
public final class EffortStrategy implements Strategy {
    /** More effort is kept if it leaves at most this share of the badness, since every later run pays for it. */
    private static final double WORTHWHILE = 0.7;

    /** What does not pay on large pieces may on smaller ones, so it is tried again once their work has grown so much. */
    private static final int GROWTH = 3;

    private final Partition partition;
    private int generation;
    private long due;

    public EffortStrategy(Partition partition) {
        this.partition = partition;
    }

    @Override
    public boolean isReady() {
        return (generation != partition.generation || partition.work() >= due) && partition.worst() != null;
    }

    /** Its trials are few, and the splits that follow should already have the right effort. */
    @Override
    public double share() {
        return Double.MAX_VALUE;
    }

    @Override
    public long improve(long work) {
        long before = partition.work();
        Piece piece = partition.takeWorst();
        if (!partition.effort.equals(piece.effort)) {
            piece = rerun(piece, partition.effort);
        }
        boolean raised = false;
        for (Effort greater : partition.ladder.above(piece, partition.merges)) {
            if (raised || piece.badness <= 0 || partition.workspace.budget().isExpired()) {
                break;
            }
            double badness = piece.badness;
            piece = rerun(piece, greater);
            raised = piece.badness <= WORTHWHILE * badness;
            partition.effort = raised ? greater : partition.effort;
            piece.effort = partition.effort;
        }
        partition.file(piece);
        partition.publish();
        generation = partition.generation;
        due = raised ? 0 : GROWTH * partition.work() + 1;
        return partition.work() - before;
    }

    private Piece rerun(Piece piece, Effort with) {
        return partition.run(List.of(piece.within(piece.box)), with).get(0);
    }
}
