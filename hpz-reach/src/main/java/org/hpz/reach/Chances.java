package org.hpz.reach;

import java.util.List;
import org.hpz.core.Interval;
import org.jspecify.annotations.Nullable;

/**
 * How likely each property of a model is to hold.
 *
 * @param model the model's name
 * @param tight whether every gap is within the tolerance
 * @param seconds the time that the run took
 * @param warnings what the reader must know
 * @param properties in the model's order
 */
public record Chances(String model, boolean tight, double seconds, List<String> warnings, List<Chance> properties) {
    /** Copies the lists. */
    public Chances {
        warnings = List.copyOf(warnings);
        properties = List.copyOf(properties);
    }

    /**
     * The chance of one property.
     *
     * @param name the property's name
     * @param probability proved to hold the chance for every initial state, parameter and choice of the other inputs and modes
     * @param gap how far an end may still be from the least or the greatest such chance
     * @param estimate null if no trajectory could be sampled, or one overflowed
     */
    public record Chance(
            String name,
            Interval probability,
            double gap,
            @Nullable Sampled estimate) {}

    /**
     * A Monte Carlo estimate, which proves nothing. Whatever has no law is drawn from all over its set.
     *
     * @param value the share of the samples that hold
     * @param interval Wilson's confidence interval
     * @param confidence its level, such as 0.99
     * @param samples the number of trajectories
     */
    public record Sampled(double value, Interval interval, double confidence, int samples) {}
}
