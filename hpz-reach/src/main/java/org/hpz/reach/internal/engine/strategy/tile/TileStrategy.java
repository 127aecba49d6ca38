package org.hpz.reach.internal.engine.strategy.tile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hpz.reach.internal.bounds.Cover;
import org.hpz.reach.internal.bounds.Flowpipe;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.engine.Observer;
import org.hpz.reach.internal.engine.Run;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.PostOperator;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/**
 * Follows the whole initial set as tiles, each of which is halved at the step where it bends too much. That suits a steep controller:
 * pieces of the initial set would have to be small from the start, along every factor, and to the last step.
 *
 * <p>Nothing tells when the dynamics have become mild enough for fewer tiles, so that is tried. A run pauses while a coarser one goes on
 * from its tiles, and is taken up again if that fails.
 */
public final class TileStrategy implements Strategy {
    /** The work before which it waits for the others to stall, since splitting has bounded most models by then. */
    private static final long HEAD_START = 1_000_000_000;

    /** In more coordinates the tiles would be too many. */
    private static final int MAX_VALUES = 6;

    /** The error that a step may add in the first attempt, as a share of the set's width. Each later one allows less by a factor. */
    private static final double FIRST_SHARE = 0.01;

    private static final double REFINEMENT = 3;
    private static final int ATTEMPTS = 3;

    /** The most tiles, and the most work of one step, in the first attempt. Each later one may have twice as much. */
    private static final int FIRST_LIMIT = 16_384;

    private static final long FIRST_STEP_WORK = 3_000_000_000L;

    /** A further attempt waits until the others have done this many times the work of those before. */
    private static final int PATIENCE = 8;

    /** Tiles carry large errors, which the terms of a higher order would only multiply. */
    private static final int ORDER = 2;

    /** A coarser run has one tile for so many. */
    private static final int COARSENING = 8;

    /** A run takes at least so many steps, and this share of the steps so far, before it tries a coarser one, and between tries. */
    private static final int LEAST_PAUSE = 4;

    private static final double PAUSE = 0.25;

    /** The bounds are of no use where they are this many times the magnitude that a state is seen to have. */
    private static final double USELESS = 3;

    /** It is ahead if it has set this share of the bounds that miss the goal. */
    private static final double AHEAD = 0.9;

    private final Workspace workspace;
    private final PostOperator post;
    private final List<InitialLeaf> roots;
    private final Flowpipe flowpipe;
    private final boolean suits;

    /** The run under way, and then the finer ones that wait for it. */
    private final Deque<Stage> stages = new ArrayDeque<>();

    private int attempts;

    private long worked;

    private final class Stage {
        final TileCourse course;
        final Observer observer = new Observer(workspace, flowpipe, Observer.Listener.NONE);
        final Run run;

        /** The step from which on it may try a coarser run. */
        int due;

        Stage(TileCourse course) {
            this.course = course;
            this.run = new Run(course, observer, workspace.bounds().lastStep(), false);
            postpone();
        }

        void postpone() {
            due = course.step() + Math.max(LEAST_PAUSE, (int) (PAUSE * course.step()));
        }
    }

    public TileStrategy(Workspace workspace, PostOperator post, List<InitialLeaf> roots) {
        this.workspace = workspace;
        this.post = post;
        this.roots = roots;
        this.flowpipe = workspace.bounds().newFlowpipe().withoutSets();
        ModelData model = workspace.job().model();
        this.suits = model.inputs().isEmpty()
                && model.carried() <= MAX_VALUES
                && roots.stream().allMatch(root -> root.factors() <= MAX_VALUES)
                && !post.transition().isGuarded()
                && workspace.job().plugins().standard()
                && !workspace.isSingleTrajectory();
    }

    /** Tiles are too rough to improve on pieces that have got through, so it works only while there are none, or it is ahead of them. */
    @Override
    public boolean isReady() {
        return suits
                && (!stages.isEmpty() || (attempts < ATTEMPTS && workspace.spent() >= PATIENCE * worked))
                && (isLastStepUseless() || (attempts > 0 && workspace.goal().shareHeldBy(flowpipe.table()) > AHEAD));
    }

    /** Where no trajectory is seen to get to the last step, no cover will. */
    private boolean isLastStepUseless() {
        StepBounds bounds = workspace.bounds();
        for (int side = 0; side < 2 * workspace.job().model().states().size(); side++) {
            double magnitude = bounds.inner().magnitude(side / 2);
            if (magnitude > 0
                    && !bounds.inner().range(bounds.lastStep(), side / 2).isEmpty()
                    && bounds.outer().get(bounds.lastStep(), side) > USELESS * magnitude) {
                return true;
            }
        }
        return false;
    }

    @Override
    public double share() {
        return workspace.spent() > HEAD_START ? 1 : 0;
    }

    @Override
    public long improve(long work) {
        if (stages.isEmpty()) {
            stages.push(new Stage(begin()));
        }
        long done = 0;
        Stage stage;
        do {
            stage = stages.element();
            done += advance(stage);
        } while (!stage.run.isFinished() && done < Math.min(work, workspace.remaining()));
        worked += done;
        workspace.bounds().narrow(flowpipe.table());
        return done;
    }

    /** Takes one step, and returns the work done. */
    private long advance(Stage stage) {
        long before = stage.course.work();
        stage.run.advance(1);
        stage.observer.report();
        TileCourse course = stage.course;
        if (stage.run.isFinished()) {
            stages.pop();
        } else if (course.step() >= stage.due && course.size() >= 2 * COARSENING && course.hasSettled()) {
            stage.postpone();
            stages.push(new Stage(course.coarser(course.size() / COARSENING)));
        }
        return course.work() - before;
    }

    private TileCourse begin() {
        List<ReachLeaf> tiles = new ArrayList<>();
        for (InitialLeaf root : roots) {
            ReachLeaf tile = root.leaf(root.whole(), ORDER, post.algebra());
            if (tile != null) {
                tiles.add(tile);
            }
        }
        double share = FIRST_SHARE / Math.pow(REFINEMENT, attempts);
        return new TileCourse(
                new TileCourse.Setting(post, workspace.workers(), widths(), share, FIRST_STEP_WORK << attempts),
                tiles,
                0,
                FIRST_LIMIT << attempts++);
    }

    private double[] widths() {
        ModelData model = workspace.job().model();
        double[] widths = new double[model.carried()];
        for (int i = 0; i < widths.length; i++) {
            widths[i] = Math.max(Double.MIN_NORMAL, model.initialBox().get(i).width());
            for (int k = 0; i < model.states().size() && k <= workspace.bounds().lastStep(); k++) {
                widths[i] = Math.max(widths[i], Goal.width(workspace.bounds().inner(), k, 2 * i));
            }
        }
        return widths;
    }

    @Override
    public void conclude() {
        if (attempts > 0) {
            workspace.bounds().offer(Cover.of(flowpipe));
        }
    }
}
