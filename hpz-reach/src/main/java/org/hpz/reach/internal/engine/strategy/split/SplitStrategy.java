package org.hpz.reach.internal.engine.strategy.split;

import java.util.ArrayList;
import java.util.List;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;

/** Follows each initial leaf once, and from then on halves the worst pieces. Smaller pieces are more nearly linear. */
public final class SplitStrategy implements Strategy {
    /** A batch is this part of the queue, so that threads have work and the order still counts. */
    private static final int BATCH_PARTS = 4;

    /** More pieces at once would only hold more memory. */
    private static final int LARGEST_BATCH = 512;

    /** No split shrinks an error that comes from the inputs, so with inputs it gets only this share on trust. */
    private static final double SHARE_WITH_INPUTS = 0.125;

    /** With inputs, it is given up once the best bounds have only this share of the pieces' excess. */
    private static final double OUTCLASSED = 0.05;

    /** Without inputs, lost pieces are split at least until they are this share of their initial leaf. */
    private static final double LEAST_LOST_VOLUME = 1e-3;

    /** Pieces with too many branches are split for this much work, however close the others have come to the goal. */
    private static final long PATIENCE = 3_000_000_000L;

    /** An excess up to this is mostly a guard that is only touched, or a rare branch that no search has found. */
    private static final double CLOSE = 0.1;

    private final Partition partition;
    private final Workspace workspace;
    private final boolean hasInputs;
    private StallDetector detector;
    private int generation;
    private boolean stalled;

    public SplitStrategy(Partition partition) {
        this.partition = partition;
        this.workspace = partition.workspace;
        this.hasInputs = workspace.isNoisy();
        this.detector = newDetector();
    }

    private StallDetector newDetector() {
        return new StallDetector(workspace.goal().allowance(), partition.ladder.factors());
    }

    @Override
    public boolean isReady() {
        if (generation != partition.generation) {
            resume();
        }
        return generation == 0 || (!stalled && partition.worst() != null);
    }

    @Override
    public double share() {
        return hasInputs ? SHARE_WITH_INPUTS : 1;
    }

    @Override
    public long improve(long work) {
        long before = partition.work();
        Piece worst = partition.worst();
        if (worst == null) {
            partition.replaceAll(partition.run(partition.wholeRoots(), partition.effort));
        } else {
            stalled = (hasInputs && workspace.goal().excess().worst() < OUTCLASSED * worst.badness && !worst.isLost())
                    || isOvertaken(worst)
                    || (detector.isOver(partition.work(), worst.badness, worst.isLost()) && !isTooEarly(worst))
                    || !splitWorst();
        }
        partition.publish();
        return partition.work() - before;
    }

    /** Splitting gains nothing until it has thinned out all branches, which is not worth it once others have come close. */
    private boolean isOvertaken(Piece worst) {
        return worst.crowded
                && worst.isLost()
                && partition.work() > PATIENCE
                && workspace.goal().boxesCount()
                && workspace.goal().excess().worst() < CLOSE;
    }

    /** A bounded term, such as a saturated controller, loses all pieces at about one step until they are small enough. */
    private boolean isTooEarly(Piece worst) {
        return !hasInputs && worst.isLost() && worst.volume() > LEAST_LOST_VOLUME;
    }

    /** Returns false if the worst piece cannot be refined. */
    private boolean splitWorst() {
        List<Piece> batch = new ArrayList<>();
        int count = Math.min(LARGEST_BATCH, 1 + partition.open().size() / BATCH_PARTS);
        for (; count > 0 && !partition.open().isEmpty(); count--) {
            Piece piece = partition.takeWorst();
            SplitChoice.Cut cut = piece.cut;
            if (piece.badness <= 0) {
                partition.file(piece);
            } else if (!partition.effort.equals(piece.effort)) {
                batch.add(piece.within(piece.box));
            } else if (cut != null) {
                batch.addAll(piece.halves(cut));
            } else {
                partition.file(piece);
                if (batch.isEmpty()) {
                    return false;
                }
                break;
            }
        }
        partition.run(batch, partition.effort).forEach(partition::file);
        return true;
    }

    @Override
    public void resume() {
        generation = partition.generation;
        detector = newDetector();
        stalled = false;
    }

    @Override
    public void conclude() {
        partition.conclude();
    }
}
