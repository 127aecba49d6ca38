package org.hpz.reach.internal.flow.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.VectorFunction;
import org.jspecify.annotations.Nullable;

/** Some terms as a function of the variables. It lists all that they are made of, operands first. */
public final class TermFunction implements VectorFunction {
    private final int inputs;
    private final List<Term> roots;
    private final List<Term> order = new ArrayList<>();
    private final List<int[]> operands = new ArrayList<>();
    private final Map<Term, Integer> places = new HashMap<>();

    public TermFunction(int inputs, List<Term> roots) {
        this.inputs = inputs;
        this.roots = roots;
        for (Term root : roots) {
            list(root);
        }
    }

    /** Returns a term's place, and lists it if it is new. It keeps a stack of its own, since terms can be very deep. */
    int list(Term root) {
        Deque<Term> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Term term = pending.element();
            int waiting = pending.size();
            int[] own = new int[term.operands.size()];
            for (int i = 0; i < own.length; i++) {
                own[i] = places.getOrDefault(term.operands.get(i), -1);
                if (own[i] < 0) {
                    pending.push(term.operands.get(i));
                }
            }
            if (pending.size() == waiting && places.putIfAbsent(pending.pop(), order.size()) == null) {
                order.add(term);
                operands.add(own);
            }
        }
        return Objects.requireNonNull(places.get(root));
    }

    int size() {
        return order.size();
    }

    Term term(int place) {
        return order.get(place);
    }

    int[] operands(int place) {
        return operands.get(place);
    }

    <T> List<T> operandsIn(List<T> values, int place) {
        List<T> found = new ArrayList<>(operands(place).length);
        for (int operand : operands(place)) {
            found.add(values.get(operand));
        }
        return found;
    }

    <T> List<T> resultsIn(List<T> values) {
        List<T> found = new ArrayList<>(roots.size());
        for (Term root : roots) {
            found.add(values.get(Objects.requireNonNull(places.get(root))));
        }
        return found;
    }

    /** Returns the value of each listed term. */
    <T> List<T> values(Arithmetic<T> arithmetic, List<T> arguments) {
        List<T> values = new ArrayList<>(order.size());
        for (int place = 0; place < order.size(); place++) {
            Term term = order.get(place);
            values.add(
                    term.kind == Term.Kind.VARIABLE
                            ? arguments.get(term.number)
                            : term.apply(arithmetic, operandsIn(values, place)));
        }
        return values;
    }

    /** Returns true only if all listed terms are defined and bounded, given their ranges. */
    boolean areDefined(List<Interval> values) {
        for (int place = 0; place < order.size(); place++) {
            int[] own = operands.get(place);
            if (!values.get(place).isBounded()
                    || (own.length > 0
                            && !order.get(place).isDefinedOn(values.get(own[0]), values.get(own[own.length - 1])))) {
                return false;
            }
        }
        return true;
    }

    /** Encloses the results on a box, or returns null unless they are defined and bounded on all of it. */
    public @Nullable List<Interval> definedRange(List<Interval> box) {
        List<Interval> values = values(Arithmetic.intervals(), box);
        return areDefined(values) ? resultsIn(values) : null;
    }

    @Override
    public int inputs() {
        return inputs;
    }

    @Override
    public int outputs() {
        return roots.size();
    }

    @Override
    public boolean isPolynomial() {
        return order.stream().allMatch(term -> switch (term.kind) {
            case VARIABLE, SUM, PRODUCT, SQUARE -> true;
            default -> false;
        });
    }

    @Override
    public <T> List<T> evaluate(Arithmetic<T> arithmetic, List<T> arguments) {
        return resultsIn(values(arithmetic, arguments));
    }
}
