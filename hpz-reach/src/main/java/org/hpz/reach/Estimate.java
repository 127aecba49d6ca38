package org.hpz.reach;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;

/**
 * What agrees with a model and with its measurements up to a step, rounding included.
 *
 * @param k the step
 * @param states a box that holds all such states; its sides are empty if there is none
 * @param parameters what is left of each unknown parameter, in the model's order
 * @param outputs the range of each output, in the model's order
 * @param set holds the states followed by the unknown parameters, and keeps apart what a measurement leaves ambiguous
 */
public record Estimate(
        int k, List<Interval> states, Map<String, Interval> parameters, Map<String, Interval> outputs, Hpz set) {
    /** Copies the collections. */
    public Estimate {
        states = List.copyOf(states);
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
    }

    /** Returns whether it is proved that no trajectory of the model gives these measurements. */
    public boolean isInconsistent() {
        return states.stream().anyMatch(Interval::isEmpty);
    }
}
