package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Flowpipe;
import org.hpz.reach.internal.flow.Watcher;
import org.hpz.reach.internal.flow.step.Pace;
import org.hpz.reach.internal.flow.step.Sweep;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.branch.Doubt;
import org.hpz.reach.internal.post.branch.Forking;
import org.hpz.reach.internal.post.leaf.ReachLeaf;
import org.hpz.reach.internal.trajectory.Hint;
import org.jspecify.annotations.Nullable;

/**
 * Writes what the leaves of one run show into its flowpipe: the states' bounds, the monitors' and the doubts. It works on one
 * thread, and keeps the trajectories that it finds to itself until it reports.
 */
public final class Observer implements Consumer<Doubt>, Watcher {
    /** The doubts of a run near which a trajectory is looked for. More seldom find what these have not. */
    private static final int CHECKED_DOUBTS = 8;

    /** A run that is far too wide for its boxes may still decide a monitor, so it goes on as long as that is cheap. */
    private static final int FEW_LEAVES = 8;

    /** The work of one leaf's step that counts as cheap. A step through a network of some hundred weights takes more. */
    private static final long CHEAP_STEP = 200_000;

    /** Hears of the leaf that matters most at each step, and of doubtful ones. */
    public interface Listener {
        Listener NONE = (step, leaf, excess) -> {};

        void consider(int step, ReachLeaf leaf, double excess);
    }

    private final Workspace workspace;
    private final Flowpipe flowpipe;
    private final BoundTable table;
    private final Listener listener;
    private final BoxObserver boxes;
    private final MonitorObserver monitors;

    private final int states;
    private int step;
    private int lostAt = -1;
    private double doubt;
    private int checkedDoubts;
    private @Nullable String obstruction;

    /** The level of the doubt that the flowpipe names. */
    private double namedDoubt;

    public Observer(Workspace workspace, Flowpipe flowpipe, Listener listener) {
        this.workspace = workspace;
        this.flowpipe = flowpipe;
        this.table = flowpipe.table();
        this.listener = listener;
        this.states = workspace.job().model().states().size();
        this.boxes = new BoxObserver(workspace, table);
        this.monitors = new MonitorObserver(workspace, table);
    }

    /** Takes leaves that cover a step. Returns those that may hold a trajectory, or null if one is unbounded. */
    @Nullable
    List<ReachLeaf> observe(int k, List<ReachLeaf> given) {
        step = k;
        doubt = BoundTable.NO_DOUBT;
        List<ReachLeaf> kept = withoutStrays(given);
        List<ReachLeaf> leaves = workspace.bounds().hasSpans() && areBounded(kept) ? atInstant(kept) : kept;
        if (!areBounded(leaves)) {
            lose(k);
            return null;
        }
        boolean isNew = !flowpipe.isCovered(k);
        if (isNew || !isLost()) {
            flowpipe.cover(k, leaves.size(), () -> statesOf(leaves));
        }
        Culprit wide = boxes.observe(k, leaves);
        Culprit culprit = monitors.observe(k, leaves, this);
        if (wide != null && (workspace.goal().boxesCount() || (wide.hopeless() && !isCheap(leaves)))) {
            culprit = wide;
        }
        if (!leaves.isEmpty() && !isLost()) {
            listener.consider(
                    k, culprit == null ? leaves.get(0) : culprit.leaf(), culprit == null ? 0 : culprit.excess());
        }
        if (isNew && workspace.isFirstPass()) {
            workspace.job().progress().report(k, table.lastStep(), Double.NaN);
        }
        if (culprit != null && culprit.hopeless()) {
            lose(k);
        }
        return kept;
    }

    private static boolean areBounded(List<ReachLeaf> leaves) {
        for (ReachLeaf leaf : leaves) {
            if (!leaf.isBounded()) {
                return false;
            }
        }
        return true;
    }

    /** Returns all states of a flow at an instant, which are those before and after a jump there. */
    private List<ReachLeaf> atInstant(List<ReachLeaf> leaves) {
        if (step == 0) {
            openSpan(0);
        }
        return workspace.operator().withJumped(leaves, step, this, this);
    }

    /** Starts the span of a flow that ends at instant k. All its sweeps must be seen before that instant is observed. */
    public void openSpan(int k) {
        boxes.openSpan(k);
        monitors.openSpan(k);
    }

    /** Takes the step of a flow from the leaves that were observed last, and observes the time until the next instant. */
    public PostOperator.Step follow(PostOperator post, List<ReachLeaf> leaves, Forking forking, Pace pace) {
        openSpan(step + 1);
        return post.flow(leaves, step, forking, pace, this, this);
    }

    @Override
    public void see(Sweep sweep) {
        boxes.see(sweep);
        monitors.see(sweep, this);
    }

    @Override
    public boolean isHopeless() {
        return boxes.isSpanHopeless();
    }

    @Override
    public void obstruct(String why) {
        obstruction = why;
    }

    /** Returns why a flow could not be followed further, if that was so. */
    public @Nullable String obstruction() {
        return obstruction;
    }

    /** Leaves that are dear one by one are given up only once they are far beyond all values that a state takes. */
    private boolean isCheap(List<ReachLeaf> leaves) {
        return leaves.size() <= FEW_LEAVES
                && (workspace.operator().work(leaves.get(0), 1) <= CHEAP_STEP || !boxes.isBlownUp(leaves));
    }

    /** Drops the leaves that lie outside what is already known of this step. No trajectory is in them. */
    private List<ReachLeaf> withoutStrays(List<ReachLeaf> leaves) {
        if (leaves.size() < 2) {
            return leaves;
        }
        List<ReachLeaf> kept = new ArrayList<>(leaves.size());
        for (ReachLeaf leaf : leaves) {
            if (meets(leaf, table) && meets(leaf, workspace.bounds().outer())) {
                kept.add(leaf);
            }
        }
        return kept;
    }

    private boolean meets(ReachLeaf leaf, BoundTable bounds) {
        for (int i = 0; i < states; i++) {
            Interval range = leaf.values().get(i).range();
            if (range.upper() < bounds.lowerBound(step, i) || range.lower() > bounds.upperBound(step, i)) {
                return false;
            }
        }
        return true;
    }

    private List<Part> statesOf(List<ReachLeaf> leaves) {
        List<Part> parts = new ArrayList<>(leaves.size());
        for (ReachLeaf leaf : leaves) {
            parts.add(new Part(leaf.values().subList(0, states), leaf.constraints()));
        }
        return parts;
    }

    /** Takes a doubt about the step that was observed last, or about the way from there to the next. */
    @Override
    public void accept(Doubt found) {
        double level = found.thin() ? BoundTable.THIN_DOUBT : BoundTable.DOUBT;
        doubt = Math.max(doubt, level);
        if (table.get(step, table.doubtEntry()) < level) {
            return;
        }
        if (level > namedDoubt) {
            namedDoubt = level;
            checkedDoubts = 0;
            flowpipe.doubt(found.what());
        }
        listener.consider(step, found.leaf(), found.thin() ? 0 : 1);
        Hint hint = checkedDoubts++ < CHECKED_DOUBTS
                ? workspace.operator().algebra().inside(found.leaf())
                : null;
        if (hint != null) {
            boxes.probe(step, hint);
        }
    }

    /** Notes that all doubts about the step that was observed last have been told. */
    void closeStep() {
        table.lower(step, table.doubtEntry(), doubt);
    }

    Budget budget() {
        return workspace.budget();
    }

    boolean isAtLastStep() {
        return step == table.lastStep();
    }

    /** Notes that from a step on, the run is too wide to be of use. */
    public void lose(int k) {
        lostAt = isLost() ? lostAt : k;
    }

    public boolean isLost() {
        return lostAt >= 0;
    }

    /** Returns the step at which the run became too wide to be of use, or -1. */
    public int lostAt() {
        return lostAt;
    }

    /** Searches for trajectories where the run has suggested them most strongly, still on its thread. */
    void finish() {
        if (workspace.goal().boxesCount()) {
            boxes.finish();
        }
        // The suspects of a lost run are no better than random starts, and its parts will name others.
        if (!isLost() || workspace.isFirstPass()) {
            monitors.finish();
        }
    }

    /** Hands the trajectories that were found to the store, between batches. */
    public void report() {
        boxes.report();
        monitors.report();
    }
}
