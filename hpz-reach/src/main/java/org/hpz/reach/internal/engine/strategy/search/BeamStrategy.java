package org.hpz.reach.internal.engine.strategy.search;

import org.hpz.reach.Model;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;

/** Searches with a beam, for sequences of modes and inputs that no climb leads to. Each beam is larger than the last. */
public final class BeamStrategy implements Strategy {
    /** The work before which it waits for the others to stall, since the smallest beam outlasts many a whole run. */
    private static final long HEAD_START = 30_000_000;

    /** A beam takes this share of the work so far. */
    private static final double SIZE = 0.125;

    /** The growth of the work before the next beam. One of about the same size would find the same. */
    private static final double GROWTH = 2;

    /** What it gets on trust where there are inputs or modes to choose. Elsewhere climbing mostly finds the extremes. */
    private static final double SHARE = 0.1;

    /** The growth before the next beam if the last one was a large one and gained nothing. */
    private static final double GROWTH_AFTER_MISS = 16;

    private final Workspace workspace;
    private long due;

    public BeamStrategy(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public boolean isReady() {
        return workspace.spent() > due;
    }

    @Override
    public double share() {
        Model model = workspace.model();
        boolean chooses =
                !model.inputs().isEmpty() || workspace.job().transition().modeCount() > 1;
        return chooses && workspace.spent() > HEAD_START ? SHARE : 0;
    }

    @Override
    public long improve(long work) {
        double distance = workspace.goal().distance();
        long done = workspace.search().beam((long) (SIZE * workspace.spent()));
        boolean missed = workspace.spent() > HEAD_START && workspace.goal().distance() >= distance;
        due = (long) (missed ? GROWTH_AFTER_MISS * workspace.spent() : GROWTH * (workspace.spent() + done));
        return done;
    }
}
