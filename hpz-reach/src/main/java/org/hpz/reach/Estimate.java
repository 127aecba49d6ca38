package org.hpz.reach;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;

/** What agrees with a model and with its measurements up to a step, rounding included. It is immutable. */
public final class Estimate {
    private final int k;
    private final List<Interval> states;
    private final Map<String, Interval> parameters;
    private final Map<String, Interval> outputs;
    private final Hpz set;

    Estimate(int k, List<Interval> states, Map<String, Interval> parameters, Map<String, Interval> outputs, Hpz set) {
        this.k = k;
        this.states = List.copyOf(states);
        this.parameters = Collections.unmodifiableMap(parameters);
        this.outputs = Collections.unmodifiableMap(outputs);
        this.set = set;
    }

    /** Returns the step. */
    public int k() {
        return k;
    }

    /** Returns a box that holds all such states. Its sides are empty if there is none. */
    public List<Interval> states() {
        return states;
    }

    /** Returns what is left of each unknown parameter, in the model's order. */
    public Map<String, Interval> parameters() {
        return parameters;
    }

    /** Returns the range of each output, in the model's order. */
    public Map<String, Interval> outputs() {
        return outputs;
    }

    /** Returns a set of the states followed by the unknown parameters, which keeps apart what a measurement leaves ambiguous. */
    public Hpz set() {
        return set;
    }

    /** Returns whether it is proved that no trajectory of the model gives these measurements. */
    public boolean isInconsistent() {
        return states.stream().anyMatch(Interval::isEmpty);
    }

    @Override
    public String toString() {
        return "step " + k + ": " + states + (parameters.isEmpty() ? "" : ", " + parameters);
    }
}
