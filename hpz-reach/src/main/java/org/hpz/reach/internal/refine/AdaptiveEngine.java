package org.hpz.reach.internal.refine;

import java.util.List;
import org.hpz.core.Answer;
import org.hpz.core.spi.Options;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.step.Stepper;
import org.hpz.reach.internal.work.Workers;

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
        return new Answer(refinement.cover(), stop(end));
    }

    private static Diagnosis.Stop stop(Refinement.End end) {
        return switch (end) {
            case TIMEOUT -> Diagnosis.Stop.TIMEOUT;
            case MEMORY -> Diagnosis.Stop.MEMORY;
            case STALLED, MET -> Diagnosis.Stop.STALLED;
        };
    }
}
