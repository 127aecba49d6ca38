package org.hpz.reach.internal.engine.strategy.block;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.reach.internal.bounds.BoundTable;
import org.hpz.reach.internal.bounds.StepBounds;
import org.hpz.reach.internal.engine.Scheduler;
import org.hpz.reach.internal.engine.Strategy;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.model.Block;
import org.hpz.reach.internal.monitor.Monitor;
import org.jspecify.annotations.Nullable;

/** The refinement of one block, which shares its bounds with the whole model's in both directions. */
final class BlockRun {
    final Block block;

    private final Workspace whole;

    /** The monitors that the block decides. */
    private final int[] monitors;

    /** For each side and monitor of the block, its entry in the whole model's table. */
    private final int[] entries;

    private @Nullable Started started;
    private long work;
    private boolean finished;

    private record Started(Workspace workspace, Scheduler scheduler) {}

    BlockRun(Workspace whole, Block block) {
        this.whole = whole;
        this.block = block;
        StepBounds bounds = whole.bounds();
        this.monitors = IntStream.range(0, bounds.monitors().size())
                .filter(m -> whole.goal().isOpen(m)
                        && block.decides(bounds.monitors().get(m).violation()))
                .toArray();
        this.entries = IntStream.concat(
                        Arrays.stream(block.states()).flatMap(state -> IntStream.of(2 * state, 2 * state + 1)),
                        Arrays.stream(monitors).map(bounds.outer()::monitorEntry))
                .toArray();
    }

    boolean isOpen() {
        return !finished && Arrays.stream(entries).anyMatch(whole.goal()::isMissedAt);
    }

    long work() {
        return work;
    }

    /** Does about so much work, and returns the work done. */
    long advance(long allowed, Function<Workspace, List<Strategy>> strategies) {
        Started own = started == null ? start(strategies) : started;
        share(own.workspace.bounds(), false);
        finished = own.scheduler.advance(allowed) != null;
        share(own.workspace.bounds(), true);
        started = finished ? null : own;
        long before = work;
        work = own.workspace.spent();
        return work - before;
    }

    private Started start(Function<Workspace, List<Strategy>> strategies) {
        List<Monitor> all = whole.bounds().monitors();
        Workspace own = whole.about(block.model(
                Arrays.stream(monitors).mapToObj(m -> all.get(m).property()).toList()));
        return new Started(own, new Scheduler(own, strategies.apply(own)));
    }

    /** Narrows the whole model's bounds to the block's, or the other way round. */
    private void share(StepBounds own, boolean outward) {
        StepBounds target = outward ? whole.bounds() : own;
        BoundTable source = (outward ? own : whole.bounds()).outer();
        BoundTable taken = target.outer().unknown();
        // The block follows trajectories past an error elsewhere in the model, and the whole model's bounds do not.
        int doubtful = outward ? -1 : whole.bounds().firstDoubt(BoundTable.THIN_DOUBT, taken.lastStep());
        for (int k = 0; k <= (doubtful < 0 ? taken.lastStep() : doubtful); k++) {
            for (int entry = 0; entry < entries.length; entry++) {
                taken.lower(k, outward ? entries[entry] : entry, source.get(k, outward ? entry : entries[entry]));
            }
        }
        target.narrow(taken);
    }
}
