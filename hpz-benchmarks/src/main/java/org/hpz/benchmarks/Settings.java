package org.hpz.benchmarks;

import java.time.Duration;

/**
 * How each model is run.
 *
 * @param timeout the limit of each single repeat
 * @param warmUp the number of repeats that are not timed
 * @param repeats the number of timed repeats
 */
public record Settings(double tolerance, Duration timeout, int threads, int warmUp, int repeats) {}
