package org.hpz.reach.internal.engine.strategy.block;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.model.Block;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.monitor.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Refines each {@link Block} that misses the goal with all other strategies, the innermost first. In a few coordinates they get
 * much further for the same work, and their bounds hold for the whole model.
 */
public final class BlockStrategy implements Strategy {
    /** The work before which it waits for the others to stall, since most models are done by then. */
    private static final long HEAD_START = 600_000_000;

    private static final double SHARE = 0.5;

    /** A block of more coordinates, or of a greater share of the model's, is hardly easier than the whole. */
    private static final int MOST_COORDINATES = 6;

    private static final double MOST_OF_MODEL = 0.6;

    private final Workspace workspace;
    private final Function<Workspace, List<Strategy>> strategies;
    private @Nullable List<BlockRun> runs;

    /** Takes what gives the strategies for a block's workspace. */
    public BlockStrategy(Workspace workspace, Function<Workspace, List<Strategy>> strategies) {
        this.workspace = workspace;
        this.strategies = strategies;
    }

    /** Until the blocks have been looked for, it is ready for that. */
    @Override
    public boolean isReady() {
        return runs == null || next(runs) != null;
    }

    @Override
    public double share() {
        return workspace.spent() > HEAD_START ? SHARE : 0;
    }

    @Override
    public long improve(long work) {
        if (runs == null) {
            runs = find();
        }
        BlockRun run = next(runs);
        return run == null ? 0 : run.advance(work, strategies);
    }

    private List<BlockRun> find() {
        ModelData model = workspace.job().model();
        int most = (int) Math.min(MOST_COORDINATES, MOST_OF_MODEL * model.carried());
        return Block.of(
                        model,
                        workspace.bounds().monitors().stream()
                                .map(Monitor::violation)
                                .toList(),
                        most)
                .stream()
                .map(block -> new BlockRun(workspace, block))
                .toList();
    }

    /** Returns the open run with the least work, among those that hold no other open one. */
    private static @Nullable BlockRun next(List<BlockRun> all) {
        List<BlockRun> innermost = new ArrayList<>();
        for (BlockRun run : all) {
            if (innermost.stream().noneMatch(inner -> run.block.contains(inner.block)) && run.isOpen()) {
                innermost.add(run);
            }
        }
        return innermost.stream().min(Comparator.comparingLong(BlockRun::work)).orElse(null);
    }
}
