package org.hpz.reach.internal.engine.strategy.level;

import java.util.List;
import java.util.Objects;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.conservation.InvariantRegion;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.post.InitialLeaf;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.ReachLeaf;

/** Bounds all steps by a region that no step leaves, once. Such bounds are wide, but hold where every run blows up. */
public final class LevelStrategy implements Strategy {
    /** The nominal work of its one turn. */
    private static final long WORK = 100_000_000;

    /** The work before which it waits for the others to stall, since most models are bounded by then. */
    private static final long HEAD_START = 500_000_000;

    private final Workspace workspace;
    private final List<InitialLeaf> roots;
    private boolean done;

    public LevelStrategy(Workspace workspace, List<InitialLeaf> roots) {
        this.workspace = workspace;
        this.roots = roots;
    }

    @Override
    public boolean isReady() {
        return !done && !workspace.bounds().outer().isBounded(workspace.bounds().lastStep());
    }

    @Override
    public double share() {
        return workspace.spent() > HEAD_START ? 1 : 0;
    }

    @Override
    public long improve(long work) {
        done = true;
        Overtime.attempt(workspace.budget(), this::narrow);
        return WORK;
    }

    private void narrow() {
        LeafAlgebra algebra = workspace.operator().algebra();
        List<ReachLeaf> start = roots.stream()
                .map(root -> root.leaf(root.whole(), root.degree(), algebra))
                .filter(Objects::nonNull)
                .toList();
        InvariantRegion region =
                InvariantRegion.around(start, 0, workspace.job().transition(), Condition.TRUE.negate(), algebra);
        // Otherwise later steps would have bounds, and nobody would have looked for errors of the model on the way.
        if (region != null && region.excludesErrorsAndUnwanted()) {
            for (int k = 0; k <= workspace.bounds().lastStep(); k++) {
                workspace.bounds().narrow(k, region.box());
            }
        }
    }
}
