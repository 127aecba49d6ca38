package org.hpz.reach.internal.model;

import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.Chances;
import org.jspecify.annotations.Nullable;

/** The values behind {@link Chances}. */
public record ChanceData(
        String model, boolean tight, boolean rigorous, double seconds, List<String> warnings, List<Chance> properties)
        implements Chances {
    public ChanceData {
        warnings = List.copyOf(warnings);
        properties = List.copyOf(properties);
    }

    /** The chance of one property. */
    public record Entry(
            String name,
            Interval probability,
            double gap,
            @Nullable Sampled estimate) implements Chance {}

    /** A Monte Carlo estimate. */
    public record Tally(double value, Interval interval, double confidence, int samples) implements Sampled {}
}
