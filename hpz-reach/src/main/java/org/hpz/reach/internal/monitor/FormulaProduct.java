package org.hpz.reach.internal.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.hpz.core.InputException;
import org.hpz.core.TooLargeException;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.model.Additions;
import org.hpz.reach.internal.model.Formula;
import org.hpz.reach.internal.model.Lowered;
import org.hpz.reach.internal.model.Lowering;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.monitor.FormulaAutomaton.Ask;
import org.hpz.reach.internal.monitor.FormulaAutomaton.Choice;
import org.hpz.reach.internal.monitor.FormulaAutomaton.End;
import org.hpz.reach.internal.monitor.FormulaAutomaton.Phase;

/**
 * The product of a model and the automaton of a formula. One more hidden state holds the automaton's, and the formula becomes a
 * {@code never}: that of a step which breaks it.
 */
public final class FormulaProduct {
    private static final Expr DECIDED = Expr.number(0);

    private final ModelData model;
    private final List<String> states;
    private final VariableSubstitution renumber;
    private final List<Condition> atoms;
    private final List<Phase> phases;
    private final Expr state;
    private final Expr step;

    private FormulaProduct(ModelData model, Formula formula) {
        this.model = model;
        this.states = ModelVariants.joined(model.states(), List.of(Lowered.FORMULA));
        List<Expr> variables = ModelVariants.variables(states, model.parameters(), model.inputs());
        this.state = variables.remove(states.size() - 1);
        this.step = variables.get(variables.size() - 1);
        this.renumber = new VariableSubstitution(variables, List.of());
        this.atoms = formula.atoms().stream().map(renumber::replace).toList();
        this.phases = FormulaAutomaton.of(formula);
    }

    /** Returns the product with each formula of a model that is lowered already. Its other properties stay. */
    public static ModelData of(ModelData model) {
        ModelData product = model;
        for (int index = 0; index < model.properties().size(); index++) {
            Property property = product.properties().get(index);
            Formula formula = property.formula();
            try {
                product = formula == null ? product : new FormulaProduct(product, formula).build(index);
            } catch (TooLargeException e) {
                throw new InputException(
                        model.source(),
                        property.line(),
                        "the formula of '" + property.name() + "' must remember too much of a trajectory; let its inner"
                                + " windows start nearer to 0, or make each side of an 'and' a property of its own");
            }
        }
        return product;
    }

    private ModelData build(int index) {
        Expr next = select(step, 0, phases.size(), i -> phases.get(i - 1).to(), this::nextState);
        List<Mode> modes = model.modes().stream()
                .map(mode -> mode.map(renumber).extended(List.of(next)))
                .toList();
        Lowered own = model.lowered().map(renumber::replace);
        List<Property> properties = new ArrayList<>(model.properties());
        properties.replaceAll(property -> property.map(renumber::replace));
        Property old = properties.get(index);
        Condition broken = own.assumption() == null ? broken() : Condition.all(List.of(own.assumption(), broken()));
        properties.set(index, new Property(old.name(), Property.Kind.NEVER, broken, null, 0, old.to(), old.line()));
        return new ModelData(
                model.name(),
                model.source(),
                states,
                model.parameters(),
                model.inputs(),
                Lowering.withZeros(model.initial(), model.states().size(), 1),
                model.inputSets(),
                modes,
                model.steps(),
                List.copyOf(properties),
                List.of(),
                Additions.NONE,
                new Lowered(own.added() + 1, own.assumption(), own.guards(), own.limits()),
                null);
    }

    private Expr nextState(int phase) {
        if (phase == phases.size()) {
            return DECIDED;
        }
        List<Choice<Integer>> choices = phases.get(phase).choices();
        return select(state, 0, choices.size() - 1, i -> i - 1, i -> value(choices.get(i)));
    }

    /** Chooses among numbered cases by a whole number, which in case i lies above a limit. */
    private static Expr select(Expr whole, int first, int last, IntFunction<Integer> limit, IntFunction<Expr> cases) {
        int middle = (first + last + 1) >>> 1;
        return first == last
                ? cases.apply(first)
                : Expr.choose(
                        MonitorProduct.above(whole, limit.apply(middle)),
                        select(whole, middle, last, limit, cases),
                        select(whole, first, middle - 1, limit, cases));
    }

    private Expr value(Choice<Integer> choice) {
        return choice instanceof Ask<Integer> ask
                ? Expr.choose(atoms.get(ask.atom()), value(ask.yes()), value(ask.no()))
                : Expr.number(Math.max(0, ((End<Integer>) choice).target()));
    }

    private Condition broken() {
        List<Condition> ways = new ArrayList<>();
        for (Phase phase : phases) {
            List<Condition> now = new ArrayList<>();
            for (int i = 0; i < phase.choices().size(); i++) {
                addBreaches(phase.choices().get(i), between(state, i, i), now);
            }
            if (!now.isEmpty()) {
                ways.add(Condition.all(
                        ModelVariants.joined(between(step, phase.from(), phase.to()), List.of(Condition.any(now)))));
            }
        }
        return Condition.any(ways);
    }

    private void addBreaches(Choice<Integer> choice, List<Condition> path, List<Condition> ways) {
        if (choice instanceof Ask<Integer> ask) {
            Condition atom = atoms.get(ask.atom());
            addBreaches(ask.yes(), ModelVariants.joined(path, List.of(atom)), ways);
            addBreaches(ask.no(), ModelVariants.joined(path, List.of(atom.negate())), ways);
        } else if (((End<Integer>) choice).target() == FormulaAutomaton.BROKEN) {
            ways.add(Condition.all(path));
        }
    }

    private static List<Condition> between(Expr whole, int least, int most) {
        return List.of(
                MonitorProduct.above(whole, least - 1),
                MonitorProduct.above(whole, most).negate());
    }
}
