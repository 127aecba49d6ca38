package org.hpz.reach.internal.engine.strategy.search;

import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;

/** Searches near the best trajectories so far. It is cheap, and spares the refinement of bounds that are already tight. */
public final class ClimbStrategy implements Strategy {
    /** New bounds point to new places to climb, so it climbs again each time that the work has grown by this factor. */
    private static final double GROWTH = 2;

    private final Workspace workspace;
    private long due;

    public ClimbStrategy(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public boolean isReady() {
        return workspace.spent() > due;
    }

    @Override
    public double share() {
        return 1;
    }

    @Override
    public long improve(long work) {
        long done = workspace.search().climb(workspace.spent());
        due = (long) (GROWTH * (workspace.spent() + done));
        return done;
    }
}
