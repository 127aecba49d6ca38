package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.reduction.Grid;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.core.spi.Reduction;
import org.hpz.reach.Model;
import org.hpz.reach.Post;
import org.hpz.reach.Progress;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.plugin.check.CheckedTask;
import org.hpz.reach.internal.plugin.check.OwnTask;
import org.hpz.reach.internal.post.Inputs;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.SetPredicate;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.hpz.reach.internal.work.Memory;
import org.hpz.reach.internal.work.Workers;
import org.hpz.reach.spi.ReachTask;
import org.jspecify.annotations.Nullable;

/** All that an engine works with on one job: the step, the store of bounds, the goal, the threads and the work so far. */
public final class Workspace implements OwnTask, AutoCloseable {
    /** What a run reports when the heap is exhausted. */
    public static final String OUT_OF_MEMORY = "the memory ran out";

    /** The trajectories that give the first inner boxes: the centre, some corners and some random ones. */
    private static final int SAMPLES = 16;

    /** An open kink may cost this share of the tolerance at each step. */
    private static final double KINK_SHARE = 0.2;

    private final Job job;
    private final StepBounds bounds;
    private final Goal goal;
    private final Workers workers;
    private final PostOperator post;
    private final List<SetPredicate> violations = new ArrayList<>();
    private final TrajectorySearch search;
    private @Nullable Boolean noisy;
    private @Nullable ReportedSets reported;
    private long spent;
    private Stop stop = Stop.UNREFINED;
    private @Nullable String failure;

    /** Without a focus, only the monitors count. */
    private Workspace(Job job, List<Monitor> monitors, Goal.@Nullable Focus focus, Workers workers) {
        this.job = job;
        int last = job.model().steps();
        InnerBoxes inner = new InnerBoxes(job.transition(), last, job.budget(), job.keepWitnesses(), job.tolerance());
        inner.sample(SAMPLES);
        this.bounds =
                new StepBounds(job.model().states(), job.model().isContinuous(), monitors, last, inner, job.keepSets());
        // Even a run that is stopped at once then has a step to show.
        if (job.transition().jumpCount() == 0) {
            bounds.narrow(0, job.model().initialBox());
        }
        this.goal = focus != null ? Goal.ofBoxes(bounds, job.tolerance(), focus) : Goal.ofMonitors(bounds);
        this.workers = workers;
        LeafAlgebra algebra = job.algebra();
        this.post = new PostOperator(
                job.transition(), algebra, Inputs.of(job.model(), algebra), KINK_SHARE * job.tolerance());
        monitors.forEach(monitor -> violations.add(new SetPredicate(post, monitor.violation())));
        this.search = new TrajectorySearch(job, bounds, goal, workers);
    }

    /** Returns the workspace for bounds within the job's tolerance. */
    public static Workspace forBoxes(Job job) {
        return forBoxes(job, Goal.Focus.ALL);
    }

    /** Does the same for some of the bounds. */
    public static Workspace forBoxes(Job job, Goal.Focus focus) {
        return new Workspace(job, List.of(), focus, new Workers(job.threads(), job.budget()));
    }

    /** Returns the workspace for deciding memoryless monitors, whose windows lie within the model's steps. */
    public static Workspace forMonitors(Job job, List<Monitor> monitors) {
        return new Workspace(job, monitors, null, new Workers(job.threads(), job.budget()));
    }

    /** Returns a workspace with the same kind of goal for another model and its properties. It borrows this one's threads. */
    public Workspace about(ModelData model) {
        List<Monitor> monitors = model.properties().stream().map(Monitor::of).toList();
        return new Workspace(
                job.about(model, false).withoutProgress(),
                monitors,
                goal.boxesCount() ? Goal.Focus.ALL : null,
                workers);
    }

    /** Returns the workspace behind an engine's task. */
    public static Workspace of(ReachTask task) {
        return (Workspace) CheckedTask.unchecked(task);
    }

    /** Runs the job's engine. However that ends, the bounds hold. */
    public void runEngine() {
        try {
            attempt(() -> job.engine().run(this));
            ReportedSets sets = reported;
            if (sets != null) {
                attempt(sets::conclude);
            }
        } catch (OutOfMemoryError exhausted) {
            reported = null;
            stop = Stop.MEMORY;
            failure = OUT_OF_MEMORY;
        }
        Stop limit = stop == Stop.UNREFINED ? limit() : null;
        stop = limit == null ? stop : limit;
    }

    private void attempt(Runnable work) {
        try {
            if (!Overtime.attempt(job.budget(), work)) {
                stop = Stop.TIMEOUT;
            }
        } catch (TooLargeException tooLarge) {
            failure = tooLarge.getMessage();
        }
    }

    /** Refines the bounds with some strategies. */
    public void refine(List<Strategy> strategies) {
        stop = new Scheduler(this, strategies).run();
    }

    public Job job() {
        return job;
    }

    public StepBounds bounds() {
        return bounds;
    }

    public Goal goal() {
        return goal;
    }

    public Workers workers() {
        return workers;
    }

    /** Returns the step, under the model's exact inputs. */
    public PostOperator operator() {
        return post;
    }

    /** Returns the condition that violates a monitor. */
    SetPredicate violation(int monitor) {
        return violations.get(monitor);
    }

    public TrajectorySearch search() {
        return search;
    }

    /** Returns whether the model has inputs that seem to matter at the job's tolerance. */
    public boolean isNoisy() {
        if (noisy == null) {
            noisy = Noise.matters(job.transition(), bounds.inner(), job.tolerance());
        }
        return noisy;
    }

    /** Returns whether boxes are asked of what seems to be one trajectory. Only rounding widens them, and no finer cover helps. */
    public boolean isSingleTrajectory() {
        ModelData model = job.model();
        return goal.boxesCount()
                && model.inputs().isEmpty()
                && model.initialBox().stream().noneMatch(Grid::hasLength)
                && IntStream.range(0, model.states().size())
                        .mapToObj(state -> bounds.inner().range(model.steps(), state))
                        .noneMatch(side -> side.isEmpty() || Grid.hasLength(side));
    }

    /** Returns the work that has been done. */
    public long spent() {
        return spent;
    }

    /** Returns the work that may still be done. */
    public long remaining() {
        return job.maxWork() - spent;
    }

    /** Returns whether no strategy has had a turn yet. */
    boolean isFirstPass() {
        return spent == 0 || reported != null;
    }

    void charge(long work) {
        spent += work;
    }

    /** Returns the limit that has been reached, if any. */
    @Nullable
    Stop limit() {
        if (job.budget().isExpired()) {
            return Stop.TIMEOUT;
        }
        return remaining() <= 0 ? Stop.WORK : Memory.isShort() ? Stop.MEMORY : null;
    }

    void reportProgress() {
        if (!job.progress().equals(Progress.NONE)) {
            job.progress()
                    .report(bounds.lastStep(), bounds.lastStep(), goal.excess().worst());
        }
    }

    public Stop stop() {
        return stop;
    }

    /** Returns why a run stopped before its last step, if one did and it was not for time. */
    public @Nullable String failure() {
        return failure;
    }

    public void noteFailure(@Nullable String why) {
        failure = failure == null ? why : failure;
    }

    @Override
    public Model model() {
        return job.model();
    }

    @Override
    public Budget budget() {
        return job.budget();
    }

    @Override
    public Post post() {
        return new SetPost(job.model(), reported());
    }

    @Override
    public EmptinessSolver solver() {
        return job.solver();
    }

    @Override
    public boolean hasDefaultPlugins() {
        return job.plugins().standard();
    }

    @Override
    public Reduction reduction() {
        return job.plugins().reduction();
    }

    @Override
    public boolean report(int k, Hpz set) {
        return reported().report(k, set) && remaining() > 0;
    }

    @Override
    public boolean isDone() {
        return limit() != null || reported().meetGoal();
    }

    private ReportedSets reported() {
        if (reported == null) {
            reported = new ReportedSets(this);
        }
        return reported;
    }

    @Override
    public void close() {
        workers.close();
    }
}
