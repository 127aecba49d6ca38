package org.hpz.reach.internal.engine.strategy.grid;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.branch.Doubt;
import java.util.ArrayList;
import org.hpz.core.Factor;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.work.Workers;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.core.internal.support.TaylorModels;
import java.util.List;

/** Takes the cells of a flow to the next instant, in parallel, and then shows their sweeps to the observer in order. */
final class CellFlows {
    /** A cell may be long, and is curved over a whole span, so it gets a head of this order. */
    private static final int ORDER = 3;

    /** A cell holds the inputs of one span only, which fold into few generators. */
    private static final int GENERATORS = 24;

    /** The error from the length of the inner steps is kept to this share of a cell. */
    private static final double TIME_SHARE = 0.75;

    /** The cells whose sweeps are held in memory at once. */
    private static final int BATCH = 32;

    private static final Forking FORKING = new Forking(8, false);

    private record Followed(PostOperator.Step step, List<Sweep> sweeps, List<Doubt> doubts) {}

    private CellFlows() {}

    static PostOperator.Step of(PostOperator post, List<ReachLeaf> cells, int k, int resolution, Workers workers, Observer observer) {
        Pace pace = new Pace(TIME_SHARE / resolution, GENERATORS);
        List<ReachLeaf> leaves = new ArrayList<>();
        long work = 0;
        observer.openSpan(k + 1);
        for (int from = 0; from < cells.size(); from += BATCH) {
            List<ReachLeaf> batch = cells.subList(from, Math.min(cells.size(), from + BATCH));
            for (Followed cell : workers.map(batch, leaf -> follow(post, leaf, k, pace))) {
                cell.sweeps.forEach(observer::see);
                cell.doubts.forEach(observer);
                leaves.addAll(cell.step.leaves());
                work += cell.step.work();
            }
        }
        return new PostOperator.Step(leaves, work);
    }

    private static Followed follow(PostOperator post, ReachLeaf cell, int k, Pace pace) {
        List<Factor> head = cell.basis().factors().subList(0, cell.basis().headFactorCount());
        ReachLeaf curved = ReachLeaf.taylor(TaylorModels.head(head, ORDER), cell.part(), cell.origin());
        List<Sweep> sweeps = new ArrayList<>();
        List<Doubt> doubts = new ArrayList<>();
        return new Followed(post.flow(List.of(curved), k, FORKING, pace, sweeps::add, doubts::add), sweeps, doubts);
    }
}
