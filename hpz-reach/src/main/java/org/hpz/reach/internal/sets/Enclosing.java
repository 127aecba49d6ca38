package org.hpz.reach.internal.sets;

import java.util.HashMap;
import java.util.Map;
import org.hpz.core.Interval;
import org.hpz.core.spi.Enclosure;

/** One run of a stage on rows: the enclosure that it uses, and the errors that the enclosure made. */
final class Enclosing {
    /** The cases of all maps multiply. Beyond so many, further maps are enclosed across their kinks. */
    private static final int MAX_CASES = 128;

    private final Enclosure enclosure;
    private final Map<Scales.Key, Double> errors = new HashMap<>();
    private final Map<Object, Integer> cases = new HashMap<>();
    private boolean forked;
    private boolean coarse;

    Enclosing(Enclosure enclosure) {
        this.enclosure = enclosure;
    }

    Enclosure enclosure() {
        return enclosure;
    }

    void noteError(Object owner, int index, double error, Interval values) {
        coarse |= error > Scales.ROUNDING * Math.max(1, values.abs().lower());
        errors.merge(new Scales.Key(owner, index), error, Math::max);
    }

    void noteFork() {
        forked = true;
    }

    void noteCases(Object map, int count) {
        cases.merge(map, Math.max(1, count), Math::max);
    }

    /** Returns whether the other maps leave room for this one to be split into cases. */
    boolean mayFork(Object map) {
        double others = 1;
        for (int count : cases.values()) {
            others *= count;
        }
        return others / cases.getOrDefault(map, 1) <= MAX_CASES;
    }

    /** Returns whether a map was split at a kink or a jump. */
    boolean isForked() {
        return forked;
    }

    /** Returns whether an error is more than rounding of the values here, however small it is beside the whole set. */
    boolean isCoarse() {
        return coarse;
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
