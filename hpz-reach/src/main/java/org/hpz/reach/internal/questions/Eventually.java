package org.hpz.reach.internal.questions;

import static org.hpz.reach.internal.questions.Rewrites.joined;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hpz.core.Hpz;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Engine;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Domain;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.model.VariableSubstitution;

/**
 * Decides {@code eventually} as {@code always} on a model with one more state, which remembers that a trajectory has
 * arrived. Such a trajectory rests at the origin, and only the others go on.
 */
final class Eventually {
    private static final String FLAG = "(arrived)";
    private static final Expr ZERO = Expr.number(0);
    private static final Expr ONE = Expr.number(1);

    private Eventually() {}

    static PropertyResult decide(Property property, Job job, Engine engine) {
        Job monitored = Jobs.about(job, monitored(job.model(), property), false);
        List<PropertyResult> claims = engine.verify(monitored).properties();
        for (PropertyResult claim : claims) {
            Counterexample found = claim.counterexample();
            if (found != null) {
                List<String> start = found.initial().subList(1, found.initial().size());
                Counterexample trace =
                        new Counterexample(found.step(), start, found.parameters(), found.inputs(), found.modes());
                return new PropertyResult(property.name(), Verdict.UNSAFE, null, trace, null, null);
            }
        }
        for (PropertyResult claim : claims) {
            if (claim.verdict() != Verdict.SAFE) {
                String reason = "it is not proved that " + claim.name() + ": " + claim.reason();
                return new PropertyResult(property.name(), Verdict.UNKNOWN, null, null, null, reason);
            }
        }
        return new PropertyResult(property.name(), Verdict.SAFE, null, null, null, null);
    }

    /** Returns the model with the flag as its first state. */
    private static ModelData monitored(ModelData model, Property property) {
        List<String> states = joined(List.of(FLAG), model.states());
        List<Expr> variables = Rewrites.variables(states, model.parameters(), model.inputs());
        VariableSubstitution renumber = new VariableSubstitution(variables.subList(1, variables.size()), List.of());
        Condition before = Condition.compare(variables.get(0), Condition.Kind.GREATER, Expr.number(0.5));
        Condition now = renumber.replace(property.condition());
        if (property.from() > 0) {
            Expr step = variables.get(variables.size() - 1);
            Condition open = Condition.compare(step, Condition.Kind.GREATER, Expr.number(property.from() - 0.5));
            now = Condition.all(List.of(open, now));
        }
        Condition arrived = Condition.any(List.of(before, now));

        List<Mode> modes = new ArrayList<>();
        for (Mode mode : model.modes()) {
            Condition guard = mode.guard().equals(Condition.TRUE)
                    ? arrived.negate()
                    : Condition.all(List.of(arrived.negate(), renumber.replace(mode.guard())));
            List<Expr> next = mode.next().stream().map(renumber::replace).toList();
            modes.add(new Mode(mode.name(), guard, joined(List.of(ZERO), next), mode.line()));
        }
        modes.add(new Mode(
                FLAG, arrived, joined(List.of(ONE), Collections.nCopies(states.size() - 1, ZERO)), property.line()));

        int last = property.to();
        List<Property> claims = new ArrayList<>();
        Condition avoid = property.avoid();
        if (avoid != null) {
            Condition clear =
                    Condition.any(List.of(before, renumber.replace(avoid).negate()));
            claims.add(new Property(
                    "no trajectory meets 'avoid' first", Property.Kind.ALWAYS, clear, null, 0, last, property.line()));
        }
        claims.add(new Property(
                "every trajectory arrives in time", Property.Kind.ALWAYS, arrived, null, last, last, property.line()));
        return new ModelData(
                model.name(),
                model.source(),
                states,
                model.parameters(),
                model.inputs(),
                withFlag(model.initial()),
                model.inputSets(),
                modes,
                last,
                claims,
                List.of());
    }

    private static Domain withFlag(Domain initial) {
        SetForm flag = new SetForm.Box(List.of(ZERO), List.of(ZERO));
        List<Part> parts = new ArrayList<>();
        for (Part part : initial.set().parts()) {
            parts.add(new Part(joined(List.of(Polynomial.ZERO), part.values()), part.constraints()));
        }
        return new Domain(
                new SetForm.Combination(SetForm.Operation.PRODUCT, List.of(flag, initial.form())),
                Hpz.of(initial.set().dimension() + 1, parts));
    }
}
