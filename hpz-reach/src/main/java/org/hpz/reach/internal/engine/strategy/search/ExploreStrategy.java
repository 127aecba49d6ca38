package org.hpz.reach.internal.engine.strategy.search;

import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.jspecify.annotations.Nullable;

/**
 * Searches with beams and mutations, for sequences of modes and inputs that no climb leads to. It works in growing rounds.
 *
 * <p>It judges a round by how much the inner boxes grew. The scheduler cannot: while the outer bounds are far off, wider
 * inner boxes hardly bring the goal nearer, though it cannot be met without them.
 */
public final class ExploreStrategy implements Strategy {
    /** The work before which it waits for the others to stall, since the smallest round outlasts many a whole run. */
    private static final long HEAD_START = 30_000_000;

    /** A smaller round finds no more than the first samples and climbs. */
    private static final long LEAST_WORK = 10_000_000;

    /** While rounds gain, each takes this share of all earlier ones together. Small beams would keep finding the same. */
    private static final double GROWTH = 0.6;

    /** A round has gained if the boxes grew by this share of what one side may miss the goal by. */
    private static final double LEAST_GAIN = 0.05;

    /** After a round without gain, the next waits until the work has grown by this factor. */
    private static final double PAUSE = 4;

    /** That next round takes this share of the work, which is all that a search costs once it has stopped gaining. */
    private static final double PROBE = 1.0 / 32;

    /** A search for counterexamples shows no gain before it succeeds, so it gets this share each time the work doubles. */
    private static final double FALSIFYING = 0.125;

    private final Workspace workspace;
    private @Nullable Exploration exploration;
    private long done;
    private long due;

    /** By how much the last round widened the boxes, in units of what one side may miss the goal by. */
    private double gain;

    public ExploreStrategy(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public boolean isReady() {
        return workspace.spent() >= due;
    }

    /** Without inputs or jumps, and in affine models, climbing mostly finds the extremes. */
    @Override
    public double share() {
        Transition transition = workspace.job().transition();
        boolean switches = transition.isBranching() || (!transition.isAffine() && workspace.isNoisy());
        if (!switches || workspace.spent() <= HEAD_START) {
            return 0;
        }
        // Without a gain to go by, the pauses alone keep it small.
        return gain < LEAST_GAIN ? 1 : Math.min(1, gain);
    }

    @Override
    public long improve(long work) {
        if (exploration == null) {
            exploration = new Exploration(workspace);
        }
        return workspace.goal().boxesCount() ? widen(exploration) : falsify(exploration);
    }

    /**
     * While rounds gain more than the goal allows, the others would refine against boxes that are too narrow, in turns
     * that may be long. So it goes on then, until it has had as much work as the whole run before.
     */
    private long widen(Exploration search) {
        long spent = 0;
        do {
            InnerBoxes before = workspace.bounds().inner().fork();
            spent += search.widen(size(gain < LEAST_GAIN ? PROBE * workspace.spent() : GROWTH * (done + spent)));
            gain = growthSince(before) / workspace.goal().sideAllowance();
        } while (gain >= 1
                && spent < Math.min(workspace.spent(), workspace.remaining())
                && !workspace.workers().isExpired());
        done += spent;
        due = gain >= LEAST_GAIN ? 0 : (long) (PAUSE * (workspace.spent() + spent));
        return spent;
    }

    private long falsify(Exploration search) {
        long spent = search.falsify(size(FALSIFYING * workspace.spent()));
        due = 2 * (workspace.spent() + spent);
        return spent;
    }

    private long size(double wanted) {
        return Math.min(workspace.remaining(), Math.max(LEAST_WORK, (long) wanted));
    }

    /** Returns the share of its width that a step's most improved state has gained, in the mean over the steps. */
    private double growthSince(InnerBoxes before) {
        StepBounds bounds = workspace.bounds();
        double sum = 0;
        for (int k = 0; k <= bounds.lastStep(); k++) {
            double most = 0;
            for (int side = 0; side < bounds.outer().sides(); side += 2) {
                double growth = 1 - Goal.width(before, k, side) / Goal.width(bounds.inner(), k, side);
                most = growth > most ? growth : most;
            }
            sum += most;
        }
        return sum / (bounds.lastStep() + 1);
    }
}
