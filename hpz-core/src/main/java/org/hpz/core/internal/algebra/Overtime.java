package org.hpz.core.internal.algebra;

import java.util.function.Supplier;
import org.hpz.core.spi.Budget;

/**
 * Lets a program give up on building a set. Constructors and exact operations take no budget, since they have no looser
 * answer to fall back on, so the limit belongs to the thread, and their long loops check it.
 */
public final class Overtime {
    private static final ThreadLocal<Budget> LIMIT = new ThreadLocal<>();

    /** The limit ended before the set was built. */
    public static final class Expired extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Expired() {
            super("the run was stopped while a set was being built");
        }
    }

    private Overtime() {}

    /** Does work that throws {@link Expired} if it still builds a set once the limit has ended. Calls do not nest. */
    public static <T> T within(Budget limit, Supplier<T> work) {
        LIMIT.set(limit);
        try {
            return work.get();
        } finally {
            LIMIT.remove();
        }
    }

    /** Returns whether this thread has a limit that has ended. */
    public static boolean isOver() {
        Budget limit = LIMIT.get();
        return limit != null && limit.isExpired();
    }

    /** Throws {@link Expired} if this thread has a limit that has ended. */
    public static void check() {
        if (isOver()) {
            throw new Expired();
        }
    }
}
