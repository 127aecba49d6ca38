package org.hpz.core.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What a {@link Reduction} may work with when it merges or grids. */
public interface ReductionContext {
    /** Returns a context that does all work on the calling thread. */
    static ReductionContext of(EmptinessSolver solver, Budget budget) {
        return new ReductionContext() {
            @Override
            public EmptinessSolver solver() {
                return solver;
            }

            @Override
            public Budget budget() {
                return budget;
            }
        };
    }

    /** Returns the solver for every question about a part. The tasks of {@link #run} may use it at once. */
    EmptinessSolver solver();

    /** Returns what each question may spend. Once it has expired, any superset will do, such as the set itself. */
    Budget budget();

    /** Runs independent tasks, perhaps on several threads, and returns their results in the same order. */
    default <T> List<T> run(List<? extends Supplier<T>> tasks) {
        List<T> results = new ArrayList<>(tasks.size());
        for (Supplier<T> task : tasks) {
            results.add(task.get());
        }
        return results;
    }
}
