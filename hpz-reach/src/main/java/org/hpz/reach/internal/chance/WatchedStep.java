package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.support.TaylorModels;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.Implication;
import org.hpz.reach.internal.model.Lattice;
import org.hpz.reach.internal.model.Law;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.ModelVariants;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.model.VariableSubstitution;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Plugins;
import org.jspecify.annotations.Nullable;

/**
 * A model's step and a property's monitor, as a chain of substeps. Threads may share it.
 *
 * <p>The work of a substep is a product over its inputs. So a draw that is merely added to the next states gets a substep of
 * its own, unless it is alone. That needs modes which leave no choice, as the choice of a mode may depend on the draws.
 */
final class WatchedStep {
    private static final int MOST_AHEAD = 4;
    private static final int MOST_COMPARED_MODES = 32;

    final Transition transition;
    final int carried;

    /** The index of each random input among the inputs. */
    final int[] drawn;

    final List<Monitor.Edge> edges = new ArrayList<>();
    final int last;

    /**
     * The steps that need cells. Where no input can reach the monitor within some steps, it is read that far ahead, so that
     * its jumps meet the draws that decide them. A state is then pending if it stays so for these steps.
     */
    final int steps;

    final List<Substep> substeps = new ArrayList<>();

    /** The variables on which the property may depend. */
    final BitSet relevant = new BitSet();

    /** Those of them that a guard reads, or that the next states read in a way that is not affine. */
    final BitSet bent = new BitSet();

    /** The states that a continuous draw moves. */
    final BitSet shaken = new BitSet();

    /** Whether inputs or modes leave a choice. */
    final boolean hasChoices;

    /** The monitor as it is read 0, 1 and more steps ahead. */
    private final List<Watch> watches = new ArrayList<>();

    private final boolean overlaps;
    private final List<int[]> next;
    private final Map<String, Law> laws;

    /** Takes a lowered model with one property, which is no formula. */
    WatchedStep(Transition transition, Map<String, Law> laws, Plugins plugins, Budget budget) {
        this.transition = transition;
        this.laws = laws;
        ModelData model = transition.model();
        carried = model.carried();
        drawn = IntStream.range(0, model.inputs().size())
                .filter(i -> laws.containsKey(model.inputs().get(i)))
                .toArray();
        next = IntStream.range(0, transition.modeCount())
                .mapToObj(transition::next)
                .toList();
        Monitor monitor = Monitor.of(model.properties().get(0));
        last = monitor.lastStep();
        Condition assumption = model.lowered().assumption();
        if (assumption != null) {
            edges.add(new Monitor.Edge(assumption.negate(), 0, last, Monitor.Outcome.SATISFIED, ""));
        }
        edges.addAll(monitor.edges());
        LeafAlgebra algebra = new LeafAlgebra(plugins, budget);
        addWatches(algebra);
        steps = last + 1 - watches.size();
        markVariables(plugins.standard());
        overlaps = mayOverlap();
        hasChoices = overlaps || model.inputs().size() > drawn.length;
        addSubsteps(algebra);
    }

    Law law(int input) {
        return Objects.requireNonNull(laws.get(transition.model().inputs().get(input)));
    }

    /** Returns false only if no two modes are ever open together. */
    private boolean mayOverlap() {
        if (next.size() > MOST_COMPARED_MODES) {
            return true;
        }
        int[] modes = IntStream.range(0, next.size())
                .filter(mode -> mode != transition.otherwise())
                .toArray();
        return Arrays.stream(modes)
                .anyMatch(first -> Arrays.stream(modes)
                        .anyMatch(second -> first < second && !excludes(first, second) && !excludes(second, first)));
    }

    private boolean excludes(int mode, int other) {
        return Implication.excludes(
                transition.mode(mode).guard(),
                transition.mode(other).guard(),
                transition.model().variables());
    }

    private void addWatches(LeafAlgebra algebra) {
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

    /** Returns whether the states that the monitor reads are the same in all modes and under all inputs, so many steps later. */
    private boolean canLookAhead(int lead) {
        if (!transition.isExhaustive() || transition.model().lowered().drops()) {
            return false;
        }
        BitSet needed = watched();
        for (int i = 0; i < lead; i++) {
            int[] states =
                    needed.stream().filter(state -> state < next.get(0).length).toArray();
            needed = variables(transition.program(), Arrays.stream(states).map(state -> next.get(0)[state]));
            if (needed.length() > carried
                    || next.stream()
                            .anyMatch(mode ->
                                    Arrays.stream(states).anyMatch(state -> mode[state] != next.get(0)[state]))) {
                return false;
            }
        }
        return true;
    }

    private BitSet watched() {
        Program program = watches.get(0).program();
        return variables(program, watches.get(0).comparedSlots());
    }

    /** Returns the variables that some slots read, without the step. */
    private BitSet variables(Program program, IntStream slots) {
        BitSet read = new BitSet();
        Arrays.stream(program.slice(slots.toArray()).slots())
                .filter(slot -> slot < transition.model().stepVariable())
                .forEach(read::set);
        return read;
    }

    private Stream<Test> guards() {
        return Stream.concat(
                Stream.of(transition.noMode()), IntStream.range(0, next.size()).mapToObj(transition::guard));
    }

    /** An enclosure that is not the usual one may lose the slopes even of an affine step. */
    private void markVariables(boolean usualEnclosure) {
        Program program = transition.program();
        relevant.or(watched());
        BitSet slots = new BitSet();
        guards().forEach(guard -> guard.forEachSlot(slots::set));
        for (int known = -1; known < relevant.cardinality(); ) {
            known = relevant.cardinality();
            for (int[] mode : next) {
                relevant.stream().filter(state -> state < mode.length).forEach(state -> slots.set(mode[state]));
            }
            relevant.or(variables(program, slots.stream()));
        }
        for (int variable : relevant.stream().toArray()) {
            bent.set(variable, !usualEnclosure || !isMerelyAdded(new Gains(program, variable)));
        }
        for (int[] mode : next) {
            for (int state = 0; state < mode.length; state++) {
                BitSet read = variables(program, IntStream.of(mode[state]));
                if (Arrays.stream(drawn).anyMatch(input -> isContinuous(input) && read.get(carried + input))) {
                    shaken.set(state);
                }
            }
        }
    }

    private boolean isMerelyAdded(Gains gains) {
        return !gains.bends() && guards().allMatch(gains::isIgnoredBy);
    }

    /** Returns whether a random input matters and has a density. */
    private boolean isContinuous(int input) {
        return relevant.get(carried + input) && !(law(input) instanceof Law.Weighted);
    }

    private void addSubsteps(LeafAlgebra algebra) {
        List<Drift> drifts = new ArrayList<>();
        List<Integer> own = new ArrayList<>();
        for (int input : drawn) {
            Drift drift = isContinuous(input) && !overlaps ? drift(input) : null;
            if (drift != null) {
                drifts.add(drift);
            } else {
                own.add(input);
            }
        }
        int[] chosen = IntStream.range(0, transition.model().inputs().size())
                .filter(input -> Arrays.binarySearch(drawn, input) < 0)
                .toArray();
        if (!drifts.isEmpty()
                && own.stream().noneMatch(this::isContinuous)
                && Arrays.stream(chosen).noneMatch(input -> relevant.get(carried + input))) {
            own.add(drifts.remove(0).input());
        }
        Watch watch = watches.get(watches.size() - 1);
        int[] first = own.stream().mapToInt(Integer::intValue).toArray();
        substeps.add(new Substep(
                this, new ModelTransfer(transition, algebra), chosen, first, drifts.isEmpty() ? watch : null));
        for (int i = 0; i < drifts.size(); i++) {
            int[] input = {drifts.get(i).input()};
            substeps.add(new Substep(this, drifts.get(i), new int[0], input, i + 1 == drifts.size() ? watch : null));
        }
    }

    /** Returns what an input adds to the next states, or null if it does anything else. */
    private @Nullable Drift drift(int input) {
        Gains gains = new Gains(transition.program(), carried + input);
        if (!isMerelyAdded(gains)) {
            return null;
        }
        List<List<Interval>> byMode = next.stream()
                .map(mode -> IntStream.range(0, carried)
                        .mapToObj(state -> state < mode.length ? gains.of(mode[state]) : Interval.ZERO)
                        .toList())
                .distinct()
                .toList();
        return byMode.size() == 1 ? new Drift(input, byMode.get(0)) : null;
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
