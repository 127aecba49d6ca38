package org.hpz.benchmarks;

import org.jspecify.annotations.Nullable;

/**
 * How a run's boxes compare with those that real trajectories attain. What is not known is null.
 *
 * @param sound whether every attained box lies in its step's box
 * @param ratio the width over the attained width, at the worst step and state
 * @param lastRatio the same at the last step that was bounded
 * @param standing how it stands against its targets, if the model has some
 */
public record Score(
        @Nullable Boolean sound,
        @Nullable Double ratio,
        @Nullable Double lastRatio,
        @Nullable Standing standing) {
    public static final Score NONE = new Score(null, null, null);

    public Score(@Nullable Boolean sound, @Nullable Double ratio, @Nullable Double lastRatio) {
        this(sound, ratio, lastRatio, null);
    }

    Score with(Standing judged) {
        return new Score(sound, ratio, lastRatio, judged);
    }

    public boolean isUnsound() {
        return sound != null && !sound;
    }
}
