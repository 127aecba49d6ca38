package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.model.Additions.Delay;
import org.hpz.reach.internal.model.Additions.Output;

/**
 * Turns a model's {@link Additions} into what every engine knows. A model without any stays as it is.
 *
 * <ul>
 *   <li>An output becomes a state, which each mode sets from its next states.
 *   <li>A delay becomes a chain of states, after those of the outputs.
 *   <li>The assumption becomes part of each guard, and of each property, since no guard leads to step 0.
 * </ul>
 *
 * <p>All added states start at 0, so that a box stays a box. Step 0 reads the state itself in place of its past, and gets its
 * outputs and its assumption from a model {@linkplain #ofStart of its own}.
 */
public final class Lowering {
    /** The name of the one mode of {@link #ofStart}. */
    public static final String START = "(start)";

    private static final Expr ZERO = Expr.number(0);

    private final ModelData written;
    private final List<Output> outputs;
    private final List<String> states;

    /** The added states that hold the past, in their order. */
    private final List<Delay> history = new ArrayList<>();

    /** For each written state, where its past starts among the states. */
    private final int[] pasts;

    private final List<Expr> variables;
    private final Expr step;
    private final Condition atStart;

    private Lowering(ModelData written, List<Output> outputs) {
        this.written = written;
        this.outputs = outputs;
        this.states = new ArrayList<>(written.states());
        outputs.forEach(output -> states.add(output.name()));
        int[] longest = new int[written.states().size()];
        for (Delay delay : written.additions().delays()) {
            longest[delay.state()] = Math.max(longest[delay.state()], delay.steps());
        }
        this.pasts = new int[longest.length];
        for (int state = 0; state < longest.length; state++) {
            pasts[state] = states.size();
            for (int steps = 1; steps <= longest[state]; steps++) {
                Delay delay = new Delay(state, steps);
                history.add(delay);
                states.add(delay.spelling(states));
            }
        }
        this.variables = ModelVariants.variables(states, written.parameters(), written.inputs());
        this.step = variables.get(variables.size() - 1);
        this.atStart = Condition.compare(step, Condition.Kind.LESS, Expr.number(0.5));
    }

    /** Returns the model whose trajectories after step 0 are those of the given one, with the outputs after its states. */
    public static ModelData withOutputs(ModelData model) {
        return lower(model, model.additions().outputs(), true);
    }

    /** Does the same without the outputs. */
    public static ModelData of(ModelData model) {
        return lower(model, List.of(), true);
    }

    /** Returns a model in which a trajectory still reaches the first state that breaks the assumption, and ends there. */
    public static ModelData showingDrops(ModelData model) {
        return lower(model, List.of(), false);
    }

    /** Returns expressions of a written model in the variables of the one that {@link #of} gives. */
    public static List<Expr> expressions(ModelData model, List<Expr> written) {
        if (model.additions().isEmpty()) {
            return written;
        }
        return new Lowering(model, List.of()).now().replace(written);
    }

    private static ModelData lower(ModelData model, List<Output> outputs, boolean looksAhead) {
        return model.additions().isEmpty() ? model : new Lowering(model, outputs).build(looksAhead);
    }

    /** Returns a model of one step, which leads to the initial states that meet the assumption, followed by their outputs. */
    public static ModelData ofStart(ModelData model) {
        Additions additions = model.additions();
        int shown = model.states().size();
        List<String> states = ModelVariants.joined(model.states(), model.outputs());
        List<Expr> variables = ModelVariants.variables(states, model.parameters(), List.of());
        List<Expr> values = new ArrayList<>(variables.subList(0, shown));
        values.addAll(variables.subList(states.size(), variables.size() - 1));
        values.addAll(Collections.nCopies(model.inputs().size() + 1, ZERO));
        additions.delays().forEach(delay -> values.add(variables.get(delay.state())));
        VariableSubstitution start = new VariableSubstitution(values, List.of());
        List<Expr> next = new ArrayList<>(variables.subList(0, shown));
        additions.outputs().forEach(output -> next.add(start.replace(output.value())));
        Condition assumption = additions.assumption() == null ? null : start.replace(additions.assumption());
        return new ModelData(
                model.name(),
                model.source(),
                states,
                model.parameters(),
                List.of(),
                withZeros(model.initial(), shown, states.size() - shown),
                List.of(new Domain(new SetForm.Box(List.of(), List.of()), Hpz.point())),
                List.of(new Mode(
                        START, assumption == null ? Condition.TRUE : withoutKinks(assumption), next, additions.line())),
                1,
                List.of(),
                List.of(),
                Additions.NONE,
                new Lowered(states.size() - shown, assumption, List.of(Condition.TRUE), limits(model)),
                null);
    }

    private ModelData build(boolean looksAhead) {
        int shown = written.states().size();
        VariableSubstitution now = now();
        Condition assumption = written.additions().assumption();
        Condition kept = assumption == null ? null : now.replace(assumption);
        List<Expr> shifted = history.stream().map(this::oneStepOn).toList();
        List<Mode> modes = new ArrayList<>();
        List<Condition> guards = new ArrayList<>();
        for (Mode mode : written.modes()) {
            List<Expr> next = new ArrayList<>(now.replace(mode.next()));
            VariableSubstitution after = at(next, step.plus(Expr.number(1)), this::oneStepOn);
            outputs.forEach(output -> next.add(after.replace(output.value())));
            next.addAll(shifted);
            Condition guard = mode.guard().equals(Condition.TRUE) ? Condition.TRUE : now.replace(mode.guard());
            if (assumption != null && kept != null) {
                guards.add(guard);
                guard = looksAhead
                        ? Condition.all(List.of(
                                onEntry(withoutKinks(kept), mode), guard, withoutKinks(after.replace(assumption))))
                        : Condition.all(List.of(withoutKinks(kept), guard));
            }
            modes.add(new Mode(mode.name(), guard, List.copyOf(next), mode.line()));
        }
        List<Property> properties = written.properties().stream()
                .map(property -> property.map(now::replace))
                .map(property -> kept == null || property.formula() != null ? property : whereKept(property, kept))
                .toList();
        return new ModelData(
                written.name(),
                written.source(),
                List.copyOf(states),
                written.parameters(),
                written.inputs(),
                withZeros(written.initial(), shown, states.size() - shown),
                written.inputSets(),
                modes,
                written.steps(),
                properties,
                written.notes(),
                Additions.NONE,
                new Lowered(states.size() - shown, kept, guards, looksAhead ? limits(written) : List.of()),
                null);
    }

    /**
     * After step 0, the step before has seen to the assumption. Cutting a set by it once more is costly, and worth it only
     * where it may keep the set within a domain.
     */
    private Condition onEntry(Condition kept, Mode mode) {
        Partiality partial = new Partiality();
        boolean mayFail =
                !mode.guard().equals(Condition.TRUE) || mode.next().stream().anyMatch(partial::holdsFor);
        return mayFail ? kept : Condition.any(List.of(atStart.negate(), kept));
    }

    private static List<Interval> limits(ModelData model) {
        Condition assumption = model.additions().assumption();
        return assumption == null
                ? List.of()
                : Implication.ranges(assumption, model.variables())
                        .subList(0, model.states().size());
    }

    /** Spells {@code abs(x) <= c} as two comparisons, which cut a set without forking it. */
    private static Condition withoutKinks(Condition condition) {
        Condition.Kind kind = condition.kind();
        if (kind == Condition.Kind.AND) {
            return Condition.all(
                    condition.operands().stream().map(Lowering::withoutKinks).toList());
        }
        if ((kind != Condition.Kind.LESS && kind != Condition.Kind.LESS_OR_EQUAL)
                || condition.sides().get(0).kind() != Expr.Kind.ABS) {
            return condition;
        }
        Expr x = condition.sides().get(0).operands().get(0);
        Expr bound = condition.sides().get(1);
        return Condition.all(List.of(Condition.compare(x, kind, bound), Condition.compare(x.negate(), kind, bound)));
    }

    /** Returns what reads a written expression at the present step. */
    private VariableSubstitution now() {
        return at(variables.subList(0, written.states().size()), step, delay -> earlier(delay.state(), delay.steps()));
    }

    /** Returns what reads a written expression with these values of the states, the step and the delays. */
    private VariableSubstitution at(List<Expr> own, Expr index, Function<Delay, Expr> past) {
        List<Expr> values = new ArrayList<>(own);
        values.addAll(variables.subList(states.size(), variables.size() - 1));
        values.add(index);
        written.additions().delays().forEach(delay -> values.add(past.apply(delay)));
        return new VariableSubstitution(values, List.of());
    }

    private Expr earlier(int state, int steps) {
        Expr present = variables.get(state);
        return steps == 0
                ? present
                : Expr.choose(atStart, present, variables.get(pasts[state] + steps - 1))
                        .spelt(states.get(pasts[state] + steps - 1));
    }

    /** Returns the value that a delay has at the next step. */
    private Expr oneStepOn(Delay delay) {
        return earlier(delay.state(), delay.steps() - 1);
    }

    /** Returns the property that no state breaks unless it meets the assumption, which is read first. */
    private static Property whereKept(Property old, Condition kept) {
        Condition condition = old.kind() == Property.Kind.NEVER
                ? Condition.all(List.of(kept, old.condition()))
                : Condition.any(List.of(kept.negate(), old.condition()));
        Condition avoid = old.avoid() == null ? null : Condition.all(List.of(kept, old.avoid()));
        return new Property(old.name(), old.kind(), condition, avoid, old.from(), old.to(), old.line());
    }

    /** Returns an initial set with so many more states at a place, which start at 0. */
    public static Domain withZeros(Domain initial, int at, int count) {
        if (count == 0) {
            return initial;
        }
        List<Part> parts = new ArrayList<>();
        for (Part part : initial.set().parts()) {
            parts.add(new Part(inserted(part.values(), at, count, Polynomial.ZERO), part.constraints()));
        }
        return new Domain(
                withZeros(initial.form(), at, count),
                Hpz.of(initial.set().dimension() + count, parts),
                initial.complete());
    }

    /** The states end within a box, or where a factor of the product does. */
    private static SetForm withZeros(SetForm form, int at, int count) {
        if (form instanceof SetForm.Box box) {
            return new SetForm.Box(inserted(box.lower(), at, count, ZERO), inserted(box.upper(), at, count, ZERO));
        }
        if (at == form.dimension()) {
            List<Expr> zeros = Collections.nCopies(count, ZERO);
            return new SetForm.Combination(SetForm.Operation.PRODUCT, List.of(form, new SetForm.Box(zeros, zeros)));
        }
        List<SetForm> factors = new ArrayList<>(((SetForm.Combination) form).operands());
        int index = 0;
        int rest = at;
        while (rest > factors.get(index).dimension()) {
            rest -= factors.get(index++).dimension();
        }
        factors.set(index, withZeros(factors.get(index), rest, count));
        return new SetForm.Combination(SetForm.Operation.PRODUCT, factors);
    }

    private static <T> List<T> inserted(List<T> values, int at, int count, T zero) {
        List<T> longer = new ArrayList<>(values);
        longer.addAll(at, Collections.nCopies(count, zero));
        return longer;
    }
}
