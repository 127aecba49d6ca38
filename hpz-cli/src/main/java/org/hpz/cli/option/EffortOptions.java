package org.hpz.cli.option;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how hard to try. */
public final class EffortOptions {
    private static final int MOST_THREADS = 1024;

    @Option(names = "--tolerance", paramLabel = "T", description = "Refine until the gap is at most T (default: 0.01).")
    private String tolerance = "0.01";

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Report what holds after this time (default: 60).")
    private String timeout = "60";

    @Option(names = "--threads", paramLabel = "N", description = "Use N threads (default: all cores).")
    private @Nullable String threads;

    public double tolerance() {
        return Numbers.positive("--tolerance", tolerance);
    }

    public Duration timeout() {
        return Numbers.seconds("--timeout", timeout);
    }

    public int threads() {
        return threads == null
                ? Runtime.getRuntime().availableProcessors()
                : Numbers.whole("--threads", threads, 1, MOST_THREADS);
    }
}
