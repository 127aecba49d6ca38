package org.hpz.benchmarks;

import java.util.List;
import java.util.Locale;
import org.hpz.reach.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * The measurements of one model under one pipeline, or under another tool. What was not measured is null.
 *
 * @param pipeline the pipeline's label, or the other tool's name
 * @param score how the boxes compare with what trajectories attain
 * @param seconds the time of each timed repeat
 * @param peakBytes the most heap that was in use after a garbage collection, beyond what was in use before
 * @param leaves the most leaves of any step
 * @param message why the run failed, or what it warned of
 * @param fingerprint stands for the model and all settings, so that a resumed benchmark repeats what has changed
 * @param usage the plug-ins' work in the last repeat
 */
public record Measurement(
        String model,
        String pipeline,
        Status status,
        Score score,
        List<Double> seconds,
        @Nullable Long peakBytes,
        @Nullable Integer leaves,
        @Nullable String message,
        @Nullable String fingerprint,
        List<Provenance.Usage> usage) {
    /** How a run ended. */
    public enum Status {
        /** Every step is bounded, within the tolerance. */
        TIGHT,
        /** Every step is bounded, and refinement stopped above the tolerance. */
        LOOSE,
        /** Another tool bounded every step. */
        DONE,
        /** It stopped before the last step. */
        PARTIAL,
        /** The timeout ended it. */
        TIMEOUT,
        /** It gave no result. */
        FAILED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Measurement {
        seconds = List.copyOf(seconds);
    }

    static Measurement without(String model, String pipeline, Status status, String message) {
        return new Measurement(model, pipeline, status, Score.NONE, List.of(), null, null, message, null, List.of());
    }

    /** Returns the median time of the repeats. */
    public @Nullable Double median() {
        if (seconds.isEmpty()) {
            return null;
        }
        List<Double> sorted = seconds.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** Returns whether it bounded every step in time, and missed no attained state. */
    public boolean succeeded() {
        return (status == Status.TIGHT || status == Status.LOOSE || status == Status.DONE) && !score.isUnsound();
    }
}
