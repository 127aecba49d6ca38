package org.hpz.plot.internal.figure;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.hpz.core.spi.Budget;
import org.hpz.reach.Counterexample;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.Trajectory;
import org.hpz.reach.tooling.Breach;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.RunDetails;
import org.jspecify.annotations.Nullable;

/**
 * The run of a counterexample.
 *
 * @param breach how it breaks its property, unless it could not be followed to its end
 */
public record Refutation(Trajectory run, @Nullable Breach breach) {
    private static final Duration TIME = Duration.ofSeconds(5);

    /** A picture without its counterexamples would miss its point, so they get this much even when it is late. */
    private static final Duration LEAST_TIME = Duration.ofSeconds(1);

    /** Follows each counterexample of a result, and returns them by the names of their properties. */
    public static Map<String, Refutation> allOf(Result result, Model model, BooleanSupplier cancelled) {
        Map<String, Refutation> found = new LinkedHashMap<>();
        RunDetails details = new RunDetails(model);
        List<String> known = ModelDetails.of(model).propertyNames();
        Budget least = Budget.time(LEAST_TIME);
        for (PropertyResult verdict : result.properties()) {
            Counterexample trace = verdict.counterexample();
            if (trace != null && known.contains(verdict.name())) {
                Trajectory run = details.follow(
                        trace, Budget.time(TIME).cancelledWhen(() -> least.isExpired() && cancelled.getAsBoolean()));
                found.put(
                        verdict.name(),
                        new Refutation(
                                run, details.breach(verdict.name(), trace, run).orElse(null)));
            }
        }
        return found;
    }
}
