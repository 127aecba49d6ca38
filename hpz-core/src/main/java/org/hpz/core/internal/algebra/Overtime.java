package org.hpz.core.internal.algebra;

import java.time.Duration;
import java.util.function.Supplier;
import org.hpz.core.spi.Budget;

/**
 * Lets a program give up on building a set. Constructors and exact operations take no budget, since they have no looser
 * answer to fall back on, so the limit belongs to the thread, and their long loops check it.
 */
public final class Overtime {
    /** The time that a question gets to hand in what it has found, which takes operations on sets too. */
    private static final Duration GRACE = Duration.ofMillis(250);

    private static final ThreadLocal<Budget> LIMIT = new ThreadLocal<>();

    /** Starts when the limit is first seen to have ended. */
    private static final ThreadLocal<Budget> GRACE_LEFT = new ThreadLocal<>();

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
            GRACE_LEFT.remove();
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

    /** Throws {@link Expired} if the limit ended more than a moment ago. It is for loops that questions use too. */
    public static void checkAfterGrace() {
        if (isOver()) {
            Budget grace = GRACE_LEFT.get();
            if (grace == null) {
                GRACE_LEFT.set(Budget.time(GRACE));
            } else if (grace.isExpired()) {
                throw new Expired();
            }
        }
    }
}
