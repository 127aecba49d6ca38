package org.hpz.reach.internal.engine.strategy.split;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Cover;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.engine.Run;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
import org.jspecify.annotations.Nullable;

/**
 * Pieces that cover the initial set. Those that miss the goal wait in a queue, the worst first. The strategies of this package
 * take pieces out, run them or their halves from step 0, and put them back before their turn ends.
 */
public final class Partition {
    /** A piece that is lost at step k has this badness divided by k + 1, so it comes before all that are only wide. */
    private static final double LOST = 1e30;

    /** The nominal work of a run beside its steps. */
    private static final long RUN_WORK = 10_000;

    /** With inputs, a run that branches may take this much work, or one of so many shares of all work so far. */
    private static final long CHEAP_RUN = 150_000_000;

    private static final int RUNS = 20;

    final Workspace workspace;
    final EffortLadder ladder;

    /** The effort of the runs from now on. */
    Effort effort;

    /** Without inputs, smaller pieces have fewer branches, so leaves are merged only once splitting has stalled. */
    boolean merges;

    /** How often all pieces have been replaced. */
    int generation;

    private final PostOperator post;
    private final List<InitialLeaf> roots;
    private final PriorityQueue<Piece> open = new PriorityQueue<>();
    private Cover settled;
    private long work;
    private long serial;

    /** Starts with no piece. */
    public Partition(Workspace workspace, PostOperator post, List<InitialLeaf> roots, EffortLadder.Fixed fixed) {
        this.workspace = workspace;
        this.post = post;
        this.roots = roots;
        this.ladder = new EffortLadder(
                post, roots, fixed, workspace.isNoisy(), workspace.job().tolerance());
        this.effort = ladder.first();
        this.merges = workspace.isNoisy();
        this.settled = new Cover(workspace.bounds().outer());
    }

    /** Returns the work of all runs so far. */
    long work() {
        return work;
    }

    /** Returns one piece for each initial leaf, which is yet to be run. */
    List<Piece> wholeRoots() {
        StepBounds bounds = workspace.bounds();
        List<Piece> pieces = new ArrayList<>();
        for (int root = 0; root < roots.size(); root++) {
            pieces.add(new Piece(root, roots.get(root).whole(), bounds.newFlowpipe(), bounds.lastStep()));
        }
        return pieces;
    }

    /** Puts pieces that cover the initial set in place of all others. */
    void replaceAll(List<Piece> pieces) {
        open.clear();
        settled = new Cover(workspace.bounds().outer());
        pieces.forEach(this::file);
        generation++;
    }

    /** Runs pieces that are not in the queue, in parallel. */
    List<Piece> run(List<Piece> pieces, Effort with) {
        long allowed = workspace.remaining() / Math.max(1, pieces.size());
        List<Supplier<Finished>> runs = new ArrayList<>(pieces.size());
        for (Piece piece : pieces) {
            piece.serial = serial++;
            piece.effort = with;
            runs.add(() -> follow(piece, with, allowed));
        }
        for (Finished run : workspace.workers().run(runs)) {
            run.observer.report();
            work += run.work + RUN_WORK;
        }
        pieces.forEach(this::assess);
        return pieces;
    }

    private record Finished(Observer observer, long work) {}

    private Finished follow(Piece piece, Effort with, long allowed) {
        SplitChoice choice = new SplitChoice(piece.box, piece.horizon);
        Observer observer = new Observer(workspace, piece.flowpipe, choice);
        Run run = new Run(
                new PieceCourse(piece, roots.get(piece.root), post, with, merges, affordable()),
                observer,
                piece.horizon,
                piece.stopsWhenLost);
        run.advance(allowed);
        piece.lostAt = observer.lostAt();
        piece.failure = run.failure() != null ? run.failure() : observer.obstruction();
        piece.cut = run.failure() == null ? choice.suggest() : null;
        return new Finished(observer, run.work());
    }

    private long affordable() {
        return workspace.isNoisy() && !post.transition().isContinuous()
                ? Math.max(CHEAP_RUN, workspace.spent() / RUNS)
                : Long.MAX_VALUE;
    }

    /** Sets a piece's badness, and how far its next run has to go. */
    void assess(Piece piece) {
        Goal.Excess excess = workspace.goal().excess(piece.flowpipe.table(), piece.horizon);
        int last = workspace.bounds().lastStep();
        piece.badness = excess.worst() > 0 && piece.isLost()
                ? LOST / (piece.lostAt + 1)
                : Math.min(excess.worst(), LOST / (last + 2));
        piece.horizon = workspace.bounds().keepsSets() ? last : excess.horizon();
    }

    /** Takes in a piece whose badness is up to date. */
    void file(Piece piece) {
        if (piece.badness > 0) {
            open.add(piece);
        } else {
            settled.add(piece.flowpipe);
        }
    }

    /** Returns the worst piece, or null if all meet the goal. The goal may have come nearer since they were measured. */
    @Nullable
    Piece worst() {
        while (!open.isEmpty()) {
            Piece piece = open.remove();
            double before = piece.badness;
            assess(piece);
            file(piece);
            if (piece.badness >= before) {
                break;
            }
        }
        return open.peek();
    }

    /** Takes the worst piece out, of which there must be one, and measures it anew. */
    Piece takeWorst() {
        Piece piece = open.remove();
        assess(piece);
        return piece;
    }

    /** Returns the pieces that miss the goal. */
    Collection<Piece> open() {
        return open;
    }

    /** Narrows the store to what all pieces show together. */
    void publish() {
        BoundTable hull = settled.table().copy();
        open.forEach(piece -> hull.raiseTo(piece.flowpipe.table()));
        workspace.bounds().narrow(hull);
    }

    /** Hands all pieces over. */
    void conclude() {
        if (generation == 0) {
            return;
        }
        while (!open.isEmpty()) {
            Piece piece = open.remove();
            settled.add(piece.flowpipe);
            workspace.noteFailure(piece.failure);
        }
        workspace.bounds().offer(settled);
    }
}
