package org.hpz.benchmarks;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.hpz.core.InputException;
import org.jspecify.annotations.Nullable;

/** Does work on a thread of its own, so that a plug-in that never returns costs only its own run. */
final class Watchdog implements AutoCloseable {
    /** What is said of a run that had to be given up. */
    static final String ABANDONED = "it did not stop at its timeout and was left running, which slows later runs";

    private static final long POLL_MILLIS = 20;
    private static final Duration GRACE = Duration.ofMillis(900);

    private final Duration limit;
    private final BooleanSupplier cancelled;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "hpz-bench");
        thread.setDaemon(true);
        return thread;
    });

    Watchdog(Duration timeout, BooleanSupplier cancelled) {
        this.limit = timeout.plus(GRACE);
        this.cancelled = cancelled;
    }

    /**
     * Returns the work's result.
     *
     * @throws TimeoutException if there is none within a second of the timeout
     * @throws CancellationException if the benchmark was cancelled
     */
    <T> T await(Callable<T> work) throws ExecutionException, TimeoutException {
        long start = System.nanoTime();
        Future<T> future = worker.submit(work);
        while (!cancelled.getAsBoolean()) {
            try {
                T result = future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (!cancelled.getAsBoolean()) {
                    return result;
                }
            } catch (TimeoutException stillRunning) {
                if (Duration.ofNanos(System.nanoTime() - start).compareTo(limit) > 0) {
                    throw stillRunning;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        throw new CancellationException();
    }

    /** Returns why work failed, in one line. */
    static String describe(@Nullable Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException) {
                return String.valueOf(cause.getMessage());
            }
            if (cause instanceof OutOfMemoryError) {
                return "out of memory";
            }
        }
        return String.valueOf(failure);
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
