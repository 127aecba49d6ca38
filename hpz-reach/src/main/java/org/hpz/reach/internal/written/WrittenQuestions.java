package org.hpz.reach.internal.written;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.SafeSet;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.Warning;
import org.hpz.reach.internal.bounds.Gaps;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Implication;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.monitor.FormulaProduct;
import org.hpz.reach.internal.question.Extinction;
import org.hpz.reach.internal.question.Horizons;
import org.hpz.reach.internal.question.Outcome;
import org.hpz.reach.internal.question.safeset.SafeSetSearch;
import org.hpz.reach.internal.question.verify.Verification;

/** The three questions, about a model that may have outputs, delays and an assumption. */
public final class WrittenQuestions {
    /** Step 0 at first gets one of so many shares of the work. So do the outputs of a verification, which decide no verdict. */
    private static final int SHARES = 16;

    /** The most work for either. */
    private static final long SIDE_WORK = 200_000_000;

    private WrittenQuestions() {}

    /** Bounds the states and the outputs of every step. */
    public static Outcome reach(Job job) {
        ModelData model = job.model();
        if (!needsStart(model)) {
            Outcome found = Horizons.inThisHeap().reach(job.about(Lowering.of(model), job.keepSets()));
            List<StepResult> steps = new WrittenSteps(model).shown(found.steps());
            return new Outcome(steps, List.of(), found.warnings(), found.stop(), found.witnesses());
        }
        Job first = job.withoutProgress().about(Lowering.ofStart(model), job.keepSets());
        Outcome start = Horizons.inThisHeap().reach(job.limited() ? first : onTheSide(first));
        Outcome later = start.isExtinct()
                ? start
                : Horizons.inThisHeap().reach(job.about(Lowering.withOutputs(model), job.keepSets()));
        if (start.isCutShort() && !later.isCutShort() && !job.limited()) {
            Outcome again = Horizons.inThisHeap().reach(first);
            boolean better = again.steps().size() > start.steps().size()
                    || Gaps.largest(again.steps()) <= Gaps.largest(start.steps());
            start = again.isExtinct() || (again.steps().size() > 1 && better) ? again : start;
        }
        if (start.isExtinct()) {
            return new Outcome(List.of(), List.of(), List.of(Extinction.at(0)), start.stop());
        }
        WrittenSteps written = new WrittenSteps(model);
        List<StepResult> steps = written.startingWith(start.steps(), later.steps());
        return new Outcome(
                written.shown(steps),
                List.of(),
                warnings(start, later, Gaps.largest(steps) > job.tolerance()),
                later.stop(),
                witnesses(start, later, model));
    }

    private static Job onTheSide(Job job) {
        return job.limitedTo(Math.min(SIDE_WORK, job.allowance() / SHARES));
    }

    private static boolean needsStart(ModelData model) {
        return !model.outputs().isEmpty() || model.additions().assumption() != null;
    }

    /** Neither run knows whether the steps of both together are loose. */
    private static List<Warning> warnings(Outcome start, Outcome later, boolean loose) {
        List<Warning> warnings = new ArrayList<>(start.warnings());
        warnings.removeIf(warning -> warning.kind() != Warning.Kind.POSSIBLE_ERROR);
        warnings.addAll(later.warnings());
        warnings.removeIf(warning -> warning.kind() == Warning.Kind.LOOSE && !loose);
        if (loose
                && warnings.stream()
                        .map(Warning::kind)
                        .noneMatch(kind -> kind == Warning.Kind.LOOSE || kind == Warning.Kind.PARTIAL)) {
            warnings.add(new Warning(
                    Warning.Kind.LOOSE,
                    "the bounds miss the tolerance under the assumption or in the outputs of step 0; try a longer"
                            + " --timeout, or a larger --tolerance"));
        }
        return warnings;
    }

    /** A start is known to meet the assumption once a step has been taken from it. */
    private static List<Counterexample> witnesses(Outcome start, Outcome later, ModelData model) {
        List<Counterexample> witnesses = new ArrayList<>();
        for (Counterexample found : start.witnesses()) {
            if (found.step() > 0) {
                witnesses.add(new Counterexample(0, found.initial(), found.parameters(), List.of(), List.of()));
            }
        }
        for (Counterexample found : later.witnesses()) {
            if (found.step() > 0 || model.additions().assumption() == null) {
                witnesses.add(found);
            }
        }
        return witnesses.stream().distinct().toList();
    }

    /** Decides the properties. */
    public static Outcome verify(Job job) {
        ModelData model = job.model();
        ModelData lowered = Lowering.of(model);
        List<Property> implied = implied(job.about(lowered, false));
        List<Property> asked = new ArrayList<>(lowered.properties());
        asked.removeAll(implied);
        Outcome side = !needsStart(model)
                ? null
                : reach(onTheSide(job)
                        .withoutProgress()
                        .about(model.with(model.outputs().isEmpty() ? 0 : model.steps(), List.of()), job.keepSets()));
        Outcome found = Verification.verify(job.about(lowered.with(model.steps(), asked), job.keepSets()));
        Iterator<PropertyResult> decided = found.properties().iterator();
        List<PropertyResult> verdicts = new ArrayList<>();
        for (Property property : lowered.properties()) {
            PropertyResult verdict = implied.contains(property)
                    ? new PropertyResult(property.name(), Verdict.SAFE, null, null, null, "the assumption implies it")
                    : decided.next();
            verdicts.add(model.additions().delays().isEmpty() ? verdict : withoutInvariant(verdict));
        }
        if (side != null && side.isExtinct() && side.steps().isEmpty()) {
            return new Outcome(List.of(), verdicts, side.warnings(), found.stop());
        }
        List<StepResult> steps =
                new WrittenSteps(model).completed(found.steps(), side == null ? List.of() : side.steps());
        return new Outcome(steps, verdicts, found.warnings(), found.stop());
    }

    /** Returns the properties for all time that need no invariant, which would have to be bounded. */
    private static List<Property> implied(Job job) {
        ModelData model = job.model();
        Condition assumption = model.lowered().assumption();
        List<Property> implied = model.properties().stream()
                .filter(property -> assumption != null
                        && property.to() == Property.FOREVER
                        && Implication.excludes(assumption, property.violation(), model.variables()))
                .toList();
        return implied.isEmpty()
                        || Overtime.attempt(job.budget(), () -> job.transition().mayFail(), true)
                ? List.of()
                : implied;
    }

    private static PropertyResult withoutInvariant(PropertyResult verdict) {
        return verdict.invariant() == null
                ? verdict
                : new PropertyResult(
                        verdict.name(),
                        verdict.verdict(),
                        verdict.margin(),
                        null,
                        null,
                        verdict.reason() + ". It is not written, since it also holds the past that 'delay' reads");
    }

    /** Divides the initial states and parameters. One whose trajectories are dropped before they break a property is safe. */
    public static SafeSetSearch.Division safeSet(Job job) {
        ModelData lowered = FormulaProduct.of(Lowering.showingDrops(job.model()));
        SafeSetSearch.Division found = SafeSetSearch.divide(job.about(lowered, job.keepSets()));
        return lowered.lowered().added() == 0
                ? found
                : new SafeSetSearch.Division(
                        shown(found.safe(), lowered),
                        shown(found.unsafe(), lowered),
                        shown(found.undecided(), lowered),
                        found.warnings());
    }

    private static SafeSet.Region shown(SafeSet.Region region, ModelData lowered) {
        int[] kept = IntStream.range(0, lowered.carried())
                .filter(i -> i < lowered.shown() || i >= lowered.states().size())
                .toArray();
        return new SafeSet.Region(WrittenSteps.rows(region.set(), kept), region.share());
    }
}
