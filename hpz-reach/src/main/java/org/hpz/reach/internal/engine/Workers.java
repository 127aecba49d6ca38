package org.hpz.reach.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/** Runs batches of independent tasks. Results and failures come in the order of the tasks, whatever the threads did. */
public final class Workers implements AutoCloseable {
    private final int threads;
    private final Budget budget;
    private @Nullable ExecutorService pool;

    /** Counts the calling thread as one of the threads. The others are started when they are first needed. */
    public Workers(int threads, Budget budget) {
        this.threads = threads;
        this.budget = budget;
    }

    /** Returns whether the time is up. */
    public boolean isExpired() {
        return budget.isExpired();
    }

    /** Returns the tasks' results, or throws what the first of them that failed threw. */
    public <T> List<T> run(List<? extends Supplier<T>> tasks) {
        List<T> results = new ArrayList<>(tasks.size());
        if (threads == 1 || tasks.size() <= 1) {
            for (Supplier<T> task : tasks) {
                results.add(task.get());
            }
            return results;
        }
        AtomicReferenceArray<T> values = new AtomicReferenceArray<>(tasks.size());
        AtomicReferenceArray<Throwable> failures = new AtomicReferenceArray<>(tasks.size());
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                try {
                    values.set(i, tasks.get(i).get());
                } catch (RuntimeException | Error failure) {
                    failures.set(i, failure);
                    next.set(tasks.size());
                }
            }
        };
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, tasks.size()); i++) {
            others.add(CompletableFuture.runAsync(work, pool()));
        }
        work.run();
        others.forEach(CompletableFuture::join);
        for (int i = 0; i < tasks.size(); i++) {
            if (failures.get(i) instanceof RuntimeException failure) {
                throw failure;
            } else if (failures.get(i) instanceof Error failure) {
                throw failure;
            }
            results.add(values.get(i));
        }
        return results;
    }

    private ExecutorService pool() {
        if (pool == null) {
            pool = Executors.newFixedThreadPool(threads - 1, task -> {
                Thread thread = new Thread(null, task, "hpz-worker", 16L << 20);
                thread.setDaemon(true);
                return thread;
            });
        }
        return pool;
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }
}
