package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.work.Workers;

/**
 * Shares out work on cells among threads.
 *
 * @param heartbeat runs before each task
 */
record CellTasks(Workers workers, Budget budget, Runnable heartbeat) {
    private static final int MOST_CELLS = 64;
    private static final int LEAST_TASKS = 16;

    /** Returns a result for each run of some cells, in their order. Throws {@link Overtime.Expired} once the budget has ended. */
    <T> List<T> map(List<ChanceCell> cells, Function<List<ChanceCell>, T> function) {
        List<List<ChanceCell>> tasks = new ArrayList<>();
        int size = Math.min(MOST_CELLS, 1 + cells.size() / LEAST_TASKS);
        for (int from = 0; from < cells.size(); from += size) {
            tasks.add(cells.subList(from, Math.min(cells.size(), from + size)));
        }
        List<T> results = workers.map(
                tasks,
                task -> Overtime.within(budget, () -> {
                    Overtime.check();
                    heartbeat.run();
                    return function.apply(task);
                }));
        Overtime.check(budget);
        return results;
    }
}
