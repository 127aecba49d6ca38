package org.hpz.reach.tooling;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/** Puts a limit on work that takes no budget, since it has no looser answer to fall back on. */
public final class Cutoff {
    private static final long POLL_MILLIS = 20;

    /** The limit ended before the work did. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Exceeded(@Nullable String message) {
            super(message);
        }
    }

    private Cutoff() {}

    /** Does work on this thread, which gives up if it still builds a set once the limit has ended. */
    public static <T> T building(Budget limit, Supplier<T> work) {
        try {
            return Overtime.within(limit, work);
        } catch (Overtime.Expired late) {
            throw new Exceeded(late.getMessage());
        }
    }

    /**
     * Reads a file, and gives up when the limit ends. Parsers cannot be stopped, so the work has a thread of its own that
     * is then left to finish unheard. It must therefore write nothing, and use nothing that its caller closes.
     */
    public static <T> T reading(Budget limit, Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(() -> building(limit, work));
        Thread thread = new Thread(task, "hpz-reading");
        thread.setDaemon(true);
        thread.start();
        try {
            do {
                thread.join(POLL_MILLIS);
            } while (!task.isDone() && !limit.isExpired());
            if (task.isDone()) {
                return task.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
        throw new Exceeded("the run was stopped while its input was being read");
    }
}
