package org.hpz.benchmarks;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.Pipeline;

/**
 * How each model is run.
 *
 * @param timeout the limit of each single repeat
 * @param warmUp the least number of repeats that come first and are not timed
 * @param repeats the number of timed repeats
 * @param warmUpTime the least time that is spent warming up
 */
public record Settings(double tolerance, Duration timeout, int threads, int warmUp, int repeats, Duration warmUpTime) {
    public Settings(double tolerance, Duration timeout, int threads, int warmUp, int repeats) {
        this(tolerance, timeout, threads, warmUp, repeats, Duration.ZERO);
    }

    /** Returns an analysis with this tolerance, timeout and number of threads. */
    public Analysis analysis(Model model, Pipeline pipeline, BooleanSupplier cancelled) {
        return Analysis.of(model)
                .withPipeline(pipeline)
                .withTolerance(tolerance)
                .withTimeout(timeout)
                .withThreads(threads)
                .cancelledWhen(cancelled);
    }
}
