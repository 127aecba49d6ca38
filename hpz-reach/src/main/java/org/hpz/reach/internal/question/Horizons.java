package org.hpz.reach.internal.question;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.bounds.Goal;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.engine.Stop;
import org.hpz.reach.internal.engine.Workspace;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;

/**
 * Takes on very many steps by way of shorter runs. A workspace sets up tables and trajectories for all steps before the first
 * is bounded, so a single run that is short of time or memory would have nothing to report.
 */
public final class Horizons {
    /** So few steps are set up at once, whatever the heap. */
    private static final int SHORTEST = 2048;

    /** Each run is this many times as long as the one before, which together then cost a seventh of it. */
    private static final int GROWTH = 8;

    /** About the bytes that a run and its result take for each step, and for each state or property of each step. */
    private static final long STEP_BYTES = 500;

    private static final long STATE_BYTES = 250;

    private final long heapBytes;

    /** Takes the size of the heap. */
    public Horizons(long heapBytes) {
        this.heapBytes = heapBytes;
    }

    public static Horizons inThisHeap() {
        return new Horizons(Runtime.getRuntime().maxMemory());
    }

    /** Returns the bounds of as many steps as fit in the time and the heap. */
    public Outcome reach(Job given) {
        Job job = given.about(given.model().with(given.model().steps(), List.of()), given.keepSets());
        Outcome outcome = upTo(fitting(job), job, (part, last) -> FiniteHorizon.reach(endingAt(last, part, List.of())));
        if (outcome.steps().size() > job.model().steps() || outcome.isExtinct()) {
            return outcome;
        }
        List<Warning> warnings = new ArrayList<>(outcome.warningsForMoreSteps());
        if (warnings.stream().noneMatch(warning -> warning.kind() == Warning.Kind.PARTIAL)) {
            warnings.add(new Warning(Warning.Kind.PARTIAL, whyNoFurther(outcome, job)));
        }
        return new Outcome(outcome.steps(), List.of(), warnings, outcome.stop(), outcome.witnesses());
    }

    /** Bounds all steps in one run, and refines only the last step of some states. */
    public static Outcome reachLast(Job job, int firstState, int endState) {
        return guarded(
                (all, last) -> FiniteHorizon.reach(all, new Goal.Focus(last, firstState, endState)),
                job,
                job.model().steps());
    }

    /** Decides memoryless properties that end within the model's steps, on as many of those as fit. */
    public Outcome verify(Job job) {
        return upTo(
                fitting(job),
                job,
                (part, last) -> last == job.model().steps() ? FiniteHorizon.verify(part) : verifyUpTo(last, part));
    }

    /** A counterexample in the first steps counts, but a proof of them alone does not. */
    private Outcome verifyUpTo(int last, Job job) {
        List<Property> begun = job.model().properties().stream()
                .filter(property -> property.from() <= last)
                .map(property -> ModelVariants.endingAt(property, Math.min(last, property.to())))
                .toList();
        Outcome outcome = FiniteHorizon.verify(endingAt(last, job, begun));
        Iterator<PropertyResult> found = outcome.properties().iterator();
        List<PropertyResult> verdicts = new ArrayList<>();
        for (Property property : job.model().properties()) {
            PropertyResult result = property.from() <= last ? found.next() : null;
            boolean stands = result != null && (result.verdict() != Verdict.SAFE || property.to() <= last);
            verdicts.add(stands ? result : Verdicts.unknown(property.name(), whyNoFurther(outcome, job)));
        }
        return new Outcome(outcome.steps(), verdicts, outcome.warningsForMoreSteps(), outcome.stop());
    }

    private int fitting(Job job) {
        ModelData model = job.model();
        long each = STEP_BYTES
                + STATE_BYTES * (model.states().size() + model.properties().size());
        return (int) Math.min(model.steps(), Math.max(SHORTEST, heapBytes / each));
    }

    private String whyNoFurther(Outcome outcome, Job job) {
        int bounded = outcome.steps().size();
        return "step " + bounded + " could not be bounded. "
                + (bounded > fitting(job) || outcome.stop() == Stop.MEMORY
                        ? "There is no room for more steps; try " + Remedies.LARGER_HEAP
                        : "The run was stopped; try a longer --timeout");
    }

    private interface Attempt {
        Outcome upTo(Job job, int last);
    }

    private static Outcome upTo(int last, Job job, Attempt attempt) {
        if (last / GROWTH < SHORTEST) {
            return guarded(attempt, job, last);
        }
        Outcome shorter = upTo(last / GROWTH, job.share(2), attempt);
        boolean refuted = !shorter.properties().isEmpty()
                && shorter.properties().stream().allMatch(result -> result.verdict() == Verdict.UNSAFE);
        if (refuted || job.budget().isExpired()) {
            return shorter;
        }
        // If half of the work was too little for the shorter run, the rest is better spent on that.
        return guarded(attempt, job, shorter.steps().size() > last / GROWTH ? last : last / GROWTH)
                .withBestOf(shorter);
    }

    /** A run that ends while it is still being set up has the initial set to show. */
    private static Outcome guarded(Attempt attempt, Job job, int last) {
        try {
            return attempt.upTo(job, last);
        } catch (Overtime.Expired stopped) {
            return FiniteHorizon.unstarted(job, Stop.TIMEOUT, null);
        } catch (OutOfMemoryError exhausted) {
            return FiniteHorizon.unstarted(job, Stop.MEMORY, Workspace.OUT_OF_MEMORY);
        }
    }

    private static Job endingAt(int last, Job job, List<Property> properties) {
        ModelData model = job.model();
        return last == model.steps() ? job : job.about(model.with(last, properties), job.keepSets());
    }
}
