package org.hpz.reach.internal.question.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.monitor.FormulaProduct;
import org.hpz.reach.internal.question.Horizons;
import org.hpz.reach.internal.question.Outcome;
import org.hpz.reach.internal.question.Question;
import org.hpz.reach.internal.question.Verdicts;
import org.hpz.reach.internal.trajectory.replay.Counterexamples;
import org.hpz.reach.internal.trajectory.replay.ReplayVerdict;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.jspecify.annotations.Nullable;

/** Decides a temporal formula on the product of the model and its automaton. */
final class FormulaQuestion implements Question {
    /** The trajectories that are tried for inputs that lead to the last step. */
    private static final int SAMPLES = 64;

    private final ModelData model;
    private final Property property;
    private PropertyResult result;
    private @Nullable ModelData product;

    FormulaQuestion(ModelData model, Property property) {
        this.model = model;
        this.property = property;
        this.result = Verdicts.unknown(property.name(), "the run was stopped");
    }

    @Override
    public boolean advance(Job job) {
        return Overtime.attempt(job.budget(), () -> decide(job), false);
    }

    private boolean decide(Job job) {
        if (product == null) {
            product = FormulaProduct.of(model.with(property.to(), List.of(property)));
        }
        Outcome outcome = Horizons.inThisHeap().verify(job.about(product, false));
        for (PropertyResult claim : outcome.properties()) {
            // The product's margins are those of the automaton's numbers too.
            result = claim.verdict() == Verdict.SAFE ? Verdicts.safe(property.name(), null) : claim;
        }
        Counterexample found = result.counterexample();
        if (found != null) {
            result = Verdicts.unsafe(property.name(), completed(found, job));
        }
        return outcome.isCutShort() && result.verdict() == Verdict.UNKNOWN;
    }

    @Override
    public List<PropertyResult> results() {
        return List.of(result);
    }

    /** Goes on to the model's last step with the inputs of any trajectory. Where the assumption drops it, it stays as it is. */
    private Counterexample completed(Counterexample found, Job job) {
        int last = model.steps();
        if (found.step() >= last) {
            return found;
        }
        Transition transition = Transition.within(model, job.budget());
        Property arrives =
                new Property(property.name(), Property.Kind.NEVER, Condition.TRUE, null, last, last, property.line());
        Counterexample any =
                new Falsifier(transition, arrives, job.budget()).sample(SAMPLES).orElse(null);
        if (any == null) {
            return found;
        }
        Trace begun = Counterexamples.read(model, found);
        List<List<Expr>> inputs = new ArrayList<>(begun.inputs());
        inputs.addAll(Counterexamples.read(model, any).inputs().subList(found.step(), last));
        List<Integer> modes = ModelVariants.joined(begun.modes(), Collections.nCopies(last - found.step(), -1));
        Trace whole = new Trace(begun.start(), inputs, modes, true);
        ReplayVerdict verdict = ReplayVerdict.of(transition, property, whole, job.budget());
        Counterexample written = verdict.kind() == ReplayVerdict.Kind.BROKEN
                ? Counterexamples.write(model, whole, verdict.modes())
                : null;
        return written == null ? found : written;
    }
}
