package org.hpz.reach.internal.conservation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.model.Mode;
import org.hpz.reach.internal.model.ModelData;

/** A model's modes as exact polynomials, beside the program whose slots are their symbols. */
final class ExactStep {
    /** The most terms of a next value that is multiplied by another. */
    private static final int MAX_TERMS = 32;

    final int states;
    final Program program;
    final List<Test> guards = new ArrayList<>();

    /** For each mode, the slots of the next states. */
    final List<int[]> slots = new ArrayList<>();

    final Test unwanted;

    /** What the unwanted condition compares with zero. */
    final List<ExactPolynomial> compared;

    private final Expansion expansion;
    private final List<List<ExactPolynomial>> next = new ArrayList<>();
    private final Map<List<Object>, ExactPolynomial> products = new HashMap<>();

    ExactStep(ModelData model, Condition unwanted) {
        states = model.states().size();
        ProgramBuilder builder = new ProgramBuilder(model.stepVariable() + 1);
        expansion = new Expansion(states, builder);
        for (Mode mode : model.modes()) {
            guards.add(builder.add(mode.guard()));
            expansion.read(mode.guard());
            slots.add(builder.addAll(mode.next()));
            next.add(mode.next().stream().map(expansion::of).toList());
        }
        this.unwanted = builder.add(unwanted);
        compared = expansion.read(unwanted);
        program = builder.build();
    }

    int modes() {
        return next.size();
    }

    Map<Integer, ExactPolynomial> arguments() {
        return expansion.arguments();
    }

    boolean allowsQuadratics() {
        return next.stream()
                .flatMap(List::stream)
                .allMatch(value -> value.terms().size() <= MAX_TERMS);
    }

    /** Returns the next value of a quantity, which has at most degree 2 in the states. */
    ExactPolynomial after(int mode, ExactPolynomial quantity) {
        ExactPolynomial sum = ExactPolynomial.ZERO;
        for (Map.Entry<List<Integer>, Rational> term : quantity.terms().entrySet()) {
            sum = sum.plus(
                    term.getValue(),
                    products.computeIfAbsent(
                            List.of(mode, term.getKey()),
                            key -> term.getKey().stream()
                                    .map(next.get(mode)::get)
                                    .reduce(ExactPolynomial.ONE, expansion::times)));
        }
        return sum;
    }
}
