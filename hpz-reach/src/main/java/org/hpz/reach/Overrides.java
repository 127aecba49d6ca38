package org.hpz.reach;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.hpz.core.InputException;
import org.hpz.reach.internal.format.document.Limits;

/** Immutable changes to make to a model while it is read: another last step, and other values for its names. */
public final class Overrides {
    /** Changes nothing. */
    public static final Overrides NONE = new Overrides(OptionalInt.empty(), Map.of());

    private final OptionalInt steps;
    private final Map<String, String> parameters;

    private Overrides(OptionalInt steps, Map<String, String> parameters) {
        this.steps = steps;
        this.parameters = parameters;
    }

    /**
     * Returns these changes with another last step. A property that states its own window keeps it.
     *
     * @throws InputException if the number is negative or over the limit
     */
    public Overrides withSteps(int lastStep) {
        if (lastStep < 0 || lastStep > Limits.STEPS) {
            throw new InputException("steps must be from 0 to the limit of " + Limits.STEPS + ", not " + lastStep);
        }
        return new Overrides(OptionalInt.of(lastStep), parameters);
    }

    /**
     * Returns these changes with another value for a parameter or a matrix, another side of the initial box for a state,
     * another range for an input, or another file for a network. A file is relative to the working directory. A name such
     * as {@code x[1]} changes one entry of a vector, or one network of a family.
     *
     * @param value as in a model file: a constant such as {@code 0.1} or {@code pi/4}, or a range such as {@code [1, 2]}
     */
    public Overrides withParameter(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(parameters);
        changed.put(name, value);
        return new Overrides(steps, Collections.unmodifiableMap(changed));
    }

    /** Returns the last step, if it is changed. */
    public OptionalInt steps() {
        return steps;
    }

    /** Returns the new values, by name. */
    public Map<String, String> parameters() {
        return parameters;
    }
}
