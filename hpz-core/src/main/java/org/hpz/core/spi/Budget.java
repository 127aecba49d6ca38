package org.hpz.core.spi;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** How much work a computation may do. A limit on nodes gives the same answer on every run; a limit on time does not. */
public final class Budget {
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final long nodes;
    private final long deadline;
    private final BooleanSupplier cancelled;

    private Budget(long nodes, long deadline, BooleanSupplier cancelled) {
        this.nodes = nodes;
        this.deadline = deadline;
        this.cancelled = cancelled;
    }

    /** Returns a budget of this many nodes of a search, without a time limit. */
    public static Budget nodes(long nodes) {
        return time(LONGEST).withNodes(nodes);
    }

    /** Returns a budget that ends after this time, counted from now. */
    public static Budget time(Duration limit) {
        long nanos = (limit.compareTo(LONGEST) < 0 ? limit : LONGEST).toNanos();
        return new Budget(Long.MAX_VALUE, System.nanoTime() + nanos, () -> false);
    }

    /** Returns this budget with another limit on nodes, and the same deadline. */
    public Budget withNodes(long limit) {
        return new Budget(limit, deadline, cancelled);
    }

    /** Returns this budget, ended for good once the condition is seen to hold. Any thread may ask the condition. */
    public Budget cancelledWhen(BooleanSupplier condition) {
        // Work that was cut short is thrown away on the strength of a later look, which must give the same answer.
        AtomicBoolean seen = new AtomicBoolean();
        return new Budget(nodes, deadline, () -> {
            if (!seen.get() && (cancelled.getAsBoolean() || condition.getAsBoolean())) {
                seen.set(true);
            }
            return seen.get();
        });
    }

    /** Returns the most nodes that one search may visit. */
    public long maxNodes() {
        return nodes;
    }

    /** Returns the time until the deadline, and zero after it. */
    public Duration remaining() {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }

    /** Returns whether the deadline has passed or the work was cancelled. */
    public boolean isExpired() {
        return System.nanoTime() - deadline >= 0 || cancelled.getAsBoolean();
    }
}
