package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.reach.internal.model.Lattice;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;

/**
 * A monitor that is read as many steps ahead as no input or mode can reach it in, so that its jumps meet the draws that decide them.
 * A state is then pending if it stays so for these steps.
 */
final class LookAhead {
    private static final int MOST_AHEAD = 4;

    private final Transition transition;

    /** The monitor as it is read 0, 1 and more steps ahead. */
    private final List<Watch> watches = new ArrayList<>();

    LookAhead(Transition transition, List<Monitor.Edge> edges, int last, LeafAlgebra algebra) {
        this.transition = transition;
        ModelData model = transition.model();
        List<Expr> later = ModelVariants.variables(model.states(), model.parameters(), model.inputs());
        for (int state = 0; state < model.states().size(); state++) {
            later.set(state, transition.mode(0).next().get(state));
        }
        later.set(model.stepVariable(), later.get(model.stepVariable()).plus(Expr.number(1)));
        VariableSubstitution oneStep = new VariableSubstitution(later, List.of());
        do {
            int lead = watches.size();
            UnaryOperator<Condition> ahead = condition -> Stream.iterate(condition, oneStep::replace)
                    .skip(lead)
                    .findFirst()
                    .orElseThrow();
            watches.add(new Watch(transition, edges, last, lead, ahead, algebra));
        } while (watches.size() <= Math.min(MOST_AHEAD, last - 1) && canLookAhead(watches.size()));
    }

    /** Returns the number of steps. */
    int lead() {
        return watches.size() - 1;
    }

    Watch watch() {
        return watches.get(lead());
    }

    /** Returns the variables that the monitor reads. */
    BitSet watched() {
        return Influences.read(watches.get(0).program(), watches.get(0).comparedSlots());
    }

    /** Returns whether the states that the monitor reads are the same in all modes and under all inputs, so many steps later. */
    private boolean canLookAhead(int lead) {
        if (!transition.isExhaustive() || transition.model().lowered().drops()) {
            return false;
        }
        int[] next = transition.next(0);
        BitSet needed = watched();
        for (int i = 0; i < lead; i++) {
            int[] states = needed.stream().filter(state -> state < next.length).toArray();
            needed = Influences.read(transition.program(), Arrays.stream(states).map(state -> next[state]));
            if (needed.length() > transition.model().carried()
                    || IntStream.range(0, transition.modeCount())
                            .mapToObj(transition::next)
                            .anyMatch(mode -> Arrays.stream(states).anyMatch(state -> mode[state] != next[state]))) {
                return false;
            }
        }
        return true;
    }

    /** Returns what the monitor may say on a box of initial states. */
    int fatesAtStart(double[] box) {
        List<Polynomial> rows = TaylorModels.ofBox(FlatBox.sides(box), 1);
        int fates = Watch.PENDING;
        for (int lead = 0; lead < watches.size() && (fates & Watch.PENDING) != 0; lead++) {
            Watch.Outcomes outcomes = watches.get(lead).read(0, rows);
            fates = (fates & ~Watch.PENDING)
                    | outcomes.fates(i -> Lattice.signs(
                            outcomes.denominators().get(i),
                            outcomes.comparisons().get(i).range()));
        }
        return fates;
    }
}
