package org.hpz.reach.internal.engine.strategy.hull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.work.Workers;

/** Runs searches side by side. What each finds reaches the others only after the batch, so threads do not change the result. */
final class Batches {
    private final Workers workers;
    private final Budget budget;
    private final Resolution resolution;
    private int batch;
    private long work;

    Batches(Workers workers, Budget budget, Resolution resolution) {
        this.resolution = resolution;
        this.workers = workers;
        this.budget = budget;
    }

    /** Returns a task's results in the order of the items. */
    <T, R> List<R> map(List<T> items, BiFunction<T, SupportSearch, R> task) {
        batch++;
        List<Programs> all = new ArrayList<>();
        List<Supplier<R>> tasks = new ArrayList<>();
        for (T item : items) {
            Programs programs = new Programs(batch);
            all.add(programs);
            tasks.add(() -> Overtime.within(
                    budget, () -> task.apply(item, new SupportSearch(programs, resolution.questions()))));
        }
        List<R> results = workers.run(tasks);
        Programs.publish(all);
        all.forEach(programs -> work += programs.work());
        return results;
    }

    /** Returns the nominal work so far. */
    long work() {
        return work;
    }
}
