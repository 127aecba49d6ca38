package org.hpz.reach;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A trajectory that breaks a property. Each value is exact: a decimal, or a constant expression such as {@code 1/3}.
 *
 * @param step the step at which the property is broken
 * @param initial the initial state
 * @param parameters the value of each unknown parameter
 * @param inputs the inputs of each step before {@code step}
 * @param modes the name of the mode taken at each of those steps
 */
public record Counterexample(
        int step, List<String> initial, Map<String, String> parameters, List<List<String>> inputs, List<String> modes) {
    /** Copies the collections. */
    public Counterexample {
        initial = List.copyOf(initial);
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        inputs = inputs.stream().map(List::copyOf).toList();
        modes = List.copyOf(modes);
    }
}
