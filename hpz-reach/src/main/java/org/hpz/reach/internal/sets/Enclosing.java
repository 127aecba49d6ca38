package org.hpz.reach.internal.sets;

import java.util.HashMap;
import java.util.Map;
import org.hpz.core.spi.Enclosure;

/** One run of a stage on rows: the enclosure that it uses, and the errors that the enclosure made. */
final class Enclosing {
    private final Enclosure enclosure;
    private final Map<Scales.Key, Double> errors = new HashMap<>();
    private boolean forked;

    Enclosing(Enclosure enclosure) {
        this.enclosure = enclosure;
    }

    Enclosure enclosure() {
        return enclosure;
    }

    void noteError(Object owner, int index, double error) {
        errors.merge(new Scales.Key(owner, index), error, Math::max);
    }

    void noteFork() {
        forked = true;
    }

    /** Returns whether a map was split at a kink or a jump. */
    boolean isForked() {
        return forked;
    }

    /** Returns the sum of the errors, each as a share of its quantity's width. It is infinite if one is not bounded. */
    double roughness(Scales scales) {
        // Sorted, because the order of the map differs from run to run.
        return errors.entrySet().stream()
                .mapToDouble(error -> share(error.getValue(), scales.width(error.getKey())))
                .sorted()
                .sum();
    }

    private static double share(double error, double width) {
        return Double.isInfinite(error) ? error : error / Math.max(width, Math.max(1e-6 * error, 1e-280));
    }
}
