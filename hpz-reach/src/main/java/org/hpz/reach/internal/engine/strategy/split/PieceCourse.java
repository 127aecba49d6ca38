package org.hpz.reach.internal.engine.strategy.split;

import java.util.List;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.engine.Run;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * Takes each leaf of a piece one step further, and merges the leaves when there are too many.
 *
 * @param merges whether the run goes on in earnest after a merge. Otherwise it is lost, and is better split.
 * @param affordable the work after which a run of many leaves is lost, since other strategies are then worth a turn
 */
record PieceCourse(Piece piece, InitialLeaf root, PostOperator post, Effort effort, boolean merges, long affordable)
        implements Run.Course {
    /** The leaves that are kept of a run that is already too wide, only so that every step gets some bound. */
    private static final int LOST_LEAVES = 4;

    /** The nominal work of the programs about a leaf, for each of its constraints, rows and terms. */
    private static final int PROGRAM_WORK = 40;

    @Override
    public List<ReachLeaf> start() {
        ReachLeaf leaf = root.leaf(piece.box, effort.order(), post.algebra());
        return leaf == null ? List.of() : post.algebra().reduce(List.of(leaf), effort.generators());
    }

    @Override
    public PostOperator.Step next(List<ReachLeaf> leaves, int k, Observer observer) {
        int room = observer.isLost() ? 0 : effort.optionalLeaves();
        PostOperator.Step step = post.transition().isContinuous()
                ? observer.follow(
                        post,
                        leaves,
                        PostOperator.forking(leaves.size(), room, effort.networks()),
                        new Pace(effort.tolerance(), effort.generators()))
                : post.images(leaves, k, room, effort.networks(), observer);
        List<ReachLeaf> next = post.algebra().reduce(step.leaves(), effort.generators());
        for (ReachLeaf leaf : leaves) {
            piece.reduced |= 2 * leaf.basis().generatorCount() >= effort.generators();
        }
        piece.crowded |= next.size() >= effort.optionalLeaves();
        long work = step.work() + programWork(next);
        piece.work += work;
        piece.costly |= merges && piece.work > affordable && next.size() > LOST_LEAVES;
        if (piece.costly || (!merges && next.size() > effort.leaves())) {
            observer.lose(k + 1);
        }
        int limit = observer.isLost() ? Math.min(LOST_LEAVES, effort.leaves()) : effort.leaves();
        if (next.size() > limit && next.stream().allMatch(ReachLeaf::isBounded)) {
            long merging = next.get(0).values().size() * programWork(next);
            piece.work += merging;
            work += merging;
            // Going down to half the limit spares a merge at every step.
            next = post.algebra().merge(next, (limit + 1) / 2);
        }
        return new PostOperator.Step(next, work);
    }

    private static long programWork(List<ReachLeaf> leaves) {
        long work = 0;
        for (ReachLeaf leaf : leaves) {
            long constraints = leaf.constraints().size();
            work += PROGRAM_WORK
                    * constraints
                    * (constraints + leaf.values().size())
                    * leaf.basis().size();
        }
        return work;
    }
}
