package org.hpz.reach.internal.engine.strategy.hull;

import java.util.List;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.Cover;
import org.hpz.reach.internal.bounds.Flowpipe;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.engine.Run;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs the whole initial set as a graph of convex hulls, each time with more of them and closer bounds. That helps where inputs
 * keep the branches from thinning out, in more coordinates than a grid can take.
 */
public final class HullStrategy implements Strategy {
    /** The work before which it waits for the others to stall. Most models are done by then, and its code need not warm up. */
    private static final long HEAD_START = 200_000_000;

    /** The same without inputs, where splitting mostly gets there, and sooner. */
    private static final long HEAD_START_WITHOUT = 3_000_000_000L;

    /** What it gets on trust with inputs, and without. */
    private static final double SHARE_WITH_INPUTS = 1;

    private static final double SHARE_WITHOUT = 0.2;

    /** What it gets beyond that with inputs, if all bounds that miss the goal are its own. A finer run gains nothing in its first steps. */
    private static final double SHARE_OF_HOLDER = 5;

    /** A linear program costs the cube of the coordinates, and a step asks for some on each side. */
    private static final int MAX_COORDINATES = 32;

    /** Each edge keeps a range for every node. */
    private static final int MAX_NODES = 5000;

    /** Each pass goes through all weights of a network, and a step takes thousands of passes. */
    private static final int MAX_COST = 20_000;

    /** A run gains if it takes this share off the distance to the goal. */
    private static final double GAIN = 0.01;

    /** Up to this much work runs may fail to gain any number of times, and beyond it once. */
    private static final long CHEAP = 100_000_000;

    /** The work that the run of one leaf may take although a side is off by more than a width. */
    private static final long LOST_WORK = 1_500_000_000;

    /** The share of the heap that the graph may take. */
    private static final double HEAP_SHARE = 0.4;

    private final Workspace workspace;
    private final PostOperator post;
    private final List<InitialLeaf> roots;
    private final int mostHulls;
    private final Flowpipe flowpipe;

    /** The bounds with which it has beaten all others. */
    private final BoundTable records;

    private int level;
    private @Nullable Attempt attempt;
    private double gain;
    private double held;
    private int misses;
    private boolean exhausted;

    private record Attempt(Run run, Observer observer, HullCourse course) {}

    /** Takes the most hulls of a step. With 0 it is never ready. */
    public HullStrategy(Workspace workspace, PostOperator post, List<InitialLeaf> roots, int mostHulls) {
        this.mostHulls = mostHulls;
        this.workspace = workspace;
        this.post = post;
        this.roots = roots;
        this.flowpipe = workspace.bounds().newFlowpipe().withoutSets();
        this.records = flowpipe.table().unknown();
        this.exhausted = mostHulls == 0
                || workspace.job().model().carried() > MAX_COORDINATES
                || post.transition().program().size() > MAX_NODES
                || post.transition().cost() > MAX_COST;
    }

    @Override
    public boolean isReady() {
        return !exhausted && misses < 2;
    }

    @Override
    public double share() {
        boolean inputs = workspace.isNoisy();
        if (workspace.spent() <= (inputs ? HEAD_START : HEAD_START_WITHOUT)) {
            return 0;
        }
        return inputs ? SHARE_WITH_INPUTS + SHARE_OF_HOLDER * held : SHARE_WITHOUT + held;
    }

    @Override
    public long improve(long work) {
        Attempt current = attempt == null ? begin() : attempt;
        long before = current.run.work();
        current.run.advance(Math.min(work, workspace.remaining()));
        current.observer.report();
        publish();
        attempt = current;
        if (current.run.isFinished() || isFutile(current.run) || isTooLarge((double) current.course.bytes())) {
            attempt = null;
            review(current);
            current.course.offerSets();
        }
        return current.run.work() - before;
    }

    private Attempt begin() {
        Observer observer = new Observer(workspace, flowpipe, Observer.Listener.NONE);
        HullCourse course = new HullCourse(workspace, post, roots, resolution(level), flowpipe.table());
        gain = 0;
        return new Attempt(new Run(course, observer, workspace.goal().excess().horizon(), level > 0), observer, course);
    }

    private Resolution resolution(int at) {
        return Resolution.at(at, mostHulls, workspace.job().model().carried());
    }

    /** The run of one leaf is worth finishing while it is cheap or still close. A finer one follows anyway. */
    private boolean isFutile(Run run) {
        return level == 0
                && run.work() > LOST_WORK
                && workspace.goal().excess(flowpipe.table(), run.step() - 1).worst() > 1;
    }

    private void publish() {
        Goal goal = workspace.goal();
        double before = goal.distance();
        records.lowerWhereBelow(flowpipe.table(), workspace.bounds().outer());
        workspace.bounds().narrow(flowpipe.table());
        gain += before - goal.distance();
        held = goal.shareHeldBy(records);
    }

    private void review(Attempt done) {
        boolean gained = gain > GAIN * workspace.goal().distance();
        misses = gained ? 0 : done.run.work() > CHEAP && level > 0 ? misses + 1 : misses;
        double growth =
                (double) resolution(level + 1).hulls() / resolution(level).hulls();
        exhausted = Workspace.OUT_OF_MEMORY.equals(done.run.failure())
                || level == Resolution.FINEST
                || isTooLarge(growth * done.course.bytes());
        level++;
    }

    private static boolean isTooLarge(double bytes) {
        return bytes > HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
    }

    @Override
    public void resume() {
        misses = 0;
    }

    @Override
    public void conclude() {
        if (level > 0 || attempt != null) {
            workspace.bounds().offer(Cover.of(flowpipe));
        }
        if (attempt != null) {
            attempt.course.offerSets();
        }
    }
}
