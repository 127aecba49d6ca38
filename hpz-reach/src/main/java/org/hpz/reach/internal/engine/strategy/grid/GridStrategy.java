package org.hpz.reach.internal.engine.strategy.grid;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.internal.reduction.Gridding;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Cover;
import org.hpz.reach.internal.bounds.Flowpipe;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.engine.Run;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.model.Lattice;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs the whole initial set on ever finer grids. That helps where splitting it cannot: against errors that come from the
 * inputs, and branches that multiply.
 */
public final class GridStrategy implements Strategy {
    /** The cells along each side of the first grid. Each later one has twice as many. */
    private static final int COARSEST = 8;

    private static final int FINEST = 1 << 16;

    /** The work before which it waits for the others to stall, since most models are done by then. */
    private static final long HEAD_START = 30_000_000;

    /** What it gets on trust in the plane, with inputs and without. */
    private static final double SHARE_WITH_INPUTS = 0.5;

    private static final double SHARE_WITHOUT = 0.1;

    /** What it gets beyond that, if all bounds that miss the goal are its own. A finer run gains nothing in its first steps. */
    private static final double SHARE_OF_HOLDER = 5;

    /** The work from which on that counts. Before, splitting may well overtake it. */
    private static final long HOLDING_START = 400_000_000;

    /** Beyond the plane grids are dear. Hulls mostly do better with inputs, and splitting gets there in the end without. */
    private static final double SHARE_BEYOND_PLANE = 0.01;

    /** The most work that one run is expected to take: a quarter of the default timeout. */
    private static final long MOST_WORK = 15_000_000_000L;

    /** A run gains if it leaves at most this share of the last one's excess. */
    private static final double GAIN = 0.8;

    /** Up to this much work runs may fail to gain any number of times, and up to ten times as much once. */
    private static final long CHEAP = 200_000_000;

    /** After so many runs in a row that were lost at the same step, a pole is more likely than too coarse a grid. */
    private static final int MOST_LOST = 6;

    /** A run is given up at this multiple of the last one's work. Halving the cells in four coordinates takes about 8. */
    private static final int MOST_GROWTH = 12;

    /** So large an excess is mostly a branch that no trajectory takes, which goes all at once on some finer grid. */
    private static final double JUMP = 0.2;

    /** The excess below which no affordable grid in three, or in four, coordinates would beat the other strategies. */
    private static final double[] LEAST_RIVAL = {0.02, 0.2};

    /** A run that is lost at step k counts as this excess, divided by k + 1. */
    private static final double LOST = 1e30;

    private final Workspace workspace;
    private final PostOperator post;
    private final List<InitialLeaf> roots;
    private final boolean planar;
    private final double share;

    /** What the grids alone have shown. */
    private final Flowpipe flowpipe;

    /** The bounds with which it has beaten all others, and their share of those that miss the goal. */
    private final BoundTable records;

    private double held;
    private int resolution = COARSEST;
    private @Nullable Attempt attempt;
    private int lastLostAt = -1;
    private long lastWork;
    private int misses;
    private boolean exhausted;

    /** A run under way, and the bounds before it. */
    private record Attempt(Run run, Observer observer, BoundTable before) {}

    public GridStrategy(Workspace workspace, PostOperator post, List<InitialLeaf> roots) {
        this.workspace = workspace;
        this.post = post;
        this.roots = roots;
        this.flowpipe = workspace.bounds().newFlowpipe();
        long continuous = Arrays.stream(
                        post.transition().denominators(),
                        0,
                        workspace.job().model().carried())
                .filter(denominator -> denominator == Lattice.NONE)
                .count();
        boolean inputs = workspace.isNoisy();
        this.records = flowpipe.table().unknown();
        this.planar = continuous <= 2;
        // A flow's cells are dear, and only the errors from its inputs are beyond what splitting removes.
        this.exhausted = post.transition().isContinuous() && !(inputs && planar);
        this.share = planar ? (inputs ? SHARE_WITH_INPUTS : SHARE_WITHOUT) : (inputs ? SHARE_BEYOND_PLANE : 0);
    }

    @Override
    public boolean isReady() {
        return !exhausted;
    }

    @Override
    public double share() {
        return workspace.spent() > HEAD_START
                ? share + (planar && workspace.spent() > HOLDING_START ? SHARE_OF_HOLDER * held : 0)
                : 0;
    }

    @Override
    public long improve(long work) {
        Attempt current = attempt == null ? begin() : attempt;
        long before = current.run.work();
        current.run.advance(Math.min(work, workspace.remaining()));
        current.observer.report();
        records.lowerWhereBelow(flowpipe.table(), workspace.bounds().outer());
        workspace.bounds().narrow(flowpipe.table());
        held = workspace.goal().shareHeldBy(records);
        attempt = current;
        if (current.run.isFinished()) {
            attempt = null;
            review(current);
        } else if (current.run.work() > Math.min(2 * MOST_WORK, Math.max(10 * CHEAP, MOST_GROWTH * lastWork))) {
            attempt = null;
            exhausted = true;
        }
        return current.run.work() - before;
    }

    private Attempt begin() {
        double best = workspace.goal().excess().worst();
        boolean leads = excess(flowpipe.table(), lastLostAt) <= best / GAIN;
        int dimension = leads ? Gridding.MAX_DIMENSION : best < LEAST_RIVAL[0] ? 2 : best < LEAST_RIVAL[1] ? 3 : 4;
        Observer observer = new Observer(workspace, flowpipe, Observer.Listener.NONE);
        GridCourse course = new GridCourse(post, roots, workspace.workers(), resolution, dimension);
        return new Attempt(
                new Run(course, observer, workspace.bounds().lastStep(), true),
                observer,
                flowpipe.table().copy());
    }

    private double excess(BoundTable table, int lostAt) {
        double worst = workspace.goal().excess(table, table.lastStep()).worst();
        return worst > 0 && lostAt >= 0 ? LOST / (lostAt + 1) : Math.min(worst, LOST / (table.lastStep() + 2));
    }

    /** Decides whether a finer grid is worth its work. */
    private void review(Attempt done) {
        Goal goal = workspace.goal();
        BoundTable after = flowpipe.table();
        long spent = done.run.work();
        boolean lost = done.observer.isLost();
        double excess = excess(after, done.observer.lostAt());
        boolean gained = resolution == COARSEST
                || excess < (lost ? 1 : GAIN) * excess(done.before, lastLostAt)
                || goal.excess(after, after.lastStep()).mass()
                        < GAIN * goal.excess(done.before, after.lastStep()).mass();
        misses = gained ? 0 : misses + 1;
        // Each doubling halves the excess at best, and multiplies the work by 2 to 8.
        double growth = Math.max(2, Math.min(8, (double) spent / (double) (lastWork + 1)));
        double doublings = Math.floor(Math.log((double) MOST_WORK / (double) (spent + 1)) / Math.log(growth));
        boolean outclassed = spent > CHEAP
                && !lost
                && excess > Math.pow(2, doublings) * goal.excess().worst();
        exhausted = done.run.failure() != null
                || resolution >= FINEST
                || doublings < 1
                || outclassed
                || (lost && misses >= MOST_LOST)
                || (workspace.isSingleTrajectory() && workspace.bounds().outer().isBounded(after.lastStep()))
                || (misses > 0 && spent > CHEAP * (misses > 1 && excess < JUMP ? 1 : 10));
        lastLostAt = done.observer.lostAt();
        lastWork = spent;
        resolution *= 2;
    }

    @Override
    public void conclude() {
        workspace.bounds().offer(Cover.of(flowpipe));
    }
}
