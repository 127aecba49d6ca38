package org.hpz.reach.internal.question;

import java.util.Collections;
import java.util.List;
import org.hpz.core.Interval;
import org.hpz.reach.StepResult;
import org.hpz.reach.internal.model.ModelData;

/** Turns the bounds of a continuous model, whose states are followed by their ranges over each span, into steps with times. */
final class Spans {
    private Spans() {}

    /** Leaves the steps of a discrete model as they are. */
    static List<StepResult> of(ModelData model, List<StepResult> steps) {
        return model.isContinuous()
                ? steps.stream().map(step -> of(model, step)).toList()
                : steps;
    }

    private static StepResult of(ModelData model, StepResult step) {
        int count = model.states().size();
        boolean bounded = step.outer().size() > count;
        return new StepResult(
                        step.k(),
                        step.outer().subList(0, count),
                        step.inner().subList(0, count),
                        step.leaves(),
                        step.set())
                .withSpan(new StepResult.Span(
                        model.time().nearestInstant(step.k()),
                        bounded ? step.outer().subList(count, 2 * count) : Collections.nCopies(count, Interval.ENTIRE),
                        bounded ? step.inner().subList(count, 2 * count) : Collections.nCopies(count, Interval.EMPTY)));
    }
}
