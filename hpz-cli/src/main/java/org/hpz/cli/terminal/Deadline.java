package org.hpz.cli.terminal;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hpz.core.spi.Budget;
import org.hpz.reach.tooling.Cutoff;

/** The clock of one command: {@code --timeout}, counted from now, which Ctrl-C brings to an end at once. */
public final class Deadline {
    /** What has no looser answer to fall back on gets this much beyond the timeout. */
    private static final Duration GRACE = Duration.ofMillis(500);

    /** Reading gets at least this much, so that even the shortest timeout gives a result for a usual file. */
    private static final Duration LEAST_READING = Duration.ofMillis(1500);

    /** A run leaves a picture one part in so many of its time, and at most about what drawing can take. */
    private static final int PARTS = 10;

    private static final Duration MOST_DRAWING = Duration.ofSeconds(5);

    private final Duration timeout;
    private final Budget work;
    private final Budget limit;

    public Deadline(Duration timeout, Terminal terminal) {
        BooleanSupplier interrupted = terminal.interrupted();
        this.timeout = timeout;
        work = Budget.time(timeout).cancelledWhen(interrupted);
        limit = Budget.time(Collections.max(List.of(timeout.plus(GRACE), LEAST_READING)))
                .cancelledWhen(interrupted);
    }

    /** Returns the budget of work that can stop at any time with what it has. */
    public Budget work() {
        return work;
    }

    /** Returns the slightly later limit at which all else is given up. */
    public Budget limit() {
        return limit;
    }

    /** Reads a file, or throws {@link Cutoff.Exceeded}. */
    public <T> T read(Supplier<T> reading) {
        return Cutoff.reading(limit, reading);
    }

    /** Returns the timeout of a run that is to be drawn. */
    public Duration beforeDrawing() {
        return timeout.minus(Collections.min(List.of(timeout.dividedBy(PARTS), MOST_DRAWING)));
    }

    /** Returns when a picture that is begun now must stop refining. Even one that begins too late gets a moment. */
    public BooleanSupplier drawing() {
        Budget least = Budget.time(GRACE);
        return () -> least.isExpired() && work.isExpired();
    }
}
