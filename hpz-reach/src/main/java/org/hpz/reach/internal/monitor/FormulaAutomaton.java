package org.hpz.reach.internal.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hpz.core.TooLargeException;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.model.Formula;
import org.hpz.reach.internal.model.Formula.Temporal;

/**
 * The deterministic automaton of a formula, by progression: its states are the {@link Obligation}s that may be left at each step.
 * They are numbered anew for each step. At step 0 the only one is 0, and later 0 says that the formula is decided.
 */
final class FormulaAutomaton {
    /** Where a choice that breaks the formula leads. */
    static final int BROKEN = -1;

    /** The engines keep a leaf for each state, and could not follow more. */
    private static final int MOST_STATES = 512;

    /** The most ends of the choices of one step, and of all phases together. */
    private static final int MOST_ENDS = 100_000;

    /** What follows a state: a decision tree over the atoms of the present step. */
    sealed interface Choice<T> {
        /** Returns this with each end replaced. */
        <U> Choice<U> then(Function<T, Choice<U>> next);
    }

    record End<T>(T target) implements Choice<T> {
        @Override
        public <U> Choice<U> then(Function<T, Choice<U>> next) {
            return next.apply(target);
        }
    }

    record Ask<T>(int atom, Choice<T> yes, Choice<T> no) implements Choice<T> {
        @Override
        public <U> Choice<U> then(Function<T, Choice<U>> next) {
            return ask(atom, yes.then(next), no.then(next));
        }
    }

    /** Steps that are all alike, with a choice for each state. */
    record Phase(int from, int to, List<Choice<Integer>> choices) {}

    /** Ends an attempt that needs the truth of one more atom. */
    private static final class Open extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final int atom;

        Open(int atom) {
            super(null, null, false, false);
            this.atom = atom;
        }
    }

    private final Map<Integer, Boolean> assumed = new HashMap<>();
    private final Set<Obligation> reached = new TreeSet<>(Obligation.ORDER);
    private int ends;

    private FormulaAutomaton() {}

    /**
     * Returns the phases in their order. After the last, every trajectory is decided.
     *
     * @throws TooLargeException if the formula must remember too much
     */
    static List<Phase> of(Formula formula) {
        return new FormulaAutomaton().phases(new Temporal(true, Formula.Junction.TRUE, formula.root(), 0, 0));
    }

    private List<Phase> phases(Temporal start) {
        List<Phase> phases = new ArrayList<>();
        List<Obligation> states = List.of(Obligation.of(start));
        for (int step = 0; step == 0 || states.size() > 1; step++) {
            int endsBefore = ends;
            reached.clear();
            List<Choice<Obligation>> found = states.stream().map(this::choice).toList();
            reached.removeAll(List.of(Obligation.MET, Obligation.BROKEN));
            states = new ArrayList<>(List.of(Obligation.MET));
            states.addAll(reached);
            Map<Obligation, Integer> numbers = new TreeMap<>(Obligation.ORDER);
            states.forEach(state -> numbers.put(state, numbers.size()));
            List<Choice<Integer>> choices = found.stream()
                    .map(choice -> choice.then(next -> new End<>(numbers.getOrDefault(next, BROKEN))))
                    .toList();
            int from = step;
            if (step > 0 && phases.get(phases.size() - 1).choices.equals(choices)) {
                from = phases.remove(phases.size() - 1).from;
                ends = endsBefore;
            }
            phases.add(new Phase(from, step, choices));
        }
        return phases;
    }

    /** An atom is asked for only where its truth is needed, from left to right. */
    private Choice<Obligation> choice(Obligation state) {
        Overtime.check();
        try {
            Obligation next = each(false, state.clauses(), clause -> each(true, clause, this::progress));
            reached.add(next);
            if (++ends > MOST_ENDS || reached.size() > MOST_STATES) {
                throw new TooLargeException("the automaton of the formula");
            }
            return new End<>(next);
        } catch (Open open) {
            assumed.put(open.atom, true);
            Choice<Obligation> yes = choice(state);
            assumed.put(open.atom, false);
            Choice<Obligation> no = choice(state);
            assumed.remove(open.atom);
            return ask(open.atom, yes, no);
        }
    }

    private static <T> Choice<T> ask(int atom, Choice<T> yes, Choice<T> no) {
        return yes.equals(no) ? yes : new Ask<>(atom, yes, no);
    }

    /** Returns what must hold from the next step on for a node to hold at this one. */
    private Obligation progress(Formula.Node node) {
        if (node instanceof Formula.Literal literal) {
            Boolean holds = assumed.get(literal.atom());
            if (holds == null) {
                throw new Open(literal.atom());
            }
            return holds == literal.holds() ? Obligation.MET : Obligation.BROKEN;
        }
        if (node instanceof Formula.Junction junction) {
            return each(junction.all(), junction.operands(), this::progress);
        }
        Temporal now = (Temporal) node;
        if (now.to() == 0) {
            return progress(now.right());
        }
        boolean until = now.isUntil();
        Temporal next = new Temporal(until, now.left(), now.right(), Math.max(0, now.from() - 1), now.to() - 1);
        Supplier<Obligation> later = () -> progress(now.left()).join(until, Obligation.of(next));
        List<Supplier<Obligation>> ways = now.from() > 0 ? List.of(later) : List.of(() -> progress(now.right()), later);
        return each(!until, ways, Supplier::get);
    }

    /** Joins what some operands leave, and stops at one that settles the whole. */
    private static <T> Obligation each(boolean all, List<T> operands, Function<T, Obligation> progress) {
        Obligation whole = all ? Obligation.MET : Obligation.BROKEN;
        for (int i = 0; i < operands.size() && !whole.equals(all ? Obligation.BROKEN : Obligation.MET); i++) {
            whole = whole.join(all, progress.apply(operands.get(i)));
        }
        return whole;
    }
}
