package org.hpz.reach.internal.monitor;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Formula;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.monitor.FormulaAutomaton.Ask;
import org.hpz.reach.internal.monitor.FormulaAutomaton.Choice;
import org.hpz.reach.internal.monitor.FormulaAutomaton.End;
import org.hpz.reach.internal.monitor.FormulaAutomaton.Phase;

/**
 * A {@link Monitor} or the automaton of a formula, in one form: numbered states, and for each a decision tree over conditions. State 0
 * owes nothing for the steps before, so it is never harder to go on from than any other.
 */
public final class Automaton {
    /** In place of a state: the property is broken. */
    public static final int BROKEN = FormulaAutomaton.BROKEN;

    private static final Choice<Integer> CLEAR = new End<>(0);

    private final List<Condition> atoms;
    /** From each of these steps on, the choice of each state. */
    private final NavigableMap<Integer, List<Choice<Integer>>> phases;

    private final int states;

    private Automaton(List<Condition> atoms, NavigableMap<Integer, List<Choice<Integer>>> phases) {
        this.atoms = atoms;
        this.phases = phases;
        this.states = phases.values().stream().mapToInt(List::size).max().orElseThrow();
    }

    /** Throws {@link org.hpz.core.TooLargeException} if a formula must remember too much. */
    public static Automaton of(Property property) {
        Formula formula = property.formula();
        return formula == null ? of(Monitor.of(property)) : of(formula);
    }

    private static Automaton of(Formula formula) {
        NavigableMap<Integer, List<Choice<Integer>>> phases = new TreeMap<>();
        for (Phase phase : FormulaAutomaton.of(formula)) {
            phases.put(
                    phase.from(),
                    phase.from() == 0 ? List.of(CLEAR, phase.choices().get(0)) : phase.choices());
            phases.put(phase.to() + 1, List.of(CLEAR));
        }
        return new Automaton(formula.atoms(), phases);
    }

    private static Automaton of(Monitor monitor) {
        NavigableMap<Integer, List<Choice<Integer>>> phases = new TreeMap<>();
        phases.put(0, choices(monitor, 0));
        for (Monitor.Edge edge : monitor.edges()) {
            phases.put(edge.from(), choices(monitor, edge.from()));
            if (edge.to() != Property.FOREVER) {
                phases.put(edge.to() + 1, choices(monitor, edge.to() + 1));
            }
        }
        return new Automaton(monitor.edges().stream().map(Monitor.Edge::when).toList(), phases);
    }

    private static List<Choice<Integer>> choices(Monitor monitor, int step) {
        Choice<Integer> pending = monitor.isMemoryless() || step > monitor.lastStep() ? CLEAR : new End<>(1);
        for (int atom = monitor.edges().size() - 1; atom >= 0; atom--) {
            Monitor.Edge edge = monitor.edges().get(atom);
            if (edge.isOpenAt(step)) {
                pending = new Ask<>(
                        atom, edge.outcome() == Monitor.Outcome.VIOLATED ? new End<>(BROKEN) : CLEAR, pending);
            }
        }
        return monitor.isMemoryless() ? List.of(pending) : List.of(CLEAR, pending);
    }

    /** Returns the conditions that it may ask about. They read the states, the parameters and the step. */
    public List<Condition> atoms() {
        return atoms;
    }

    /** Returns the most states that it has at any step. */
    public int states() {
        return states;
    }

    /** Returns the state in which it meets step 0. */
    public int start() {
        return Math.min(1, states - 1);
    }

    /** Passes on each state, or {@link #BROKEN}, that a step may lead to. An atom is asked for only where its truth may be needed. */
    public void follow(int step, int state, IntFunction<Test.Truth> truth, IntConsumer next) {
        follow(Objects.requireNonNull(phases.floorEntry(step)).getValue().get(state), truth, next);
    }

    private static void follow(Choice<Integer> choice, IntFunction<Test.Truth> truth, IntConsumer next) {
        if (choice instanceof Ask<Integer> ask) {
            Test.Truth holds = truth.apply(ask.atom());
            if (holds != Test.Truth.FALSE) {
                follow(ask.yes(), truth, next);
            }
            if (holds != Test.Truth.TRUE) {
                follow(ask.no(), truth, next);
            }
        } else {
            next.accept(((End<Integer>) choice).target());
        }
    }
}
