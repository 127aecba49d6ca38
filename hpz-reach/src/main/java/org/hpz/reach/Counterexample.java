package org.hpz.reach;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory that breaks a property. Each value is exact: a decimal, or a constant expression such as {@code 1/3}.
 *
 * <p>In continuous time it has a {@link #time}. The first row of its inputs then holds from 0, and each of the {@link #switches}
 * starts the next. It has no modes, and its step is that of the first instant at or after its time.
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
        inputs = inputs instanceof TimedInputs
                ? inputs
                : inputs.stream().map(List::copyOf).toList();
        modes = List.copyOf(modes);
    }

    /** Returns the exact time at which the property is broken, or null in discrete time. It goes wherever {@link #inputs} go. */
    public @Nullable String time() {
        return inputs instanceof TimedInputs timed ? timed.time : null;
    }

    /** Returns the exact times at which the second and later rows of the inputs start. If several rows have none, each instant starts one. */
    public List<String> switches() {
        return inputs instanceof TimedInputs timed ? timed.switches : List.of();
    }

    /** Returns this trajectory in continuous time. */
    public Counterexample at(String time, List<String> switches) {
        return new Counterexample(step, initial, parameters, new TimedInputs(inputs, time, switches), modes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counterexample that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<Object> parts() {
        return List.of(step, initial, parameters, inputs, modes, String.valueOf(time()), switches());
    }
}
