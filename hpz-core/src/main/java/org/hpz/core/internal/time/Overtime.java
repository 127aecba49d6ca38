package org.hpz.core.internal.time;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.hpz.core.spi.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Ends work when a budget does, wherever it stands. Building a set, compiling a model, or taking one step of a leaf or of a
 * trajectory can last longer than a whole run may, and half of one is of no use. So the limit belongs to the thread, their
 * long loops check it, and whoever catches {@link Expired} keeps what was established before.
 */
public final class Overtime {
    /** The time that a question gets to hand in what it has found, which takes operations on sets too. */
    private static final Duration GRACE = Duration.ofMillis(250);

    private static final ThreadLocal<@Nullable Limit> LIMIT = new ThreadLocal<>();

    private static final class Limit {
        final Budget budget;

        /** Starts when the budget is first seen to have ended. */
        @Nullable
        Budget grace;

        Limit(Budget budget) {
            this.budget = budget;
        }
    }

    /** The limit ended before the work did. */
    public static final class Expired extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Expired() {
            super("the run was stopped while a set was being built", null, false, false);
        }
    }

    private Overtime() {}

    /** Does work that may throw {@link Expired} once the limit has ended. It stands in for any outer limit meanwhile. */
    public static <T> T within(Budget limit, Supplier<T> work) {
        Limit outer = LIMIT.get();
        LIMIT.set(new Limit(limit));
        try {
            return work.get();
        } finally {
            LIMIT.set(outer);
        }
    }

    /** Returns the result of the work, or {@code late} if it was given up. */
    public static <T extends @Nullable Object> T attempt(Budget limit, Supplier<T> work, T late) {
        try {
            return within(limit, work);
        } catch (Expired expired) {
            return late;
        }
    }

    /** Does the work, and returns whether it came to its end. */
    public static boolean attempt(Budget limit, Runnable work) {
        return attempt(
                limit,
                () -> {
                    work.run();
                    return true;
                },
                false);
    }

    /** Returns a budget that ends a moment after another is first seen to have ended. Threads may share it. */
    public static Budget withGrace(Budget budget) {
        AtomicReference<@Nullable Budget> grace = new AtomicReference<>();
        return Budget.nodes(Long.MAX_VALUE).cancelledWhen(() -> {
            Budget running = grace.get();
            if (running == null && budget.isExpired()) {
                grace.set(Budget.time(GRACE));
            }
            return running != null && running.isExpired();
        });
    }

    /** Returns whether this thread has a limit that has ended. */
    public static boolean isOver() {
        Limit limit = LIMIT.get();
        return limit != null && limit.budget.isExpired();
    }

    /** Throws {@link Expired} if this thread has a limit that has ended. */
    public static void check() {
        if (isOver()) {
            throw new Expired();
        }
    }

    /** Throws {@link Expired} if a budget has ended. */
    public static void check(Budget budget) {
        if (budget.isExpired()) {
            throw new Expired();
        }
    }

    /** Throws {@link Expired} if the limit ended more than a moment ago. It is for loops that questions use too. */
    public static void checkAfterGrace() {
        Limit limit = LIMIT.get();
        if (limit == null || !limit.budget.isExpired()) {
            return;
        }
        if (limit.grace == null) {
            limit.grace = Budget.time(GRACE);
        }
        check(limit.grace);
    }
}
