package org.hpz.reach.internal.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Runs batches of independent tasks. Results and failures come in the order of the tasks, whatever the threads did.
 *
 * <p>Many batches last less than a millisecond, which is about what waking a thread can take. So a thread spins for a
 * moment before it sleeps, which the JDK's pools do not, and the caller waits only for tasks, never for a thread.
 */
public final class Workers implements AutoCloseable {
    private static final long SPIN_NANOS = 300_000;
    private static final long STACK_BYTES = 16L << 20;

    private final int threads;
    private final Budget budget;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile @Nullable Batch<?> current;
    private volatile boolean closed;

    /** Counts the calling thread as one of the threads. The others are started when they are first needed. */
    public Workers(int threads, Budget budget) {
        this.threads = threads;
        this.budget = budget;
    }

    /** Returns whether the time is up. */
    public boolean isExpired() {
        return budget.isExpired();
    }

    /**
     * Returns the tasks' results, or throws what the first of them that failed threw. A batch that a task starts runs on
     * that task's thread.
     */
    public <T> List<T> run(List<? extends Supplier<T>> tasks) {
        if (threads == 1 || tasks.size() <= 1 || current != null) {
            List<T> results = new ArrayList<>(tasks.size());
            for (Supplier<T> task : tasks) {
                results.add(task.get());
            }
            return results;
        }
        while (helpers.size() < Math.min(threads, tasks.size()) - 1) {
            Thread helper = new Thread(null, this::help, "hpz-worker", STACK_BYTES);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        Batch<T> batch = new Batch<>(tasks);
        current = batch;
        helpers.forEach(LockSupport::unpark);
        batch.work();
        await(batch::isDone);
        current = null;
        return batch.results();
    }

    /** Returns the function's results in the order of the items, as {@link #run} does. */
    public <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return run(items.stream()
                .<Supplier<R>>map(item -> () -> function.apply(item))
                .toList());
    }

    private void help() {
        while (!closed) {
            await(() -> closed || hasWork(current));
            Batch<?> batch = current;
            if (batch != null) {
                batch.work();
            }
        }
    }

    private static boolean hasWork(@Nullable Batch<?> batch) {
        return batch != null && batch.next.get() < batch.tasks.size();
    }

    private static void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park();
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }

    private static final class Batch<T> {
        final List<? extends Supplier<T>> tasks;
        final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private final AtomicReferenceArray<T> values;
        private final AtomicReferenceArray<Throwable> failures;
        private final Thread caller = Thread.currentThread();

        /** The tasks after a failure are skipped. Those before it still run, so the first failure is always the same. */
        private final AtomicInteger firstFailure = new AtomicInteger(Integer.MAX_VALUE);

        Batch(List<? extends Supplier<T>> tasks) {
            this.tasks = tasks;
            this.values = new AtomicReferenceArray<>(tasks.size());
            this.failures = new AtomicReferenceArray<>(tasks.size());
        }

        void work() {
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                try {
                    if (i < firstFailure.get()) {
                        values.set(i, tasks.get(i).get());
                    }
                } catch (RuntimeException | Error failure) {
                    failures.set(i, failure);
                    firstFailure.accumulateAndGet(i, Math::min);
                } finally {
                    if (finished.incrementAndGet() == tasks.size()) {
                        LockSupport.unpark(caller);
                    }
                }
            }
        }

        boolean isDone() {
            return finished.get() == tasks.size();
        }

        List<T> results() {
            List<T> results = new ArrayList<>(tasks.size());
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
    }
}
