package org.hpz.core.spi;

import java.time.Duration;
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

    /** Returns this budget, ended early once the condition holds. Any thread may ask the condition. */
    public Budget cancelledWhen(BooleanSupplier condition) {
        return new Budget(nodes, deadline, () -> cancelled.getAsBoolean() || condition.getAsBoolean());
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
