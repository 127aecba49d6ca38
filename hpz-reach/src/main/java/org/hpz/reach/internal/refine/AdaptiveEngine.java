package org.hpz.reach.internal.refine;

import java.util.List;
import org.hpz.core.spi.Options;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Workers;
import org.hpz.reach.internal.step.Stepper;

/** The default engine. It refines a cover of leaves until the goal is met, or until that stops helping. */
public final class AdaptiveEngine extends Inquiry {
    public static final List<Options.Option> OPTIONS = List.of(
            new Options.Option(
                    "generators", "the most independent generators of a leaf; by default it grows as needed"),
            new Options.Option("leaves", "the most leaves of a piece at one step; by default it grows as needed"));

    @Override
    Answer cover(Job job, Stepper stepper, Goal goal, int last, Workers workers) {
        Refinement refinement = new Refinement(job, stepper, goal, last, workers);
        Refinement.End end = refinement.refine();
        return new Answer(refinement.cover(), advice(end));
    }

    private static String advice(Refinement.End end) {
        return switch (end) {
            case TIMEOUT -> "The run was stopped; try a longer --timeout, fewer --steps or a larger --tolerance";
            case MEMORY -> "Refining stopped because memory ran short; try a larger heap, as with HPZ_JAVA_OPTS=-Xmx8g";
            case STALLED, MET ->
                "Refining has stopped helping; try fewer --steps, smaller initial and input sets,"
                        + " or a higher order, as with --enclosure taylor:order=6";
        };
    }
}
