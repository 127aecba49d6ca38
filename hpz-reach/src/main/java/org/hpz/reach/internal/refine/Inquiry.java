package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.List;
import org.hpz.core.InputException;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.engine.Engine;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Outcome;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.step.Stepper;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.hpz.reach.internal.work.Workers;

/** What both engines do around their own work: they set the goal, and turn the cover into bounds and verdicts. */
abstract class Inquiry implements Engine {
    private static final int SAMPLES = 16;

    /** An open kink may cost this share of the tolerance at each step. */
    private static final double KINK_SHARE = 0.2;

    /** What an engine has found, and why it did no better. */
    record Answer(Cover cover, Diagnosis.Stop stop) {}

    /** Covers the steps from 0 to the last, as well as the goal asks if it can. */
    abstract Answer cover(Job job, Stepper stepper, Goal goal, int last, Workers workers);

    @Override
    public Outcome reach(Job job) {
        ModelData model = job.model();
        try (Workers workers = new Workers(job.threads(), job.budget())) {
            InnerBoxes inner = sampled(job, model.steps());
            Stepper stepper = new Stepper(job.transition(), KINK_SHARE * job.tolerance());
            Goal goal = new BoxGoal(inner, model.states().size(), job.tolerance(), workers);
            Answer answer = cover(job, stepper, goal, model.steps(), workers);
            List<StepResult> steps = steps(model, answer.cover, inner);
            List<String> warnings = warnings(model, stepper, answer.cover, steps.size(), model.steps());
            Diagnosis diagnosis = new Diagnosis(job, steps, answer.stop);
            if (steps.size() <= model.steps()) {
                warnings.add(diagnosis.ofUnbounded(answer.cover.failure()));
            } else if (Gaps.largest(steps) > job.tolerance()) {
                warnings.add(diagnosis.ofLoose());
            }
            return new Outcome(steps, List.of(), warnings);
        }
    }

    @Override
    public Outcome verify(Job job) {
        ModelData model = job.model();
        int last = model.steps();
        for (Property property : model.properties()) {
            last = Math.max(last, property.to());
        }
        try (Workers workers = new Workers(job.threads(), job.budget())) {
            InnerBoxes inner = sampled(job, last);
            Stepper stepper = new Stepper(job.transition(), KINK_SHARE * job.tolerance());
            PropertyGoal goal = new PropertyGoal(job, inner, workers);
            Answer answer = cover(job, stepper, goal, last, workers);
            List<StepResult> steps = steps(model, answer.cover, inner);
            List<PropertyResult> verdicts = new ArrayList<>();
            for (int property = 0; property < model.properties().size(); property++) {
                verdicts.add(verdict(goal, property, answer, steps));
            }
            return new Outcome(steps, verdicts, warnings(model, stepper, answer.cover, steps.size(), last));
        }
    }

    private static InnerBoxes sampled(Job job, int last) {
        InnerBoxes inner = new InnerBoxes(job.transition(), last, job.budget());
        inner.sample(SAMPLES);
        return inner;
    }

    private static List<StepResult> steps(ModelData model, Cover cover, InnerBoxes inner) {
        if (cover.bounds[0] == Double.NEGATIVE_INFINITY) {
            throw new InputException(model.source(), 0, "the initial set is empty");
        }
        return cover.steps(model.states().size(), inner);
    }

    private static List<String> warnings(ModelData model, Stepper stepper, Cover cover, int bounded, int last) {
        List<String> warnings = new ArrayList<>();
        for (int mode = 0; mode < model.modes().size() && bounded > last && last > 0; mode++) {
            if (!stepper.hasEntered(mode)) {
                warnings.add("mode '" + model.modes().get(mode).name() + "' is never entered");
            }
        }
        int doubt = cover.firstDoubt(Piece.DOUBT, Math.min(bounded, last));
        int thin = cover.firstDoubt(Piece.THIN_DOUBT, Math.min(bounded, last));
        if (thin >= 0 && cover.doubt() != null) {
            warnings.add(doubted(cover, doubt >= 0 ? doubt : thin) + (doubt >= 0 ? "" : ", though only by rounding")
                    + "; no trajectory was found to get there, and the result holds for all that do not");
        }
        return warnings;
    }

    private static String doubted(Cover cover, int step) {
        return "the enclosure of step " + step + " reaches states where " + cover.doubt();
    }

    private static PropertyResult verdict(PropertyGoal goal, int index, Answer answer, List<StepResult> steps) {
        Property property = goal.properties.get(index);
        Counterexample counterexample = goal.counterexample(index);
        if (counterexample != null) {
            return new PropertyResult(property.name(), Verdict.UNSAFE, null, counterexample, null, null);
        }
        Cover cover = answer.cover;
        double depth = goal.depth(index, cover.bounds, cover.width);
        int doubt = cover.firstDoubt(Piece.DOUBT, property.to() + 1);
        if (depth <= 0 && doubt < 0 && property.to() < steps.size()) {
            Double margin = Double.isFinite(depth) ? Double.valueOf(0 - depth) : null;
            return new PropertyResult(property.name(), Verdict.SAFE, margin, null, null, null);
        }
        int open = property.from();
        while (open < property.to() && cover.bounds[open * cover.width + goal.entry(index)] <= 0) {
            open++;
        }
        Diagnosis diagnosis = new Diagnosis(goal.job, steps, answer.stop);
        String reason;
        if (open >= steps.size()) {
            reason = diagnosis.ofUnbounded(cover.failure());
        } else if (depth <= 0 && doubt >= 0) {
            reason = (cover.doubt() == null ? "step " + doubt + " was not finished" : doubted(cover, doubt)) + ". "
                    + diagnosis.advice("modes and functions that are defined a little beyond the reachable states");
        } else {
            reason = diagnosis.ofUndecided(property, open, cover.bounds[open * cover.width + goal.entry(index)]);
        }
        return new PropertyResult(property.name(), Verdict.UNKNOWN, null, null, null, reason);
    }
}
