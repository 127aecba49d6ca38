package org.hpz.reach.internal.bounds;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.reach.StepResult;
import org.jspecify.annotations.Nullable;

/** Steps whose boxes go on with the outputs, which the gap treats like states. */
public final class OutputBoxes {
    private OutputBoxes() {}

    /** A step that has outputs loses its set, which lacks them. */
    public static List<StepResult> of(List<StepResult> steps) {
        return steps.stream()
                .map(step -> step.outputs().isEmpty() ? step : of(step, null))
                .toList();
    }

    /** Takes the set of the states and the outputs. */
    public static StepResult of(StepResult step, @Nullable Hpz set) {
        List<Interval> outer = new ArrayList<>(step.outer());
        List<Interval> inner = new ArrayList<>(step.inner());
        for (StepResult.Output output : step.outputs().values()) {
            outer.add(output.outer());
            inner.add(output.inner());
        }
        return new StepResult(step.k(), outer, inner, step.leaves(), set);
    }
}
