package org.hpz.reach;

import java.util.List;

/**
 * What a run has established.
 *
 * @param model the model's name
 * @param states the names of the states
 * @param status how good the bounds are
 * @param gap the largest (outer width - inner width) / inner width over all steps, states and outputs
 * @param rigorous false if the result rests on a solver's answer that was not checked
 * @param seconds the time taken
 * @param warnings what the user should know, such as where precision was lost
 * @param provenance what did the work
 * @param steps the bounds, from step 0
 * @param properties the verdicts, if they were asked for
 */
public record Result(
        String model,
        List<String> states,
        Status status,
        double gap,
        boolean rigorous,
        double seconds,
        List<String> warnings,
        Provenance provenance,
        List<StepResult> steps,
        List<PropertyResult> properties) {
    /** How good the bounds are. They hold in every case. */
    public enum Status {
        /** The gap is within the tolerance. */
        TIGHT,
        /** Every step is bounded, but the gap is above the tolerance. */
        LOOSE,
        /** The later steps were not reached. */
        PARTIAL
    }

    /** Copies the lists. */
    public Result {
        states = List.copyOf(states);
        warnings = WarningTexts.copyOf(warnings);
        steps = List.copyOf(steps);
        properties = List.copyOf(properties);
    }

    /** Returns the names of the outputs that each step {@linkplain StepResult#outputs bounds}. */
    public List<String> outputs() {
        return steps.isEmpty() ? List.of() : List.copyOf(steps.get(0).outputs().keySet());
    }

    /** Returns the {@link #warnings}, each with its kind. */
    public List<Warning> warningsWithKinds() {
        return WarningTexts.withKinds(warnings);
    }

    /** Returns whether it is about a model in continuous time, so that each step has a {@linkplain StepResult#span span}. */
    public boolean isContinuous() {
        return !steps.isEmpty() && steps.get(0).span() != null;
    }
}
